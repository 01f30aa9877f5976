#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace svgnorm::support {

/// With `*`, `?` and `[a-z]`, where a slash is a letter like any other. Both are UTF-8.
bool fits_glob(std::string_view glob, std::string_view text);

/// The globs that one with alternatives stands for, as in `*.{js,jsx}`.
std::vector<std::string> without_braces(const std::string& glob);

} // namespace svgnorm::support
