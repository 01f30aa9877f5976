#pragma once

#include "svg/document/analysis.hpp"

namespace svgnorm::svg {

/// An element's own transform, from its attribute or from CSS.
struct OwnTransform {
  Affine map;   ///< about the origin of the coordinates
  Point origin; ///< its transform-origin, which `map` allows for
  bool is_set = false;
  /// False if it may scale by more than `map` does.
  bool is_scale_known = true;
  /// Why it can be neither removed nor added to.
  std::optional<Obstacle> obstacle;
};

constexpr bool may_have_own_transform(Tag tag) {
  return takes_transform(tag) || TagSet{Tag::svg, Tag::clip_path, Tag::android_group}.contains(tag);
}

OwnTransform own_transform(const Analysis& analysis, ElementId element);

/// `map` with `origin` as its fixed point.
inline Affine about(Point origin, const Affine& map) {
  return origin == Point{} ? map
                           : Affine::translation(origin) * map * Affine::translation(origin * -1);
}

} // namespace svgnorm::svg
