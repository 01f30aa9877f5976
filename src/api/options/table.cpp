#include "api/options/table.hpp"

#include "api/options/settings.hpp"

namespace svgnorm::api {
namespace {

using Text = std::string_view;

constexpr auto highest_curves =
    std::to_array<Named<HighestCurve>>({{"cubic", HighestCurve::cubic},
                                        {"quad", HighestCurve::quad},
                                        {"line", HighestCurve::line},
                                        {"arc", HighestCurve::arc},
                                        {"cubic-only", HighestCurve::cubic_only}});
constexpr auto stroke_modes =
    std::to_array<Named<StrokeMode>>({{"keep", StrokeMode::keep},
                                      {"outline", StrokeMode::outline},
                                      {"center", StrokeMode::center},
                                      {"hairline", StrokeMode::hairline}});
constexpr auto text_modes =
    std::to_array<Named<scene::TextMode>>({{"keep", scene::TextMode::keep},
                                           {"outline", scene::TextMode::outline},
                                           {"drop", scene::TextMode::drop},
                                           {"line", scene::TextMode::line}});
constexpr auto union_modes = std::to_array<Named<scene::UnionMode>>(
    {{"path", scene::UnionMode::path}, {"color", scene::UnionMode::color}});
constexpr auto split_modes =
    std::to_array<Named<scene::SplitMode>>({{"layer", scene::SplitMode::layer},
                                            {"color", scene::SplitMode::color},
                                            {"symbol", scene::SplitMode::symbol},
                                            {"operation", scene::SplitMode::operation}});
constexpr auto track_orders =
    std::to_array<Named<scene::TrackOrder>>({{"travel", scene::TrackOrder::travel},
                                             {"inner", scene::TrackOrder::inner},
                                             {"none", scene::TrackOrder::as_drawn}});
constexpr auto output_formats =
    std::to_array<Named<scene::OutputFormat>>({{"svg", scene::OutputFormat::svg},
                                               {"dxf", scene::OutputFormat::dxf},
                                               {"dxf-lines", scene::OutputFormat::dxf_lines},
                                               {"json", scene::OutputFormat::json},
                                               {"android", scene::OutputFormat::android}});

template <auto Field, auto Read>
void set(Settings& settings, Text text) {
  settings.*Field = Read(text);
}

template <auto Field, const auto& Names>
constexpr OptionRow choice(Option option, Text group, Text name, Text description) {
  return {option, group, name, description, choices_of<Names>, set<Field, read_named<Names>>};
}

void set_size(Settings& settings, Text text) {
  settings.fills_page = text == "page";
  settings.size = settings.fills_page ? std::nullopt : std::optional(read_length(text));
}

void add_kept(Settings& settings, Text list) {
  for_each_part(list, ",", [&](Text name) {
    refuse_near_miss_of_kept(name);
    settings.keeps_fills = settings.keeps_fills || name == "fill";
    settings.keeps_variables = settings.keeps_variables || name == "var";
    settings.keeps_links = settings.keeps_links || name == "link";
    if (!has_word("fill var link", name)) {
      settings.kept_attributes.emplace_back(name);
    }
  });
}

void add_allowed(Settings& settings, Text list) {
  if (list.find_first_not_of(", ") == npos) {
    throw UsageError("expected a code, such as shadow");
  }
  for_each_part(list, ",", [&](Text name) { settings.allowed.insert(read_code(name)); });
}

constexpr auto rows = std::to_array<OptionRow>({
    {Option::path_data, "Files", "path-data",
     "input and output are bare path data, one path to a line"},
    {Option::max_size, "Files", "max-size", "largest input, also after decompression (default 1G)",
     "SIZE", set<&Settings::max_size, read_size>},

    {Option::step, "Accuracy", "step", "widest piece, up to 180 degrees: 45, 45deg, 0.5rad, pi/4",
     "ANGLE", set<&Settings::step, read_step>, "s"},
    {Option::tolerance, "Accuracy", "tolerance",
     "farthest from the true curve: 0.01, 0.1px, 0.05mm, 0.001in, 0.02%", "D",
     set<&Settings::tolerance, read_tolerance>, "t"},
    choice<&Settings::fit, arc::fit_names>(
        Option::fit, "Accuracy", "fit",
        "how a cubic is fitted (default minimax); alone it means --step 90"),
    choice<&Settings::split, arc::split_names>(
        Option::split, "Accuracy", "split",
        "equal pieces (default), whole steps then the rest, or halving (lines only)"),
    choice<&Settings::to, highest_curves>(
        Option::to, "Accuracy", "to",
        "the highest curve left (default cubic); quad and line default to -t 0.05%, or 0.02% when "
        "flattening; arc is lines and circular arcs, when flattening; cubic-only leaves no "
        "quadratic"),
    {Option::precision, "Accuracy", "precision",
     "decimals of computed numbers (default: the fewest that keep the bound)", "N",
     set<&Settings::precision, read_precision>, "p"},
    {Option::compact, "Accuracy", "compact", "shortest spelling of what is rewritten"},

    {Option::absolute, "Normalize", "absolute", "only absolute M L C Q Z, each with its letter"},
    {Option::shapes, "Normalize", "shapes",
     "circle, ellipse, rect, line, polyline and polygon become paths"},
    {Option::transforms, "Normalize", "transforms",
     "apply transforms to the coordinates and remove them"},
    {Option::normalize, "Normalize", "normalize", "the three together", "", nullptr, "n"},

    {Option::flatten, "Flatten", "flatten",
     "write a new file of plain paths. The options from here to --format imply it, but for --font, "
     "--no-system-fonts, --no-occlude, --no-dedupe and --no-join. With -i, all else in the file is "
     "gone for good"},
    choice<&Settings::target, targets>(
        Option::target, "Flatten", "for",
        "the flags of a target, as listed below; an option beside it wins"),
    choice<&Settings::units, unit_names>(Option::units, "Flatten", "units",
                                         "one user unit becomes one of these"),
    {Option::dpi, "Flatten", "dpi",
     "with --units: pixels to the inch, for a file with no physical size (default: its editor's, "
     "or 96)",
     "N", set<&Settings::dpi, read_positive>},
    {Option::size, "Flatten", "size",
     "scale so that the larger side is D: 24, 100mm; or with `page`, to fit --page", "D", set_size},
    {Option::width, "Flatten", "width", "scale so that the width is D", "D",
     set<&Settings::width, read_length>},
    {Option::height, "Flatten", "height",
     "scale so that the height is D; with --width, fit inside both", "D",
     set<&Settings::height, read_length>},
    {Option::no_crop, "Flatten", "no-crop", "keep what lies off the page, which grows to hold it"},
    choice<&Settings::strokes, stroke_modes>(
        Option::strokes, "Flatten", "strokes",
        "stay strokes where they can (default), become filled "
        "paths, become the lines that a tool follows, or those lines at 0.025 mm, which a laser's "
        "driver cuts"),
    {Option::merge, "Flatten", "merge", "one path for all the ink, with no overlaps"},
    {Option::plain, "Flatten", "plain",
     "leave nothing but paths and gradients; each loss gets a warning"},

    choice<&Settings::text, text_modes>(
        Option::text, "Text", "text",
        "what becomes of text; line is outline for a single-line font (default: outline under "
        "--plain, --merge, a machine and a choice by colour, else keep)"),
    {Option::font, "Text", "font",
     "a font file or folder, searched before the system's; may be repeated", "PATH",
     [](Settings& settings, Text text) { settings.font_paths.emplace_back(text); }},
    {Option::no_system_fonts, "Text", "no-system-fonts",
     "only those and the file's own fonts, for builds that must repeat"},

    {Option::css, "Parts", "css",
     "a style sheet after the drawing's own: 'svg{color:#036;--brand:red}'", "RULES",
     [](Settings& settings, Text text) { settings.css.append(read_css(text)).append("\n"); }},
    {Option::only, "Parts", "only",
     "keep only this: layer:NAME, color:COLOR or id:NAME; may be repeated", "WHAT",
     [](Settings& settings, Text text) { settings.picks.only.push_back(read_pick(text)); }},
    {Option::without, "Parts", "without", "leave this out; may be repeated", "WHAT",
     [](Settings& settings, Text text) { settings.picks.without.push_back(read_pick(text)); }},
    choice<&Settings::unites, union_modes>(
        Option::unite, "Parts", "union",
        "no fill crosses itself; or one path for each colour, and none overlaps another"),
    {Option::keep, "Parts", "keep",
     "fill (to engrave it too), var, link, or attributes by name or glob, as in class or data-*; "
     "may be repeated",
     "WHAT", add_kept},
    {Option::transform, "Parts", "transform",
     "mirror, turn or scale it, and its page: 'scale(-1 1)', 'rotate(90)'; with --path-data, each "
     "line",
     "LIST", set<&Settings::transform, read_transform>},
    {Option::trim, "Parts", "trim", "the page shrinks to the ink"},
    {Option::margin, "Parts", "margin", "room around the page: 2, 10mm, 5%", "D",
     set<&Settings::margin, read_margin>},
    {Option::page, "Parts", "page", "centre it on a page: a4, letter-landscape, 300x200mm, 24x24",
     "SIZE", set<&Settings::page, read_page>},
    choice<&Settings::split_by, split_modes>(
        Option::split_by, "Parts", "split-by",
        "a file for each, as NAME-PART.svg in the output folder"),

    {Option::occlude, "Toolpaths", "occlude", "remove what an opaque fill covers"},
    {Option::dedupe, "Toolpaths", "dedupe", "follow a shared stretch once"},
    {Option::join, "Toolpaths", "join", "join loose ends, and close what meets itself"},
    {Option::gap, "Toolpaths", "gap", "how far apart those ends may be (default: the tolerance)",
     "D", set<&Settings::gap, read_tolerance>},
    choice<&Settings::order, track_orders>(
        Option::sort, "Toolpaths", "sort",
        "the least travel; the least that works on no loose piece; or as drawn"),
    {Option::no_occlude, "Toolpaths", "no-occlude", "take --occlude out of a target"},
    {Option::no_dedupe, "Toolpaths", "no-dedupe", "take --dedupe out of a target"},
    {Option::no_join, "Toolpaths", "no-join", "take --join out of a target"},
    choice<&Settings::format, output_formats>(
        Option::format, "Toolpaths", "format",
        "dxf has polylines, dxf-lines only lines and arcs, json the paths as data, and android is "
        "a VectorDrawable (default: dxf or json by "
        "the output's name, else svg)"),

    {Option::allow, "Feedback", "allow",
     "such messages are expected: not shown, no error under --strict, and a refused file is "
     "written; may be repeated, or a list with commas",
     "CODE", add_allowed},
});

static_assert(all_of(rows,
                     [](const OptionRow& row) {
                       return &row - rows.data() == static_cast<int>(row.option);
                     }),
              "the rows are in the order of the enumeration");

} // namespace

bool OptionRow::implies_flattening() const {
  constexpr EnumSet<Option> idle_alone{Option::font, Option::no_system_fonts, Option::no_occlude,
                                       Option::no_dedupe, Option::no_join};
  return option >= Option::flatten && option <= Option::format && !idle_alone.contains(option);
}

bool OptionRow::is_a_list() const {
  return EnumSet<Option>{Option::font,    Option::css,  Option::only,
                         Option::without, Option::keep, Option::allow}
      .contains(option);
}

std::span<const OptionRow> option_table() {
  return rows;
}

const OptionRow& row_of(Option option) {
  return rows.at(static_cast<std::size_t>(option));
}

const OptionRow* row_named(Text name) {
  const auto* const found = find_if(rows, [&](const OptionRow& row) {
    return row.name == name || (row.short_name == name && !name.empty());
  });
  return found != rows.end() ? found : nullptr;
}

Flag flag_of(Option option, Text value) {
  return {row_of(option).name, value};
}

void Settings::imply(Option option, Text value) {
  in_effect.insert(option);
  if (row_of(option).read != nullptr) {
    row_of(option).read(*this, value);
  }
}

void Settings::give(Option option, Text value) try {
  given.insert(option);
  imply(option, value);
} catch (const UsageError& error) {
  throw UsageError(phrase("{}: {}", flag_of(option), error.reason));
}

void add_option(OptionParser& parser, const OptionRow& row, Settings& settings) {
  parser.add(row.info(),
             [option = row.option, &settings](Text text) { settings.give(option, text); });
}

Settings parse_settings(std::vector<std::string> words) {
  OptionParser parser;
  Settings settings;
  for (const OptionRow& row : rows) {
    add_option(parser, row, settings);
  }
  if (const std::vector<std::string> others = parser.parse(std::move(words)); !others.empty()) {
    throw UsageError(formatted("expected an option, got {}", excerpt(others[0])));
  }
  return settings;
}

} // namespace svgnorm::api
