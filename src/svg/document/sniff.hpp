#pragma once

#include "support/phrase.hpp"

namespace svgnorm {

/// What a file that is not SVG seems to be, such as "a PNG image". Empty if it may be SVG.
Phrase apparent_kind(std::string_view text);

} // namespace svgnorm
