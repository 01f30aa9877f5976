#pragma once

#include "scene/context/plan.hpp"
#include "scene/model/scene.hpp"
#include "scene/read/source_document.hpp"

namespace svgnorm::scene {

/// The result's size, and how the source lies on it.
struct Canvas {
  Page page;
  Affine from_user; ///< from the source's root
  Point viewport;   ///< what the source's percentages are of
  Point pixels;     ///< the source's viewport

  Affine to_pixels;              ///< from the result's user units to that viewport
  ElementId symbol = no_element; ///< that is drawn in place of the root's content
};

/// What a browser gives an image that has no size.
inline constexpr Point default_extent{300, 150};

/// The element that gives a symbol its page: itself if it can, or else the root.
inline ElementId viewport_of(const Document& document, ElementId symbol) {
  return symbol != no_element && is_viewport(document.tag(symbol)) ? symbol : 0;
}

/// False if the element has neither a viewBox, nor a width and a height.
bool has_own_size(SourceDocument& source, ElementId viewport);

/// What the content adds to what the root says.
struct Extent {
  Point size;                  ///< stands in for a side that the root lacks
  Box growth{{}, {1, 1}};      ///< the result's page, in shares of the source's
  std::optional<Box> ink = {}; ///< in the same shares, for --trim
  ElementId symbol = no_element;
};

/// Throws InputError for a size of zero.
Canvas canvas_of(SourceDocument& source, const ReadPlan& plan, const Extent& extent);

/// How large the source's pixels are, for --units.
struct Resolution {
  double units_per_pixel = 1;      ///< the result's units
  double user_units_per_pixel = 1; ///< in a root with a physical size and no viewBox
};

struct RootTraits {
  bool has_physical_size = false;
  bool has_view_box = false;
};

/// From --dpi, or else the editor that wrote the file. Says what it assumes.
Resolution resolution_of(SourceDocument& source, const PagePlan& plan, RootTraits root);

} // namespace svgnorm::scene
