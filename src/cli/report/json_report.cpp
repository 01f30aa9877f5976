#include "cli/report/reports.hpp"

#include "api/findings_json.hpp"
#include "support/format.hpp"

#include <charconv>

namespace svgnorm::cli {
namespace {

// Raised only if a field's meaning changes, which released scripts must never see.
constexpr int report_version = 1;

void append_count(std::string& text, std::string_view before, std::size_t count) {
  std::array<char, 24> digits;
  text.append(before).append(
      digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), count).ptr);
}

// With a point or an exponent, since some readers tell whole numbers from the others by that.
void append_real(std::string& text, std::string_view before, double value) {
  const std::string number = formatted("{}", value);
  const bool is_whole = all_of(number, [](char c) { return is_digit(c) || c == '-'; });
  text.append(before)
      .append(std::isfinite(value) ? std::string_view(number) : "null")
      .append(is_whole ? ".0" : "");
}

// A tree for each of a large file's rows would cost more than converting its paths.
void append_record(std::string& text, const messages::PathRecord& record) {
  append_count(text, R"({"line":)", record.position.line);
  append_count(text, R"(,"column":)", record.position.column);
  text.append(R"(,"id":)").append(record.id.empty() ? "null" : messages::json_text(record.id));
  append_count(text, R"(,"arcs":)", record.arcs);
  append_count(text, R"(,"curves":)", record.curves);
  append_count(text, R"(,"pieces":)", record.pieces);
  append_real(text, R"(,"error":)", record.error);
  if (record.bounds.is_empty()) {
    text += R"(,"bbox":null})";
    return;
  }
  append_real(text, R"(,"bbox":{"x":)", record.bounds.low.x);
  append_real(text, R"(,"y":)", record.bounds.low.y);
  append_real(text, R"(,"width":)", record.bounds.size().x);
  append_real(text, R"(,"height":)", record.bounds.size().y);
  text += "}}";
}

} // namespace

void JsonReport::add(const FileOutcome& file) {
  messages::Json entry{{"path", file.path}, {"changed", file.changed}};
  if (!file.output_name.empty()) {
    entry["name"] = file.output_name;
  }
  if (file.is_stale) {
    entry["output"] = file.output;
    entry["stale"] = *file.is_stale;
  }
  for (const PartOutcome& part : file.parts) {
    messages::Json own{{"name", part.name}, {"label", part.label}, {"output", part.output}};
    if (part.is_stale) {
      own["stale"] = *part.is_stale;
    }
    entry["parts"].push_back(std::move(own));
  }
  entry.update(api::counts_json(file.counts));
  entry["max_error"] = file.max_error();
  entry["failure"] = file.error ? api::message_json(*file.error) : messages::Json();
  entry["warnings"] = api::messages_json(file, messages::Severity::warning);
  entry["notes"] = api::messages_json(file, messages::Severity::note);
  files_.append(files_.empty() ? "\n" : ",\n").append(messages::json_text(entry)).pop_back();
  files_ += R"(,"paths":[)";
  constexpr std::size_t row_size = 256;
  if (const std::size_t size = files_.size() + row_size * file.records.size();
      size > files_.capacity()) {
    files_.reserve(std::max(size, 2 * files_.capacity()));
  }
  for (const messages::PathRecord& record : file.records) {
    files_ += &record == file.records.data() ? "" : ",";
    append_record(files_, record);
  }
  files_ += "]}";
}

void JsonReport::write(const Totals& totals, const Sink& sink) const {
  messages::Json sums{{"files", totals.files},
                      {"changed", totals.changed},
                      {"failed", totals.failed},
                      {"warnings", totals.warnings}};
  if (totals.stale) {
    sums["stale"] = *totals.stale;
  }
  if (totals.pruned) {
    sums["pruned"] = *totals.pruned;
  }
  sums.update(api::counts_json(totals.counts));
  sums["max_error"] = totals.max_error;
  sink(formatted("{{\"version\":{},\n\"totals\":{},\n\"files\":[", report_version,
                 messages::json_text(sums)));
  sink(files_);
  sink("\n]}\n");
}

} // namespace svgnorm::cli
