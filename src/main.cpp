#include "cli/commands.hpp"

int main(int argc, char** argv) {
  return svgnorm::run_command(argc, argv);
}
