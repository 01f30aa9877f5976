#pragma once

#include "scene/model/paint_mix.hpp"
#include "scene/passes/passes.hpp"

// Patterns, filters, soft masks and blend modes become paths, from the inside out. So each of these
// functions is given content that is paths already, as far as it can be.

namespace svgnorm::scene {

/// What the work in one space needs.
struct Workshop {
  PassContext& context;
  Outliner& outliner;
  Reduction reduction;

  FlattenLog& log() const { return context.log; }
  /// For edges that are laid on each other, or segments that are copied. Throws OutlineLimit once
  /// the drawing has had its share.
  void spend(double edges) const;
  Nodes copy(const Nodes& nodes) const;
  /// Tells of colours that are only the nearest, to those who see colours.
  void warn_of_colors(std::size_t offset) const;
};

/// What it holds blends with nothing outside it.
inline bool is_isolated(const Group& group) {
  return group.isolates || group.opacity < 1 || !group.blend_mode.empty();
}

/// For nodes that nothing outside blends with. Nothing outside `seen` is needed.
void work_out_effects(Nodes& nodes, const Workshop& shop, const Box& seen);

/// A path that has a pattern becomes its tiles, inside a clip.
void expand_patterns_of(Node& node, const Workshop& shop, const Box& seen);
/// Works in the filter's own space. Returns whether the group is done with its filter.
bool work_out_filter(Group& group, const KeptEffect& effect, const Workshop& shop);
/// A mask that stays soft is left for `apply_clips`. Returns whether the colours are exact.
/// Throws OutlineLimit.
bool work_out_mask(Group& group, const Workshop& shop);
/// Where two gradients that cross are blended, the mode stays.
void work_out_blending(Nodes& nodes, const Workshop& shop);
/// As a filter or a mask takes them: in a group of their own, with their blend modes worked out.
Nodes blended_copy_of(const Nodes& nodes, const Workshop& shop);

/// Which strokes must survive: a hairline has no face.
enum class Strokes : std::uint8_t { most, all };
/// Afterwards no paint lies on another, and no group fades. If that cannot be done exactly, it
/// returns false and changes nothing. Throws OutlineLimit.
bool separate_paints(Nodes& nodes, const Workshop& shop, Strokes strokes = Strokes::most);
/// By their boxes.
bool paints_may_overlap(const Nodes& nodes, double slack);

/// Gives each paint its mix with `other`. Returns whether all are exact.
bool mix_each_paint(Nodes& nodes, const Paint& other, const ColorMix& mix);
/// Of several copies of an id or of words, the last stays.
void drop_repeated_names(Nodes& nodes);
/// They hold no text, image, pattern, effect or soft mask.
bool are_only_paths(const Nodes& nodes);

} // namespace svgnorm::scene
