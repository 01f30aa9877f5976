#include "report/file_outcome.hpp"

#include "base/format.hpp"

namespace svgnorm {

void Totals::add(const FileOutcome& file) {
  ++files;
  changed += file.changed ? 1 : 0;
  failed += file.error ? 1 : 0;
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
  return text + formatted("warnings: {}\nbytes: {} in, {} out\n", totals.warnings, totals.bytes_in,
                          totals.bytes_out);
}

} // namespace svgnorm
