#pragma once

#include "svg/document/viewports.hpp"

namespace svgnorm {

/// What a root says of its size. The sides are in pixels, and missing unless they are fixed.
struct RootSize {
  ViewBox view;
  std::optional<double> width;
  std::optional<double> height;

  /// In user units. `fallback` stands in for a side that nothing fixes.
  Point user_size(Point fallback = {}) const {
    return view.box ? view.box->size()
                    : Point{width.value_or(fallback.x), height.value_or(fallback.y)};
  }
  /// In pixels. A missing side follows the proportions of `user_size`.
  Point viewport(Point fallback = {}) const;
};

/// From the attributes of an `svg`, or of an Android `vector`.
RootSize size_of_root(const Document& document, ElementId root);

} // namespace svgnorm
