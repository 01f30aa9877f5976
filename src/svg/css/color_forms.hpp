#pragma once

#include "svg/css/component_values.hpp"

namespace svgnorm {

/// Whether the cascade takes the token for a colour. Unlike `color_of`, this does not follow one
/// browser: it asks little of the newer functions, and allows rgb() and hsl() only plain channels.
bool has_color_form(const Token& token);

} // namespace svgnorm
