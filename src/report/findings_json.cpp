#include "report/findings_json.hpp"

namespace svgnorm {
namespace {

Json kinds_json(const std::map<std::string_view, std::size_t>& kinds) {
  Json object = Json::object();
  for (const auto& [kind, count] : kinds) {
    object[std::string(kind)] = count;
  }
  return object;
}

} // namespace

Json counts_json(const Counts& counts) {
  return {{"arcs", counts.arcs},
          {"curves", counts.curves},
          {"pieces", counts.pieces},
          {"arcs_left", counts.arcs_left},
          {"shapes", counts.shapes},
          {"shapes_left", counts.shapes_left},
          {"transforms", counts.transforms},
          {"transforms_left", counts.transforms_left},
          {"kept", kinds_json(counts.kept)},
          {"dropped", kinds_json(counts.dropped)}};
}

Json message_json(const Message& message) {
  const bool is_placed = message.position.line != 0;
  return {{"line", is_placed ? Json(message.position.line) : Json()},
          {"column", is_placed ? Json(message.position.column) : Json()},
          {"message", message.text}};
}

Json messages_json(const std::vector<Message>& messages) {
  Json list = Json::array();
  for (const Message& message : messages) {
    list.push_back(message_json(message));
  }
  return list;
}

} // namespace svgnorm
