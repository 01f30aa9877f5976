#pragma once

#include "options/option_parser.hpp"

namespace svgnorm {

/// The options of the third depth, before --for has filled in the rest.
struct FlattenChoices {
  FlattenOptions options;
  std::optional<Consumer> target;
  bool no_crop = false;
  std::optional<TextMode> text;
  /// From --format, or else the name of the output.
  std::optional<OutputFormat> format;
};

void define_flattening(OptionParser& parser, FlattenChoices& choices);

/// Throws UsageError for options that contradict each other.
void settle_flattening(const OptionParser& parser, FlattenChoices choices, ConvertOptions& options);

} // namespace svgnorm
