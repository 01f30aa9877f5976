#pragma once

#include "messages/ledger.hpp"
#include "scene/model/node.hpp"

namespace svgnorm {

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

} // namespace svgnorm
