#include "flatten/flatten.hpp"

#include "base/format.hpp"
#include "flatten/nothing_left.hpp"
#include "flatten/passes/passes.hpp"
#include "flatten/read/read.hpp"
#include "flatten/write/dxf_writer.hpp"
#include "flatten/write/svg_writer.hpp"
#include "outline/limits.hpp"
#include "xml/content.hpp"

namespace svgnorm {
namespace {

bool fits_a_glyph(const FlattenOptions& options, const Accuracy& accuracy) {
  return options.consumer == Consumer::truetype && options.merge &&
         accuracy.path.method.kind == CurveKind::quad;
}

struct Step {
  bool is_taken;
  Pass* pass;
};

std::vector<Step> steps_for(const FlattenOptions& options, const Accuracy& accuracy) {
  const bool merges = options.merge;
  const bool tool = options.is_for_a_tool();
  const bool picture = options.is_a_picture();
  const bool reduces = !picture || options.is_plain;
  const bool drops = options.keeps_only_paths() || options.text == TextMode::drop;
  const bool glyph = fits_a_glyph(options, accuracy);
  const bool sorts = options.order != TrackOrder::as_drawn;
  const bool inner = options.order == TrackOrder::inner;
  const bool joins = tool && options.join;
  const bool dedupes = tool && options.dedupe;
  const bool regroups = joins || dedupes || sorts;
  // clang-format off
  return {
      {true,                   drop_unseen},
      {true,                   apply_mask_filters},
      {true,                   apply_even_masks},
      {reduces,                drop_effects},
      {reduces,                drop_unseen},
      {options.is_plain,       harden_gradient_masks},
      {drops,                  drop_kept},
      {reduces,                expand_patterns},
      {true,                   unite_glyphs},
      {merges,                 merge_ink},
      {tool,                   choose_lines},
      {!merges,                apply_clips},
      {tool,                   drop_backgrounds},
      {tool,                   crop_lines},
      {tool,                   apply_clips},
      {tool,                   drop_backgrounds}, // cropping may have made one
      {!merges,                convert_strokes},
      {tool && options.occlude, occlude},
      {!merges,                direct_contours},
      {regroups,               gather_operations},
      {joins && inner,         join_lines}, // loose edges may close around something
      {inner && dedupes,       stage_inner_first},
      {dedupes,                dedupe_lines},
      {joins,                  join_lines},
      {options.fits_arcs,      fit_to_arcs},
      {inner,                  stage_inner_first},
      {sorts,                  sort_paths},
      {regroups,               scatter_operations},
      {glyph,                  fit_glyph},
      {!glyph,                 convert_and_round},
      {true,                   drop_collapsed},
      {picture,                drop_unseen},
      {!merges,                fold_groups},
      {tool,                   announce_doubled},
      {!merges,                announce_kept},
      {options.format != OutputFormat::svg, announce_dxf_losses},
      {options.is_for_a_machine(),          measure_toolpath},
  };
  // clang-format on
}

std::string_view way_round_outlines(const FlattenOptions& options) {
  return options.merge ? "--flatten alone, without --merge or a font target, keeps the shapes apart"
                       : "-n, in place of flattening, leaves strokes and clips as they are";
}

Flattened flatten(const Document& document, const FlattenOptions& options, const Accuracy& accuracy,
                  Detail detail) {
  FlattenLog log = log_for(document);
  Scene scene = read_scene(document, {options, accuracy, detail}, log);
  const bool has_ink = shows_anything(scene.nodes);
  PassContext context{options,
                      detail,
                      log,
                      {ErrorBudget(scene.page, accuracy, fits_a_glyph(options, accuracy)), log}};
  try {
    for (const Step& step : steps_for(options, accuracy)) {
      if (step.is_taken) {
        step.pass(scene, context);
      }
    }
  } catch (const OutlineLimit& limit) {
    throw InputError(formatted("at {}, {}; {}", log.name_at(log.outlined_offset), limit.what(),
                               way_round_outlines(options)),
                     log.outlined_offset);
  }
  if (scene.nodes.empty() && (!options.is_a_picture() || !log.text_failure.empty())) {
    require_blank_source(has_ink, context);
  }
  log.ledger.view = scene.page.box();
  log.ledger.sort();
  if (options.format != OutputFormat::svg) {
    return {write_dxf(scene, options.format == OutputFormat::dxf ? DxfEntities::polylines
                                                                 : DxfEntities::lines_and_arcs),
            std::move(log.ledger)};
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
