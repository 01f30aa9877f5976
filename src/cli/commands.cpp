#include "cli/commands.hpp"
#include "cli/command_line.hpp"
#include "support/files/descriptor.hpp"
#include "support/files/output_file.hpp"
#include "support/format.hpp"

namespace svgnorm {

int run(const TextRequest& request) {
  write_file("-", request.text);
  return exit_done;
}

int run_command(int argc, char** argv) {
  try {
    return std::visit([](const auto& command) { return run(command); },
                      parse_command_line(start_process(argc, argv)));
  } catch (const std::bad_alloc&) {
    print_to_stderr("svgnorm: error: out of memory\n");
  } catch (const std::exception& error) {
    print_to_stderr(formatted("svgnorm: error: {}\n", error.what()));
  }
  return exit_error;
}

} // namespace svgnorm
