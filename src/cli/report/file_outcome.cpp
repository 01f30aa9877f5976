#include "cli/report/file_outcome.hpp"

#include "support/format.hpp"

namespace svgnorm::cli {

namespace {

std::string operations_text(const std::vector<OperationFigures>& operations,
                            std::string_view unit) {
  constexpr std::size_t most_rows = 30;
  std::string text;
  for (std::size_t i = 0; i < std::min(operations.size(), most_rows); ++i) {
    const auto& [layer, color, role, width, opacity, length, contours] = operations[i];
    text += formatted("operation {}: {} {}{}{}; {:.1f} {} in {}\n", i + 1, role, color,
                      width > 0 ? formatted(", {} wide", width) : "",
                      layer.empty() ? "" : ", layer " + printable(layer), length, unit,
                      counted(contours, "contour"));
  }
  return operations.size() > most_rows ? formatted("{}operations: {} more, which --report lists\n",
                                                   text, operations.size() - most_rows)
                                       : text;
}

std::string toolpath_text(const ToolpathFigures& figures) {
  const std::string_view unit = figures.unit.empty() ? std::string_view("units") : figures.unit;
  // What a pass has saved, or what it has cost.
  const auto change = [](double saved) {
    return formatted("{} {:.1f}", saved <= -0.05 ? "added" : "saved", std::abs(saved));
  };
  return formatted("size: {1:.6g} x {2:.6g} {0}\ndrawing: {3:.6g} x {4:.6g} {0}\n", unit,
                   figures.width, figures.height, figures.drawn_width, figures.drawn_height) +
         formatted("length: {:.1f} {}; {} by --occlude, {:.1f} by --dedupe\n", figures.length, unit,
                   change(figures.occluded), std::max(figures.deduped, 0.0)) +
         formatted("travel: {:.1f} {}; {} by --sort\n", figures.travel, unit,
                   change(figures.travel_saved)) +
         formatted("contours: {} closed, {} open; {} by --join\n", figures.closed, figures.open,
                   counted(figures.joins, "join")) +
         formatted("segments: {}, {}\n", counted(figures.lines, "line"),
                   counted(figures.arcs, "arc")) +
         operations_text(figures.operations, unit);
}

} // namespace

void Totals::add(const FileOutcome& file) {
  ++files;
  changed += file.changed ? 1 : 0;
  failed += file.error ? 1 : 0;
  if (file.is_stale) {
    stale = stale.value_or(0) + (*file.is_stale ? 1 : 0);
  }
  for (const PartOutcome& part : file.parts) {
    stale = part.is_stale ? stale.value_or(0) + (*part.is_stale ? 1 : 0) : stale;
  }
  parts += file.parts.size();
  warnings += file.warning_count();
  bytes_in += file.bytes_in;
  bytes_out += file.bytes_out;
  messages::add_to(counts, file.counts);
  max_error = std::max(max_error, file.max_error());
}

std::string stats_text(const Totals& totals, bool with_shapes, bool with_transforms) {
  const Statistics& counts = totals.counts;
  std::string text =
      formatted("files: {} read, {} changed, {} failed\n"
                "arcs: {} converted, {} left{}\n",
                totals.files, totals.changed, totals.failed, counts.arcs, counts.arcs_left,
                counts.toolpath && counts.toolpath->arcs > 0
                    ? formatted(", {} written as arcs", counts.toolpath->arcs)
                    : "");
  if (totals.parts > 0) {
    text += formatted("parts: {}\n", totals.parts);
  }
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
                             const std::map<std::string, std::size_t>& kinds) {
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

} // namespace svgnorm::cli
