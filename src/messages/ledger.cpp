#include "messages/ledger.hpp"

#include "support/sort.hpp"

#include <utility>

namespace svgnorm {

namespace {

std::vector<OperationFigures> sums_by_key(std::vector<OperationFigures> all,
                                          const std::vector<OperationFigures>& more) {
  all.insert(all.end(), more.begin(), more.end());
  std::vector<OperationFigures> sums;
  std::map<OperationKey, std::size_t> places;
  for (const OperationFigures& one : all) {
    const std::size_t place = places.try_emplace(one.key, sums.size()).first->second;
    OperationFigures& sum =
        place < sums.size() ? sums[place] : sums.emplace_back(OperationFigures{one.key});
    sum.length += one.length;
    sum.contours += one.contours;
  }
  return sums;
}

} // namespace

ToolpathFigures& ToolpathFigures::operator+=(const ToolpathFigures& other) {
  size = {std::max(size.x, other.size.x), std::max(size.y, other.size.y)};
  unit = other.unit;
  length += other.length;
  travel += other.travel;
  open += other.open;
  closed += other.closed;
  occluded += other.occluded;
  deduped += other.deduped;
  joins += other.joins;
  travel_saved += other.travel_saved;
  drawn_size = {std::max(drawn_size.x, other.drawn_size.x),
                std::max(drawn_size.y, other.drawn_size.y)};
  lines += other.lines;
  arcs += other.arcs;
  operations = sums_by_key(std::move(operations), other.operations);
  return *this;
}

Counts& Counts::operator+=(const Counts& other) {
  if (other.toolpath) {
    toolpath = toolpath ? * toolpath += *other.toolpath : *other.toolpath;
  }
  for (const auto& [family, files] : other.missing_fonts) {
    missing_fonts[family] += files;
  }
  paths += other.paths;
  arcs += other.arcs;
  curves += other.curves;
  pieces += other.pieces;
  arcs_left += other.arcs_left;
  shapes += other.shapes;
  shapes_left += other.shapes_left;
  transforms += other.transforms;
  transforms_left += other.transforms_left;
  for (const auto& [kind, count] : other.kept) {
    kept[kind] += count;
  }
  for (const auto& [kind, count] : other.dropped) {
    dropped[kind] += count;
  }
  return *this;
}

void Ledger::take_from(Ledger& other) {
  std::move(other.warnings.begin(), other.warnings.end(), std::back_inserter(warnings));
  std::move(other.records.begin(), other.records.end(), std::back_inserter(records));
  other.warnings.clear();
  other.records.clear();
  counts += std::exchange(other.counts, {});
}

void Ledger::sort() {
  sort_list(warnings);
  warnings.erase(std::unique(warnings.begin(), warnings.end()), warnings.end());
  const auto by_offset = [](const PathRecord& a, const PathRecord& b) {
    return a.offset < b.offset;
  };
  if (!std::is_sorted(records.begin(), records.end(), by_offset)) {
    sort_list_stably(records, by_offset);
  }
}

} // namespace svgnorm
