#include "api/options/conversion_options.hpp"

#include "support/format.hpp"

namespace svgnorm {

using Text = std::string_view;

void define_accuracy(OptionParser& parser, Accuracy& options, bool* fits_arcs) {
  PathOptions& path = options.path;
  parser.group("Accuracy");
  parser.option("-s,--step", "ANGLE", "widest piece, up to 180 degrees: 45, 45deg, 0.5rad, pi/4",
                [&](Text text) { path.step = read_step(text); });
  parser.option("-t,--tolerance", "D",
                "farthest from the true curve: 0.01, 0.1px, 0.05mm, 0.001in, 0.02%",
                [&](Text text) { options.tolerance = read_tolerance(text); });
  parser.choice("--fit", fit_names,
                "how a cubic is fitted (default minimax); alone it means --step 90",
                path.method.fit);
  parser.choice("--split", split_names,
                "equal pieces (default), whole steps then the rest, or halving (lines only)",
                path.split);
  const std::string kinds = fits_arcs != nullptr ? "cubic|quad|line|arc" : "cubic|quad|line";
  parser.option(
      "--to", kinds,
      formatted("the highest curve left (default cubic); quad and line default to -t 0.05%{}",
                fits_arcs != nullptr ? "; arc is lines and circular arcs, when flattening" : ""),
      [&path, kinds, fits_arcs](Text text) {
        const std::size_t kind = read_choice(text, kinds);
        path.method.kind = curve_names[std::min(kind, curve_names.size() - 1)].value;
        if (fits_arcs != nullptr) {
          *fits_arcs = kind == curve_names.size();
        }
      });
  parser.option(
      "-p,--precision", "N",
      "decimals of computed numbers (default: the fewest that keep the bound)",
      [&](Text text) { path.precision = static_cast<int>(read_whole_number(text, 0, 30)); });
  parser.flag("--compact", "shortest spelling of what is rewritten",
              [&] { path.spelling = Spelling::compact; });
}

void settle_accuracy(const OptionParser& parser, Accuracy& options) {
  PathOptions& path = options.path;
  if (path.split == Split::bisect && path.method.kind != CurveKind::line) {
    throw UsageError("--split bisect makes lines only: add --to line");
  }
  if (parser.has("--fit") && path.method.kind == CurveKind::cubic && !path.step &&
      !options.tolerance) {
    path.step = pi / 2;
  }
  // Other units depend on the file, and are checked there.
  if (path.precision && options.tolerance && options.tolerance->unit == Distance::Unit::user) {
    require_precision_for(*path.precision, options.tolerance->value);
  }
}

void define_conversion(OptionParser& parser, ConvertOptions& options, FlattenChoices& choices) {
  parser.flag("--path-data", "input and output are bare path data, one path to a line",
              options.path_data);
  parser.option("--max-size", "SIZE", "largest input, also after decompression (default 1G)",
                [&](Text text) { options.max_size = read_size(text); });
  define_accuracy(parser, options, &choices.options.fits_arcs);
  parser.group("Normalize");
  parser.flag("--absolute", "only absolute M L C Q Z, each with its letter", options.path.absolute);
  parser.flag("--shapes", "circle, ellipse, rect, line, polyline and polygon become paths",
              options.shapes);
  parser.flag("--transforms", "apply transforms to the coordinates and remove them",
              options.transforms);
  parser.flag("-n,--normalize", "the three together",
              [&] { options.path.absolute = options.shapes = options.transforms = true; });
  define_flattening(parser, choices);
  parser.group("Feedback");
  parser.option("--allow", "CODE",
                "such messages are expected: not shown, no error under --strict, and a refused "
                "file is written; may be repeated, or a list with commas",
                [&](Text text) {
                  if (text.find_first_not_of(", ") == npos) {
                    throw UsageError("expected a code, such as shadow");
                  }
                  for_each_part(text, ",",
                                [&](Text name) { options.allowed.insert(read_code(name)); });
                });
}

void settle_conversion(const OptionParser& parser, FlattenChoices& choices,
                       ConvertOptions& options) {
  settle_flattening(parser, choices, options);
  if (options.flatten && options.flatten->target.fits_glyph && options.path.precision == 0 &&
      options.tolerance && options.tolerance->unit == Distance::Unit::user) {
    require_room_for_whole_numbers(options.tolerance->value);
  }
  settle_accuracy(parser, options);
}

ConvertOptions parse_conversion(std::vector<std::string> words) {
  OptionParser parser;
  ConvertOptions options;
  FlattenChoices choices;
  define_conversion(parser, options, choices);
  if (const std::vector<std::string> others = parser.parse(std::move(words)); !others.empty()) {
    throw UsageError(formatted("expected an option, got {}", excerpt(others[0])));
  }
  settle_conversion(parser, choices, options);
  if (parser.has("--font")) {
    throw UsageError("--font: the library opens no file, so give it the font's bytes");
  }
  return options;
}

std::vector<OptionInfo> describe_conversion() {
  OptionParser parser;
  ConvertOptions options;
  FlattenChoices choices;
  define_conversion(parser, options, choices);
  return parser.described().options;
}

} // namespace svgnorm
