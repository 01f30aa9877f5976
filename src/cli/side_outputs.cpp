#include "cli/side_outputs.hpp"

#include "io/input_file.hpp"
#include "io/paths.hpp"

namespace svgnorm {

bool may_be_drawing(const std::string& path) {
  if (!is_regular_file(path)) {
    return false;
  }
  const bool has_svg_name = ends_ignoring_case(path, ".svg") || ends_ignoring_case(path, ".svgz");
  std::string start;
  try {
    InputFile file(path, std::size_t{1} << 20);
    file.read_more();
    start = file.bytes();
  } catch (const InputError&) {
    return has_svg_name;
  }
  std::erase(start, '\0'); // of UTF-16 and UTF-32
  const std::string_view text = trimmed(start);
  const bool is_older_output =
      text.starts_with("{\"version\"") ||
      (starts_ignoring_case(text, "<!doctype html") && contains(text, "svgnorm"));
  const bool is_page =
      starts_ignoring_case(text, "<!doctype html") || starts_ignoring_case(text, "<html");
  const bool is_markup =
      !is_page && (contains(text, "<svg") || contains(text, ":svg") ||
                   contains(text, "<!DOCTYPE svg") || contains(text, ":pathData"));
  return !text.empty() && !is_older_output &&
         (has_svg_name || is_markup || text.starts_with("\x1F\x8B"));
}

} // namespace svgnorm
