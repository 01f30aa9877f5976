#include "scene/read/filters/mask_filter.hpp"

namespace svgnorm {
namespace {

bool covers_whole_region(const Document& document, ElementId step) {
  return !document.value(step, "x") && !document.value(step, "y") &&
         !document.value(step, "width") && !document.value(step, "height");
}

// With a `slope` of 1 the matrix does nothing, and with -1 it inverts the colours.
bool has_matrix(const Document& document, ElementId step, double slope) {
  const double lift = slope < 0 ? 1 : 0;
  const std::array<double, 20> wanted{slope, 0, 0,     0, lift, 0, slope, 0, 0, lift,
                                      0,     0, slope, 0, lift, 0, 0,     0, 1, 0};
  const std::vector<Decimal> given =
      parse_numbers(document.value_or_empty(step, "values")).value_or(std::vector<Decimal>());
  return document.value(step, "type").value_or("matrix") == "matrix" &&
         document.value(step, "in").value_or("SourceGraphic") == "SourceGraphic" &&
         std::equal(given.begin(), given.end(), wanted.begin(), wanted.end(),
                    [](const Decimal& a, double b) { return a.to_double() == b; });
}

bool is_white_flood(SourceDocument& source, ElementId step) {
  bool is_white = false;
  bool is_opaque = true;
  for (const auto& [name, text] :
       source.styles.others_of(step, source.styles.in_place(step), no_element)) {
    if (name == "flood-color") {
      const Value* const value =
          source.cascade.parser().value(Property::stop_color, text, ValueSource::sheet);
      is_white =
          value != nullptr && value->kind == Value::Kind::color && value->color == Color{0xFFFFFF};
    }
    is_opaque = is_opaque && (name != "flood-opacity" || text == "1");
  }
  return source.document.local_name(step) == "feFlood" && is_white && is_opaque;
}

bool lays_over(const Document& document, ElementId step, std::string_view top,
               std::string_view ground) {
  return document.local_name(step) == "feBlend" && !top.empty() && top != ground &&
         document.value(step, "in") == top && document.value(step, "in2") == ground &&
         document.value(step, "mode").value_or("normal") == "normal";
}

} // namespace

std::optional<MaskFilter> mask_filter_of(SourceDocument& source, ElementId filter) {
  const Document& document = source.document;
  std::vector<ElementId> steps;
  for (ElementId step = filter + 1; step < document.after(filter); step = document.after(step)) {
    if (!covers_whole_region(document, step) || document.after(step) > step + 1) {
      return std::nullopt;
    }
    steps.push_back(step);
  }
  MaskFilter found;
  std::span<const ElementId> rest = steps;
  std::string_view graphic = "SourceGraphic";
  if (!rest.empty() && document.local_name(rest[0]) == "feColorMatrix") {
    found.inverts = has_matrix(document, rest[0], -1);
    if (!found.inverts && !has_matrix(document, rest[0], 1)) {
      return std::nullopt;
    }
    graphic = document.value_or_empty(rest[0], "result");
    rest = rest.subspan(1);
  }
  found.adds_white_ground =
      rest.size() == 2 && is_white_flood(source, rest[0]) &&
      lays_over(document, rest[1], graphic, document.value_or_empty(rest[0], "result"));
  return !steps.empty() && (rest.empty() || found.adds_white_ground) ? std::optional(found)
                                                                     : std::nullopt;
}

} // namespace svgnorm
