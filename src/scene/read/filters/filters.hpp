#pragma once

#include "scene/model/filter.hpp"
#include "scene/read/state.hpp"

namespace svgnorm::scene {

/// The element that a filter is applied to.
struct FilterUser {
  ElementId element;
  const ComputedStyle& style;
  Point viewport;
  Bounds box;
};

// Each of these appends steps, for which the graph's result so far is the source.

/// `region` is that of the `filter` element, if it is known.
void append_filter(ReadState& state, ElementId filter, const std::optional<Box>& region,
                   const FilterUser& user, FilterGraph& graph);
/// One of CSS, such as grayscale().
void append_function(ReadState& state, const Token& function, const FilterUser& user,
                     FilterGraph& graph);

struct DropShadow {
  Paint color;
  Point shift;
  Point blur;
};
/// Each new step has the name, the region and the light of `like`, whose one input casts it.
void append_shadow(const DropShadow& shadow, const FilterStep& like, FilterGraph& graph);

// The matrices of Filter Effects 1, section 9.6.
ColorChange::Matrix saturation(double amount);
ColorChange::Matrix hue_rotation(double degrees);

} // namespace svgnorm::scene
