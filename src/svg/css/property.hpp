#pragma once

#include "support/enum_set.hpp"

#include <array>
#include <optional>
#include <span>
#include <string_view>

namespace svgnorm::svg {

/// The properties that bear on where ink goes, and whether an edit keeps the picture.
enum class Property : std::uint8_t {
  fill,
  fill_opacity,
  fill_rule,
  stroke,
  stroke_opacity,
  stroke_width,
  stroke_dasharray,
  stroke_dashoffset,
  stroke_linecap,
  stroke_linejoin,
  stroke_miterlimit,
  marker_start,
  marker_mid,
  marker_end,
  color,
  font_size,
  visibility,
  paint_order,
  clip_rule,
  shape_rendering,
  display,
  opacity,
  overflow,
  vector_effect,
  clip_path,
  mask,
  mask_type,
  filter,
  mix_blend_mode,
  isolation,
  stop_color,
  stop_opacity,
  background_color,
  transform,
  transform_origin,
  transform_box,
  translate,
  rotate,
  scale,
  offset_path,
  animation_name,
  shape_inside,
  shape_subtract,
  d,
  x,
  y,
  width,
  height,
  cx,
  cy,
  r,
  rx,
  ry,
  other,  ///< known by its name alone
  custom, ///< --name
};
inline constexpr std::size_t property_count = 53; ///< without `other` and `custom`

using PropertySet = EnumSet<Property>;

inline constexpr std::array marker_properties{Property::marker_start, Property::marker_mid,
                                              Property::marker_end};

/// What a property takes besides its keywords.
enum class Grammar : std::uint8_t {
  paint,
  opacity,
  keyword,
  size,
  dash_array,
  length,
  miter_limit,
  url,
  color,
  paint_order,
  display,
  clip_path,
  effect_url,
  filter,
  transform,
  position,
  transform_function,
  names, ///< or urls
  path,
};

struct PropertyInfo {
  enum Traits : std::uint8_t { css_only = 0, attribute = 1, inherited = 2 };

  Property property;
  std::string_view name;
  Grammar grammar;
  int traits;
  std::string_view initial;
  std::string_view keywords = {};
};

std::span<const PropertyInfo> all_properties();
const PropertyInfo& info_of(Property property);
std::optional<Property> property_named(std::string_view name);

inline std::string_view name_of(Property property) {
  return info_of(property).name;
}
inline bool is_inherited(Property property) {
  return (info_of(property).traits & PropertyInfo::inherited) != 0;
}
/// Not so the transform and the geometry, whose attributes have their own readers.
inline bool is_presentation_attribute(Property property) {
  return (info_of(property).traits & PropertyInfo::attribute) != 0;
}

/// The same questions for the properties of text, images and filters, which are `other`.
bool is_other_inherited(std::string_view name);
bool is_other_presentation_attribute(std::string_view name);

} // namespace svgnorm::svg
