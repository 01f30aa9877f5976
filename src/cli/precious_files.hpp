#pragma once

#include <string>

namespace svgnorm {

/// Throws UsageError if the output would replace a font, which no result ever is.
void protect_font_at(const std::string& output);

/// For `svgnorm arc` and `table`. Throws UsageError if the output is a font, or misnamed.
void write_figure(const std::string& output, std::string_view content, std::string_view bytes);

/// Whether the file that --report or --preview is about to replace may be a drawing, in SVG or DXF,
/// as it is when the option's own file name was forgotten before a list of inputs.
bool may_be_drawing(const std::string& path);

} // namespace svgnorm
