#pragma once

#include "scene/model/colors.hpp"

namespace svgnorm::scene {

/// One primitive of a filter, or a part of one. Its lengths are in the filter's space.
struct FilterStep {
  enum class Kind : std::uint8_t {
    source,
    flood,
    offset,
    color,
    blend,
    composite,
    merge,
    // Paths cannot hold what these make.
    spread,    ///< a blur or a morphology
    generator, ///< noise, light or an image
    other,
  };

  Kind kind = Kind::source;
  std::vector<std::size_t> inputs = {}; ///< earlier steps: `in` and `in2`, or a merge's from below
  std::string name = {};                ///< for a message
  std::string variant = {};             ///< its mode or operator
  std::optional<Box> region = {};       ///< it paints nothing outside
  Paint flood = {};
  Point way = {};                     ///< of an offset; or how far a spread reaches
  std::array<double, 4> weights = {}; ///< of an arithmetic composite
  ColorChange change = {};
  bool is_in_linear_light = false;
  bool is_of_a_shadow = false; ///< the step that blurs it, without which nothing else changes
};

/// The first step is the source, and the last gives the result.
using FilterGraph = std::vector<FilterStep>;

/// What is known of a filter's result without working it out.
enum class FilterResult : std::uint8_t {
  source,
  shadowed, ///< the source, over shadows
  shadow,  ///< the source's silhouette in some colour, perhaps moved, spread or blurred; or nothing
  altered, ///< the source's own colours, moved, spread or blurred
  flood,
  other,
};
FilterResult result_of(const FilterGraph& graph);

/// Whether none of the source's colours reach its result.
bool hides_its_source(const FilterGraph& graph);

/// For each step, how many of the steps that lead to the result take it.
std::vector<std::size_t> uses_in(const FilterGraph& graph);

} // namespace svgnorm::scene
