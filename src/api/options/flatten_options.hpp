#pragma once

#include "api/options/option_parser.hpp"
#include "api/options/targets.hpp"

namespace svgnorm {

struct GivenLength {
  double number = 0;
  std::string unit; ///< empty for the result's own
};

/// The options of the third depth, before --for has filled in the rest.
struct FlattenChoices {
  FlattenOptions options;
  std::optional<Target> target;

  std::optional<TextMode> text;
  /// From --format, or else the name of the output.
  std::optional<OutputFormat> format;
  std::optional<GivenLength> size;
  std::optional<GivenLength> width;
  std::optional<GivenLength> height;
  std::optional<GivenLength> margin;
  std::optional<std::array<GivenLength, 2>> page;
};

void define_flattening(OptionParser& parser, FlattenChoices& choices);

/// Applies the target, and all else that follows from the options given. Throws UsageError for
/// options that contradict each other.
void settle_flattening(const OptionParser& parser, FlattenChoices& choices,
                       ConvertOptions& options);

/// A note for each of these options that was given and has no effect.
std::vector<Remark> idle_flattening_options(const OptionParser& parser,
                                            const FlattenChoices& settled);

} // namespace svgnorm
