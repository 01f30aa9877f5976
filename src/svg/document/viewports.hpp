#pragma once

#include "geometry/box.hpp"
#include "svg/document/references.hpp"

namespace svgnorm::svg {

/// The `viewBox`, if the text is a valid one.
std::optional<Box> parse_view_box(std::string_view text);

/// Whether it is valid with a side of 0, so that nothing is drawn.
bool is_empty_view_box(std::string_view text);

/// Fits a view box into a viewport at the origin, as `preserveAspectRatio` says.
Affine fit_view_box(const Box& view_box, Point viewport, std::string_view aspect_ratio);

/// An element's `viewBox` with its `preserveAspectRatio`.
struct ViewBox {
  std::optional<Box> box;
  std::string_view aspect_ratio;

  static ViewBox of(const Document& document, ElementId element) {
    return {parse_view_box(document.value_or_empty(element, "viewBox")),
            document.value_or_empty(element, "preserveAspectRatio")};
  }
  /// Into a viewport at the origin.
  Affine transform(Point viewport) const {
    return box ? fit_view_box(*box, viewport, aspect_ratio) : Affine{};
  }
};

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

/// The sizes that percentages refer to.
class Viewports {
public:
  Viewports(const Document& document, const References& references);

  /// Of the viewport around the element. Nothing if that depends on where the file is shown, or
  /// differs between the places that use the element.
  std::optional<Point> around(ElementId element) const { return sizes_[around_[element]]; }

  /// The width and height of an `svg` or `symbol` when `source`, its parent or a `use`, draws it.
  std::optional<Point> size_of(ElementId viewport, ElementId source) const;

  /// An `svg` or Android `vector` that no other holds.
  bool is_outermost(ElementId element) const { return is_outermost_[element]; }

private:
  std::optional<Point> inside(ElementId element) const;

  const Document& document_;
  const References& references_;
  std::vector<std::optional<Point>> sizes_{1}; ///< the first is not known
  // Indices into `sizes_`, since few elements make a viewport.
  std::vector<std::uint32_t> around_;
  std::vector<std::uint32_t> inside_;
  std::vector<bool> is_outermost_;
  bool has_inner_viewport_ = false;
};

} // namespace svgnorm::svg
