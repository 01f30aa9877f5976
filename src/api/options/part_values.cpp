#include "api/options/settings.hpp"

#include "svg/css/color.hpp"
#include "svg/css/length.hpp"
#include "svg/css/stylesheet.hpp"
#include "svg/css/transform_list.hpp"

namespace svgnorm::api {
namespace {

constexpr auto pick_kinds =
    std::to_array<Named<scene::Pick::Kind>>({{"layer", scene::Pick::Kind::layer},
                                             {"color", scene::Pick::Kind::color},
                                             {"id", scene::Pick::Kind::id}});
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
    const svg::TokenList list(spelling);
    const svg::Components parts = svg::components_of(list.tokens());
    if (const std::optional<svg::Color> color =
            parts.size() == 1 ? svg::color_of(*parts[0]) : std::nullopt;
        color && color->is_known) {
      return formatted("#{:06x}", color->rgb);
    }
  }
  throw UsageError(formatted("expected a colour such as red or '#f00', got {}", excerpt(text)));
}

} // namespace

scene::Pick read_pick(std::string_view text) {
  const std::size_t colon = text.find(':');
  const std::optional<scene::Pick::Kind> kind = value_named(pick_kinds, text.substr(0, colon));
  if (!kind || colon == npos || colon + 1 == text.size()) {
    throw UsageError(
        formatted("expected layer:NAME, color:COLOR or id:NAME, got {}", excerpt(text)));
  }
  const std::string_view name = text.substr(colon + 1);
  return {*kind, kind == scene::Pick::Kind::color ? read_color(trimmed(name)) : std::string(name),
          std::string(text)};
}

std::string_view read_css(std::string_view text) {
  svg::DeclarationParser parser;
  svg::Stylesheet sheet(parser);
  sheet.add(text, {});
  const auto is_empty = [](const svg::StyleRule& rule) { return rule.declarations.empty(); };
  if (all_of(sheet.rules(), is_empty) && sheet.font_faces().empty()) {
    throw UsageError(formatted(
        "expected valid rules such as 'svg{{color:red}}', got {}; for a file, give \"$(cat FILE)\"",
        excerpt(text)));
  }
  return text;
}

Affine read_transform(std::string_view text) {
  const std::optional<Affine> map = svg::parse_transform(text);
  if (!map || trimmed(text).empty()) {
    throw UsageError(
        formatted("expected a list such as 'scale(-1 1)' or 'rotate(90)', got {}", excerpt(text)));
  }
  if (!map->is_moderate()) {
    throw UsageError(
        formatted("{} leaves no area, or is too large to compute with", excerpt(text)));
  }
  return *map;
}

GivenLength read_length(std::string_view text) {
  const svg::Length length = svg::parse_length(trimmed(text)).value_or(svg::Length{});
  const double value = length.number.to_double();
  if (!(value > 1e-9 && value < 1e12) || !(length.unit.empty() || svg::pixels_per(length.unit))) {
    throw UsageError(
        formatted("expected a number above 0, or a length such as 100mm, got {}", excerpt(text)));
  }
  return {value, length.unit};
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
  const std::optional<svg::Length> length = svg::parse_length(trimmed(text));
  const double value = length ? length->number.to_double() : -1;
  if (!length || !(value >= 0 && value < 1e12) ||
      !(length->unit == "%" || length->unit.empty() || svg::pixels_per(length->unit))) {
    throw UsageError(formatted("expected a distance such as 2, 10mm or 5%, got {}", excerpt(text)));
  }
  return {value, length->unit};
}

} // namespace svgnorm::api
