#include "flatten/flatten.hpp"

#include "base/format.hpp"
#include "flatten/dxf_losses.hpp"
#include "flatten/job/job.hpp"
#include "flatten/merged/merged.hpp"
#include "flatten/picture/picture.hpp"
#include "flatten/read/read.hpp"
#include "flatten/write/dxf_writer.hpp"
#include "flatten/write/svg_writer.hpp"
#include "outline/limits.hpp"
#include "xml/content.hpp"

namespace svgnorm {
namespace {

// False if all of the nodes are wholly transparent.
bool shows_anything(const Nodes& nodes) {
  return std::any_of(nodes.begin(), nodes.end(), [](const Node& node) {
    const auto* const group = std::get_if<Group>(&node.content);
    return group == nullptr ||
           (group->opacity > 0 && (group->effect || shows_anything(group->children)));
  });
}

struct Pipeline {
  Pass* run;
  bool reads_lines;
  std::string_view way_round_outlines =
      "--normalize, in place of flattening, leaves strokes and clips as they are";
};

// The one place that asks what the result is for.
Pipeline pipeline_for(const FlattenOptions& options) {
  if (options.merge) {
    return {make_merged_shape, false,
            "--flatten alone, without --merge or a font target, keeps the shapes apart"};
  }
  return options.strokes == StrokeMode::center ? Pipeline{make_job, true}
                                               : Pipeline{make_picture, false};
}

Flattened flatten(const Document& document, const FlattenOptions& options, const Accuracy& accuracy,
                  Detail detail) {
  const Pipeline pipeline = pipeline_for(options);
  FlattenLog log = log_for(document);
  Scene scene = read_scene(document, {options, pipeline.reads_lines, accuracy, detail}, log);
  PassContext context{options,
                      detail,
                      log,
                      {ErrorBudget(scene.page, accuracy, options.target.fits_glyph), log},
                      shows_anything(scene.nodes)};
  try {
    drop_unseen(scene, context);
    apply_mask_filters(scene, context);
    apply_even_masks(scene, context);
    pipeline.run(scene, context);
  } catch (const OutlineLimit& limit) {
    throw InputError(formatted("at {}, {}; {}", log.name_at(log.outlined_offset), limit.what(),
                               pipeline.way_round_outlines),
                     log.outlined_offset);
  }

  if (pipeline.reads_lines || options.target.is_machine || options.order != TrackOrder::as_drawn ||
      options.format != OutputFormat::svg) {
    measure_toolpath(scene, context);
  }
  if (options.format != OutputFormat::svg) {
    announce_dxf_losses(scene, context);
  }
  log.ledger.view = scene.page.box();
  log.ledger.sort();
  if (options.format != OutputFormat::svg) {
    const DxfEntities entities =
        options.format == OutputFormat::dxf ? DxfEntities::polylines : DxfEntities::lines_and_arcs;
    return {write_dxf(scene, entities, options.target.is_laser), std::move(log.ledger)};
  }
  return {write_svg(scene, accuracy.path.spelling), std::move(log.ledger)};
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

Flattened flatten_document(std::string_view text, const FlattenOptions& options,
                           const Accuracy& accuracy, Detail detail) {
  const Document document(text);
  const EditList expansions = markup_expansions(document);
  try {
    if (expansions.empty()) {
      return flatten(document, options, accuracy, detail);
    }
    const std::string expanded = expansions.applied_to(text);
    Flattened result = flatten(Document(expanded), options, accuracy, detail);
    for (Warning& warning : result.findings.warnings) {
      warning.offset = offset_before(expansions, warning.offset);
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
