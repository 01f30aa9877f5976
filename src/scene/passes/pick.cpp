#include "scene/model/parts.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

// The place of the first that names it. Where no page gives it a colour, currentColor is black.
std::size_t first_naming_color(std::span<const Pick> picks, const Paint& paint) {
  const std::size_t place = first_naming(picks, Pick::Kind::color, color_name(paint));
  return paint.kind == Paint::Kind::current_color
             ? std::min(place, first_naming(picks, Pick::Kind::color, "#000000"))
             : place;
}

bool is_picked_whole(const SharedMarks& marks, const Picks& picks) {
  return picks.only.empty() || marks_in(marks).rank != Marks::unpicked;
}

// Text that could not be outlined.
bool has_only_unwanted_colors(const KeptNode& kept, const Picks& picks) {
  return !kept.colors.empty() && all_of(kept.colors, [&](const Paint& paint) {
    return first_naming_color(picks.without, paint) != npos;
  });
}

void lower_rank(PathNode& shape, std::size_t rank) {
  if (Marks marks = marks_in(shape.marks); rank < marks.rank) {
    marks.rank = rank;
    shape.marks = std::make_shared<const Marks>(std::move(marks));
  }
}

// `change` gets each path. Afterwards the groups that this has emptied are gone.
void pick_in(Nodes& nodes, const Picks& picks, FlattenLog& log,
             const std::function<void(PathNode&)>& change) {
  std::erase_if(nodes, [&](Node& node) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      const bool was_empty = group->children.empty();
      pick_in(group->children, picks, log, change);
      const bool is_picked_layer =
          picks.only.empty() || (node.identity && node.identity->rank != Marks::unpicked);
      return group->children.empty() && !(was_empty && is_picked_layer);
    }
    if (const auto* const kept = std::get_if<KeptNode>(&node.content)) {
      const bool is_left_out =
          !is_picked_whole(kept->marks, picks) || has_only_unwanted_colors(*kept, picks);
      if (picks.go_by(Pick::Kind::color) && !has_only_unwanted_colors(*kept, picks)) {
        log.say(kept->offset, messages::colorless());
      }
      if (is_left_out) {
        log.lose(kept->offset, messages::losses::picked_out);
      }
      return is_left_out;
    }
    auto& shape = std::get<PathNode>(node.content);
    change(shape);
    return !shape.fill.is_visible() && !shape.stroke.is_visible();
  });
}

// Whether the paint stays.
bool pick_paint(const Paint& paint, PathNode& shape, const Picks& picks, FlattenLog& log,
                std::size_t& best_rank) {
  const std::optional<std::size_t> rank = rank_of_pick(paint, shape, picks);
  if (!rank && paint.is_visible()) {
    log.lose(shape.offset, messages::losses::picked_out);
  }
  best_rank = rank && paint.is_visible() ? std::min(best_rank, *rank) : best_rank;
  return rank.has_value();
}

void drop_unpicked_paints(Nodes& nodes, const Picks& picks, FlattenLog& log) {
  pick_in(nodes, picks, log, [&](PathNode& shape) {
    std::size_t rank = Marks::unpicked;
    for (Paint* const paint : {&shape.fill, &shape.stroke}) {
      if (!pick_paint(*paint, shape, picks, log, rank)) {
        *paint = {};
      }
    }
    lower_rank(shape, rank);
  });
}

bool holds_picked(const Nodes& nodes) {
  const auto is_picked = [](const auto& one) {
    return marks_in(one.marks).rank != Marks::unpicked;
  };
  return any_painted(nodes, is_picked) || any_painted<KeptNode>(nodes, is_picked);
}

} // namespace

std::optional<std::size_t> rank_of_pick(const Paint& paint, const PathNode& shape,
                                        const Picks& picks) {
  const std::size_t own = marks_in(shape.marks).rank;
  const bool is_picked = is_picked_whole(shape.marks, picks);
  if (const auto* const pattern = server_of<Pattern>(paint)) { // whose tile has been picked from
    return !pattern->content->nodes.empty() &&
                   (is_picked || has_kind(picks.only, Pick::Kind::color))
               ? std::optional(own)
               : std::nullopt;
  }
  const std::size_t rank = first_naming_color(picks.only, paint);
  return first_naming_color(picks.without, paint) == npos && (is_picked || rank != npos)
             ? std::optional(std::min(own, rank))
             : std::nullopt;
}

void pick_colors(Scene& scene, PassContext& context) {
  Picks picks = context.plan.picks;
  if (!has_kind(picks.only, Pick::Kind::color)) { // the reader has left out all that is not picked
    picks.only.clear();
  }
  Picks in_tiles = picks;
  if (has_kind(picks.only, Pick::Kind::layer) || has_kind(picks.only, Pick::Kind::id)) {
    in_tiles.only.clear();
  }
  for (Tile* const tile : tiles_of(scene)) {
    drop_unpicked_paints(tile->nodes, in_tiles, context.log);
  }
  drop_unpicked_paints(scene.nodes, picks, context.log);
}

void drop_unpicked_extras(Scene& scene, PassContext& context) {
  const Picks& picks = context.plan.picks;
  if (!picks.only.empty() && !has_kind(picks.only, Pick::Kind::color)) {
    for_each_painted<Group>(scene.nodes, [&](Node&, Group& group) {
      if ((group.effect || !group.blend_mode.empty()) && !holds_picked(group.children)) {
        context.log.lose(npos, messages::losses::picked_out);
        group = {};
      }
    });
  }
  pick_in(scene.nodes, picks, context.log, [](PathNode&) {});
}

void hide_unpicked(Scene& scene, PassContext& context, Sight sight) {
  const Picks& picks = context.plan.picks;
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    std::size_t rank = Marks::unpicked;
    const bool is_line = sight == Sight::tool && shape.stroke.is_visible() && !shape.has_ink_stroke;
    for (Paint* const paint :
         is_line ? std::vector{&shape.stroke} : std::vector{&shape.fill, &shape.stroke}) {
      paint->only_hides = !pick_paint(*paint, shape, picks, context.log, rank) || paint->only_hides;
    }
    if (is_line && shape.stroke.only_hides) {
      shape.stroke = {};
      shape.fill.only_hides = true;
    }
    lower_rank(shape, rank);
  });
  const auto works = [](const PathNode& shape) { return !tool_paint(shape).only_hides; };
  context.had_ink = any_painted(scene.nodes, works);
  // A layer that is left out does not stay as an empty one.
  for_each_painted<Group>(scene.nodes, [&](Node& node, const Group& group) {
    if (node.identity && node.identity->stays_if_empty && !group.children.empty() &&
        !any_painted(group.children, works)) {
      Identity passing = *node.identity;
      passing.stays_if_empty = false;
      node.identity = std::make_shared<const Identity>(std::move(passing));
    }
  });
  drop_all_empty(scene.nodes);
}

} // namespace svgnorm::scene
