#include "cli/output_guards.hpp"

#include "cli/file_names.hpp"
#include "messages/wordings.hpp"
#include "scene/write/android_mark.hpp"
#include "support/files/output_file.hpp"
#include "support/files/paths.hpp"
#include "support/files/system.hpp"
#include "support/format.hpp"
#include "support/resource_name.hpp"

namespace svgnorm::cli {
namespace {

// Any other ending, such as .tmp or .txt, promises nothing.
constexpr std::string_view formats =
    "svg dxf json html "
    "apng avif bmp cur dng exr gif heic heif icns ico jfif jp2 jpeg jpg jxl pbm pgm png ppm psd "
    "tga "
    "tif tiff webp xcf "
    "afdesign ai cdr emf eps fig odg pdf ps sketch vsdx wmf "
    "doc docx odp ods odt ppt pptx rtf xls xlsx "
    "3mf dwg gbr gc gco gcode hpgl iges lbrn lbrn2 nc ngc obj plt rd scad step stl stp studio3 "
    "eot otf ttc ttf woff woff2 "
    "7z bz2 rar tar tgz xz zip zst avi mkv mov mp4 webm";

// The name's ending in lower case, with one spelling for each format that svgnorm writes.
std::string format_of(std::string_view path) {
  std::string_view name = base_name(path);
  name.remove_suffix(ends_ignoring_case(name, ".gz") ? 3 : 0);
  const std::size_t dot = name.rfind('.');
  const std::string ending = dot == npos ? "" : lowercase(name.substr(dot + 1));
  return ending == "svgz" ? "svg" : has_word("htm xhtml", ending) ? "html" : ending;
}

// The refusal, if the output's name says another format than `content`: "SVG", "DXF", "JSON",
// "HTML" or "path data". A link counts by the name of its target too.
std::optional<messages::Message> misnaming_of(const std::string& output, std::string_view content) {
  // A shell's redirection is the user's own affair.
  const bool leads_on = output != "-" && !output.starts_with("/dev/") && is_link(output);
  for (const std::string& name : {output, leads_on ? real_path(output).value_or("") : ""}) {
    if (const std::string format = format_of(name);
        has_word(formats, format) && format != lowercase(content)) {
      return messages::other_format(printable(name), content, format);
    }
  }
  return std::nullopt;
}

// Only in a folder of resources is the name known to matter.
std::optional<messages::Message> misnaming_of_resource(std::string_view output) {
  const std::string_view folder = folder_of(output);
  const std::string_view name = base_name(output);
  const std::string_view stem = name.substr(0, name.rfind('.'));
  if (!base_name(folder.substr(0, folder.size() - 1)).starts_with("drawable") ||
      is_android_resource_name(stem)) {
    return std::nullopt;
  }
  return messages::bad_resource_name(android_resource_name(stem));
}

// It opens with a section, or with a comment.
bool is_dxf(std::string_view text) {
  return text.starts_with("AutoCAD Binary DXF") ||
         ((text.starts_with('0') || text.starts_with("999")) && contains(text, "SECTION"));
}

} // namespace

std::optional<std::string> start_of(const std::string& path) try {
  InputFile file(path, std::size_t{1} << 20);
  file.read_more();
  return std::string(file.bytes());
} catch (const InputError&) {
  return std::nullopt;
}

bool is_paths_json(std::string_view start) {
  return start.starts_with("{\"version\"") &&
         contains(start.substr(0, start.find('\n')), "\"paths\":[");
}

void refuse_misnamed_outputs(const ConvertSettings& settings, std::string_view input) {
  const auto refuse = [&](const std::optional<messages::Message>& refusal) {
    if (refusal && !settings.plan.allowed.contains(messages::Code::files)) {
      throw UsageError(phrase("{} [{}]", messages::text_of_refusal(*refusal),
                              messages::name_of(messages::Code::files)));
    }
  };
  const auto check = [&](const std::optional<std::string>& output, std::string_view content) {
    refuse(output ? misnaming_of(*output, content) : std::nullopt);
  };
  if (settings.output && !input.empty() && !settings.check) {
    // Edits in place leave a file what it is, and XML may be SVG.
    std::string own = format_of(input);
    const bool stays = settings.plan.flattening() == nullptr && own != "xml" &&
                       (own == "html" || kind_of_input(input) == api::InputKind::source);
    std::transform(own.begin(), own.end(), own.begin(), to_upper);
    check(settings.output, settings.plan.reads_path_data() ? "path data"
                           : stays                         ? std::string_view(own)
                                                           : settings.format_name());
    refuse(settings.format() == scene::OutputFormat::android
               ? misnaming_of_resource(*settings.output)
               : std::nullopt);
  }
  check(settings.report, "JSON");
  check(settings.preview, "HTML");
}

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

void protect_own_drawable(const std::string& output, const ConvertSettings& settings) {
  if (settings.format() != scene::OutputFormat::android || output == "-" ||
      settings.plan.allowed.contains(messages::Code::files) || !is_regular_file(output)) {
    return;
  }
  if (const std::string start = start_of(output).value_or("");
      contains(start, "xmlns:android") && !contains(start, scene::android_mark)) {
    messages::Message refusal = messages::foreign_drawable(printable(output));
    refusal.text = api::in_words_of(settings.plan.front_end, messages::text_of_refusal(refusal));
    throw api::ConvertError(refusal);
  }
}

void write_figure(const std::string& output, std::string_view content, std::string_view bytes) {
  protect_font_at(output);
  if (const std::optional<messages::Message> refusal = misnaming_of(output, content)) {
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
  const bool is_paths = is_paths_json(text);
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

} // namespace svgnorm::cli
