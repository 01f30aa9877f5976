#include "flatten/job/job.hpp"
#include "geometry/ruler.hpp"
#include "path/plain_data.hpp"

namespace svgnorm {

double cut_length(const Nodes& nodes) {
  double sum = 0;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    sum += shape.to_space == Affine{} ? length_of(*shape.path)
                                      : length_of(mapped(*shape.path, shape.to_space));
  });
  return sum;
}

double travel_of(const Nodes& nodes) {
  double sum = 0;
  std::optional<Point> at;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    for (const Contour& contour : *shape.path) {
      sum += length(contour.start - at.value_or(contour.start));
      at = end_of(contour);
    }
  });
  return sum;
}

void announce_dxf_losses(Scene& scene, PassContext& context) {
  for_each_painted<Group>(scene.nodes, [&](const Node& node, const Group&) {
    if (node.label && !std::all_of(node.label->layer.begin(), node.label->layer.end(), is_ascii)) {
      context.log.say(npos, messages::dxf_layer_name());
    }
  });
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    const Paint& paint = tool_paint(shape);
    if (paint.server || paint.color.alpha * shape.opacity < least_opaque) {
      context.log.say(shape.offset, messages::dxf_paint());
    }
    if (shape.fill.is_visible()) {
      context.log.say(shape.offset, messages::dxf_fill());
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
