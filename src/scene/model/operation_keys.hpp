#pragma once

#include <tuple>

#include "scene/model/node.hpp"

namespace svgnorm::scene {

/// What tells one operation of a machine from another.
struct OperationKey {
  std::string layer; ///< its whole path, as in Cut/Holes
  std::string color;
  bool is_engraving = false;
  // Of a laser's lines; else 0.
  double width = 0;
  double opacity = 0;

  std::string_view role() const { return is_engraving ? "engraving" : "line"; }
  auto fields() const { return std::tie(layer, color, is_engraving, width, opacity); }
  bool operator==(const OperationKey& other) const { return fields() == other.fields(); }
  bool operator<(const OperationKey& other) const { return fields() < other.fields(); }
};

/// What a machine takes for the colour of a paint.
std::string tool_color(const Paint& paint);

/// `by_width` parts lines that differ in width or opacity.
OperationKey operation_key(const PathNode& shape, std::string layer, bool by_width);

/// A path, and where a machine finds it.
struct ToolPath {
  const PathNode* shape;
  OperationKey key;
  std::string_view layer_name; ///< the last part of the layer's path
};

/// In order.
std::vector<ToolPath> tool_paths_of(const Nodes& nodes, bool by_width);

inline std::string layer_path(const std::string& parent, const std::string& name) {
  return parent.empty() ? name : parent + "/" + name;
}

} // namespace svgnorm::scene
