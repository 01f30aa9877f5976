#pragma once

#include "cli/settings.hpp"

namespace svgnorm {

/// `arguments` are those after the program's name. Throws UsageError.
Command parse_command_line(std::vector<std::string> arguments);

} // namespace svgnorm
