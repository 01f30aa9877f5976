#include "api/findings_json.hpp"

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

Json toolpath_json(const ToolpathFigures& figures) {
  Json operations = Json::array();
  for (const auto& [key, length, contours] : figures.operations) {
    operations.push_back({{"layer", key.layer},
                          {"color", key.color},
                          {"role", std::string(key.role())},
                          {"width", key.width > 0 ? Json(key.width) : Json()},
                          {"opacity", key.width > 0 ? Json(key.opacity) : Json()},
                          {"length", length},
                          {"contours", contours}});
  }
  return {{"width", figures.size.x},
          {"height", figures.size.y},
          {"unit", std::string(figures.unit)},
          {"length", figures.length},
          {"travel", figures.travel},
          {"open", figures.open},
          {"closed", figures.closed},
          {"occluded", figures.occluded},
          {"deduped", figures.deduped},
          {"joins", figures.joins},
          {"travel_saved", figures.travel_saved},
          {"drawn_width", figures.drawn_size.x},
          {"drawn_height", figures.drawn_size.y},
          {"lines", figures.lines},
          {"arcs", figures.arcs},
          {"operations", std::move(operations)}};
}

Json counts_json(const Counts& counts) {
  Json json{{"arcs", counts.arcs},
            {"curves", counts.curves},
            {"pieces", counts.pieces},
            {"arcs_left", counts.arcs_left},
            {"shapes", counts.shapes},
            {"shapes_left", counts.shapes_left},
            {"transforms", counts.transforms},
            {"transforms_left", counts.transforms_left},
            {"kept", kinds_json(counts.kept)},
            {"dropped", kinds_json(counts.dropped)}};
  if (counts.toolpath) {
    json["toolpath"] = toolpath_json(*counts.toolpath);
  }
  for (const auto& [family, files] : counts.missing_fonts) {
    json["missing_fonts"][family] = files;
  }
  return json;
}

Json message_json(const Message& message) {
  const bool is_placed = message.position.line != 0;
  Json json{{"line", is_placed ? Json(message.position.line) : Json()},
            {"column", is_placed ? Json(message.position.column) : Json()},
            {"message", message.text}};
  if (message.code) {
    json["code"] = std::string(name_of(*message.code));
  }
  return json;
}

Json messages_json(const std::vector<Message>& messages) {
  Json list = Json::array();
  for (const Message& message : messages) {
    list.push_back(message_json(message));
  }
  return list;
}

} // namespace svgnorm
