#include "cli/commands.hpp"
#include "support/node/host.hpp"

SVGNORM_EXPORT(run_command) int svgnorm_run_command() {
  return svgnorm::cli::run_command(0, nullptr);
}
