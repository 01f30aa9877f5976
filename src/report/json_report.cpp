#include "report/json_report.hpp"

#include "report/json.hpp"
#include "text/format.hpp"

namespace svgnorm {
namespace {

// Raised only if a field's meaning changes, which released scripts must never see.
constexpr int report_version = 1;

Json kinds_json(const std::map<std::string_view, std::size_t>& kinds) {
  Json object = Json::object();
  for (const auto& [kind, count] : kinds) {
    object[std::string(kind)] = count;
  }
  return object;
}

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

Json record_json(const PathRecord& record) {
  return {{"line", record.position.line},
          {"column", record.position.column},
          {"id", record.id.empty() ? Json() : Json(record.id)},
          {"arcs", record.arcs},
          {"curves", record.curves},
          {"pieces", record.pieces},
          {"error", record.error},
          {"bbox", box_json(record.bounds)}};
}

} // namespace

void JsonReport::add(const FileOutcome& file) {
  Json entry{{"path", file.path}, {"changed", file.changed}};
  entry.update(counts_json(file.counts));
  entry["max_error"] = file.max_error();
  entry["failure"] = file.error ? message_json(*file.error) : Json();
  const auto add_messages = [&](const char* name, const std::vector<Message>& messages) {
    Json& list = entry[name] = Json::array();
    for (const Message& message : messages) {
      list.push_back(message_json(message));
    }
  };
  add_messages("warnings", file.warnings);
  add_messages("notes", file.notes);
  Json& rows = entry["paths"] = Json::array();
  for (const PathRecord& record : file.records) {
    rows.push_back(record_json(record));
  }
  files_ += formatted("{}\n{}", files_.empty() ? "" : ",", json_text(entry));
}

std::string JsonReport::text(const Totals& totals) const {
  Json sums{{"files", totals.files},
            {"changed", totals.changed},
            {"failed", totals.failed},
            {"warnings", totals.warnings}};
  sums.update(counts_json(totals.counts));
  sums["max_error"] = totals.max_error;
  return formatted("{{\"version\":{},\n\"totals\":{},\n\"files\":[{}\n]}}\n", report_version,
                   json_text(sums), files_);
}

} // namespace svgnorm
