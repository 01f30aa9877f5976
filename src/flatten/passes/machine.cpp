#include "flatten/passes/operations.hpp"
#include "path/plain_data.hpp"
#include "toolpath/arc_fit.hpp"

namespace svgnorm {
namespace {

void note_layer_names(const Nodes& nodes, FlattenLog& log) {
  for (const Node& node : nodes) {
    if (node.label && !std::all_of(node.label->layer.begin(), node.label->layer.end(), is_ascii)) {
      log.note(npos, "a layer's name has letters outside ASCII, which become _ in DXF");
    }
    if (const auto* const group = std::get_if<Group>(&node.content)) {
      note_layer_names(group->children, log);
    }
  }
}

} // namespace

void fit_to_arcs(Scene& scene, PassContext& context) {
  for_each_path(scene, context, [](Node& node, const Outliner& here) {
    PathNode& shape = shape_in(node);
    move_into_space(shape);
    Path fitted;
    fitted.reserve(shape.path->size());
    for (const Contour& contour : *shape.path) {
      fitted.push_back(fit_arcs(contour, here.budget().for_arcs()));
    }
    shape.path = std::make_shared<const Path>(std::move(fitted));
    shape.decimals = here.budget().arc_decimals();
    shape.keeps_arcs = true;
    shape.is_merged = false;
  });
}

void announce_dxf_losses(Scene& scene, PassContext& context) {
  note_layer_names(scene.nodes, context.log);
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    const Paint& paint = tool_paint(shape);
    if (paint.server || paint.color.alpha * shape.opacity < least_opaque) {
      context.log.warn_about(
          shape.offset,
          "has a gradient or an opacity, which DXF cannot hold: it gets one plain colour");
    }
    if (shape.fill.is_visible()) {
      context.log.note_about(shape.offset, "is filled, and DXF holds only its contours");
    }
  });
}

void measure_toolpath(Scene& scene, PassContext& context) {
  ToolpathFigures& figures = context.log.ledger.counts.toolpath.emplace(context.figures);
  figures.size = scene.page.size;
  figures.unit = scene.page.unit;
  figures.length = cut_length(scene.nodes);
  figures.travel = travel_of(scene.nodes);
  PathWriter writer(Spelling::plain);
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    for (const Contour& contour : *shape.path) {
      ++(is_loop(contour) ? figures.closed : figures.open);
    }
    if (context.detail == Detail::geometry) {
      context.log.ledger.tool_lines.push_back(
          {color_text({Paint::Kind::color, mean_color(tool_paint(shape))}),
           std::string(spell_plain_data(*shape.path, shape.decimals, writer))});
    }
  });
}

} // namespace svgnorm
