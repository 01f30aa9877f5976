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

std::string written(const Scene& scene, const ReadOptions& asked) {
  const FlattenOptions& options = asked.flatten;
  if (options.writes_dxf()) {
    return write_dxf(scene,
                     options.format == OutputFormat::dxf ? DxfEntities::polylines
                                                         : DxfEntities::lines_and_arcs,
                     options.target.is_laser);
  }
  return (options.format == OutputFormat::json ? write_json
                                               : write_svg)(scene, asked.accuracy.path.spelling);
}

class Flattener {
public:
  Flattener(const Document& document, const ReadOptions& asked)
      : document_(document), asked_(asked), options_(asked.flatten), log_(log_for(document)),
        reader_(document, asked, log_) {}

  Flattened run() && {
    if (options_.surveys) {
      return {
          "", {}, {}, reader_.offer(!options_.has_picks() || options_.picks(Pick::Kind::color))};
    }
    if (options_.has_picks() && options_.must_match) {
      if (const std::string fault =
              options_.fault_with(reader_.offer(options_.picks(Pick::Kind::color)));
          !fault.empty()) {
        throw InputError(fault);
      }
    }
    if (options_.placing.trims) {
      gauge_.emplace(document_, asked_);
    }
    for (const ElementId symbol : reader_.subjects()) {
      draw(symbol);
    }
    if (options_.split != SplitMode::none && result_.parts.empty()) {
      throw InputError(
          "there is no part to write: nothing is drawn, or --only and --without keep none of it");
    }
    log_.ledger.sort();
    log_.settle_loss();
    result_.findings = std::move(log_.ledger);
    return std::move(result_);
  }

private:
  void draw(ElementId symbol) {
    const bool is_one_of_many = options_.split == SplitMode::symbol;
    if (is_one_of_many && !paints_anything(reader_.peek(symbol))) {
      if (options_.only.empty()) {
        log_.say(document_.start(symbol), messages::blank_symbol());
      }
      return;
    }
    Scene scene = reader_.read({symbol, gauge_ ? gauge_->ink_of(symbol, log_) : std::nullopt});
    if (!scene.page.misfit.empty()) {
      throw InputError(scene.page.misfit);
    }
    std::vector<Share> shares =
        run_pipeline(scene, options_, asked_.accuracy, asked_.detail, log_, asked_.threads);
    std::string whole = written(scene, asked_);
    if (is_one_of_many) {
      add_part(normalized_value(document_, symbol, "id"), whole);
    }
    if (result_.document.empty()) {
      result_.document = std::move(whole);
      log_.ledger.view = scene.page.box();
    }
    for (Share& share : shares) {
      scene.nodes = std::move(share.nodes);
      add_part(std::move(share.name), written(scene, asked_));
    }
  }

  bool paints_anything(Scene scene) {
    PassContext context{
        options_, Detail::none, log_, {ErrorBudget(scene.page, asked_.accuracy), log_}};
    pick_colors(scene, context);
    return holds_anything(scene.nodes);
  }

  void add_part(std::string label, std::string document) {
    part_bytes_ += document.size();
    require_size_within_limit(part_bytes_, document_.text().size());
    result_.parts.push_back({namer_.name_for(label), std::move(label), std::move(document)});
  }

  const Document& document_;
  const ReadOptions& asked_;
  const FlattenOptions& options_;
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

Flattened flatten_document(std::string_view text, const FlattenOptions& options,
                           const Accuracy& accuracy, Detail detail, std::size_t threads) {
  const ReadOptions asked{options, reads_lines(options), accuracy, detail, 0, threads};
  const Document document(text, threads);
  const EditList expansions = markup_expansions(document);
  try {
    if (expansions.empty()) {
      return Flattener(document, asked).run();
    }
    const std::string expanded = expansions.applied_to(text);
    Flattened result = Flattener(Document(expanded), asked).run();
    for (Warning& warning : result.findings.warnings) {
      warning.offset = offset_before(expansions, warning.offset);
    }
    if (std::optional<Warning>& loss = result.findings.loss) {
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
    throw InputError(limit.what());
  }
}

} // namespace svgnorm
