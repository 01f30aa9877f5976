#include "io/terminal.hpp"

#include "io/descriptor.hpp"

#include <unistd.h>

namespace svgnorm {

bool stdin_is_terminal() {
  return isatty(STDIN_FILENO) != 0;
}

bool stderr_is_terminal() {
  return isatty(STDERR_FILENO) != 0;
}

// If standard error is broken there is nowhere to say so.
void print_to_stderr(std::string_view text) {
  write_all(STDERR_FILENO, text);
}

} // namespace svgnorm
