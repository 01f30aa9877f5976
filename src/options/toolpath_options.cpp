#include "options/toolpath_options.hpp"
#include "base/format.hpp"

namespace svgnorm {
namespace {

constexpr auto order_names = std::to_array<Named<TrackOrder>>(
    {{"travel", TrackOrder::travel}, {"inner", TrackOrder::inner}});
constexpr auto format_names =
    std::to_array<Named<OutputFormat>>({{"svg", OutputFormat::svg},
                                        {"dxf", OutputFormat::dxf},
                                        {"dxf-lines", OutputFormat::dxf_lines}});

bool has_a_pass(const FlattenOptions& options) {
  return options.occlude || options.dedupe || options.join || options.order != TrackOrder::as_drawn;
}

void settle_dxf(const OptionParser& parser, FlattenOptions& flatten,
                const ConvertOptions& options) {
  if (options.path.method.kind != CurveKind::line && !flatten.fits_arcs) {
    if (parser.has("--to")) {
      throw UsageError("DXF holds no Bezier curves: use --to arc or --to line");
    }
    flatten.fits_arcs = true;
  }
  flatten.is_plain = true;
  if (!flatten.units && flatten.consumer == Consumer::renderer) {
    flatten.units = OutputUnit::mm;
  }
}

} // namespace

void define_toolpaths(OptionParser& parser, FlattenChoices& choices) {
  FlattenOptions& options = choices.options;
  parser.group("Toolpaths");
  parser.flag("--occlude", "remove what an opaque fill covers", options.occlude);
  parser.flag("--dedupe", "follow a shared stretch once", options.dedupe);
  parser.flag("--join", "join loose ends, and close what meets itself", options.join);
  parser.option("--gap", "D", "how far apart those ends may be (default: the tolerance)",
                [&](std::string_view text) { options.gap = read_tolerance(text); });
  parser.choice("--sort", order_names,
                "the least travel; or the least that does inner contours first", options.order);
  parser.flag("--no-occlude", "take --occlude out of a target");
  parser.flag("--no-dedupe", "take --dedupe out of a target");
  parser.flag("--no-join", "take --join out of a target");
  parser.choice("--format", format_names,
                "dxf has polylines, and dxf-lines only lines and arcs (default: by the output's "
                "name, else svg)",
                choices.format);
}

bool asks_for_toolpaths(const OptionParser& parser, const FlattenChoices& choices) {
  return has_a_pass(choices.options) || choices.options.gap || parser.has("--format") ||
         choices.format.value_or(OutputFormat::svg) != OutputFormat::svg;
}

void settle_toolpaths(const OptionParser& parser, FlattenChoices& choices,
                      ConvertOptions& options) {
  FlattenOptions& flatten = choices.options;
  for (const auto& [on, off] :
       {std::pair("--occlude", "--no-occlude"), std::pair("--dedupe", "--no-dedupe"),
        std::pair("--join", "--no-join"), std::pair("--gap", "--no-join")}) {
    if (parser.has(on) && parser.has(off)) {
      throw UsageError(formatted("choose one of {} and {}", on, off));
    }
  }
  const Consumer consumer = flatten.consumer;
  const bool is_toolpath = consumer > Consumer::cutter;
  flatten.is_plain = flatten.is_plain || is_toolpath || consumer == Consumer::truetype;
  flatten.occlude =
      (flatten.occlude || consumer == Consumer::plotter) && !parser.has("--no-occlude");
  flatten.dedupe =
      (flatten.dedupe || consumer == Consumer::plotter || consumer == Consumer::laser) &&
      !parser.has("--no-dedupe");
  flatten.join = (flatten.join || flatten.gap || is_toolpath) && !parser.has("--no-join");
  if (!parser.has("--sort") && (consumer == Consumer::laser || consumer == Consumer::plotter)) {
    flatten.order = consumer == Consumer::laser ? TrackOrder::inner : TrackOrder::travel;
  }
  flatten.fits_arcs = flatten.fits_arcs || (consumer == Consumer::cad && !parser.has("--to"));
  flatten.format = choices.format.value_or(OutputFormat::svg);
  if (flatten.format != OutputFormat::svg) {
    settle_dxf(parser, flatten, options);
  }
  if (flatten.fits_arcs) {
    options.path.method.kind = CurveKind::line; // for what is kept as written
  }
  if (!flatten.merge && (has_a_pass(flatten) || flatten.format != OutputFormat::svg)) {
    if (parser.has("--strokes") && flatten.strokes != StrokeMode::center) {
      throw UsageError("toolpaths and DXF follow the middle of each stroke: leave out --strokes, "
                       "or give --merge for outlines");
    }
    flatten.strokes = StrokeMode::center;
  }
}

} // namespace svgnorm
