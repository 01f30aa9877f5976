#include "scene/flatten.hpp"
#include "geometry/outline/limits.hpp"
#include "scene/ink_gauge.hpp"
#include "scene/part_names.hpp"
#include "scene/passes/passes.hpp"
#include "scene/pipelines.hpp"
#include "scene/write/dxf_writer.hpp"
#include "scene/write/json_writer.hpp"
#include "scene/write/svg_writer.hpp"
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

class Flattener {
public:
  Flattener(const Document& document, const FlattenPlan& plan)
      : document_(document), plan_(plan), log_(log_for(document)), reader_(document, plan, log_) {}

  Flattened run() && {
    const Picks& picks = plan_.picks;
    if (plan_.surveys) {
      return {"", {}, {}, reader_.offer(picks.empty() || picks.go_by(Pick::Kind::color))};
    }
    if (!picks.empty() && picks.must_match) {
      if (Phrase fault = picks.fault_with(reader_.offer(picks.go_by(Pick::Kind::color)));
          !fault.empty()) {
        throw InputError(std::move(fault));
      }
    }
    if (plan_.page.placing.trims) {
      gauge_.emplace(document_, plan_);
    }
    for (const ElementId symbol : reader_.subjects()) {
      draw(symbol);
    }
    if (plan_.split != SplitMode::none && result_.parts.empty()) {
      throw InputError(
          phrase("there is no part to write: nothing is drawn, or {} and {} keep none of it",
                 Flag{"only"}, Flag{"without"}));
    }
    log_.findings.sort();
    log_.settle_loss();
    result_.findings = std::move(log_.findings);
    return std::move(result_);
  }

private:
  void draw(ElementId symbol) {
    const bool is_one_of_many = plan_.split == SplitMode::symbol;
    if (is_one_of_many && !paints_anything(reader_.peek(symbol))) {
      if (plan_.picks.only.empty()) {
        log_.say(document_.start(symbol), messages::blank_symbol());
      }
      return;
    }
    Scene scene = reader_.read({symbol, gauge_ ? gauge_->ink_of(symbol, log_) : std::nullopt});
    if (!scene.page.misfit.empty()) {
      throw InputError(scene.page.misfit);
    }
    std::vector<Share> shares = run_pipeline(scene, plan_, log_);
    std::string whole = written(scene, plan_);
    if (is_one_of_many) {
      add_part(normalized_value(document_, symbol, "id"), whole);
    }
    if (result_.document.empty()) {
      result_.document = std::move(whole);
      log_.findings.view = scene.page.box();
    }
    for (Share& share : shares) {
      scene.nodes = std::move(share.nodes);
      add_part(std::move(share.name), written(scene, plan_));
    }
  }

  bool paints_anything(Scene scene) {
    if (plan_.picks.go_by(Pick::Kind::color)) {
      PassContext context{plan_, log_, {ErrorBudget(scene.page, plan_), log_}};
      pick_colors(scene, context);
    }
    return holds_anything(scene.nodes);
  }

  void add_part(std::string label, std::string document) {
    part_bytes_ += document.size();
    require_size_within_limit(part_bytes_, document_.text().size());
    result_.parts.push_back({namer_.name_for(label), std::move(label), std::move(document)});
  }

  const Document& document_;
  const FlattenPlan& plan_;
  FlattenLog log_;
  DrawingReader reader_;
  std::optional<InkGauge> gauge_;
  PartNamer namer_;
  std::size_t part_bytes_ = 0;
  Flattened result_;
};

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
      return Flattener(document, plan).run();
    }
    const std::string expanded = expansions.applied_to(text);
    Flattened result = Flattener(Document(expanded), plan).run();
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
