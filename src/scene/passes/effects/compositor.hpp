#pragma once

#include "scene/passes/effects/effects.hpp"
#include "scene/passes/effects/mosaic_painter.hpp"

namespace svgnorm::scene {

/// One piece of work on the colours of some nodes. It turns them into faces, mixes those, and gives
/// each path back the faces that it owns. The nodes must not move meanwhile. Throws OutlineLimit.
class Compositor {
public:
  /// Outside `wanted` the faces may be wrong.
  explicit Compositor(const Workshop& shop, std::optional<Box> wanted = {});

  Mosaic faces_of(Nodes& nodes) { return spent_on(painter_.painted(nodes)); }
  Mosaic faces_of(std::span<Node* const> nodes) { return spent_on(painter_.painted(nodes)); }
  /// With what is clear in the path, which is a rectangle, as a face of its own.
  Mosaic on_ground(Node& ground, Mosaic faces);
  /// Where either has a face, or with `Reach::top`, where the upper has.
  enum class Reach : std::uint8_t { both, top };
  Mosaic mixed(Mosaic below, Mosaic above, const ColorMix& mix, Reach reach = Reach::both);
  /// Faces of one paint become one, whoever owned them.
  void recolor_and_join(Mosaic& faces, const std::function<Channels(const Channels&)>& change);

  /// Whether the faces show what the nodes meant.
  bool is_exact(const Mosaic& faces) const;
  /// No stroke was too thin to become a face, or had a width that depends on the zoom.
  bool has_every_stroke() const { return log_.findings.counts.dropped.empty(); }
  const Palette::Swatch& operator[](Tint tint) const { return painter_.palette[tint]; }

  std::map<Tint, Path> paths_of(Mosaic faces);
  /// To cover the seams between opaque faces, one of them is painted under the others.
  enum class Seams : std::uint8_t { covered, open };
  /// Afterwards the nodes are those faces, and no group in them clips, fades or blends. A fill or
  /// stroke that is still whole and of one paint keeps its path.
  void repaint(Nodes& nodes, Mosaic faces, Seams seams = Seams::covered);

private:
  /// A fill or a stroke.
  struct Part {
    Node* node;
    bool is_stroke;
    double area;
  };
  Mosaic spent_on(Mosaic faces);
  void join_alike(Mosaic& faces, Seams seams) const;
  std::map<Tint, Path> grounds_of(const Mosaic& faces);

  const Workshop& shop_;
  FlattenLog log_;
  Outliner outliner_; ///< of its own, so that its chords do not count toward the drawing's limit
  std::vector<Part> parts_{{}};
  MosaicPainter painter_;
};

} // namespace svgnorm::scene
