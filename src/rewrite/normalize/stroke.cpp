#include "rewrite/normalize/paint.hpp"

#include "support/format.hpp"
#include "svg/document/resources.hpp"

namespace svgnorm::rewrite {
namespace {

// As shares of the number itself. The error of a dash adds up along the path.
constexpr double width_error = 1e-4;
constexpr double dash_error = 3e-5;
constexpr double least_error = 1e-8;

// With the fewest digits that stay within the error.
Decimal scaled_number(const Decimal& number, double scale, double error) {
  const double value = number.to_double() * scale;
  if (!std::isfinite(value)) {
    throw Obstacle("its stroke is too large to compute with");
  }
  for (int digits = 1;; ++digits) {
    const Decimal rounded = Decimal::significant(value, digits);
    if (digits == 9 || std::abs(rounded.to_double() - value) <= error * std::abs(value)) {
      return rounded;
    }
  }
}

// A length scales in whatever unit it has.
void scale_lengths(Property property, const Value& value, double scale, double error,
                   ElementChanges& plan) {
  std::string scaled;
  bool is_changed = false;
  for (const Length& length : value.lengths) {
    if (length.is_sum() || !(length.unit == "%" || pixels_per(length.unit))) {
      throw Obstacle(
          formatted("cannot scale its {} of {}", name_of(property), excerpt(value.text)));
    }
    const Decimal number = scaled_number(length.number, scale, error);
    is_changed = is_changed || number != length.number;
    scaled += formatted("{}{}{}", scaled.empty() ? "" : " ", to_text(number), length.unit);
  }
  if (is_changed) {
    plan.styles.push_back({property, scaled});
  }
}

// Returns whether the outline may have markers, all of which then follow the stroke's width.
bool check_markers(const Analysis& analysis, ElementId element, const Affine& map, bool is_scaled,
                   const PathExtent& extent) {
  const auto stays_behind = [&](const Value& value) {
    const ElementId marker = analysis.target_of(value);
    const bool follows = marker != no_element && map.is_even() && map.determinant() > 0 &&
                         !analysis.references.has_animation(marker) &&
                         (map.is_upright() ||
                          (analysis.document.value_or_empty(marker, "orient").starts_with("auto") &&
                           !extent.has_dot)) &&
                         (!is_scaled || scales_with_stroke(analysis.document, marker));
    return !value.is_none() && !follows;
  };
  bool has_markers = false;
  for (const Property property : marker_properties) {
    const Computed markers = analysis.known_values(element, property);
    if (markers.may_be(stays_behind)) {
      throw Obstacle("its markers would not turn or scale with it");
    }
    has_markers = has_markers || !markers.is_off();
  }
  return has_markers;
}

void scale_dashes(const Analysis& analysis, ElementId element, double scale,
                  arc::Tolerance tolerance, ElementChanges& plan) {
  const std::optional<std::string_view> path_length =
      analysis.document.value(element, "pathLength");
  const double error = path_length || tolerance.is_requested ? least_error : dash_error;
  for (const Property property : {Property::stroke_dasharray, Property::stroke_dashoffset}) {
    scale_lengths(property, analysis.certain_value(element, property), scale, error, plan);
  }
  // Scaling pathLength too is right both for renderers that honour it and for those that do not.
  const std::optional<Length> length = parse_length(path_length.value_or("0"));
  if (!length || !length->unit.empty() || analysis.references.is_animated(element, "pathLength")) {
    throw Obstacle("cannot scale its pathLength");
  }
  if (path_length) {
    plan.written.emplace_back("pathLength", to_text(scaled_number(length->number, scale, error)));
  }
}

// The share of the width by which the edges of a stroke may move.
double room_in_width(const Analysis& analysis, ElementId element, double scale,
                     arc::Tolerance tolerance) {
  if (!tolerance.is_requested) {
    return 2 * arc::default_error_share;
  }
  double widest = 0;
  analysis.known_values(element, Property::stroke_width).for_each([&](const Value& width) {
    widest = std::max(widest, to_user_units(width.lengths[0]).value_or(INFINITY));
  });
  return std::max(least_error, tolerance.distance / 10 / (widest * scale));
}

bool may_be_stroked(const Analysis& analysis, ElementId element) {
  return !analysis.styles.computed(element, Property::stroke).is_off() &&
         analysis.styles.computed(element, Property::stroke_width).may_be([](const Value& width) {
           return !width.lengths[0].is_zero();
         });
}

} // namespace

ElementChanges plan_stroke(const Analysis& analysis, ElementId element, const Affine& map,
                           const PathExtent& extent, arc::Tolerance tolerance) {
  ElementChanges plan;
  if (map.is_translation()) {
    return plan;
  }
  const double scale = map.mean_scale();
  const bool is_scaled = std::abs(scale - 1) > 1e-5; // beyond the digits of a printed rotation
  const bool has_markers = takes_markers(analysis.document.tag(element)) &&
                           check_markers(analysis, element, map, is_scaled, extent);
  if (!may_be_stroked(analysis, element) && !has_markers) {
    return plan;
  }
  const bool has_dashes = !analysis.styles.computed(element, Property::stroke_dasharray).is_off();
  if (analysis.certain_value(element, Property::vector_effect).is(Keyword::non_scaling_stroke)) {
    if (has_markers) {
      throw Obstacle("it has markers on a non-scaling stroke");
    }
    if (has_dashes && analysis.document.value(element, "pathLength") &&
        (is_scaled || !map.is_even())) {
      throw Obstacle("it has a pathLength for the dashes of a non-scaling stroke");
    }
    return plan;
  }
  const double room = room_in_width(analysis, element, scale, tolerance);
  if (!map.is_even() && (has_dashes || map.largest_scale() > (1 + room) * map.smallest_scale())) {
    throw Obstacle("it scales a stroke unevenly");
  }
  const auto is_square = [](const Value& cap) { return cap.is(Keyword::square); };
  const auto has_empty_dash = [](const Value& dashes) {
    return any_of(dashes.lengths, [](const Length& dash) { return dash.is_zero(); });
  };
  if (!map.keeps_axes() &&
      analysis.styles.computed(element, Property::stroke_linecap).may_be(is_square) &&
      (extent.has_dot ||
       analysis.styles.computed(element, Property::stroke_dasharray).may_be(has_empty_dash))) {
    throw Obstacle("it turns the square cap of a dot");
  }
  if (is_scaled) {
    scale_lengths(Property::stroke_width, analysis.certain_value(element, Property::stroke_width),
                  scale, has_markers ? least_error : std::min(width_error, room), plan);
    if (has_dashes) {
      scale_dashes(analysis, element, scale, tolerance, plan);
    }
  }
  return plan;
}

} // namespace svgnorm::rewrite
