#include "report/file_outcome.hpp"

#include "base/format.hpp"

namespace svgnorm {

namespace {

std::string toolpath_text(const ToolpathFigures& figures) {
  const std::string_view unit = figures.unit.empty() ? "units" : figures.unit;
  return formatted("size: {1:.6g} x {2:.6g} {0}\nlength: {3:.1f} {0}; saved {4:.1f} by --occlude, "
                   "{5:.1f} by --dedupe\n"
                   "travel: {6:.1f} {0}; saved {7:.1f} by --sort\ncontours: {8} closed, {9} open; "
                   "{10} by --join\n",
                   unit, figures.size.x, figures.size.y, figures.length, figures.occluded,
                   figures.deduped, figures.travel, figures.travel_saved, figures.closed,
                   figures.open, counted(figures.joins, "join"));
}

} // namespace

void Totals::add(const FileOutcome& file) {
  ++files;
  changed += file.changed ? 1 : 0;
  failed += file.error ? 1 : 0;
  if (file.is_stale) {
    stale = stale.value_or(0) + (*file.is_stale ? 1 : 0);
  }
  warnings += file.warnings.size();
  bytes_in += file.bytes_in;
  bytes_out += file.bytes_out;
  counts += file.counts;
  max_error = std::max(max_error, file.max_error());
}

std::string stats_text(const Totals& totals, bool with_shapes, bool with_transforms) {
  const Counts& counts = totals.counts;
  std::string text =
      formatted("files: {} read, {} changed, {} failed\n"
                "arcs: {} converted, {} left\n",
                totals.files, totals.changed, totals.failed, counts.arcs, counts.arcs_left);
  if (totals.stale) {
    text += formatted("outputs: {} missing or stale\n", *totals.stale);
  }
  if (counts.curves > 0) {
    text += formatted("curves: {} converted\n", counts.curves);
  }
  text += formatted("pieces: {} in {}\n", counts.pieces, counted(counts.paths, "changed path"));
  if (with_shapes) {
    text += formatted("shapes: {} converted, {} left\n", counts.shapes, counts.shapes_left);
  }
  if (with_transforms) {
    text +=
        formatted("transforms: {} applied, {} left\n", counts.transforms, counts.transforms_left);
  }
  const auto add_kinds = [&](std::string_view label,
                             const std::map<std::string_view, std::size_t>& kinds) {
    std::string line;
    for (const auto& [kind, count] : kinds) {
      line += formatted("{} {} {}", line.empty() ? "" : ",", count, kind);
    }
    text += line.empty() ? "" : formatted("{}:{}\n", label, line);
  };
  add_kinds("kept", counts.kept);
  add_kinds("dropped", counts.dropped);
  text += formatted("warnings: {}\nbytes: {} in, {} out\n", totals.warnings, totals.bytes_in,
                    totals.bytes_out);
  return counts.toolpath ? text + toolpath_text(*counts.toolpath) : text;
}

} // namespace svgnorm
