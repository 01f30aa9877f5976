#include "normalize/stroke.hpp"

#include "svg/length.hpp"
#include "text/format.hpp"

namespace svgnorm {
namespace {

std::string scaled_number(const Decimal& number, double scale) {
  const double value = number.to_double() * scale;
  if (!std::isfinite(value)) {
    throw Obstacle("its stroke is too large to compute with");
  }
  return to_text(Decimal::significant(value, 8));
}

// A length scales in whatever unit it has.
std::string scaled_lengths(Property property, std::string_view text, double scale) {
  const std::optional<std::vector<Length>> lengths = parse_lengths(text);
  const auto is_valid = [&](const Length& length) {
    return (length.unit == "%" || pixels_per(length.unit)) &&
           (property == Property::stroke_dashoffset || !(length.number < Decimal{}));
  };
  if (!lengths || !std::all_of(lengths->begin(), lengths->end(), is_valid) ||
      (lengths->size() != 1 && property != Property::stroke_dasharray)) {
    throw Obstacle(formatted("cannot scale its {} of {}", name_of(property), excerpt(text)));
  }
  std::string scaled;
  for (const Length& length : *lengths) {
    scaled += formatted("{}{}{}", scaled.empty() ? "" : " ", scaled_number(length.number, scale),
                        length.unit);
  }
  return scaled;
}

// Returns whether the outline has markers, all of which then follow the stroke's width.
bool check_markers(const Analysis& analysis, ElementId element, const Affine& map, bool is_scaled,
                   const PathExtent& extent) {
  bool has_markers = false;
  for (const Property property :
       {Property::marker_start, Property::marker_mid, Property::marker_end}) {
    const Computed value = analysis.certain_value(element, property);
    if (value.is_none()) {
      continue;
    }
    has_markers = true;
    const ElementId marker = analysis.references.url_target(value.value);
    const bool follows =
        marker != no_element && map.is_even() && map.determinant() > 0 &&
        !analysis.references.has_animation(marker) &&
        (map.is_upright() ||
         (analysis.document.value_or_empty(marker, "orient").starts_with("auto") &&
          !extent.has_dot)) &&
        (!is_scaled || analysis.document.value(marker, "markerUnits") != "userSpaceOnUse");
    if (!follows) {
      throw Obstacle("its markers would not turn or scale with it");
    }
  }
  return has_markers;
}

void scale_dashes(const Analysis& analysis, ElementId element, double scale, StrokePlan& plan) {
  if (analysis.certain_value(element, Property::stroke_dasharray).is_none()) {
    return;
  }
  for (const Property property : {Property::stroke_dasharray, Property::stroke_dashoffset}) {
    const std::string_view value = analysis.certain_value(element, property).value;
    if (!value.empty() && value != "0") {
      plan.styles.push_back({property, scaled_lengths(property, value, scale)});
    }
  }
  // Scaling pathLength too is right both for renderers that honour it and for those that do not.
  if (const auto text = analysis.document.value(element, "pathLength")) {
    const std::optional<Length> length = parse_length(*text);
    if (!length || analysis.references.is_animated(element, "pathLength")) {
      throw Obstacle("cannot scale its pathLength");
    }
    plan.path_length = scaled_number(length->number, scale);
  }
}

} // namespace

StrokePlan plan_stroke(const Analysis& analysis, ElementId element, const Affine& map,
                       const PathExtent& extent) {
  StrokePlan plan;
  if (map.is_translation()) {
    return plan;
  }
  const double scale = std::sqrt(std::abs(map.determinant()));
  const bool is_scaled = std::abs(scale - 1) > 1e-5; // beyond the digits of a printed rotation
  const bool has_markers = takes_markers(analysis.document.tag(element)) &&
                           check_markers(analysis, element, map, is_scaled, extent);
  const bool is_stroked = !analysis.certain_value(element, Property::stroke).is_none();
  if (!is_stroked && !has_markers) {
    return plan;
  }
  if (analysis.certain_value(element, Property::vector_effect).value == "non-scaling-stroke") {
    if (has_markers) {
      throw Obstacle("it has markers on a non-scaling stroke");
    }
    return plan;
  }
  if (!map.is_even()) {
    throw Obstacle("it scales a stroke unevenly");
  }
  if (!map.keeps_axes() &&
      analysis.certain_value(element, Property::stroke_linecap).value == "square" &&
      extent.has_dot) {
    throw Obstacle("it turns the square cap of a dot");
  }
  if (is_scaled) {
    const std::string_view width = analysis.certain_value(element, Property::stroke_width).value;
    plan.styles.push_back(
        {Property::stroke_width,
         scaled_lengths(Property::stroke_width, width.empty() ? "1" : width, scale)});
    scale_dashes(analysis, element, scale, plan);
  }
  return plan;
}

} // namespace svgnorm
