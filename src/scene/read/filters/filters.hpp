#pragma once

#include "scene/model/node.hpp"
#include "scene/model/paint.hpp"
#include "scene/read/source_document.hpp"

namespace svgnorm::scene {

/// What one step of a filter works on.
struct FilterInput {
  enum class Kind : std::uint8_t { graphic, alpha, background, paint, step };

  Kind kind = Kind::graphic;
  std::size_t step = 0; ///< an earlier one

  friend bool operator==(const FilterInput&, const FilterInput&) = default;
};

/// One primitive, such as feOffset.
struct FilterStep {
  enum class Kind : std::uint8_t {
    // clang-format off
    flood, offset, blur, morphology, color_matrix, transfer, drop_shadow, blend, composite, merge,
    generator, other
    // clang-format on
  };

  ElementId element = no_element;
  Kind kind = Kind::other;
  std::string_view variant = {};        ///< its mode, operator or type
  std::vector<FilterInput> inputs = {}; ///< `in` and any `in2`; of a merge, the lowest first
  std::vector<double> values = {};      ///< of a colour matrix
  std::optional<Rgba> flood = {};       ///< nothing if its colour is not known
  bool is_clear = false;                ///< a flood with no opacity, whatever its colour
  bool has_own_region = false;
  bool is_in_linear_light = true;
};

/// The steps of a `filter`, with each name resolved. The last gives the result.
using FilterGraph = std::vector<FilterStep>;

FilterGraph read_filter(SourceDocument& source, ElementId filter);

inline FilterInput result_of_step(std::size_t step) {
  return {FilterInput::Kind::step, step};
}

// What a filter is known to do.

/// What a filter, or one step of it, gives.
enum class FilterResult : std::uint8_t {
  source,
  shadowed, ///< the source, over shadows
  shadow,  ///< the source's silhouette in some colour, perhaps moved, spread or blurred; or nothing
  altered, ///< the source's own colours, moved, spread or blurred
  flood,
  other,
};

FilterResult result_of(const FilterGraph& graph, const Document& document);

/// Whether none of the source's colours reach its result.
bool hides_its_source(const FilterGraph& graph);

/// Nothing unless the filter only inverts its source, lays it on white, or both, or does nothing.
std::optional<MaskFilter> mask_filter_of(const FilterGraph& graph);

/// Nothing unless it changes only colours, or scales the opacity. The matrices are those of Filter
/// Effects 1, sections 9.6 and 13.
std::optional<ColorChange> color_change_of(const FilterGraph& graph, const Document& document);
/// The same for a list of CSS filter functions.
std::optional<ColorChange> color_change_of(const Components& functions);

} // namespace svgnorm::scene
