#include "api/options/part_options.hpp"
#include "api/options/values.hpp"
#include "support/format.hpp"
#include "svg/css/color.hpp"
#include "svg/css/length.hpp"
#include "svg/css/stylesheet.hpp"

namespace svgnorm {
namespace {

constexpr auto pick_kinds = std::to_array<Named<Pick::Kind>>(
    {{"layer", Pick::Kind::layer}, {"color", Pick::Kind::color}, {"id", Pick::Kind::id}});
constexpr auto union_names =
    std::to_array<Named<UnionMode>>({{"path", UnionMode::path}, {"color", UnionMode::color}});
constexpr auto part_names = std::to_array<Named<SplitMode>>(
    {{"layer", SplitMode::layer}, {"color", SplitMode::color}, {"symbol", SplitMode::symbol}});
constexpr auto paper_sizes = std::to_array<Named<std::string_view>>({{"a0", "841x1189mm"},
                                                                     {"a1", "594x841mm"},
                                                                     {"a2", "420x594mm"},
                                                                     {"a3", "297x420mm"},
                                                                     {"a4", "210x297mm"},
                                                                     {"a5", "148x210mm"},
                                                                     {"a6", "105x148mm"},
                                                                     {"letter", "8.5x11in"},
                                                                     {"legal", "8.5x14in"},
                                                                     {"tabloid", "11x17in"}});

std::string read_color(std::string_view text) {
  if (equals_ignoring_case(text, "currentColor")) {
    return "currentColor";
  }
  for (const std::string& spelling : {std::string(text), formatted("#{}", text)}) {
    const TokenList list(spelling);
    const Components parts = components_of(list.tokens());
    if (const std::optional<Color> color = parts.size() == 1 ? color_of(*parts[0]) : std::nullopt;
        color && color->is_known) {
      return formatted("#{:06x}", color->rgb);
    }
  }
  throw UsageError(formatted("expected a colour such as red or '#f00', got {}", excerpt(text)));
}

Pick read_pick(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::optional<Pick::Kind> kind = value_named(pick_kinds, text.substr(0, colon));
  if (!kind || colon == npos || colon + 1 == text.size()) {
    throw UsageError(
        formatted("expected layer:NAME, color:COLOR or id:NAME, got {}", excerpt(text)));
  }
  const std::string_view name = text.substr(colon + 1);
  return {*kind, kind == Pick::Kind::color ? read_color(trimmed(name)) : std::string(name),
          std::string(text)};
}

void add_css(std::string_view text, std::string& css) {
  DeclarationParser parser;
  Stylesheet sheet(parser);
  sheet.add(text, {});
  const auto is_empty = [](const StyleRule& rule) { return rule.declarations.empty(); };
  if (std::all_of(sheet.rules().begin(), sheet.rules().end(), is_empty) &&
      sheet.font_faces().empty()) {
    throw UsageError(formatted(
        "expected valid rules such as 'svg{{color:red}}', got {}; for a file, give \"$(cat FILE)\"",
        excerpt(text)));
  }
  css.append(text).append("\n");
}

void add_kept(std::string_view name, Keeps& keeps) {
  if (has_word("fills vars variable variables links", name)) {
    throw UsageError(formatted("expected fill, var, link or an attribute, got {}", excerpt(name)));
  }
  keeps.fills = keeps.fills || name == "fill";
  keeps.variables = keeps.variables || name == "var";
  keeps.links = keeps.links || name == "link";
  if (!has_word("fill var link", name)) {
    keeps.attributes.emplace_back(name);
  }
}

std::array<GivenLength, 2> read_page(std::string_view text) try {
  const std::string lowered = lowercase(trimmed(text));
  std::string_view size = lowered;
  const bool is_turned = size.ends_with("-landscape");
  size = size.substr(0, is_turned || size.ends_with("-portrait") ? size.rfind('-') : npos);
  size = value_named(paper_sizes, size).value_or(size);
  const std::size_t by =
      std::min(size.find('x', contains(size, "pxx") ? size.find("pxx") + 2 : 0), size.size());
  const GivenLength height = read_length(size.substr(std::min(by + 1, size.size())));
  GivenLength width = read_length(size.substr(0, by));
  width.unit = width.unit.empty() ? height.unit : width.unit;
  return is_turned ? std::array{height, width} : std::array{width, height};
} catch (const UsageError&) {
  throw UsageError(formatted(
      "expected a size such as a4, letter-landscape, 300x200mm or 24x24, got {}", excerpt(text)));
}

GivenLength read_margin(std::string_view text) {
  const std::optional<Length> length = parse_length(trimmed(text));
  const double value = length ? length->number.to_double() : -1;
  if (!length || !(value >= 0 && value < 1e12) ||
      !(length->unit == "%" || length->unit.empty() || pixels_per(length->unit))) {
    throw UsageError(formatted("expected a distance such as 2, 10mm or 5%, got {}", excerpt(text)));
  }
  return {value, length->unit};
}

// The first length with a unit gives the result one.
double in_result_units(const GivenLength& length, std::optional<OutputUnit>& units) {
  if (length.unit.empty()) {
    return length.number;
  }
  units = units.value_or(value_named(unit_names, length.unit).value_or(OutputUnit::mm));
  const double factor =
      pixels_per(length.unit).value_or(1) / pixels_per(name_in(unit_names, *units)).value_or(1);
  return Decimal::significant(length.number * factor, 12).to_double();
}

} // namespace

GivenLength read_length(std::string_view text) {
  const Length length = parse_length(trimmed(text)).value_or(Length{});
  const double value = length.number.to_double();
  if (!(value > 1e-9 && value < 1e12) || !(length.unit.empty() || pixels_per(length.unit))) {
    throw UsageError(
        formatted("expected a number above 0, or a length such as 100mm, got {}", excerpt(text)));
  }
  return {value, length.unit};
}

void define_parts(OptionParser& parser, FlattenChoices& choices) {

  FlattenOptions& options = choices.options;
  parser.group("Parts");
  parser.option("--css", "RULES",
                "a style sheet after the drawing's own: 'svg{color:#036;--brand:red}'",
                [&](std::string_view text) { add_css(text, options.css); });
  parser.option("--only", "WHAT",
                "keep only this: layer:NAME, color:COLOR or id:NAME; may be repeated",
                [&](std::string_view text) { options.only.push_back(read_pick(text)); });
  parser.option("--without", "WHAT", "leave this out; may be repeated",
                [&](std::string_view text) { options.without.push_back(read_pick(text)); });
  parser.choice("--union", union_names,
                "no fill crosses itself; or one path for each colour, and none overlaps another",
                options.unites);
  parser.option("--keep", "WHAT",
                "fill (to engrave it too), var, link, or attributes by name or glob, as in class "
                "or data-*; may be repeated",
                [&](std::string_view text) {
                  for_each_part(text, ",",
                                [&](std::string_view name) { add_kept(name, options.keeps); });
                });
  parser.flag("--trim", "the page shrinks to the ink", options.placing.trims);
  parser.option("--margin", "D", "room around the page: 2, 10mm, 5%",
                [&](std::string_view text) { choices.margin = read_margin(text); });
  parser.option("--page", "SIZE", "centre it on a page: a4, letter-landscape, 300x200mm, 24x24",
                [&](std::string_view text) { choices.page = read_page(text); });
  parser.choice("--split-by", part_names, "a file for each, as NAME-PART.svg in the output folder",
                options.split);
}

void settle_lengths(const OptionParser& parser, FlattenChoices& choices) {
  FlattenOptions& options = choices.options;
  if (options.placing.fills_page && !choices.page) {
    throw UsageError("--size page needs --page");
  }
  if (options.placing.fills_page && parser.has_any("--width --height")) {
    throw UsageError("choose one of --size page, and --width or --height");
  }
  if (choices.page) {
    const auto& [width, height] = *choices.page;
    options.placing.page = {in_result_units(width, options.units),
                            in_result_units(height, options.units)};
  }
  for (const auto& [given, settled] :
       {std::pair(&choices.size, &options.size), std::pair(&choices.width, &options.width),
        std::pair(&choices.height, &options.height)}) {
    if (*given) {
      *settled = in_result_units(**given, options.units);
    }
  }
  if (const std::optional<GivenLength>& margin = choices.margin) {
    options.placing.margin =
        margin->unit == "%"
            ? Distance{margin->number / 100, Distance::Unit::share}
            : Distance{in_result_units(*margin, options.units), Distance::Unit::user};
  }
}

void settle_parts(const OptionParser& parser, FlattenOptions& options) {
  if (options.unites == UnionMode::color && options.merge) {
    throw UsageError("--union color keeps the colours apart, and --merge or a font target makes "
                     "one shape: choose one");
  }
  if (options.unites == UnionMode::color && parser.has("--strokes") &&
      options.strokes != StrokeMode::outline) {
    throw UsageError("--union color turns every stroke into an outline: leave out --strokes");
  }
  if (options.writes_dxf() &&
      (options.keeps.links || options.keeps.variables || !options.keeps.attributes.empty())) {
    throw UsageError("DXF holds no attributes, links or variables: leave out --keep, or write SVG");
  }
}

} // namespace svgnorm
