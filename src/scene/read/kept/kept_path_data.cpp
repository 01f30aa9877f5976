#include "scene/read/kept/kept_path_data.hpp"
#include "rewrite/rewrite.hpp"
#include "scene/context/error_budget.hpp"

namespace svgnorm {

double KeptPathData::scale_of(ElementId element) {
  const PlacementTable& table =
      placements_ ? *placements_ : placements_.emplace(Analysis(source_.document));
  const double scale = (canvas_.from_user * table.of(element).bound).largest_scale();
  return std::isnormal(scale) ? scale : 1;
}

std::string KeptPathData::converted(ElementId element, std::string data) {
  std::replace_if(data.begin(), data.end(), is_space, ' ');
  if (accuracy_.path.method.kind == CurveKind::cubic && data.find_first_of("aA") == npos) {
    return data;
  }
  const double scale = scale_of(element);
  RewritePlan options;
  options.path.method = accuracy_.path.method;
  options.path.step = std::min(accuracy_.path.step.value_or(pi),
                               pi / 8); // text along it shifts with every error of length
  options.tolerance = Distance{tolerance_on(canvas_.page, accuracy_.tolerance) / scale};
  options.detail = std::min(detail_, Detail::measures);
  RewriteResult result = rewrite_path_lines(data, options);
  Findings& findings = source_.log.findings;
  findings.counts.arcs += result.counts.arcs;
  findings.counts.curves += result.counts.curves;
  findings.counts.pieces += result.counts.pieces;
  for (PathRecord& record : result.records) {
    record.offset = source_.document.start(element);
    record.id = source_.document.value_or_empty(element, "id");
    record.error *= scale;
    findings.records.push_back(std::move(record));
  }
  return result.edits.applied_to(data);
}

} // namespace svgnorm
