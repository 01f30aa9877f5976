#pragma once

#include <cstddef>
#include <string_view>

namespace svgnorm {

/// Whole commands of well-formed path data.
struct SkimmedRun {
  std::size_t size = 0; ///< up to the next command's letter, or the end of the data
  char last_letter = 0; ///< 0 if the run is empty
};

/// Checks the syntax of `data`, which starts at a command letter, and converts no number.
/// It stops before an arc, and before a command that is broken or unusual (with an exponent, or
/// very long). Those are for PathParser.
SkimmedRun skim_commands(std::string_view data);

} // namespace svgnorm
