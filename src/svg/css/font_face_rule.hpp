#pragma once

#include "geometry/cubic.hpp"
#include "svg/css/font_request.hpp"
#include <optional>
#include <string>
#include <vector>

namespace svgnorm {

/// What an @font-face rule changes of its font.
struct FaceTuning {
  double scale = 1; ///< by size-adjust
  // In ems.
  std::optional<double> ascent = {};
  std::optional<double> descent = {};
  std::optional<double> line_gap = {};
  std::vector<FontSetting> features = {};
  std::vector<FontSetting> variations = {};

  friend bool operator==(const FaceTuning&, const FaceTuning&) = default;
};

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
  FaceTuning tuning;
};

} // namespace svgnorm
