#include "geometry/ruler.hpp"
#include "geometry/toolpath/track.hpp"
#include "scene/machine/machine.hpp"
#include "scene/model/parts.hpp"

namespace svgnorm::scene {
namespace {

/// What the edge of the page does to a tool's line.
enum class Crop : std::uint8_t { lost, reshaped, shortened, trimmed };

// `box_for` gives the box that a path is to be clipped to, or nothing.
template <typename BoxFor>
void clip_each(Nodes& nodes, const BoxFor& box_for) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content); group != nullptr && !group->effect) {
      clip_each(group->children, box_for);
    }
    auto* const shape = std::get_if<PathNode>(&node.content);
    if (const std::optional<Box> box = shape != nullptr ? box_for(*shape) : std::nullopt) {
      clip_content(node, *box);
    }
  }
}

// A side moves out to take in a curve that passes it by so little that its stroke still shows.
Box page_with_shown_lines(const Box& page, const PathNode& shape, double half_width,
                          double margin) {
  Box box = page;
  const auto take_in = [&](double& side, double extreme, double edge, double outward) {
    const double beyond = (extreme - edge) * outward;
    if (beyond > 0 && beyond < half_width && (extreme - side) * outward > -margin) {
      side = extreme + margin * outward;
    }
  };
  for (const Contour& contour : *shape.path) {
    for (const Curve& curve : contour.curves) {
      const Box own = bounds_of(Contour{curve.start(), {curve}}, shape.to_space);
      take_in(box.low.x, own.low.x, page.low.x, -1);
      take_in(box.low.y, own.low.y, page.low.y, -1);
      take_in(box.high.x, own.high.x, page.high.x, 1);
      take_in(box.high.y, own.high.y, page.high.y, 1);
    }
  }
  return box;
}

Crop worst_crop(const PathNode& shape, const Box& kept, double tolerance) {
  Crop worst = shape.fill.is_visible() ? Crop::trimmed : Crop::shortened;
  bool is_all_lost = true;
  for (const Contour& contour : *shape.path) {
    const Box box = bounds_of(contour, shape.to_space);
    const bool is_lost = box.cut_to(kept).is_empty();
    is_all_lost = is_all_lost && is_lost;
    if (is_loop(contour) && is_lost) {
      return Crop::lost;
    }
    if (is_loop(contour) && shape.stroke.is_visible() && shape.fill.is_visible() &&
        !kept.grown(tolerance).contains(box)) {
      worst = Crop::reshaped;
    }
  }
  return is_all_lost ? Crop::lost : worst;
}

// With no fill that the machine works, along whose trimmed edge it could be closed.
bool is_bare_line(const PathNode& shape, const FlattenPlan& plan) {
  const bool loses_fill = plan.ink_strokes != InkStrokes::none || is_white(shape.fill);
  return shape.stroke.is_visible() && (!shape.fill.is_visible() || loses_fill) &&
         shape.stroke_style.dashes.empty();
}

bool is_work(const PathNode& shape, const PassContext& context) {
  const auto* const machine = std::get_if<MachinePlan>(&context.plan.result);
  const Paper paper = machine != nullptr ? machine->paper : Paper::all;
  const bool may_be_paper = shape.stroke.is_visible() ? paper == Paper::all : paper != Paper::none;
  return !(may_be_paper && is_white(tool_paint(shape))) &&
         rank_of_pick(tool_paint(shape), shape, context.plan.picks);
}

// Of a line that leaves the page, and is closed once the lines of its colour are joined.
std::optional<std::size_t> offset_of_opened_part(const Scene& scene, const PassContext& context) {
  const double tolerance = context.outliner.budget().tolerance();
  const Box page = scene.page.frame();
  std::vector<const PathNode*> owners;
  std::map<std::string, std::vector<Track>> by_color;
  const auto add = [&](const PathNode& shape) {
    for (Contour& contour :
         is_bare_line(shape, context.plan) ? mapped(*shape.path, shape.to_space) : Path()) {
      if (!contour.curves.empty()) {
        by_color[color_name(shape.stroke)].push_back(
            {std::move(contour), static_cast<std::uint32_t>(owners.size())});
      }
    }
    owners.push_back(&shape);
  };
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) { add(shape); });
  for (const PathNode& shape : context.paths_off_page) {
    add(shape);
  }
  for (auto& [color, tracks] : by_color) {
    join_tracks(tracks, tolerance);
    for (const Track& track : tracks) {
      const Contour& contour = track.contour;
      const PathNode& owner = *owners[track.owner];
      const auto is_on_page = [&](const Curve& curve) {
        return bounds_of(Contour{curve.start(), {curve}}).meets(page.grown(-tolerance));
      };
      const Box shown = page.grown(width_in_space(owner) / 2 + tolerance);
      if (is_loop(contour) && !shown.contains(bounds_of(contour)) &&
          any_of(contour.curves, is_on_page) &&
          std::abs(signed_area(contour.curves)) > tolerance * length_of(contour)) {
        return owner.offset;
      }
    }
  }
  return std::nullopt;
}

// How many closed lines each element has.
std::map<std::size_t, std::ptrdiff_t> closed_lines_in(const Nodes& nodes) {
  std::map<std::size_t, std::ptrdiff_t> counts;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    if (shape.stroke.is_visible() && shape.stroke_style.dashes.empty()) {
      counts[shape.offset] += std::count_if(shape.path->begin(), shape.path->end(),
                                            [](const Contour& one) { return one.is_closed; });
    }
  });
  return counts;
}

} // namespace

void clip_lines(Scene& scene, PassContext& context) {
  const auto clips = [](const Group& group) { return group.clip_or_mask != nullptr; };
  const bool may_open_parts = context.plan.cuts_parts && any_painted<Group>(scene.nodes, clips);
  auto before =
      may_open_parts ? closed_lines_in(scene.nodes) : std::map<std::size_t, std::ptrdiff_t>();
  apply_clips(scene, context, SoftMasks::hardened, Sight::tool);
  if (may_open_parts) {
    for (const auto& [offset, count] : closed_lines_in(scene.nodes)) {
      if (count < before[offset]) {
        context.log.say(offset, messages::opened_by_clip());
      }
    }
  }
}

void announce_paths_off_page(PassContext& context) {
  for (const PathNode& shape : context.paths_off_page) {
    if (is_work(shape, context)) {
      context.log.drop_quietly(Leftover::off_page);
      context.log.say(shape.offset, messages::lost_by_page());
    }
  }
}

void crop_lines(Scene& scene, PassContext& context) {
  constexpr std::array wordings{messages::lost_by_page, messages::reshaped_by_page,
                                messages::shortened_by_page, messages::trimmed_by_page};
  const double tolerance = context.outliner.budget().tolerance();
  const Box page = scene.page.frame();
  announce_paths_off_page(context);
  bool shortens_lines = false;
  clip_each(scene.nodes, [&](const PathNode& shape) -> std::optional<Box> {
    const double half_width = shape.stroke.is_visible() ? width_in_space(shape) / 2 : 0;
    if (tool_paint(shape).only_hides ||
        page.grown(half_width + tolerance).contains(bounds_of(*shape.path, shape.to_space))) {
      return std::nullopt;
    }
    if (!context.plan.page.crops) { // the page grew to what showed, before a mask was dropped
      context.log.say(shape.offset, messages::whole_off_page());
      return std::nullopt;
    }
    const Box kept = page_with_shown_lines(page, shape, half_width, tolerance / 4);
    context.has_ink_off_page = true;
    context.log.drop_quietly(Leftover::off_page);
    context.log.lose(shape.offset, messages::losses::ink_off_page);
    if (context.plan.cuts_parts) {
      shortens_lines = shortens_lines || is_bare_line(shape, context.plan);
      context.log.say(shape.offset,
                      wordings.at(static_cast<std::size_t>(worst_crop(shape, kept, tolerance)))());
    }
    return kept;
  });
  if (const auto offset = shortens_lines ? offset_of_opened_part(scene, context) : std::nullopt) {
    context.log.say(*offset, messages::opened_by_page());
  }
  apply_clips(scene, context, SoftMasks::hardened, Sight::tool);
}

} // namespace svgnorm::scene
