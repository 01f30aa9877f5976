#include "options/flatten_options.hpp"

#include "base/format.hpp"

namespace svgnorm {
namespace {

constexpr auto target_names =
    std::to_array<Named<Consumer>>({{"font", Consumer::font}, {"cutter", Consumer::cutter}});

double read_positive(std::string_view text) {
  const double value = read_real(text);
  if (!(value > 1e-9 && value < 1e12)) {
    throw UsageError(formatted("expected a number above 0, got {}", excerpt(text)));
  }
  return value;
}

// An option that is given beside --for wins.
void apply_target(const OptionParser& parser, Consumer target, FlattenOptions& flatten,
                  ConvertOptions& options) {
  flatten.consumer = target;
  if (target == Consumer::font) {
    flatten.merge =
        flatten.merge || !parser.has("--strokes") || flatten.strokes == StrokeMode::outline;
    flatten.has_default_size = !flatten.size && !flatten.units && !flatten.width && !flatten.height;
    flatten.size = flatten.has_default_size ? 1000 : flatten.size;
    return;
  }
  flatten.strokes = parser.has("--strokes") || flatten.merge ? flatten.strokes : StrokeMode::center;
  flatten.units = flatten.units.value_or(OutputUnit::mm);
  options.path.method.kind = parser.has("--to") ? options.path.method.kind : CurveKind::line;
  options.tolerance = options.tolerance.value_or(read_tolerance("0.05mm"));
}

} // namespace

void define_flattening(OptionParser& parser, FlattenChoices& choices) {
  FlattenOptions& options = choices.options;
  parser.group("Flatten");
  parser.flag("--flatten",
              "write a new file of plain paths; each option below implies it. With -i, the layers' "
              "settings, "
              "live shapes, styles and hidden parts of the original are gone for good");
  parser.choice(
      "--for", target_names,
      "font is --merge --size 1000; cutter is --strokes center --units mm --to line -t 0.05mm",
      choices.target);
  parser.choice("--units", unit_names, "one user unit becomes one of these", options.units);
  parser.option("--dpi", "N",
                "with --units: pixels to the inch, for a file with no physical size (default 96)",
                [&](std::string_view text) { options.dpi = read_positive(text); });
  parser.option("--size", "N", "scale so that the larger side is N",
                [&](std::string_view text) { options.size = read_positive(text); });
  parser.option("--width", "N", "scale so that the width is N",
                [&](std::string_view text) { options.width = read_positive(text); });
  parser.option("--height", "N", "scale so that the height is N; with --width, fit inside both",
                [&](std::string_view text) { options.height = read_positive(text); });
  parser.flag("--no-crop", "keep what lies off the page, which grows to hold it", choices.no_crop);
  parser.choice("--strokes", stroke_mode_names,
                "stay strokes where they can (default), become filled paths, or become the lines "
                "that a tool follows",
                options.strokes);
  parser.flag("--merge", "one path for all the ink, with no overlaps", options.merge);
}

void settle_flattening(const OptionParser& parser, FlattenChoices choices,
                       ConvertOptions& options) {
  const std::array names{"--flatten", "--for",    "--units",   "--dpi",     "--size",
                         "--width",   "--height", "--no-crop", "--strokes", "--merge"};
  if (std::none_of(names.begin(), names.end(),
                   [&](const char* name) { return parser.has(name); })) {
    return;
  }
  FlattenOptions& flatten = choices.options;
  flatten.crops = !choices.no_crop;
  if (choices.target) {
    apply_target(parser, *choices.target, flatten, options);
  }
  if (options.path_data) {
    throw UsageError("flattening needs a whole document, and cannot take --path-data");
  }
  if (flatten.dpi && !flatten.units) {
    throw UsageError("--dpi needs --units");
  }
  if (flatten.merge && parser.has("--strokes") && flatten.strokes != StrokeMode::outline) {
    throw UsageError("--merge turns every stroke into an outline: leave out --strokes");
  }
  options.flatten = flatten;
}

} // namespace svgnorm
