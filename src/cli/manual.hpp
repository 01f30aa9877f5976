#pragma once

#include <span>
#include <string>
#include <vector>

// The help, the manual page and the completions are all made from the options' definitions.

namespace svgnorm {

struct OptionInfo {
  std::string short_name; ///< without dashes, and empty if there is none
  std::string long_name;
  std::string value; ///< empty for a flag; choices have "|" between them
  std::string description;
  std::string group;
};

struct CommandInfo {
  std::string name; ///< empty for the main command
  std::string summary;
  std::string usage;    ///< a line for each form
  std::string examples; ///< a line for each
  std::string notes;
  std::vector<OptionInfo> options;
};

std::string help_page(const CommandInfo& command);

/// These take the main command first.
std::string man_page(std::span<const CommandInfo> commands);
std::string bash_completion(std::span<const CommandInfo> commands);
std::string zsh_completion(std::span<const CommandInfo> commands);
std::string fish_completion(std::span<const CommandInfo> commands);

} // namespace svgnorm
