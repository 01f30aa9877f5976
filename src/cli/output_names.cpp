#include "cli/output_names.hpp"

#include "api/options/values.hpp"
#include "messages/wordings.hpp"
#include "support/files/paths.hpp"
#include "support/files/system.hpp"

namespace svgnorm {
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

} // namespace

std::optional<Message> misnaming_of(const std::string& output, std::string_view content) {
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

void refuse_misnamed_outputs(const ConvertSettings& settings, std::string_view input) {
  const auto check = [&](const std::optional<std::string>& output, std::string_view content) {
    const std::optional<Message> refusal = output ? misnaming_of(*output, content) : std::nullopt;
    if (refusal && !settings.plan.allowed.contains(Code::files)) {
      throw UsageError(
          formatted("{} [{}]", messages::text_of_refusal(*refusal).text(), name_of(Code::files)));
    }
  };
  if (settings.output && !input.empty() && !settings.check) {
    // Edits in place leave a page a page.
    const bool is_a_page = settings.plan.flattening() == nullptr && format_of(input) == "html";
    check(settings.output, settings.plan.reads_path_data() ? "path data"
                           : is_a_page                     ? "HTML"
                                                           : settings.format_name());
  }
  check(settings.report, "JSON");
  check(settings.preview, "HTML");
}

} // namespace svgnorm
