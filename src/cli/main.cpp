#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "io/output_file.hpp"
#include "io/terminal.hpp"
#include "text/format.hpp"

namespace svgnorm {

int run(const TextRequest& request) {
  write_file("-", request.text);
  return exit_done;
}

} // namespace svgnorm

int main(int argc, char** argv) {
  using namespace svgnorm;
  try {
    remove_temporary_files_on_signals();
    return std::visit([](const auto& command) { return run(command); },
                      parse_command_line({argv + std::min(argc, 1), argv + argc}));
  } catch (const std::bad_alloc&) {
    print_to_stderr("svgnorm: error: out of memory\n");
  } catch (const std::exception& error) {
    print_to_stderr(formatted("svgnorm: error: {}\n", error.what()));
  }
  return exit_error;
}
