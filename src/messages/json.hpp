#pragma once

#include "geometry/box.hpp"

#include <nlohmann/json.hpp>

namespace svgnorm::messages {

using Json = nlohmann::ordered_json;

/// A name or id that is not UTF-8 gets U+FFFD for its bad bytes.
inline std::string json_text(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

inline Json box_json(const Box& box) {
  if (box.is_empty()) {
    return nullptr;
  }
  return {{"x", box.low.x}, {"y", box.low.y}, {"width", box.size().x}, {"height", box.size().y}};
}

} // namespace svgnorm::messages
