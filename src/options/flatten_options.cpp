#include "options/flatten_options.hpp"

#include "base/format.hpp"
#include "css/length.hpp"
#include "options/text_options.hpp"
#include "options/toolpath_options.hpp"

namespace svgnorm {
namespace {

constexpr auto target_names = std::to_array<Named<Consumer>>({{"font", Consumer::font},
                                                              {"truetype", Consumer::truetype},
                                                              {"cutter", Consumer::cutter},
                                                              {"laser", Consumer::laser},
                                                              {"plotter", Consumer::plotter},
                                                              {"cad", Consumer::cad}});

double read_positive(std::string_view name, std::string_view text) {
  const Length length = parse_length(text).value_or(Length{});
  const std::optional<double> pixels = to_user_units(length, {});
  if (name != "--dpi" && has_word("mm in pt px cm pc q", length.unit) && pixels > 0) {
    const bool is_offered = value_named(unit_names, length.unit).has_value();
    const double amount = is_offered ? length.number.to_double() : pixels.value_or(0) * 25.4 / 96;
    throw UsageError(formatted("expected a number, got {}; write {} {:.12g} --units {}",
                               excerpt(text), name, amount,
                               is_offered ? std::string_view(length.unit) : "mm"));
  }
  const double value = read_real(text);
  if (!(value > 1e-9 && value < 1e12)) {
    throw UsageError(formatted("expected a number above 0, got {}", excerpt(text)));
  }
  return value;
}

void apply_truetype(const OptionParser& parser, FlattenOptions& flatten, ConvertOptions& options) {
  flatten.merge =
      flatten.merge || !parser.has("--strokes") || flatten.strokes == StrokeMode::outline;
  if (!flatten.size && !flatten.units && !flatten.width && !flatten.height) {
    flatten.height = 1000;
  }
  options.path.method.kind = parser.has("--to") ? options.path.method.kind : CurveKind::quad;
  options.path.precision = options.path.precision.value_or(0);
  options.tolerance = options.tolerance.value_or(Distance{1.5});
}

// An option that is given beside --for wins.
void apply_target(const OptionParser& parser, Consumer target, FlattenOptions& flatten,
                  ConvertOptions& options) {
  flatten.consumer = target;
  if (target == Consumer::truetype) {
    apply_truetype(parser, flatten, options);
    return;
  }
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
      "font is --merge --size 1000; truetype is --plain --merge --height 1000 --to quad -p 0 -t "
      "1.5, with "
      "points at the extremes; cutter is --strokes center --units mm --to line -t 0.05mm; laser is "
      "cutter with --plain --dedupe --join --sort inner; plotter with --plain --occlude --dedupe "
      "--join --sort "
      "travel; cad with --plain --join --to arc",
      choices.target);
  parser.choice("--units", unit_names, "one user unit becomes one of these", options.units);
  parser.option("--dpi", "N",
                "with --units: pixels to the inch, for a file with no physical size (default: its "
                "editor's, or 96)",
                [&](std::string_view text) { options.dpi = read_positive("--dpi", text); });
  parser.option("--size", "N", "scale so that the larger side is N",
                [&](std::string_view text) { options.size = read_positive("--size", text); });
  parser.option("--width", "N", "scale so that the width is N",
                [&](std::string_view text) { options.width = read_positive("--width", text); });
  parser.option("--height", "N", "scale so that the height is N; with --width, fit inside both",
                [&](std::string_view text) { options.height = read_positive("--height", text); });
  parser.flag("--no-crop", "keep what lies off the page, which grows to hold it", choices.no_crop);
  parser.choice("--strokes", stroke_mode_names,
                "stay strokes where they can (default), become filled paths, or become the lines "
                "that a tool follows",
                options.strokes);
  parser.flag("--merge", "one path for all the ink, with no overlaps", options.merge);
  parser.flag("--plain", "leave nothing but paths and gradients; each loss gets a warning",
              options.is_plain);
  define_text(parser, choices);
  define_toolpaths(parser, choices);
}

void settle_flattening(const OptionParser& parser, FlattenChoices choices,
                       ConvertOptions& options) {
  const std::array names{
      "--flatten", "--for",     "--units", "--dpi",   "--size", "--width", "--height",
      "--no-crop", "--strokes", "--merge", "--plain", "--text", "--font",  "--no-system-fonts"};
  if (std::none_of(names.begin(), names.end(),
                   [&](const char* name) { return parser.has(name); }) &&
      !asks_for_toolpaths(parser, choices)) {
    if (choices.options.fits_arcs) {
      throw UsageError("--to arc rebuilds the file: add --flatten, or use --for cad");
    }
    return;
  }
  FlattenOptions& flatten = choices.options;
  flatten.crops = !choices.no_crop;
  if (choices.format.value_or(OutputFormat::svg) != OutputFormat::svg && !choices.target &&
      !parser.has("--to")) {
    choices.target = Consumer::cad;
  }
  if (choices.target) {
    apply_target(parser, *choices.target, flatten, options);
  }
  settle_toolpaths(parser, choices, options);
  settle_text(choices, flatten);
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
