#pragma once

#include "css/syntax.hpp"

#include <cstdint>

namespace svgnorm {

/// The properties that bear on whether an edit keeps the picture.
enum class Property : std::uint8_t {
  // Inherited.
  fill,
  stroke,
  stroke_width,
  stroke_dasharray,
  stroke_dashoffset,
  stroke_linecap,
  marker_start,
  marker_mid,
  marker_end,
  font_size,
  // Not inherited.
  vector_effect,
  clip_path,
  mask,
  filter,
  transform_origin,
  transform_box,
  // Read here from CSS only; the attributes of these names have their own readers.
  transform,
  motion,
  animation,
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
};
inline constexpr std::size_t property_count = static_cast<std::size_t>(Property::ry) + 1;

constexpr bool is_inherited(Property property) {
  return property <= Property::font_size;
}
constexpr bool is_presentation_attribute(Property property) {
  return property <= Property::transform_box;
}
std::string_view name_of(Property property);
std::optional<Property> property_named(std::string_view name);

/// Why a property's value is not known for sure.
enum class Uncertainty : std::uint8_t { none, rule, external_sheet, animation, value, varies };

/// Completes a sentence that starts with the property's name.
std::string_view explain(Uncertainty doubt);

enum class Origin : std::uint8_t { attribute, rule, style_attribute };

/// A value given for a property, with its standing in the cascade.
struct Declared {
  Property property{};
  Origin origin = Origin::attribute;
  Uncertainty uncertainty = Uncertainty::none;
  bool important = false;
  std::uint32_t specificity = 0;
  std::size_t order = 0;
  std::string_view value = {};
};

/// The winning value of each property that has one.
class Cascade {
public:
  void offer(const Declared& candidate);
  /// Expands shorthands, and drops what does not matter. The rest is taken from `standing`.
  void offer(const CssDeclaration& declaration, Declared precedence);
  /// Puts the property in doubt, whatever its value.
  void cast_doubt(Property property, Uncertainty doubt);

  const Declared* find(Property property) const;
  const std::vector<Declared>& winners() const { return winners_; }

private:
  std::vector<Declared> winners_;
};

} // namespace svgnorm
