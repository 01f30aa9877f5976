#include "cli/report/reports.hpp"

#include "api/findings_json.hpp"
#include "messages/json.hpp"
#include "preview_page.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"

namespace svgnorm::cli {
namespace {

constexpr std::size_t most_files = 20;
constexpr std::size_t most_messages = 100; // of each

// These are shared out among the files shown, which keeps the page to a few megabytes.
constexpr std::size_t most_samples = 24'000;
constexpr std::size_t most_outline_bytes = std::size_t{1} << 20;

constexpr std::size_t most_tool_bytes = std::size_t{32} << 20;

std::string data_url(std::string_view svg) {
  std::string url = "data:image/svg+xml,";
  for (const char c : svg) {
    const bool is_plain = is_letter(c) || is_digit(c) || contains(" -.,:/=;()", {&c, 1});
    url += is_plain ? std::string(1, c) : formatted("%{:02X}", static_cast<unsigned char>(c));
  }
  return url;
}

double shortened(double value, int digits) {
  return std::isfinite(value) ? Decimal::significant(value, digits).to_double() : 0;
}

void append_point(messages::Json& list, Point point, int digits) {
  list.push_back(shortened(point.x, digits));
  list.push_back(shortened(point.y, digits));
}

std::size_t intervals_for(const arc::Conversion& conversion) {
  return std::min<std::size_t>(24 * conversion.pieces.size(), 600);
}

messages::Json conversion_json(const messages::PathRecord& record,
                               const arc::Conversion& conversion) {
  constexpr std::size_t most_pieces = 300;
  messages::Json pieces = messages::Json::array();
  for (const Cubic& piece :
       std::span(conversion.pieces).first(std::min(most_pieces, conversion.pieces.size()))) {
    for (const Point point : {piece.p0, piece.p1, piece.p2, piece.p3}) {
      append_point(pieces, conversion.start + point, 8);
    }
  }
  messages::Json gaps = messages::Json::array();
  for (const arc::Gap& gap :
       arc::sample_gaps(conversion.source, conversion.pieces, intervals_for(conversion))) {
    append_point(gaps, conversion.start + gap.from, 8);
    append_point(gaps, gap.offset, 3);
  }
  const auto* const arc = std::get_if<CenterArc>(&conversion.source);
  return {{"line", record.position.line},
          {"id", record.id.substr(0, 200)},
          {"degrees", arc != nullptr ? messages::Json(shortened(to_degrees(arc->sweep), 4))
                                     : messages::Json()},
          {"count", conversion.pieces.size()},
          {"error", conversion.bound},
          {"pieces", std::move(pieces)},
          {"gaps", std::move(gaps)}};
}

messages::Json machine_json(const FileOutcome& file, std::size_t sharers) {
  if (!file.counts.toolpath) {
    return {};
  }
  messages::Json lines = messages::Json::array();
  std::size_t bytes = 0;
  for (auto line = file.tool_lines.begin();
       line != file.tool_lines.end() && bytes < most_tool_bytes / sharers; ++line) {
    bytes += line->size();
    lines.push_back(*line);
  }
  return {{"figures", api::toolpath_json(*file.counts.toolpath)},
          {"isPartial", lines.size() < file.tool_lines.size()},
          {"lines", std::move(lines)}};
}

messages::Json file_json(const FileOutcome& file, std::size_t sharers) {
  std::vector<std::pair<const messages::PathRecord*, const arc::Conversion*>> ranked;
  messages::Json outlines = messages::Json::array();
  Box drawn;
  std::size_t outline_bytes = 0;
  for (const messages::PathRecord& record : file.records) {
    drawn.add(record.bounds, record.geometry->result_to_root);
    for (const arc::Conversion& conversion : record.geometry->conversions) {
      ranked.emplace_back(&record, &conversion);
    }
    const std::size_t bytes = record.geometry->source.size() + record.geometry->result.size() + 200;
    if (outline_bytes + bytes <= most_outline_bytes / sharers) {
      outline_bytes += bytes;
      outlines.push_back({{"source", record.geometry->source},
                          {"result", record.geometry->result},
                          {"sourceMatrix", record.geometry->source_to_root.entries()},
                          {"resultMatrix", record.geometry->result_to_root.entries()}});
    }
  }
  const std::vector<std::size_t> worst_first =
      order_by(ranked.size(), [&](std::size_t index) { return -ranked[index].second->bound; });
  messages::Json arcs = messages::Json::array();
  std::size_t samples = 0;
  for (auto next = worst_first.begin();
       next != worst_first.end() && samples < most_samples / sharers; ++next) {
    const auto [record, conversion] = ranked[*next];
    samples += intervals_for(*conversion);
    arcs.push_back(conversion_json(*record, *conversion));
  }
  const bool has_pictures =
      !file.view.is_empty() && !file.source.empty() && !file.result.empty() &&
      file.source.size() + file.result.size() <= 2 * Preview::largest_picture / sharers;
  return {{"path", file.output_name.empty() ? file.path
                                            : formatted("{} ({})", file.path, file.output_name)},
          {"arcCount", file.counts.arcs},
          {"curveCount", file.counts.curves},
          {"pieceCount", file.counts.pieces},
          {"error", file.max_error()},
          {"view", messages::box_json(file.view.is_empty() ? drawn : file.view)},
          {"fromSource", file.from_source.value_or(file.view.from_unit_square()).entries()},
          {"failure", file.error ? api::message_json(*file.error) : messages::Json()},
          {"warnings", api::messages_json(file, messages::Severity::warning)},
          {"notes", api::messages_json(file, messages::Severity::note)},
          {"source", has_pictures ? messages::Json(data_url(file.source)) : messages::Json()},
          {"result", has_pictures ? messages::Json(data_url(file.result)) : messages::Json()},
          {"isPartial", arcs.size() < ranked.size() || outlines.size() < file.records.size()},
          {"outlines", std::move(outlines)},
          {"arcs", std::move(arcs)},
          {"machine", machine_json(file, sharers)}};
}

} // namespace

void Preview::add(FileOutcome file) {
  if (file.records.empty() && !file.error && file.messages.empty() && !file.counts.toolpath) {
    return;
  }
  const auto gravity_of = [](const FileOutcome& one) {
    return std::tuple(one.error.has_value(), one.warning_count() > 0, !one.messages.empty(),
                      one.max_error());
  };
  const auto gravity = gravity_of(file);
  const auto place =
      std::partition_point(worst_.begin(), worst_.end(),
                           [&](const FileOutcome& other) { return gravity_of(other) >= gravity; });
  if (file.messages.size() > most_messages) {
    std::stable_partition(
        file.messages.begin(), file.messages.end(),
        [](const messages::Message& one) { return one.severity != messages::Severity::note; });
    file.messages.resize(most_messages);
  }
  worst_.insert(place, std::move(file));
  if (worst_.size() > most_files) {
    worst_.pop_back();
  }
}

std::string Preview::page(const Totals& totals) const {
  messages::Json files = messages::Json::array();
  for (const FileOutcome& file : worst_) {
    files.push_back(file_json(file, worst_.size()));
  }
  const messages::Json data{{"fileCount", totals.files}, {"files", std::move(files)}};

  // With no "<" in it, no text from the input can close the element that holds the data.
  constexpr std::string_view placeholder = "PREVIEW_DATA";
  const std::size_t at = preview_page.find(placeholder);
  std::string page(preview_page.substr(0, at));
  for (const char c : messages::json_text(data)) {
    page.append(c == '<' ? "\\u003c" : std::string_view(&c, 1));
  }
  return page.append(preview_page.substr(at + placeholder.size()));
}

} // namespace svgnorm::cli
