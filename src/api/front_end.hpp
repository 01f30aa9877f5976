#pragma once

#include "support/phrase.hpp"

#include <cstdint>

namespace svgnorm::api {

/// Where a message is shown. packages/npm/src/api.js has the numbers of the last two.
enum class FrontEnd : std::uint8_t { command, cpp_words, cpp_fields, javascript, page };

/// With each option that it names as the front end's own flag, field or control.
std::string in_words_of(FrontEnd front_end, const Phrase& message);

} // namespace svgnorm::api
