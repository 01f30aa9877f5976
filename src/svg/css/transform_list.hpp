#pragma once

#include "geometry/affine.hpp"
#include "svg/css/component_values.hpp"

namespace svgnorm::svg {

/// The attribute's grammar, with bare numbers.
std::optional<Affine> parse_transform(std::string_view text);

/// The property takes units, has more functions, may move by a share of a box, and may leave the
/// plane.
struct CssTransform {
  /// Each gives x, y, z or w from those four, and from the box's width and height.
  using Rows = std::array<std::array<double, 6>, 4>;
  Rows rows{{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}};
  bool has_depth = false; ///< it is written with a function of three dimensions

  static CssTransform of(const Affine& map) {
    return {{{{map.a, map.c, 0, map.e}, {map.b, map.d, 0, map.f}, {0, 0, 1}, {0, 0, 0, 1}}}};
  }
  void append(const CssTransform& inner);
  /// False if the function or an argument is not understood.
  bool append(std::string_view function, const Components& arguments);
  /// The same for the value of `translate`, `rotate` or `scale`.
  bool append_property(std::string_view name, const Components& parts);

  bool needs_box() const { return in_box({1, 0}) != in_box({}) || in_box({0, 1}) != in_box({}); }
  bool has_perspective() const { return rows[3] != CssTransform{}.rows[3]; }
  /// To be applied about the origin. As in Chromium, nothing is divided by w.
  Affine in_box(Point size, Point origin = {}, double depth = 0) const;
};

} // namespace svgnorm::svg
