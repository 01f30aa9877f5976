#include "scene/flatten.hpp"
#include "geometry/outline/limits.hpp"
#include "scene/ink_gauge.hpp"
#include "scene/part_names.hpp"
#include "scene/passes/passes.hpp"
#include "scene/pipelines.hpp"
#include "scene/write/writers.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm {
namespace {

std::string written(const Scene& scene, const FlattenPlan& plan) {
  switch (plan.format) {
  case OutputFormat::dxf:
    return write_dxf(scene, DxfEntities::polylines, plan.widths_are_operations);
  case OutputFormat::dxf_lines:
    return write_dxf(scene, DxfEntities::lines_and_arcs, plan.widths_are_operations);
  case OutputFormat::json: return write_json(scene, plan.path.spelling);
  default: return write_svg(scene, plan.path.spelling);
  }
}

bool paints_anything(Scene scene, const FlattenPlan& plan, FlattenLog& log) {
  if (plan.picks.go_by(Pick::Kind::color)) {
    PassContext context{plan, log, {ErrorBudget(scene.page, plan), log}};
    pick_colors(scene, context);
  }
  return holds_anything(scene.nodes);
}

Flattened draw_subjects(const Document& document, const FlattenPlan& plan, DrawingReader& reader,
                        FlattenLog& log) {
  Flattened result;
  PartNamer namer;
  std::size_t part_bytes = 0;
  const auto add_part = [&](std::string label, std::string text) {
    part_bytes += text.size();
    require_size_within_limit(part_bytes, document.text().size());
    result.parts.push_back({namer.name_for(label), std::move(label), std::move(text)});
  };
  std::optional<InkGauge> gauge;
  if (plan.page.placing.trims) {
    gauge.emplace(document, plan);
  }
  const bool is_one_of_many = plan.split == SplitMode::symbol;
  for (const ElementId symbol : reader.subjects()) {
    if (is_one_of_many && !paints_anything(reader.peek(symbol), plan, log)) {
      if (plan.picks.only.empty()) {
        log.say(document.start(symbol), messages::blank_symbol());
      }
      continue;
    }
    Scene scene = reader.read({symbol, gauge ? gauge->ink_of(symbol, log) : std::nullopt});
    if (!scene.page.misfit.empty()) {
      throw InputError(scene.page.misfit);
    }
    std::vector<Share> shares = run_pipeline(scene, plan, log);
    std::string whole = written(scene, plan);
    if (is_one_of_many) {
      add_part(normalized_value(document, symbol, "id"), whole);
    }
    if (result.document.empty()) {
      result.document = std::move(whole);
      log.findings.view = scene.page.box();
    }
    for (Share& share : shares) {
      scene.nodes = std::move(share.nodes);
      add_part(std::move(share.name), written(scene, plan));
    }
  }
  return result;
}

Flattened flattened(const Document& document, const FlattenPlan& plan) {
  FlattenLog log = log_for(document);
  DrawingReader reader(document, plan, log);
  const Picks& picks = plan.picks;
  if (plan.surveys) {
    return {"", {}, {}, reader.offer(picks.empty() || picks.go_by(Pick::Kind::color))};
  }
  if (!picks.empty() && picks.must_match) {
    if (Phrase fault = picks.fault_with(reader.offer(picks.go_by(Pick::Kind::color)));
        !fault.empty()) {
      throw InputError(std::move(fault));
    }
  }
  Flattened result = draw_subjects(document, plan, reader, log);
  if (plan.split != SplitMode::none && result.parts.empty()) {
    throw InputError(
        phrase("there is no part to write: nothing is drawn, or {} and {} keep none of it",
               Flag{"only"}, Flag{"without"}));
  }
  log.findings.sort();
  log.settle_loss();
  result.findings = std::move(log.findings);
  return result;
}

// A position inside an expansion gives that of its reference.
std::size_t offset_before(const EditList& expansions, std::size_t offset) {
  std::size_t source_at = 0;
  std::size_t result_at = 0;
  for (const Edit edit : expansions) {
    const std::size_t start = result_at + (edit.offset - source_at);
    if (offset == npos || offset < start + edit.text.size()) {
      return offset == npos ? npos : std::min(edit.offset, source_at + (offset - result_at));
    }
    source_at = edit.end();
    result_at = start + edit.text.size();
  }
  return source_at + (offset - result_at);
}

} // namespace

Flattened flatten_document(std::string_view text, const FlattenPlan& plan) {
  const Document document(text, plan.threads);
  const EditList expansions = markup_expansions(document);
  try {
    if (expansions.empty()) {
      return flattened(document, plan);
    }
    const std::string expanded = expansions.applied_to(text);
    Flattened result = flattened(Document(expanded), plan);
    for (Message& message : result.findings.messages) {
      message.offset = offset_before(expansions, message.offset);
    }
    if (std::optional<Message>& loss = result.findings.loss) {
      loss->offset = offset_before(expansions, loss->offset);
    }
    for (PathRecord& record : result.findings.records) {
      record.offset = offset_before(expansions, record.offset);
    }
    return result;
  } catch (InputError& error) {
    error.offset = offset_before(expansions, error.offset);
    throw;
  } catch (const OutlineLimit& limit) {
    throw InputError(limit.reason);
  }
}

} // namespace svgnorm
