#pragma once

#include <string_view>

namespace svgnorm {

/// What a file that is not SVG seems to be, such as "a PNG image". Empty if it may be SVG.
std::string_view apparent_kind(std::string_view text);

} // namespace svgnorm
