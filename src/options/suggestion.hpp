#pragma once

#include "options/command_info.hpp"

#include <optional>

namespace svgnorm {

/// The option that was probably meant by one that does not exist, with its dashes.
std::optional<std::string> suggest_option(std::string_view typed,
                                          std::span<const OptionInfo> options);

} // namespace svgnorm
