#include "scene/read/style/known_names.hpp"
#include "support/ascii.hpp"
#include "svg/css/property.hpp"

namespace svgnorm::scene {

using namespace svg;

namespace {

struct Row {
  Handling handling;
  std::string_view names;
  std::string_view families = {}; ///< each stands for itself, and for all that go on with a hyphen
};

// Of all the properties that Chromium 156 has, those that may change how SVG looks. It ignores a
// name that it does not have. The first row that holds a name counts.
constexpr auto css_names = std::to_array<Row>({
    {Handling::worked_out, "mask-mode overflow-x overflow-inline", "text"},
    {Handling::sizes_a_shape, "inline-size block-size logical-width logical-height"},
    {Handling::paints, "outline outline-style content-visibility", "mask transform-origin"},
    {Handling::cannot_paint,
     "box-sizing max-width max-height border-collapse border-spacing border-color "
     "background-attachment background-clip background-origin background-position "
     "background-repeat background-size"},
    {Handling::paints_on_root, "bottom left right top zoom",
     "background border box corner inset margin max min padding"},
});

constexpr std::string_view geometry_attributes =
    "xmlns viewBox id class style href points x1 y1 x2 y2 dx dy pathLength preserveAspectRatio "
    "systemLanguage requiredExtensions markerWidth markerHeight markerUnits orient textLength "
    "lengthAdjust startOffset side path method spacing crossorigin decoding lang";

bool is_in_family(std::string_view families, std::string_view name) {
  for (std::size_t end = name.size(); end != npos && end > 0; end = name.rfind('-', end - 1)) {
    if (has_word(families, name.substr(0, end))) {
      return true;
    }
  }
  return false;
}

Handling look_up(std::span<const Row> rows, std::string_view name) {
  for (const Row& row : rows) {
    if (has_word(row.names, name) || is_in_family(row.families, name)) {
      return row.handling;
    }
  }
  return Handling::cannot_paint;
}

} // namespace

Handling handling_of_property(std::string_view name) {
  if (is_other_inherited(name) || is_other_presentation_attribute(name)) {
    return Handling::worked_out;
  }
  return look_up(css_names, name);
}

bool is_worked_into_paths(std::string_view attribute) {
  return property_named(attribute) || has_word(geometry_attributes, attribute);
}

bool is_neutral_value(std::string_view value) {
  bool is_neutral = true;
  for_each_part(value, spaces, [&](std::string_view word) {
    is_neutral =
        is_neutral && has_word("none 0 0px 0% auto normal initial unset revert transparent visible",
                               lowercase(word));
  });
  return is_neutral;
}

} // namespace svgnorm::scene
