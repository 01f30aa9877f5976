#pragma once

#include <string_view>

namespace svgnorm {

inline constexpr std::size_t default_size_limit = std::size_t{1} << 30;

[[noreturn]] void refuse_size(std::size_t limit, std::string_view when = "");

} // namespace svgnorm
