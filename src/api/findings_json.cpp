#include "api/findings_json.hpp"

namespace svgnorm::api {

messages::Json toolpath_json(const ToolpathFigures& figures) {
  messages::Json operations = messages::Json::array();
  for (const auto& [layer, color, role, width, opacity, length, contours] : figures.operations) {
    operations.push_back({{"layer", layer},
                          {"color", color},
                          {"role", role},
                          {"width", width > 0 ? messages::Json(width) : messages::Json()},
                          {"opacity", width > 0 ? messages::Json(opacity) : messages::Json()},
                          {"length", length},
                          {"contours", contours}});
  }
  return {{"width", figures.width},
          {"height", figures.height},
          {"unit", figures.unit},
          {"length", figures.length},
          {"travel", figures.travel},
          {"open", figures.open},
          {"closed", figures.closed},
          {"occluded", figures.occluded},
          {"deduped", figures.deduped},
          {"joins", figures.joins},
          {"travel_saved", figures.travel_saved},
          {"drawn_width", figures.drawn_width},
          {"drawn_height", figures.drawn_height},
          {"lines", figures.lines},
          {"arcs", figures.arcs},
          {"operations", std::move(operations)}};
}

messages::Json counts_json(const Statistics& counts) {
  messages::Json json{{"arcs", counts.arcs},
                      {"curves", counts.curves},
                      {"pieces", counts.pieces},
                      {"arcs_left", counts.arcs_left},
                      {"shapes", counts.shapes},
                      {"shapes_left", counts.shapes_left},
                      {"transforms", counts.transforms},
                      {"transforms_left", counts.transforms_left},
                      {"kept", counts.kept},
                      {"dropped", counts.dropped}};
  if (counts.toolpath) {
    json["toolpath"] = toolpath_json(*counts.toolpath);
  }
  for (const auto& [family, files] : counts.missing_fonts) {
    json["missing_fonts"][family] = files;
  }
  return json;
}

messages::Json message_json(const messages::Message& message) {
  const bool is_placed = message.position.line != 0;
  messages::Json json{
      {"line", is_placed ? messages::Json(message.position.line) : messages::Json()},
      {"column", is_placed ? messages::Json(message.position.column) : messages::Json()},
      {"message", message.text.text()}};
  if (message.code) {
    json["code"] = std::string(messages::name_of(*message.code));
  }
  return json;
}

messages::Json messages_json(const messages::Findings& findings, messages::Severity severity) {
  messages::Json list = messages::Json::array();
  for (const messages::Message& message : findings.messages) {
    if (message.severity == severity) {
      list.push_back(message_json(message));
    }
  }
  return list;
}

} // namespace svgnorm::api
