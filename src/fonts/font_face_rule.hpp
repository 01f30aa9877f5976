#pragma once

#include "geometry/cubic.hpp"
#include <optional>
#include <string>
#include <vector>

namespace svgnorm {

/// A font that a drawing declares for itself.
struct FontFaceRule {
  struct Source {
    bool is_local = false; ///< `text` is the name of a face, and not an address
    std::string text;
  };

  std::string family;
  std::vector<Source> sources;
  // Where one is not given, the font's own counts.
  std::optional<Interval> weight;
  std::optional<Interval> width;
  std::optional<bool> is_slanted;
  std::vector<Interval> characters; ///< empty for all
  double scale = 1;                 ///< by size-adjust
};

} // namespace svgnorm
