#pragma once

#include <string_view>

namespace svgnorm::support {

/// With `*`, `?` and `[a-z]`, where a slash is a letter like any other. Both are UTF-8.
bool fits_glob(std::string_view glob, std::string_view text);

} // namespace svgnorm::support
