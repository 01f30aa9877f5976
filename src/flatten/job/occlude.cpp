#include "base/format.hpp"
#include "flatten/job/job.hpp"
#include "geometry/box_tree.hpp"
#include "outline/line_clipping.hpp"
#include "outline/region_index.hpp"
#include "outline/slivers.hpp"

namespace svgnorm {
namespace {

bool is_opaque(const Paint& paint) {
  const auto* const gradient = server_of<Gradient>(paint);
  return paint.is_visible() && paint.color.alpha >= least_opaque &&
         (gradient == nullptr ||
          std::all_of(gradient->stops->begin(), gradient->stops->end(),
                      [](const GradientStop& stop) { return is_opaque(stop.paint); }));
}

class Occluder {
public:
  Occluder(Nodes& nodes, Outliner& outliner, FlattenLog& log) : outliner_(outliner), log_(log) {
    collect(nodes, true);
  }

  void run() {
    const std::vector<Box> boxes = list_of(covers_.size(), [&](std::size_t i) {
      return bounds_of(*covers_[i].shape.path, covers_[i].shape.to_space);
    });
    const BoxTree tree(boxes);
    std::vector<std::size_t> above;
    for (std::size_t rank = 0; rank < shapes_.size(); ++rank) {
      PathNode& shape = *shapes_[rank];
      if (shape.words && !shape.stroke.is_visible() && is_white(shape.fill) &&
          !cuts_into_a_fill(rank, tree, boxes)) {
        log_.say(shape.offset, messages::white_words(excerpt(*shape.words)));
      }
      if (shape.stroke.is_visible() || is_white(shape.fill)) {
        shape.fill = {};
      }
      if (covers_.empty() || covers_.back().rank <= rank || !tool_paint(shape).is_visible()) {
        continue;
      }
      const Box box =
          bounds_of(*shape.path, shape.to_space).grown(2 * outliner_.budget().tolerance());
      above.clear();
      tree.for_each_meeting(box, [&](std::size_t cover) {
        if (covers_[cover].rank > rank) {
          above.push_back(cover);
        }
      });
      if (!above.empty()) {
        hide(shape, uncovered(box, above));
      }
    }
  }

private:
  struct Cover {
    PathNode shape;
    std::size_t rank; ///< in painting order
    std::optional<RegionIndex> index = {};
  };

  void collect(Nodes& nodes, bool is_solid) {
    for (Node& node : nodes) {
      if (auto* const group = std::get_if<Group>(&node.content)) {
        collect(group->children,
                is_solid && group->opacity >= least_opaque && group->blend_mode.empty());
      } else if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        if (is_solid && shape->opacity >= least_opaque && is_opaque(shape->fill)) {
          covers_.push_back({*shape, shapes_.size()});
        }
        shapes_.push_back(shape);
      }
    }
  }

  // Its edges are then those of the holes that it leaves there.
  bool cuts_into_a_fill(std::size_t rank, const BoxTree& tree, std::span<const Box> boxes) const {
    const Box box = bounds_of(*shapes_[rank]->path, shapes_[rank]->to_space);
    bool is_a_cover = false;
    bool lies_on_a_fill = false;
    tree.for_each_meeting(box, [&](std::size_t index) {
      const Cover& cover = covers_[index];
      is_a_cover = is_a_cover || cover.rank == rank;
      lies_on_a_fill =
          lies_on_a_fill || (cover.rank < rank && boxes[index].contains(box) &&
                             !cover.shape.stroke.is_visible() && !is_white(cover.shape.fill));
    });
    return is_a_cover && lies_on_a_fill;
  }

  // In ever larger batches, since in a dense drawing the first few leave nothing.
  Region uncovered(const Box& box, std::span<const std::size_t> above) {
    Plane& plane = outliner_.plane();
    Region open = frame_of(plane, box);
    for (std::size_t batch = 8; !above.empty() && !open.empty(); batch *= 2) {
      Uniter uniter(plane);
      const std::span<const std::size_t> some = above.first(std::min(batch, above.size()));
      for (const std::size_t index : some) {
        Cover& cover = covers_[index];
        uniter.add((cover.index ? *cover.index
                                : cover.index.emplace(plane, outliner_.fill_region(cover.shape)))
                       .near(box)
                       .region);
      }
      open = divide(plane, std::move(open), uniter.take_loops()).outside;
      above = above.subspan(some.size());
    }
    return open;
  }

  void hide(PathNode& shape, const Region& open) {
    Plane& plane = outliner_.plane();
    if (shape.stroke.is_visible()) {
      move_into_space(shape);
      shape.path = std::make_shared<const Path>(
          clipped_lines(plane, *shape.path, open, outliner_.budget().for_geometry() / 2));
      return;
    }
    const Division parts = divide(plane, outliner_.fill_region(shape), open);
    if (!is_negligible(plane, parts.outside)) {
      shape = outliner_.filled(parts.inside, shape, shape.fill);
    }
  }

  Outliner& outliner_;
  FlattenLog& log_;
  std::vector<PathNode*> shapes_;
  std::vector<Cover> covers_;
};

} // namespace

void occlude(Scene& scene, PassContext& context) {
  if (!context.options.occlude) {
    return;
  }
  const double before = cut_length(scene.nodes);
  Occluder(scene.nodes, context.outliner, context.log).run();
  drop_empty(scene.nodes);
  context.figures.occluded = before - cut_length(scene.nodes);
}

} // namespace svgnorm
