#include "cli/format_note.hpp"

#include "base/ascii.hpp"
#include "base/format.hpp"
#include "io/terminal.hpp"

namespace svgnorm {
namespace {

// Pictures, pages, machines' files and fonts. Any other ending, such as .tmp, promises nothing.
constexpr std::string_view other_formats = "avif bmp gif ico jpeg jpg png tif tiff webp "
                                           "ai emf eps pdf ps wmf "
                                           "dwg dxf gco gcode hpgl nc ngc plt stl "
                                           "eot otf ttf woff woff2";

} // namespace

void note_other_format(std::string_view output, std::string_view content) {
  const std::size_t dot = output.rfind('.');
  if (dot != npos && has_word(other_formats, lowercase(output.substr(dot + 1)))) {
    print_to_stderr(formatted("svgnorm: note: {} holds {}: svgnorm does not make {} files\n",
                              printable(output), content, output.substr(dot)));
  }
}

} // namespace svgnorm
