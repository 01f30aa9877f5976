#pragma once

#include "scene/context/log.hpp"
#include "scene/passes/outliner.hpp"

#include <functional>

namespace svgnorm::scene {

/// What one paint does to the ink that is there so far.
enum class InkEffect : std::uint8_t { adds, cuts, nothing };

/// `opacity` is that of the groups around the paint.
using InkRule = std::function<InkEffect(const Paint& paint, double opacity, std::size_t offset)>;

/// Paints the nodes in order, and gives the resolved region that has ink. Clips and masks are
/// applied, a soft mask where it is at least half open. What is kept as written is passed over.
Region ink_of(const Nodes& nodes, Outliner& outliner, const InkRule& rule,
              const Affine& outer = {});

/// Where a clip or mask lets things through.
Region opening_of(const ClipOrMask& clip_or_mask, Outliner& outliner, const Affine& outer = {});

/// Whether it is at each point either wholly open or wholly closed, and made of paths alone.
bool is_hard(const ClipOrMask& clip_or_mask);
/// The same for nodes, as the content of one of that kind.
bool is_hard(const Nodes& nodes, ClipOrMask::Kind kind);

/// Under such a blend mode white changes nothing, and ink stays ink.
inline bool only_darkens(std::string_view blend_mode) {
  return has_word("multiply darken", blend_mode);
}

} // namespace svgnorm::scene
