#pragma once

#include <span>
#include <string>
#include <vector>

namespace svgnorm {

struct OptionInfo {
  std::string_view short_name; ///< without dashes, and empty if there is none
  std::string_view long_name;
  std::string_view value; ///< empty for a flag; choices have "|" between them
  std::string_view description;
  std::string_view group;
};

/// Terms with their meanings, after the options.
struct Glossary {
  std::string title;
  std::vector<std::pair<std::string, std::string>> rows;
};

struct CommandInfo {
  std::string name; ///< empty for the main command
  std::string summary;
  std::string usage;    ///< a line for each form
  std::string examples; ///< a line for each
  std::string notes;
  std::vector<OptionInfo> options;
  std::vector<Glossary> glossaries = {};
};

} // namespace svgnorm
