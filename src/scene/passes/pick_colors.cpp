#include "scene/model/parts.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

// Returns the rank of the --only that names its colour.
std::size_t pick_paint(Paint& paint, bool is_picked, const Picks& picks) {
  if (const auto* const pattern = server_of<Pattern>(paint)) { // whose tile has been picked from
    paint =
        pattern->content->nodes.empty() || !(is_picked || has_kind(picks.only, Pick::Kind::color))
            ? Paint{}
            : paint;
    return npos;
  }
  const std::string name = paint.is_visible() ? color_name(paint) : "";
  const std::size_t rank = first_naming(picks.only, Pick::Kind::color, name);
  if (first_naming(picks.without, Pick::Kind::color, name) != npos ||
      (!is_picked && rank == npos)) {
    paint = {};
  }
  return paint.is_visible() ? rank : npos;
}

void pick_colors_in(Nodes& nodes, bool is_all_picked, PassContext& context) {
  std::erase_if(nodes, [&](Node& node) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      const bool was_empty = group->children.empty();
      pick_colors_in(group->children, is_all_picked, context);
      const bool is_picked_layer =
          is_all_picked || (node.identity && node.identity->rank != Marks::unpicked);
      return group->children.empty() && !(was_empty && is_picked_layer);
    }
    if (const auto* const kept = std::get_if<KeptNode>(&node.content)) {
      context.log.say(kept->offset, messages::colorless());
      const bool is_left_out = !is_all_picked && marks_in(kept->marks).rank == Marks::unpicked;
      if (is_left_out) {
        context.log.lose(kept->offset, messages::losses::picked_out);
      }
      return is_left_out;
    }
    auto& shape = std::get<PathNode>(node.content);
    Marks marks = marks_in(shape.marks);
    const bool is_picked = is_all_picked || marks.rank != Marks::unpicked;
    const std::pair painted(shape.fill.is_visible(), shape.stroke.is_visible());
    const std::size_t rank = std::min(pick_paint(shape.fill, is_picked, context.plan.picks),
                                      pick_paint(shape.stroke, is_picked, context.plan.picks));
    if (painted != std::pair(shape.fill.is_visible(), shape.stroke.is_visible())) {
      context.log.lose(shape.offset, messages::losses::picked_out);
    }
    if (rank < marks.rank) {
      marks.rank = rank;
      shape.marks = std::make_shared<const Marks>(std::move(marks));
    }
    return !shape.fill.is_visible() && !shape.stroke.is_visible();
  });
}

} // namespace

void pick_colors(Scene& scene, PassContext& context) {
  const std::vector<Pick>& only = context.plan.picks.only;
  // Without a colour in --only, the reader has left out all that is not picked.
  const bool is_all_picked = !has_kind(only, Pick::Kind::color);
  for (Tile* const tile : tiles_of(scene)) {
    pick_colors_in(tile->nodes,
                   is_all_picked || has_kind(only, Pick::Kind::layer) ||
                       has_kind(only, Pick::Kind::id),
                   context);
  }
  pick_colors_in(scene.nodes, is_all_picked, context);
}

} // namespace svgnorm::scene
