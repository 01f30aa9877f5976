#pragma once

#include "scene/context/plan.hpp"
#include "scene/read/source_document.hpp"

namespace svgnorm {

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

} // namespace svgnorm
