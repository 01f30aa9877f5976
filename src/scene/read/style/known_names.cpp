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

// The first row that holds a name counts.
constexpr auto css_names = std::to_array<Row>({
    {Handling::worked_out, "mask-mode overflow-x overflow-inline", "text"},
    {Handling::sizes_a_shape, "inline-size block-size"},
    // Layout, which SVG elements do not take part in.
    {Handling::cannot_paint,
     "aspect-ratio box-sizing caption-side clear columns empty-cells float gap "
     "max-width max-height order orphans overflow-anchor overflow-block overflow-y resize "
     "table-layout vertical-align widows z-index border-collapse border-spacing border-color "
     "outline-color outline-offset outline-width background-attachment background-clip "
     "background-origin background-position background-repeat background-size",
     "align anchor baseline break column counter flex grid hyphenate justify line list-style math "
     "object page place position row ruby rule scroll scrollbar shape"},
    // Interaction, time, speech and print.
    {Handling::cannot_paint,
     "accent-color app-region appearance buffered-rendering color-rendering cursor "
     "forced-color-adjust interactivity pointer-events print-color-adjust quotes "
     "tap-highlight-color touch-action touch-callout",
     "animation caret interest overscroll-behavior reading speak timeline transition user"},
    // These act only beside offset-path or a 3D transform, which are announced.
    {Handling::cannot_paint, "backface-visibility", "offset perspective"},
    // Editors write these, and no browser reads them.
    {Handling::cannot_paint,
     "adobe-blending-mode block-progression color-profile enable-background filter-blend-mode "
     "filter-gaussianblur-deviation glyph-orientation-horizontal glyph-orientation-vertical "
     "kerning solid-color solid-opacity"},
    {Handling::paints_on_root, "bottom left right top zoom",
     "background border box corner inset margin max min padding"},
});

constexpr auto attribute_names = std::to_array<Row>({
    {Handling::worked_out,
     "xmlns viewBox id class style href points x1 y1 x2 y2 dx dy pathLength preserveAspectRatio "
     "systemLanguage requiredExtensions markerWidth markerHeight markerUnits orient textLength "
     "lengthAdjust startOffset side path method spacing crossorigin decoding lang"},
    {Handling::cannot_paint,
     "version baseProfile zoomAndPan contentScriptType contentStyleType externalResourcesRequired "
     "requiredFeatures role tabindex autofocus focusable target rel download hreflang ping "
     "referrerpolicy type name title alt label content host refX refY marker mask-image",
     "data aria"},
});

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
  return Handling::unknown;
}

} // namespace

Handling handling_of_property(std::string_view name) {
  if (name.starts_with('-')) { // another browser's or an editor's
    return Handling::cannot_paint;
  }
  if (is_other_inherited(name) || is_other_presentation_attribute(name)) {
    return Handling::worked_out;
  }
  return look_up(css_names, name);
}

Handling handling_of_attribute(std::string_view name) {
  if (property_named(name)) { // one that is for CSS alone does nothing as an attribute
    return Handling::worked_out;
  }
  if (const Handling found = look_up(attribute_names, name); found != Handling::unknown) {
    return found;
  }
  if (contains(name, ":") || name.starts_with("on")) { // scripts have a warning of their own
    return Handling::cannot_paint;
  }
  // All presentation attributes are worked out, and no other property is read from an attribute.
  return handling_of_property(name) == Handling::unknown ? Handling::unknown
                                                         : Handling::cannot_paint;
}

bool is_neutral_value(std::string_view value) {
  bool is_neutral = true;
  for_each_part(value, spaces, [&](std::string_view word) {
    is_neutral =
        is_neutral &&
        has_word("none 0 0px 0% auto normal initial unset revert transparent", lowercase(word));
  });
  return is_neutral;
}

} // namespace svgnorm::scene
