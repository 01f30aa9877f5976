#include "scene/machine/machine.hpp"

namespace svgnorm::scene {
namespace {

/// What the edge of the page does to a tool's line.
enum class Crop : std::uint8_t { lost, opened, reshaped, shortened, trimmed };

// `box_for` gives the box that a path is to be clipped to, or nothing.
template <typename BoxFor>
void clip_each(Nodes& nodes, const BoxFor& box_for) {
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content); group != nullptr && !group->effect) {
      clip_each(group->children, box_for);
    }
    auto* const shape = std::get_if<PathNode>(&node.content);
    if (const std::optional<Box> box = shape != nullptr ? box_for(*shape) : std::nullopt) {
      clip_content(node, *box).is_page = true;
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
    if (is_loop(contour) && shape.stroke.is_visible() && !kept.grown(tolerance).contains(box)) {
      worst = shape.fill.is_visible() ? Crop::reshaped : Crop::opened;
    }
  }
  return is_all_lost ? Crop::lost : worst;
}

void announce_crop(Crop crop, std::size_t offset, messages::Severity of_a_cut_part,
                   PassContext& context) {
  constexpr std::array wordings{messages::lost_by_page, messages::opened_by_page,
                                messages::reshaped_by_page, messages::shortened_by_page,
                                messages::trimmed_by_page};
  messages::Message message = wordings.at(static_cast<std::size_t>(crop))();
  if (crop != Crop::shortened && crop != Crop::trimmed) {
    message.severity = of_a_cut_part;
  }
  context.has_ink_off_page = true;
  context.log.drop_quietly(Leftover::off_page);
  context.log.say(offset, std::move(message));
}

} // namespace

void crop_lines(Scene& scene, PassContext& context, messages::Severity of_a_cut_part) {
  for (const std::size_t offset : context.paths_off_page) {
    announce_crop(Crop::lost, offset, of_a_cut_part, context);
  }
  const double tolerance = context.outliner.budget().tolerance();
  const Box page = scene.page.frame();
  clip_each(scene.nodes, [&](const PathNode& shape) -> std::optional<Box> {
    const double half_width = shape.stroke.is_visible() ? width_in_space(shape) / 2 : 0;
    if (page.grown(half_width + tolerance).contains(bounds_of(*shape.path, shape.to_space))) {
      return std::nullopt;
    }
    if (!context.plan.page.crops) { // the page grew to what showed, before a mask was dropped
      context.log.say(shape.offset, messages::whole_off_page());
      return std::nullopt;
    }
    const Box kept = page_with_shown_lines(page, shape, half_width, tolerance / 4);
    announce_crop(worst_crop(shape, kept, tolerance), shape.offset, of_a_cut_part, context);
    return kept;
  });
}

} // namespace svgnorm::scene
