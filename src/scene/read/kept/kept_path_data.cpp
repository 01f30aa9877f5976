#include "rewrite/rewrite.hpp"
#include "scene/context/error_budget.hpp"
#include "scene/read/kept/kept_copier.hpp"

namespace svgnorm::scene {

std::string KeptCopier::converted_path_data(ElementId element, std::string data) {
  std::replace_if(data.begin(), data.end(), is_space, ' ');
  if (plan_.path.method.kind == arc::CurveKind::cubic && data.find_first_of("aA") == npos) {
    return data;
  }
  const PlacementTable& table =
      placements_ ? *placements_ : placements_.emplace(Analysis(document_));
  const double largest = (canvas_.from_user * table.of(element).bound).largest_scale();
  const double scale = std::isnormal(largest) ? largest : 1;
  rewrite::RewritePlan options;
  options.path.method = plan_.path.method;
  // Text along it shifts with every error of length.
  options.path.step = std::min(plan_.path.step.value_or(pi), pi / 8);
  options.tolerance = arc::Distance{tolerance_on(canvas_.page, plan_.tolerance) / scale};
  options.detail = std::min(plan_.detail, messages::Detail::measures);
  rewrite::RewriteResult result = rewrite::rewrite_path_lines(data, options);
  messages::Findings& findings = source_.log.findings;
  findings.counts.arcs += result.counts.arcs;
  findings.counts.curves += result.counts.curves;
  findings.counts.pieces += result.counts.pieces;
  for (messages::PathRecord& record : result.records) {
    record.offset = document_.start(element);
    record.id = document_.value_or_empty(element, "id");
    record.error *= scale;
    findings.records.push_back(std::move(record));
  }
  return result.edits.applied_to(data);
}

} // namespace svgnorm::scene
