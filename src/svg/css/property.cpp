#include "svg/css/property.hpp"

#include "support/ascii.hpp"

namespace svgnorm::svg {
namespace {

constexpr int css_only = PropertyInfo::css_only;
constexpr int uninherited = PropertyInfo::attribute;
constexpr int inherited = PropertyInfo::attribute | PropertyInfo::inherited;

constexpr auto properties = [] {
  const auto rows = std::to_array<PropertyInfo>({
      {Property::fill, "fill", Grammar::paint, inherited, "black"},
      {Property::fill_opacity, "fill-opacity", Grammar::opacity, inherited, "1"},
      {Property::fill_rule, "fill-rule", Grammar::keyword, inherited, "nonzero", "nonzero evenodd"},
      {Property::stroke, "stroke", Grammar::paint, inherited, "none"},
      {Property::stroke_opacity, "stroke-opacity", Grammar::opacity, inherited, "1"},
      {Property::stroke_width, "stroke-width", Grammar::size, inherited, "1"},
      {Property::stroke_dasharray, "stroke-dasharray", Grammar::dash_array, inherited, "none",
       "none"},
      {Property::stroke_dashoffset, "stroke-dashoffset", Grammar::length, inherited, "0"},
      {Property::stroke_linecap, "stroke-linecap", Grammar::keyword, inherited, "butt",
       "butt round square"},
      {Property::stroke_linejoin, "stroke-linejoin", Grammar::keyword, inherited, "miter",
       "miter round bevel"},
      {Property::stroke_miterlimit, "stroke-miterlimit", Grammar::miter_limit, inherited, "4"},
      {Property::marker_start, "marker-start", Grammar::url, inherited, "none", "none"},
      {Property::marker_mid, "marker-mid", Grammar::url, inherited, "none", "none"},
      {Property::marker_end, "marker-end", Grammar::url, inherited, "none", "none"},
      {Property::color, "color", Grammar::color, inherited, "currentColor"},
      {Property::font_size, "font-size", Grammar::size, inherited, "medium",
       "xx-small x-small small medium large x-large xx-large xxx-large larger smaller"},
      {Property::visibility, "visibility", Grammar::keyword, inherited, "visible",
       "visible hidden collapse"},
      {Property::paint_order, "paint-order", Grammar::paint_order, inherited, "normal", "normal"},
      {Property::clip_rule, "clip-rule", Grammar::keyword, inherited, "nonzero", "nonzero evenodd"},
      {Property::shape_rendering, "shape-rendering", Grammar::keyword, inherited, "auto",
       "auto optimizespeed crispedges geometricprecision"},
      {Property::display, "display", Grammar::display, uninherited, "inline",
       "none inline block contents inline-block flex inline-flex grid inline-grid flow-root "
       "list-item table inline-table table-row table-cell"},
      {Property::opacity, "opacity", Grammar::opacity, uninherited, "1"},
      {Property::overflow, "overflow", Grammar::keyword, uninherited, "visible",
       "visible hidden clip scroll auto"},
      {Property::vector_effect, "vector-effect", Grammar::keyword, uninherited, "none",
       "none non-scaling-stroke"},
      {Property::clip_path, "clip-path", Grammar::clip_path, uninherited, "none", "none"},
      {Property::mask, "mask", Grammar::effect_url, uninherited, "none", "none"},
      {Property::mask_type, "mask-type", Grammar::keyword, uninherited, "luminance",
       "luminance alpha"},
      {Property::filter, "filter", Grammar::filter, uninherited, "none", "none"},
      {Property::mix_blend_mode, "mix-blend-mode", Grammar::keyword, css_only, "normal",
       "normal multiply screen overlay darken lighten color-dodge color-burn hard-light "
       "soft-light difference exclusion hue saturation color luminosity plus-lighter"},
      {Property::isolation, "isolation", Grammar::keyword, css_only, "auto", "auto isolate"},
      {Property::stop_color, "stop-color", Grammar::color, uninherited, "black"},
      {Property::stop_opacity, "stop-opacity", Grammar::opacity, uninherited, "1"},
      {Property::background_color, "background-color", Grammar::color, css_only, "transparent"},
      {Property::transform, "transform", Grammar::transform, css_only, "none", "none"},
      {Property::transform_origin, "transform-origin", Grammar::position, uninherited, "0 0"},
      {Property::transform_box, "transform-box", Grammar::keyword, css_only, "view-box",
       "view-box fill-box stroke-box content-box border-box"},
      {Property::translate, "translate", Grammar::transform_function, css_only, "none", "none"},
      {Property::rotate, "rotate", Grammar::transform_function, css_only, "none", "none"},
      {Property::scale, "scale", Grammar::transform_function, css_only, "none", "none"},
      {Property::offset_path, "offset-path", Grammar::effect_url, css_only, "none", "none"},
      {Property::animation_name, "animation-name", Grammar::names, css_only, "none", "none"},
      {Property::shape_inside, "shape-inside", Grammar::names, uninherited, "none", "none auto"},
      {Property::shape_subtract, "shape-subtract", Grammar::names, uninherited, "none", "none"},
      {Property::d, "d", Grammar::path, css_only, "none", "none"},
      {Property::x, "x", Grammar::length, css_only, "0"},
      {Property::y, "y", Grammar::length, css_only, "0"},
      {Property::width, "width", Grammar::size, css_only, "auto", "auto"},
      {Property::height, "height", Grammar::size, css_only, "auto", "auto"},
      {Property::cx, "cx", Grammar::length, css_only, "0"},
      {Property::cy, "cy", Grammar::length, css_only, "0"},
      {Property::r, "r", Grammar::size, css_only, "0"},
      {Property::rx, "rx", Grammar::size, css_only, "auto", "auto"},
      {Property::ry, "ry", Grammar::size, css_only, "auto", "auto"},
  });
  static_assert(rows.size() == property_count);
  std::array<PropertyInfo, property_count> by_property{};
  for (const PropertyInfo& row : rows) {
    by_property.at(static_cast<std::size_t>(row.property)) = row;
  }
  return by_property;
}();

constexpr std::uint8_t first_slot_of(std::string_view name) {
  return static_cast<std::uint8_t>(name.size() * 29 +
                                   static_cast<std::uint8_t>(name.front() * 5 + name.back()));
}

// A hash table by name, of each property's number plus one. Every attribute is looked up in it.
constexpr auto property_slots = [] {
  std::array<std::uint8_t, 256> slots{};
  for (std::size_t number = 0; number < properties.size(); ++number) {
    std::uint8_t slot = first_slot_of(properties[number].name);
    while (slots[slot] != 0) {
      ++slot;
    }
    slots[slot] = static_cast<std::uint8_t>(number + 1);
  }
  return slots;
}();

constexpr std::string_view inherited_attributes =
    "font-family font-size-adjust font-stretch font-style font-variant font-weight direction "
    "letter-spacing word-spacing text-anchor writing-mode dominant-baseline text-rendering "
    "image-rendering color-interpolation color-interpolation-filters";
constexpr std::string_view own_attributes =
    "alignment-baseline baseline-shift text-decoration unicode-bidi flood-color flood-opacity "
    "lighting-color clip";
constexpr std::string_view inherited_in_css =
    "font line-height white-space white-space-collapse tab-size color-scheme image-orientation "
    "hyphens line-break overflow-wrap word-break word-wrap -inkscape-stroke";

} // namespace

std::span<const PropertyInfo> all_properties() {
  return properties;
}

const PropertyInfo& info_of(Property property) {
  return properties[static_cast<std::size_t>(property)];
}

std::optional<Property> property_named(std::string_view name) {
  if (name.empty()) {
    return std::nullopt;
  }
  for (std::uint8_t slot = first_slot_of(name); property_slots[slot] != 0; ++slot) {
    if (const PropertyInfo& info = properties[property_slots[slot] - 1U]; info.name == name) {
      return info.property;
    }
  }
  return std::nullopt;
}

bool is_other_inherited(std::string_view name) {
  const bool is_of_text = name.starts_with("text-") && !name.starts_with("text-decoration") &&
                          !name.starts_with("text-box") && name != "text-overflow";
  return is_of_text || name.starts_with("font-") || has_word(inherited_attributes, name) ||
         has_word(inherited_in_css, name);
}

bool is_other_presentation_attribute(std::string_view name) {
  return (name == "clip" || name == "direction" || contains(name, "-")) &&
         (has_word(inherited_attributes, name) || has_word(own_attributes, name));
}

} // namespace svgnorm::svg
