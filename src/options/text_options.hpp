#pragma once

#include "options/flatten_options.hpp"

namespace svgnorm {

void define_text(OptionParser& parser, FlattenChoices& choices);
/// After all that decides whether the result is plain or merged. Throws UsageError.
void settle_text(const FlattenChoices& choices, FlattenOptions& flatten);

} // namespace svgnorm
