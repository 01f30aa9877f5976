#include "cli/precious_files.hpp"

#include "api/options/values.hpp"
#include "cli/output_names.hpp"
#include "support/files/output_file.hpp"
#include "support/files/paths.hpp"
#include "support/format.hpp"

namespace svgnorm {

namespace {

// Nothing if it cannot be read.
std::optional<std::string> start_of(const std::string& path) try {
  InputFile file(path, std::size_t{1} << 20);
  file.read_more();
  return std::string(file.bytes());
} catch (const InputError&) {
  return std::nullopt;
}

// It opens with a section, or with a comment.
bool is_dxf(std::string_view text) {
  return text.starts_with("AutoCAD Binary DXF") ||
         ((text.starts_with('0') || text.starts_with("999")) && contains(text, "SECTION"));
}

} // namespace

void protect_font_at(const std::string& output) {
  using namespace std::string_view_literals;
  const bool is_there = output != "-" && is_regular_file(output);
  const std::string start = is_there ? start_of(output).value_or("") : "";
  for (const std::string_view mark :
       {"\0\1\0\0"sv, "OTTO\0"sv, "true\0"sv, "ttcf"sv, "wOFF"sv, "wOF2"sv}) {
    if (start.starts_with(mark)) {
      throw UsageError(formatted("{} is a font, and would be overwritten: svgnorm makes no fonts",
                                 printable(output)));
    }
  }
}

void write_figure(const std::string& output, std::string_view content, std::string_view bytes) {
  protect_font_at(output);
  if (const std::optional<Message> refusal = misnaming_of(output, content)) {
    throw UsageError(refusal->text);
  }
  write_file(output, bytes);
}

bool may_be_drawing(const std::string& path) {
  if (!is_regular_file(path)) {
    return false;
  }
  const bool has_drawing_name = ends_ignoring_case(path, ".svg") ||
                                ends_ignoring_case(path, ".svgz") ||
                                ends_ignoring_case(path, ".dxf");
  std::optional<std::string> start = start_of(path);
  if (!start) {
    return has_drawing_name;
  }
  std::erase(*start, '\0'); // of UTF-16 and UTF-32
  const std::string_view text = trimmed(*start);
  const bool is_paths =
      text.starts_with("{\"version\"") && contains(text.substr(0, text.find('\n')), "\"paths\":[");
  const bool is_older_output =
      (text.starts_with("{\"version\"") && !is_paths) ||
      (starts_ignoring_case(text, "<!doctype html") && contains(text, "svgnorm"));
  const bool is_page =
      starts_ignoring_case(text, "<!doctype html") || starts_ignoring_case(text, "<html");
  const bool is_markup =
      !is_page && (contains(text, "<svg") || contains(text, ":svg") ||
                   contains(text, "<!DOCTYPE svg") || contains(text, ":pathData"));
  return !text.empty() && !is_older_output &&
         (has_drawing_name || is_paths || is_markup || is_dxf(text) ||
          text.starts_with("\x1F\x8B"));
}

} // namespace svgnorm
