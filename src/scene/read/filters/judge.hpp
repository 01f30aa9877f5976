#pragma once

#include "scene/model/node.hpp"
#include "scene/read/filters/graph.hpp"

// What a filter is known to do.

namespace svgnorm {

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

} // namespace svgnorm
