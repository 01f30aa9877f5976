#include "io/terminal.hpp"

#include "io/descriptor.hpp"

namespace svgnorm {

bool stdin_is_terminal() {
  return is_terminal(standard_input);
}

bool stderr_is_terminal() {
  return is_terminal(standard_error);
}

// If standard error is broken there is nowhere to say so.
void print_to_stderr(std::string_view text) {
  write_all(standard_error, text);
}

} // namespace svgnorm
