#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

constexpr Box everywhere{{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};

// An editor's icon often has one, for its size.
bool is_a_spacer(const Nodes& nodes) {
  const auto* const shape = lone_path_in(nodes);
  return shape != nullptr && rectangle_of(*shape);
}

bool is_clipped_away(const Node& node, const Box& unclipped) {
  const auto* const shape = std::get_if<PathNode>(&node.content);
  if (shape == nullptr || shape->path->empty()) {
    return false;
  }
  const Point start = shape->to_space.map(shape->path->front().start);
  return !unclipped.meets({start, start}) && !unclipped.meets(stroke_bounds(*shape));
}

// By the name of its layer, as AxiDraw reads it.
bool may_steer_a_plotter(const Node& node) {
  return node.identity && node.identity->layer.find_first_of("!%+0123456789") == 0;
}

// A filter or a mask may go by the box of its content, so what has a share in that box must stay,
// unless the effect has it already.
void drop_unseen_under(const KeptEffect& effect, Nodes& nodes, const Box& page, FlattenLog& log) {
  const bool is_bounded = effect.kind != Leftover::filter && page.larger_side() < HUGE_VAL;
  const Box seen = is_bounded ? mapped(page, effect.to_outer_space.inverse()) : everywhere;
  const bool has_its_box = !effect.may_go_by_content;
  const auto hide_in = [&](const auto& self, Nodes& row, bool is_transparent) -> void {
    std::erase_if(row, [&](Node& node) {
      if (auto* const kept = std::get_if<KeptNode>(&node.content)) {
        return hide_unseen(*kept, log,
                           [&](const Box& box) { return is_transparent || !box.overlaps(seen); }) &&
               has_its_box;
      }
      auto* const group = std::get_if<Group>(&node.content);
      if (group != nullptr && group->effect && group->opacity > 0 && !is_transparent) {
        drop_unseen_under(*group->effect, group->children, seen, log);
      } else if (group != nullptr) {
        if (group->opacity == 0 && !is_a_spacer(group->children)) {
          log.lose(group->offset, messages::losses::hidden);
        }
        self(self, group->children, is_transparent || group->opacity == 0);
      }
      return is_transparent && has_its_box;
    });
  };
  hide_in(hide_in, nodes, false);
}

class UnseenDropper {
public:
  /// Kept text counts as off the page outside `text_page`.
  UnseenDropper(const Box& page, const Box& text_page, PassContext& context)
      : page_(page), text_page_(text_page), context_(context) {}

  /// The clips around the nodes hide all that is outside `unclipped`.
  void run(Nodes& nodes, const Box& unclipped) {
    FlattenLog& log = context_.log;
    std::erase_if(nodes, [&](Node& node) {
      auto* const group = std::get_if<Group>(&node.content);
      if (group != nullptr && group->opacity == 0) {
        log.drop(Leftover::hidden, npos);
        if (!is_a_spacer(group->children)) {
          log.lose(group->offset, messages::losses::hidden);
        }
        return true;
      }
      if (group != nullptr && !group->effect) {
        const bool was_empty = group->children.empty();
        const std::optional<Box> opening =
            group->clip_or_mask && !group->clip_or_mask->shows_a_share
                ? ink_bounds(group->clip_or_mask->content)
                : std::nullopt;
        run(group->children, opening ? unclipped.cut_to(*opening) : unclipped);
        return !was_empty && group->children.empty() && !may_steer_a_plotter(node);
      }
      if (is_off_page(node, unclipped)) {
        return true;
      }
      if (!log.has_lost() && is_clipped_away(node, unclipped)) {
        log.lose(offset_of(node), messages::losses::clipped);
      }
      if (group != nullptr) {
        drop_unseen_under(*group->effect, group->children, text_page_, log);
      }
      auto* const kept = std::get_if<KeptNode>(&node.content);
      bool is_on_page = false;
      const auto is_out_of_sight = [&](const Box& box) {
        is_on_page = is_on_page || box.overlaps(text_page_);
        return !box.overlaps(text_page_.cut_to(unclipped));
      };
      const bool is_unseen = kept != nullptr && hide_unseen(*kept, log, is_out_of_sight);
      if (is_unseen) {
        log.drop(Leftover::hidden, npos);
        log.has_hidden_elements = true;
        context_.has_ink_off_page = context_.has_ink_off_page || !is_on_page;
      }
      return is_unseen;
    });
    drop_empty(nodes);
  }

private:
  bool is_off_page(const Node& node, const Box& unclipped) {
    const auto* const shape = std::get_if<PathNode>(&node.content);
    if (shape != nullptr && !shape->path->empty()) {
      const Point start = shape->to_space.map(shape->path->front().start);
      // Most start on the page, and a non-scaling stroke is wider in a smaller window.
      if (page_.overlaps({start, start}) || shape->is_non_scaling) {
        return false;
      }
    }
    const std::optional<Box> bounds = ink_bounds(node);
    if (!bounds || bounds->overlaps(page_)) {
      return false;
    }
    context_.log.drop(Leftover::hidden, npos);
    context_.log.lose(offset_of(node), messages::losses::off_page);
    if (bounds->overlaps(unclipped)) {
      context_.has_ink_off_page = true;
      if (shape != nullptr && context_.plan.cuts_parts) {
        context_.paths_off_page.push_back(*shape);
      }
    }
    return true;
  }

  Box page_;
  Box text_page_;
  PassContext& context_;
};

} // namespace

bool hide_unseen(KeptNode& kept, FlattenLog& log,
                 const std::function<bool(const Box&)>& is_unseen) {
  const auto hides = [&](const Box& own) {
    const bool is_hidden =
        own.size().x == 0 || own.size().y == 0 || is_unseen(mapped(own, kept.to_space));
    if (is_hidden) {
      log.lose(kept.offset, messages::losses::out_of_sight);
    }
    return is_hidden;
  };
  if (kept.kind != Leftover::text) {
    return kept.bounds && hides(*kept.bounds);
  }
  bool shows_any = false;
  for (KeptRun& run : kept.runs) {
    const auto shows = [&] { return !run.is_blank || run.is_decorated; };
    if (shows() && run.reach && hides(*run.reach)) { // all of its line is unseen
      run = {
          .text = blanked(run.text), .offset = run.offset, .is_blank = true, .moves_others = false};
    }
    shows_any = shows_any || shows();
  }
  return !kept.runs.empty() && !shows_any;
}

void drop_unseen(Scene& scene, PassContext& context) {
  for (Tile* const tile : tiles_of(scene)) {
    UnseenDropper(everywhere, everywhere, context).run(tile->nodes, everywhere);
  }
  const Box page = scene.page.frame();
  UnseenDropper(page, scene.page.follows_content ? everywhere : page, context)
      .run(scene.nodes, everywhere);
}

} // namespace svgnorm::scene
