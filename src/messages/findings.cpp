#include "messages/findings.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace svgnorm::messages {
namespace {

std::vector<OperationFigures> sums_by_key(std::vector<OperationFigures> all,
                                          const std::vector<OperationFigures>& more) {
  append_all(all, more);
  std::vector<OperationFigures> sums;
  std::map<std::tuple<std::string, std::string, std::string, double, double>, std::size_t> places;
  for (const OperationFigures& one : all) {
    const auto [entry, is_new] =
        places.try_emplace({one.layer, one.color, one.role, one.width, one.opacity}, sums.size());
    if (is_new) {
      sums.push_back(one);
    } else {
      sums[entry->second].length += one.length;
      sums[entry->second].contours += one.contours;
    }
  }
  return sums;
}

void add_by_name(std::map<std::string, std::size_t>& sums,
                 const std::map<std::string, std::size_t>& more) {
  for (const auto& [name, count] : more) {
    sums[name] += count;
  }
}

} // namespace

void add_to(std::optional<ToolpathFigures>& total, const ToolpathFigures& more) {
  if (!total) {
    total = more;
    return;
  }
  ToolpathFigures& sum = *total;
  using Figures = ToolpathFigures;
  for (const auto size :
       {&Figures::width, &Figures::height, &Figures::drawn_width, &Figures::drawn_height}) {
    sum.*size = std::max(sum.*size, more.*size);
  }
  for (const auto way : {&Figures::length, &Figures::travel, &Figures::occluded, &Figures::deduped,
                         &Figures::travel_saved}) {
    sum.*way += more.*way;
  }
  for (const auto count :
       {&Figures::open, &Figures::closed, &Figures::joins, &Figures::lines, &Figures::arcs}) {
    sum.*count += more.*count;
  }
  sum.unit = more.unit;
  sum.operations = sums_by_key(std::move(sum.operations), more.operations);
}

void add_to(Statistics& sum, const Statistics& more) {
  for (const auto count :
       {&Statistics::paths, &Statistics::arcs, &Statistics::curves, &Statistics::pieces,
        &Statistics::arcs_left, &Statistics::shapes, &Statistics::shapes_left,
        &Statistics::transforms, &Statistics::transforms_left}) {
    sum.*count += more.*count;
  }
  if (more.toolpath) {
    add_to(sum.toolpath, *more.toolpath);
  }
  add_by_name(sum.kept, more.kept);
  add_by_name(sum.dropped, more.dropped);
  add_by_name(sum.missing_fonts, more.missing_fonts);
}

void Findings::take_from(Findings& other) {
  append_all(messages, std::move(other.messages));
  if (records.empty()) {
    records.swap(other.records);
  }
  append_all(records, std::move(other.records));
  other.messages.clear();
  other.records.clear();
  add_to(counts, std::exchange(other.counts, {}));
}

void Findings::sort() {
  std::sort(messages.begin(), messages.end());
  messages.erase(std::unique(messages.begin(), messages.end()), messages.end());
  const auto by_offset = [](const PathRecord& a, const PathRecord& b) {
    return a.offset < b.offset;
  };
  if (!std::is_sorted(records.begin(), records.end(), by_offset)) {
    std::stable_sort(records.begin(), records.end(), by_offset);
  }
}

std::size_t Findings::warning_count() const {
  return static_cast<std::size_t>(
      std::count_if(messages.begin(), messages.end(),
                    [](const Message& one) { return one.severity != Severity::note; }));
}

double Findings::max_error() const {
  double worst = 0;
  for (const PathRecord& record : records) {
    worst = std::max(worst, record.error);
  }
  return worst;
}

} // namespace svgnorm::messages
