// What becomes a line, what ink, and what is only paper.
#include "scene/machine/machine.hpp"

#include "scene/model/parts.hpp"

namespace svgnorm::scene {
namespace {

bool is_color(const Paint& paint) {
  return paint.is_visible() && !is_white(paint);
}

// OpenSCAD fills each outline that it exports, whatever the part is for.
bool has_openscads_grey(const PathNode& shape, const Scene& scene) {
  constexpr std::uint32_t light_grey = 0xD3D3D3;
  return mean_color(shape.fill).rgb == light_grey &&
         any_of(scene.descriptions,
                [](const std::string& markup) { return contains(markup, "OpenSCAD"); });
}

void part_in_paint_order(Node& node, PathNode shape) {
  const bool has_fill_on_top = shape.has_fill_on_top;
  Nodes parts = fill_and_stroke_of(std::move(shape));
  std::get<PathNode>(parts[0].content).has_ink_stroke = false;
  if (has_fill_on_top) {
    std::swap(parts[0], parts[1]);
  }
  replace_content(node, std::move(parts));
}

void mark_paper(PathNode& shape, Paper paper) {
  const bool takes_stroke =
      paper == Paper::all || (paper == Paper::fills_and_their_strokes && shape.fill.is_visible());
  shape.fill.only_hides = shape.fill.is_visible() && is_white(shape.fill);
  shape.stroke.only_hides = takes_stroke && shape.stroke.is_visible() && is_white(shape.stroke);
}

} // namespace

void fix_strokes(Scene& scene, PassContext& context) {
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    shape.is_non_scaling = false;
    if (context.plan.paints_strokes() && is_color(shape.fill) &&
        context.outliner.is_hairline(shape)) {
      shape.stroke = {};
    }
  });
}

void blacken_current_color(Scene& scene, PassContext& /*context*/) {
  for_each_painted(scene.nodes, [](Node&, PathNode& shape) {
    for (Paint* const paint : {&shape.fill, &shape.stroke}) {
      paint->kind = paint->kind == Paint::Kind::current_color ? Paint::Kind::color : paint->kind;
    }
  });
}

WhiteLines tell_ink_from_lines(Scene& scene, PassContext& context, const MachinePlan& machine) {
  const bool has_paper =
      machine.paper != Paper::none && any_painted(scene.nodes, [](const PathNode& shape) {
        return !shape.is_background && (is_color(shape.fill) || is_color(shape.stroke));
      });
  WhiteLines white_lines;
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    if (has_paper) {
      mark_paper(shape, machine.paper);
    }
    if (shape.stroke.only_hides && !has_a_meant_fill(shape) &&
        rank_of_pick(shape.stroke, shape, context.plan.picks)) {
      white_lines.insert(shape.offset);
    }
    shape.has_ink_stroke =
        shape.stroke.only_hides || is_ink_stroke(context.plan.ink_strokes, scene.page, shape);
    if (shape.stroke.only_hides &&
        context.outliner.is_hairline(shape)) { // too thin to hide anything
      if (white_lines.contains(shape.offset)) {
        context.log.say(shape.offset, messages::white_line());
      }
      shape.stroke = {};
      shape.has_ink_stroke = false;
    }
  });
  for_each_painted(scene.nodes, [&](Node& node, PathNode& shape) {
    const bool goes_apart =
        shape.has_ink_stroke
            ? !has_stroke_like_its_fill(shape)
            : machine.stroked_fills == StrokedFills::engraved && is_color(shape.fill);
    if (goes_apart && shape.fill.is_visible() && shape.stroke.is_visible()) {
      part_in_paint_order(node, std::move(shape));
    }
  });
  drop_all_empty(scene.nodes);
  return white_lines;
}

void announce_lost_fills(Scene& scene, PassContext& context) {
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    if (shape.stroke.is_visible() && !shape.has_ink_stroke && is_color(shape.fill) &&
        has_a_meant_fill(shape) && !has_openscads_grey(shape, scene) &&
        rank_of_pick(shape.fill, shape, context.plan.picks)) {
      context.log.say(shape.offset, messages::lost_fill());
    }
  });
}

void make_hairlines(Scene& scene, PassContext& /*context*/) {
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    if (shape.stroke.is_visible() && !shape.has_ink_stroke) {
      shape.stroke_style.width =
          hairline_width * scene.page.millimetre() / shape.to_space.mean_scale();
    }
  });
}

void drop_backgrounds(Scene& scene, PassContext& context) {
  const Box page = scene.page.frame().grown(-context.outliner.budget().tolerance());
  const bool is_alone = count_paths(scene.nodes) == 1;
  bool is_lowest = true;
  for_each_painted(scene.nodes, [&](Node&, PathNode& shape) {
    const std::optional<Box> box = shape.stroke.is_visible() ? std::nullopt : rectangle_of(shape);
    const bool is_ground = shape.is_background || (box && box->contains(page));
    if (is_ground && is_white(shape.fill) && (is_lowest || !shape.fill.only_hides)) {
      shape.fill = {};
    } else if (shape.is_background && !is_alone && !is_white(shape.fill)) {
      if (!shape.fill.only_hides) {
        context.log.say(shape.offset, messages::background());
      }
      shape.fill = {};
    } else {
      is_lowest = false;
    }
  });
  drop_all_empty(scene.nodes);
}

void drop_mere_covers(Nodes& nodes) {
  for_each_painted(nodes, [](Node&, PathNode& shape) {
    for (Paint* const paint : {&shape.fill, &shape.stroke}) {
      if (paint->only_hides) {
        *paint = {};
      }
    }
  });
  drop_all_empty(nodes);
}

} // namespace svgnorm::scene
