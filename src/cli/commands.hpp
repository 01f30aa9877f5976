#pragma once

#include "cli/settings.hpp"

// Each returns the exit status, or throws if the command as a whole cannot be done.

namespace svgnorm::cli {

/// `arguments` are those after the program's name. Throws UsageError.
Command parse_command_line(std::vector<std::string> arguments);

int run(const ConvertSettings& settings);
int run(const ArcSettings& settings);

/// The whole command, which reports its own errors.
int run_command(int argc, char** argv);

} // namespace svgnorm::cli
