#include "flatten/flatten.hpp"

#include "base/format.hpp"
#include "flatten/nothing_left.hpp"
#include "flatten/passes/passes.hpp"
#include "flatten/read/read.hpp"
#include "flatten/write/svg_writer.hpp"
#include "outline/limits.hpp"
#include "xml/content.hpp"

namespace svgnorm {
namespace {

bool fits_a_glyph(const FlattenOptions& options, const Accuracy& accuracy) {
  return options.consumer == Consumer::truetype && options.merge &&
         accuracy.path.method.kind == CurveKind::quad;
}

std::vector<Pass*> passes_for(const FlattenOptions& options, const Accuracy& accuracy) {
  // clang-format off
  if (options.merge) {
    return {drop_unseen, apply_mask_filters, drop_effects, drop_unseen, merge_ink,
            fits_a_glyph(options, accuracy) ? fit_glyph : convert_and_round, drop_collapsed};
  }
  if (options.is_for_a_tool()) {
    return {drop_unseen, apply_mask_filters, drop_effects, drop_unseen, choose_lines,
            apply_clips, drop_backgrounds, crop_lines, apply_clips, drop_backgrounds,
            convert_strokes, direct_contours,
            convert_and_round, drop_collapsed, fold_groups, announce_doubled, announce_kept};
  }
  return {drop_unseen, apply_mask_filters, apply_clips, convert_strokes, direct_contours,
          convert_and_round, drop_collapsed, drop_unseen, fold_groups, announce_kept};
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
    for (Pass* const pass : passes_for(options, accuracy)) {
      pass(scene, context);
    }
  } catch (const OutlineLimit& limit) {
    throw InputError(formatted("at {}, {}; {}", log.name_at(log.outlined_offset), limit.what(),
                               way_round_outlines(options)),
                     log.outlined_offset);
  }
  if (scene.nodes.empty() && (options.merge || options.is_for_a_tool())) {
    require_blank_source(has_ink, context);
  }
  log.ledger.view = scene.page.box();
  log.ledger.sort();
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
