#include "scene/passes/ink.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm {
namespace {

// Opens the mask wherever it lets anything through, and sums how much that was.
class MaskOpener {
public:
  MaskOpener(ClipOrMask::Kind kind, Outliner& outliner) : kind_(kind), outliner_(outliner) {}

  void open(Nodes& nodes, double opacity) {
    for (Node& node : nodes) {
      if (auto* const group = std::get_if<Group>(&node.content)) {
        open(group->children, opacity * std::exchange(group->opacity, 1));
      } else if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        open(shape->fill, opacity, [&] { return outliner_.fill_region(*shape); });
        open(shape->stroke, opacity, [&] { return outliner_.stroke_region(*shape); });
      }
    }
  }

  double mean() const { return area_ > 0 ? light_ / area_ : 0; }

private:
  template <typename RegionOf>
  void open(Paint& paint, double opacity, const RegionOf& region_of) {
    if (!paint.is_visible()) {
      return;
    }
    const Rgba color = mean_color(paint, MeanOver::length);
    const double level = opacity * color.alpha *
                         (kind_ == ClipOrMask::Kind::luminance_mask ? luminance_of(color) : 1);
    const double area = level > 0 ? area_of(outliner_.plane(), region_of()) : 0;
    light_ += level * area;
    area_ += area;
    paint = level > 0                     ? Paint{Paint::Kind::color, {0xFFFFFF}}
            : opacity * color.alpha < 0.5 ? Paint{}
                                          : Paint{Paint::Kind::color};
  }

  ClipOrMask::Kind kind_;
  Outliner& outliner_;
  double light_ = 0;
  double area_ = 0;
};

void dim_if_faint(Group& group, Outliner& outliner, FlattenLog& log) {
  ClipOrMask* const mask = group.clip_or_mask.get();
  if (mask == nullptr || is_hard(*mask)) {
    return;
  }
  bool is_known = true;
  for_each_painted<KeptNode>(mask->content,
                             [&](const Node&, const KeptNode&) { is_known = false; });
  for_each_painted(mask->content, [&](const Node&, const PathNode& shape) {
    is_known = is_known && server_of<Pattern>(shape.fill) == nullptr;
  });
  if (is_known && opening_of(*mask, outliner).empty()) {
    log.drop(Leftover::mask, mask->offset,
             "this one is nowhere half open, and becomes its mean opacity");
    MaskOpener opener(mask->kind, outliner);
    opener.open(mask->content, 1);
    group.opacity *= opener.mean();
  }
}

} // namespace

void dim_by_faint_masks(Scene& scene, PassContext& context) {
  if (scene.has_masks) {
    for_page_and_tiles(scene, context, [&](Nodes& nodes, Outliner& outliner) {
      for_each_group(nodes, [&](Group& group, const ClipOrMask*) {
        dim_if_faint(group, outliner, context.log);
      });
    });
  }
}

} // namespace svgnorm
