#pragma once

#include "cli/option_parser.hpp"

namespace svgnorm {

void define_flattening(OptionParser& parser, FlattenChoices& choices);

/// Throws UsageError for options that contradict each other.
void settle_flattening(const OptionParser& parser, FlattenChoices choices, ConvertOptions& options);

} // namespace svgnorm
