#pragma once

#include "helpers/namespaces.hpp"
#include "helpers/plans.hpp"
#include "scene/passes/passes.hpp"
#include "scene/read/read.hpp"
#include "svg/path/geometry_text.hpp"

namespace svgnorm::test {

constexpr std::uint32_t red = 0xFF0000;
constexpr std::uint32_t blue = 0x0000FF;
constexpr std::uint32_t white = 0xFFFFFF;

inline PathNode filled(std::string_view data, std::uint32_t rgb = 0) {
  PathNode shape;
  std::optional<SyntaxError> error;
  shape.path = std::make_shared<const Path>(read_path_data(data, error));
  shape.fill = {Paint::Kind::color, {rgb}};
  return shape;
}

inline PathNode stroked(std::string_view data, double width, std::uint32_t rgb = 0) {
  PathNode shape = filled(data, rgb);
  std::swap(shape.fill, shape.stroke);
  shape.stroke_style.width = width;
  return shape;
}

/// On a page of 100 by 100 units, where the tolerance is 0.02.
inline Scene scene_of(Nodes nodes) {
  Scene scene;
  scene.page.size = {100, 100};
  scene.page.source = scene.page.box();
  scene.nodes = std::move(nodes);
  return scene;
}

inline std::vector<PathNode> shapes_in(const Scene& scene) {
  std::vector<PathNode> shapes;
  for_each_painted(scene.nodes,
                   [&](const Node&, const PathNode& shape) { shapes.push_back(shape); });
  return shapes;
}

/// The data of each path in whole numbers, with "; " between them.
inline std::string data_in(const Scene& scene) {
  std::string all;
  PathWriter writer(Spelling::plain);
  for (const PathNode& shape : shapes_in(scene)) {
    all.append(all.empty() ? "" : "; ")
        .append(spell_plain_data(mapped(*shape.path, shape.to_space), 0, writer));
  }
  return all;
}

/// With holes taken off.
inline double area_of(const PathNode& shape) {
  double area = 0;
  for (const Contour& contour : mapped(*shape.path, shape.to_space)) {
    area += signed_area(contour.curves);
  }
  return std::abs(area);
}

/// A small scene, with all that a pass needs to work on it.
struct Bench {
  Bench(Nodes nodes, std::string_view options = "")
      : scene(scene_of(std::move(nodes))), plan(flattening(options)) {}

  /// One to a line.
  std::string said() const {
    std::string all;
    for (const Message& message : log.findings.messages) {
      all += message.text.text() + "\n";
    }
    return all;
  }

  Scene scene;
  FlattenPlan plan;
  FlattenLog log{[](std::size_t) { return "<path>"; }};
  PassContext context{plan, log, {ErrorBudget(scene.page, plan), log}};
};

} // namespace svgnorm::test
