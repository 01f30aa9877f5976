#pragma once

#include <string_view>

namespace svgnorm {

/// Prints a note if the name of an output promises a format that svgnorm does not write.
void note_other_format(std::string_view output, std::string_view content);

} // namespace svgnorm
