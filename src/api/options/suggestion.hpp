#pragma once

#include "api/options/command_info.hpp"
#include "messages/codes.hpp"

namespace svgnorm {

const CodeInfo& nearest_code(std::string_view typed);

/// Throws UsageError with the option that was probably meant, or else with `advice`.
[[noreturn]] void refuse_unknown_option(std::string_view typed, std::span<const OptionInfo> options,
                                        std::string_view advice = "");

} // namespace svgnorm
