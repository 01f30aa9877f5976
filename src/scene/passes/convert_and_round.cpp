#include "scene/passes/paint_rounding.hpp"
#include "scene/passes/path_rounder.hpp"

namespace svgnorm {
namespace {

// A mask's own region was applied to its content, so any round one that holds the content will do.
Box region_around(const Nodes& content, const Box& page) {
  // No drawing has these shares, so round numbers in it stay clear of the steps.
  constexpr double step_share = 0.73;
  constexpr double margin_share = 0.137;
  Box box;
  for (const Node& node : content) {
    box.add(ink_bounds(node).value_or(page.grown(page.larger_side())), {});
  }
  const double step = times_power_of_ten(1, decimal_magnitude(page.larger_side() * step_share));
  box = box.grown(margin_share * step);
  return {Point{std::floor(box.low.x / step), std::floor(box.low.y / step)} * step,
          Point{std::ceil(box.high.x / step), std::ceil(box.high.y / step)} * step};
}

class SceneRounder {
public:
  struct Space {
    ErrorBudget budget;
    Affine to_root;
  };

  SceneRounder(const Scene& scene, PassContext& context)
      : page_(scene.page.box()), paths_(scene, context) {}

  void round(Nodes& nodes, const Space& space) {
    for (Node& node : nodes) {
      if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        round(*shape, space, node.identity ? std::string_view(node.identity->id) : "");
      } else if (auto* const group = std::get_if<Group>(&node.content)) {
        round(*group, space);
      } else {
        for (Paint& paint : std::get<KeptNode>(node.content).paints) {
          paint = rounded_paint(std::move(paint), space.budget.decimals());
        }
      }
    }
  }

private:
  void round(PathNode& shape, const Space& space, std::string_view id) {
    const int decimals = space.budget.decimals();
    paths_.round(shape, space.budget, space.to_root);
    paths_.record(shape, id);
    shape.fill = rounded_paint(std::move(shape.fill), decimals);
    if (shape.stroke.is_visible()) {
      shape.stroke = rounded_paint(std::move(shape.stroke), decimals);
      shape.stroke_style = rounded_stroke_style(shape, decimals);
    }
    shape.to_space = {};
  }

  void round(Group& group, const Space& space) {
    if (ClipOrMask* const mask = group.clip_or_mask.get()) {
      round(mask->content, space);
      mask->region = region_around(mask->content, mapped(page_, space.to_root.inverse()));
    }
    if (!group.effect) {
      round(group.children, space);
      return;
    }
    const Affine& to_outer = group.effect->to_outer_space;
    const Space inner{space.budget.inside(to_outer), space.to_root * to_outer};
    if (std::optional<PathNode>& frame = group.effect->frame) {
      round(*frame, inner, "");
    }
    round(group.children, inner);
  }

  Box page_;
  PathRounder paths_;
};

} // namespace

void convert_and_round(Scene& scene, PassContext& context) {
  SceneRounder rounder(scene, context);
  for (Tile* const tile : tiles_of(scene)) {
    rounder.round(tile->nodes, {context.outliner.budget().inside(tile->to_root), tile->to_root});
  }
  rounder.round(scene.nodes, {context.outliner.budget(), {}});
}

} // namespace svgnorm
