#pragma once

#include "geometry/outline/mosaic.hpp"
#include "scene/model/paint_mix.hpp"
#include "scene/passes/outliner.hpp"

#include <map>

namespace svgnorm::scene {

/// Gives each distinct paint a tint, and works out what one looks like on another.
class Palette {
public:
  /// Paints that differ in any of this but their offset are not joined.
  struct Swatch {
    Paint paint;
    SharedMarks marks = {};
    std::size_t owner = 0;  ///< the caller's number
    std::size_t offset = 0; ///< of the first that had it
    bool is_exact = true;
  };

  /// 0 for a paint that cannot be seen.
  Tint tint_of(Swatch swatch);
  /// One that marks a place, though its paint may be clear.
  Tint new_tint(Swatch swatch);
  const Swatch& operator[](Tint tint) const { return swatches_[tint]; }

  Tint faded(Tint tint, double opacity);
  /// It belongs where the upper does, if there is one.
  Tint mixed(Tint below, Tint above, const ColorMix& mix);
  Tint laid_over(Tint below, Tint above);

private:
  using Key = std::tuple<Paint::Kind, std::uint32_t, long, std::string,
                         std::shared_ptr<const PaintServer>, Marks, std::size_t, bool>;

  std::vector<Swatch> swatches_{{}};
  std::map<Key, Tint> tints_;
  std::map<std::pair<Tint, Tint>, Tint> stacks_;
};

/// Sets of tints, each of which is known by one of them.
class Leaders {
public:
  Tint of(Tint tint);
  /// Of the two sets' leaders, the one that `comes_first` leads both.
  void join(Tint one, Tint other, const std::function<bool(Tint, Tint)>& comes_first = std::less());

private:
  std::map<Tint, Tint> toward_leader_;
};

/// Paints nodes as a renderer would, but gives faces in place of pixels. Throws OutlineLimit.
class MosaicPainter {
public:
  /// Who owns the faces of a node, given the owner of the group around it. A path is asked for its
  /// fill and then for its stroke, each with the area that it would have uncovered.
  using OwnerOf =
      std::function<std::size_t(Node& node, std::size_t outer, bool is_stroke, double area)>;

  /// Outside `wanted` the faces may be wrong.
  MosaicPainter(Outliner& outliner, OwnerOf owner_of, std::optional<Box> wanted = {})
      : outliner_(outliner), owner_of_(std::move(owner_of)), wanted_(wanted) {}
  MosaicPainter(const MosaicPainter&) = delete;
  MosaicPainter& operator=(const MosaicPainter&) = delete;

  Mosaic painted(std::span<Node* const> nodes, std::size_t owner = 0);
  Mosaic painted(Nodes& nodes, std::size_t owner = 0);

  Palette palette;
  /// Those that blend, which counts as normal, or have a soft mask, which counts as hard.
  std::vector<const Group*> simplified_groups;
  bool has_met_kept = false;
  std::size_t work = 0; ///< in contours looked at, and edges made

private:
  void paint(Node& node, std::size_t owner, MosaicStack& stack);
  void paint(Node& node, const PathNode& shape, std::size_t owner, MosaicStack& stack);
  void paint(Group& group, std::size_t owner, MosaicStack& stack);

  Outliner& outliner_;
  OwnerOf owner_of_;
  std::optional<Box> wanted_;
  Blend stack_ = [this](Tint below, Tint above) { return palette.laid_over(below, above); };
};

} // namespace svgnorm::scene
