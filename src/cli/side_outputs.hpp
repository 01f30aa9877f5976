#pragma once

#include <string>

namespace svgnorm {

/// Whether the file that --report or --preview is about to replace may be a drawing, as it is when
/// the option's own file name was forgotten before a list of inputs.
bool may_be_drawing(const std::string& path);

} // namespace svgnorm
