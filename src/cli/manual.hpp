#pragma once

#include "api/options/option_parser.hpp"

// The help, the manual page and the completions are all made from the options' definitions.

namespace svgnorm::cli {

/// One screen of 80 by 24.
std::string short_help();
std::string help_page(const api::CommandInfo& command);

/// These take the main command first.
std::string man_page(std::span<const api::CommandInfo> commands);
std::string bash_completion(std::span<const api::CommandInfo> commands);
std::string zsh_completion(std::span<const api::CommandInfo> commands);
std::string fish_completion(std::span<const api::CommandInfo> commands);

} // namespace svgnorm::cli
