#include "cli/commands.hpp"

int main(int argc, char** argv) {
  return svgnorm::cli::run_command(argc, argv);
}
