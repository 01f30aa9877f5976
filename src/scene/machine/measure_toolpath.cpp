#include "geometry/ruler.hpp"
#include "scene/machine/machine.hpp"
#include "scene/model/operation_keys.hpp"
#include "svg/path/geometry_text.hpp"

namespace svgnorm::scene {

double cut_length(const Nodes& nodes) {
  double sum = 0;
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    sum += tool_paint(shape).only_hides ? 0
           : shape.to_space == Affine{} ? length_of(*shape.path)
                                        : length_of(mapped(*shape.path, shape.to_space));
  });
  return sum;
}

void measure_toolpath(Scene& scene, PassContext& context) {
  ToolpathFigures figures = context.figures;
  figures.width = scene.page.size.x;
  figures.height = scene.page.size.y;
  figures.unit = scene.page.unit;
  svg::PathWriter writer(Spelling::plain);
  Box drawn;
  std::optional<Point> at;
  std::optional<OperationKey> last_key;
  for (const auto& [shape, key, layer_name] :
       tool_paths_of(scene.nodes, context.plan.widths_are_operations)) {
    if (std::exchange(last_key, key) != key) {
      figures.operations.push_back(
          {key.layer, key.color, std::string(key.role()), key.width, key.opacity});
    }
    const double own_length = length_of(*shape->path);
    figures.length += own_length;
    figures.operations.back().length += own_length;
    figures.operations.back().contours += shape->path->size();
    drawn.add(bounds_of(*shape->path), {});
    for (const Contour& contour : *shape->path) {
      ++(is_loop(contour) ? figures.closed : figures.open);
      figures.travel += length(contour.start - at.value_or(contour.start));
      at = end_of(contour);
      for (const Curve& curve : contour.curves) {
        figures.lines += curve.is_line() ? 1 : 0;
        figures.arcs += curve.is_arc() ? 1 : 0;
      }
    }
    if (context.plan.detail == messages::Detail::geometry) {
      context.log.findings.tool_lines.emplace_back(
          svg::spell_plain_data(*shape->path, shape->decimals, writer));
    }
  }
  figures.drawn_width = at ? drawn.size().x : 0;
  figures.drawn_height = at ? drawn.size().y : 0;
  // Of all the symbols of a sheet.
  messages::add_to(context.log.findings.counts.toolpath, figures); // of a sheet's symbols
}

} // namespace svgnorm::scene
