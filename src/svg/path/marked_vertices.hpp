#pragma once

namespace svgnorm::svg {

/// What a path's markers need to stay as they are.
struct MarkedVertices {
  bool has_mid = false; ///< so a new joint would get one
  // These follow the path's direction, which a line that stands for a curve does not keep.
  bool turns_at_start = false;
  bool turns_at_mid = false;
  bool turns_at_end = false;

  bool any() const { return has_mid || turns_at_start || turns_at_end; }
};

} // namespace svgnorm::svg
