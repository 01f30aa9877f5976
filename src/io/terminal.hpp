#pragma once

#include <string_view>

namespace svgnorm {

bool stdin_is_terminal();
bool stderr_is_terminal();

void print_to_stderr(std::string_view text);

} // namespace svgnorm
