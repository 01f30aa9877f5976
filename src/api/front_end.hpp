#pragma once

#include <cstdint>
#include <string>

namespace svgnorm {

/// Where a message is shown. packages/npm/src/api.js has the numbers of the last two.
enum class FrontEnd : std::uint8_t { command, cpp_words, cpp_fields, javascript, page };

/// Messages give their way out as flags. This turns those into the front end's fields or controls,
/// and leaves what is quoted from the drawing as it is.
std::string in_words_of(FrontEnd front_end, std::string message);

} // namespace svgnorm
