#include "api/options/flatten_options.hpp"

#include "api/options/part_options.hpp"
#include "support/format.hpp"
#include "svg/css/length.hpp"

namespace svgnorm {
namespace {

constexpr auto text_mode_names = std::to_array<Named<TextMode>>({{"keep", TextMode::keep},
                                                                 {"outline", TextMode::outline},
                                                                 {"drop", TextMode::drop},
                                                                 {"line", TextMode::line}});
constexpr auto order_names = std::to_array<Named<TrackOrder>>(
    {{"travel", TrackOrder::travel}, {"inner", TrackOrder::inner}, {"none", TrackOrder::as_drawn}});

constexpr auto format_names =
    std::to_array<Named<OutputFormat>>({{"svg", OutputFormat::svg},
                                        {"dxf", OutputFormat::dxf},
                                        {"dxf-lines", OutputFormat::dxf_lines},
                                        {"json", OutputFormat::json}});

double read_positive(std::string_view text) {
  const double value = read_real(text);
  if (!(value > 1e-9 && value < 1e12)) {
    throw UsageError(formatted("expected a number above 0, got {}", excerpt(text)));
  }
  return value;
}

void define_text(OptionParser& parser, FlattenChoices& choices) {
  FlattenOptions& options = choices.options;
  parser.group("Text");
  parser.choice("--text", text_mode_names,
                "what becomes of text; line is outline for a single-line font (default: outline "
                "under --plain, --merge and a choice by "
                "colour, else keep)",
                choices.text);
  parser.option("--font", "PATH",
                "a font file or folder, searched before the system's; may be repeated",
                [&](std::string_view text) { options.font_paths.emplace_back(text); });
  parser.flag("--no-system-fonts",
              "only those and the file's own fonts, for builds that must repeat",
              [&] { options.uses_system_fonts = false; });
}

void define_toolpaths(OptionParser& parser, FlattenChoices& choices) {
  FlattenOptions& options = choices.options;
  parser.group("Toolpaths");
  parser.flag("--occlude", "remove what an opaque fill covers", options.occlude);
  parser.flag("--dedupe", "follow a shared stretch once", options.dedupe);
  parser.flag("--join", "join loose ends, and close what meets itself", options.join);
  parser.option("--gap", "D", "how far apart those ends may be (default: the tolerance)",
                [&](std::string_view text) { options.gap = read_tolerance(text); });
  parser.choice("--sort", order_names,
                "the least travel; the least that works on no loose piece; or as drawn",
                options.order);

  parser.flag("--no-occlude", "take --occlude out of a target");
  parser.flag("--no-dedupe", "take --dedupe out of a target");
  parser.flag("--no-join", "take --join out of a target");
  parser.choice("--format", format_names,
                "dxf has polylines, dxf-lines only lines and arcs, and json the paths as data "
                "(default: by the output's name, else svg)",
                choices.format);
}

} // namespace

void define_flattening(OptionParser& parser, FlattenChoices& choices) {
  FlattenOptions& options = choices.options;
  parser.group("Flatten");
  parser.flag(
      "--flatten",
      "write a new file of plain paths. The options from here to --format imply it, but for "
      "--no-occlude, --no-dedupe and --no-join. With -i, all else in the file is gone for good");
  parser.choice("--for", targets,
                "the flags of a target, as listed below; an option beside it wins", choices.target);
  parser.choice("--units", unit_names, "one user unit becomes one of these", options.units);
  parser.option("--dpi", "N",
                "with --units: pixels to the inch, for a file with no physical size (default: its "
                "editor's, or 96)",
                [&](std::string_view text) { options.dpi = read_positive(text); });
  parser.option(
      "--size", "D", "scale so that the larger side is D: 24, 100mm; or with `page`, to fit --page",
      [&](std::string_view text) {
        options.placing.fills_page = text == "page";
        choices.size = options.placing.fills_page ? std::nullopt : std::optional(read_length(text));
      });
  parser.option("--width", "D", "scale so that the width is D",
                [&](std::string_view text) { choices.width = read_length(text); });
  parser.option("--height", "D", "scale so that the height is D; with --width, fit inside both",
                [&](std::string_view text) { choices.height = read_length(text); });
  parser.flag("--no-crop", "keep what lies off the page, which grows to hold it",
              [&] { options.crops = false; });
  parser.choice("--strokes", stroke_mode_names,
                "stay strokes where they can (default), become filled paths, or become the lines "
                "that a tool follows",
                options.strokes);
  parser.flag("--merge", "one path for all the ink, with no overlaps", options.merge);
  parser.flag("--plain", "leave nothing but paths and gradients; each loss gets a warning",
              options.is_plain);
  define_text(parser, choices);
  define_parts(parser, choices);
  define_toolpaths(parser, choices);
}

} // namespace svgnorm
