#include "scene/model/operation_keys.hpp"
#include "scene/model/numbers.hpp"

namespace svgnorm::scene {
namespace {

// Editors write one width as 0.265, 0.264583 or 0.26458332.
double to_three_digits(double value) {
  return value > 0 ? to_decimals(value, 2 - decimal_magnitude(value)) : 0;
}

void add_tool_paths(const Nodes& nodes, const std::string& layer, std::string_view name,
                    bool by_width, std::vector<ToolPath>& paths) {
  for (const Node& node : nodes) {
    if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
      paths.push_back({shape, operation_key(*shape, layer, by_width), name});
    } else if (const auto* const group = std::get_if<Group>(&node.content)) {
      add_tool_paths(group->children,
                     is_layer(node) ? layer_path(layer, node.identity->layer) : layer,
                     is_layer(node) ? node.identity->layer : name, by_width, paths);
    }
  }
}

} // namespace

std::string tool_color(const Paint& paint) {
  return color_text(paint.server || paint.kind == Paint::Kind::initial
                        ? Paint{Paint::Kind::color, mean_color(paint)}
                        : paint);
}

OperationKey operation_key(const PathNode& shape, std::string layer, bool by_width) {
  OperationKey key{std::move(layer), tool_color(tool_paint(shape)), !shape.stroke.is_visible()};
  if (by_width && !key.is_engraving) {
    key.width = to_three_digits(width_in_space(shape));
    key.opacity = to_three_digits(shape.opacity * shape.stroke.color.alpha);
  }
  return key;
}

std::vector<ToolPath> tool_paths_of(const Nodes& nodes, bool by_width) {
  std::vector<ToolPath> paths;
  add_tool_paths(nodes, "", "", by_width, paths);
  return paths;
}

} // namespace svgnorm::scene
