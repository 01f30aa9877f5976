#pragma once

#include "api/options/flatten_options.hpp"

namespace svgnorm {

// The options that pick, unite, place and split.

void define_parts(OptionParser& parser, FlattenChoices& choices);

/// The length that --size, --width or --height gives. Throws UsageError.
GivenLength read_length(std::string_view text);

/// After the target is applied: turns lengths into the result's units. Throws UsageError.
void settle_lengths(const OptionParser& parser, FlattenChoices& choices);
/// Throws UsageError for those that cannot be combined.
void settle_parts(const OptionParser& parser, FlattenOptions& options);

} // namespace svgnorm
