#pragma once

#include "options/flatten_options.hpp"

namespace svgnorm {

void define_toolpaths(OptionParser& parser, FlattenChoices& choices);

/// Whether one of those options is given, each of which implies --flatten.
bool asks_for_toolpaths(const OptionParser& parser, const FlattenChoices& choices);

/// After the target has been applied. Throws UsageError.
void settle_toolpaths(const OptionParser& parser, FlattenChoices& choices, ConvertOptions& options);

} // namespace svgnorm
