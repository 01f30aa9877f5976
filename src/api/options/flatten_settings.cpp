#include "api/options/flatten_options.hpp"
#include "api/options/part_options.hpp"
#include "messages/messages.hpp"
#include "support/format.hpp"

namespace svgnorm {
namespace {

// An option that is given beside --for wins, also over a flag of another name.
bool is_overruled(const OptionParser& parser, const std::string& flag,
                  const FlattenOptions& given) {
  if (flag == "--merge") {
    return parser.has("--strokes") && given.strokes != StrokeMode::outline;
  }
  const std::string rivals = flag == "--size" || flag == "--height"
                                 ? "--size --width --height --units"
                             : flag == "--strokes" ? "--merge"
                                                   : "--no" + flag.substr(1);
  return parser.has(flag) || parser.has_any(rivals);
}

void apply_target(const OptionParser& parser, const Target& target, FlattenOptions& flatten) {
  std::vector<std::string> words;
  for_each_part(target.flags, " ", [&](std::string_view word) { words.emplace_back(word); });
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i].starts_with('-') && !is_overruled(parser, words[i], flatten)) {
      parser.imply(words[i], i + 1 < words.size() ? std::string_view(words[i + 1]) : "");
    }
  }
  flatten.target = target.traits;
}

void settle_toolpaths(const OptionParser& parser, FlattenOptions& flatten, CurveKind& kind) {
  for (const auto& [on, off] :
       {std::pair("--occlude", "--no-occlude"), std::pair("--dedupe", "--no-dedupe"),
        std::pair("--join", "--no-join"), std::pair("--gap", "--no-join")}) {
    if (parser.has(on) && parser.has(off)) {
      throw UsageError(formatted("choose one of {} and {}", on, off));
    }
  }
  const bool is_dxf = flatten.writes_dxf();
  if (is_dxf && kind != CurveKind::line) {
    if (parser.has("--to")) {
      throw UsageError("DXF holds no Bezier curves: use --to arc or --to line");
    }
    parser.imply("--to", "arc");
  }
  flatten.is_plain =
      flatten.is_plain || flatten.format != OutputFormat::svg || flatten.unites != UnionMode::none;
  if (is_dxf && !flatten.units && !parser.has("--for")) {
    flatten.units = OutputUnit::mm;
  }
  flatten.join = flatten.join || flatten.gap;
  if (flatten.merge) { // which leaves no lines
    flatten.occlude = flatten.dedupe = flatten.join = false;
  } else if (is_dxf || flatten.occlude || flatten.plans_operations()) {
    if (parser.has("--strokes") && flatten.strokes != StrokeMode::center &&
        flatten.unites != UnionMode::color) {
      throw UsageError("toolpaths and DXF follow the middle of each stroke: leave out --strokes, "
                       "or give --merge for outlines");
    }
    flatten.strokes = StrokeMode::center;
  }
}

} // namespace

void settle_flattening(const OptionParser& parser, FlattenChoices& choices,
                       ConvertOptions& options) {
  FlattenOptions& flatten = choices.options;
  flatten.format = choices.format.value_or(OutputFormat::svg);
  const bool is_dxf = flatten.writes_dxf();
  if (flatten.format == OutputFormat::svg &&
      !parser.has_any("--flatten --for --units --dpi --size --width --height --no-crop "
                      "--strokes --merge --plain --text --font --no-system-fonts "
                      "--occlude --dedupe --join --gap --sort --format --css --only --without "
                      "--union --keep --trim --margin --page --split-by")) {
    if (flatten.fits_arcs) {
      throw UsageError("--to arc rebuilds the file: add --flatten, or use --for cad");
    }
    return;
  }
  if (is_dxf && !choices.target && !parser.has("--to")) {
    parser.imply("--for", "cad");
  }
  if (choices.target) {
    apply_target(parser, *choices.target, flatten);
  }
  flatten.has_default_size = choices.size && !parser.has("--size");
  settle_parts(parser, flatten);
  settle_toolpaths(parser, flatten, options.path.method.kind);
  settle_lengths(parser, choices);
  flatten.target.fits_glyph =
      flatten.target.fits_glyph && flatten.merge && options.path.method.kind == CurveKind::quad;
  const bool goes_by_color = flatten.picks(Pick::Kind::color) || flatten.split == SplitMode::color;
  flatten.text = choices.text.value_or(
      flatten.keeps_only_paths() || goes_by_color ? TextMode::outline : TextMode::keep);
  if (flatten.text == TextMode::keep && (flatten.merge || is_dxf)) {
    throw UsageError("a merged path and DXF cannot hold text: use --text outline or --text drop");
  }
  if (flatten.text == TextMode::keep &&
      (flatten.format == OutputFormat::json || flatten.unites == UnionMode::color)) {
    throw UsageError("JSON and --union color hold only paths: use --text outline or --text drop");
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

std::vector<Remark> idle_flattening_options(const OptionParser& parser,
                                            const FlattenChoices& settled) {
  std::vector<Remark> notes;
  const auto note_each = [&](std::string_view flags, bool is_idle, std::string_view cause) {
    for_each_part(is_idle ? flags : "", " ", [&](std::string_view flag) {
      if (parser.has_any(flag)) {
        const bool only_flattens = has_word("--font --no-system-fonts", flag) &&
                                   !parser.has_any("--flatten --for --plain --text");
        notes.push_back(
            (only_flattens ? messages::flattening_option : messages::idle_option)(flag, cause));
      }
    });
  };
  for (const std::string_view flag : {"--no-occlude", "--no-dedupe", "--no-join"}) {
    note_each(flag, !settled.target || !contains(settled.target->flags, flag.substr(4)),
              "it only takes that step out of a target that has it");
  }
  note_each("--font --no-system-fonts",
            !settled.options.outlines_text() && !settled.options.placing.trims,
            "no text is outlined; ask for that with --text outline");
  if (settled.options.keeps.fills && settled.options.strokes != StrokeMode::center) {
    notes.push_back(messages::idle_option("--keep fill", "only a tool's lines lose their fills"));
  }
  note_each("--union", settled.options.merge, "a merged shape crosses itself nowhere");
  note_each("--occlude --dedupe --join --gap", settled.options.merge,
            "a merged shape has no lines to work on");
  return notes;
}

} // namespace svgnorm
