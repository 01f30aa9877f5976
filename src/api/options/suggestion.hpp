#pragma once

#include "api/options/command_info.hpp"
#include "messages/codes.hpp"

#include <optional>

namespace svgnorm {

const CodeInfo& nearest_code(std::string_view typed);

/// The option that was probably meant by one that does not exist, with its dashes.
std::optional<std::string> suggest_option(std::string_view typed,
                                          std::span<const OptionInfo> options);

} // namespace svgnorm
