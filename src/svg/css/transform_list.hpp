#pragma once

#include "geometry/affine.hpp"
#include "svg/css/component_values.hpp"

namespace svgnorm::svg {

/// The attribute's grammar, with bare numbers.
std::optional<Affine> parse_transform(std::string_view text);

/// The property takes units, has a few more functions, and may move by a share of a box.
struct CssTransform {
  Affine map;
  Point per_width;
  Point per_height;

  /// False if the function or an argument is not understood.
  bool append(std::string_view function, const Components& arguments);

  bool needs_box() const { return per_width != Point{} || per_height != Point{}; }
  Affine in_box(Point size) const {
    return Affine::translation(per_width * size.x + per_height * size.y) * map;
  }
};

} // namespace svgnorm::svg
