#include "scene/flatten.hpp"

#include "outline/limits.hpp"
#include "scene/builder.hpp"
#include "scene/passes.hpp"
#include "scene/printer.hpp"
#include "xml/content.hpp"

namespace svgnorm {
namespace {

// What a browser gives an image that has no size.
constexpr Point default_extent{300, 150};

void require_drawing(const Document& document) {
  if (document.tag(0) != Tag::svg) {
    throw InputError(
        is_android(document.tag(0))
            ? "an Android drawable cannot be flattened: leave out --flatten to convert its arcs"
            : "only a file whose root is <svg> can be flattened",
        document.start(0));
  }
}

void note_what_is_not_followed(SourceDocument& source) {
  if (source.cascade.is_incomplete()) {
    source.log.drop(Leftover::external_reference, npos, "a style sheet");
  }
  if (source.references.has_script()) {
    source.log.drop(Leftover::script, npos);
  }
  if (!source.references.animations().empty()) {
    source.log.drop(Leftover::animation, source.document.start(source.references.animations()[0]));
  }
}

// From the origin to the far corner of the ink.
Point extent_of_content(const Document& document) {
  FlattenLog discarded;
  SourceDocument source(document, discarded);
  const Canvas trial = canvas_of(source, {}, default_extent);
  Point corner;
  for (const Node& node : SceneBuilder(source, trial).build()) {
    const Box box = ink_bounds(node).value_or(Box{{}, default_extent});
    corner = {std::max(corner.x, box.high.x), std::max(corner.y, box.high.y)};
  }
  return corner.x > 0 && corner.y > 0 ? Point{std::ceil(corner.x), std::ceil(corner.y)}
                                      : default_extent;
}

bool is_sprite_sheet(const Document& document) {
  for (ElementId element = 1; element < document.size(); ++element) {
    const Tag tag = document.tag(element);
    const bool is_defined = document.tag(document.parent(element)) == Tag::defs &&
                            (takes_transform(tag) || tag == Tag::svg);
    if (tag == Tag::symbol || is_defined) {
      return !document.has(Tag::use) || document.has(Tag::symbol);
    }
  }
  return false;
}

Flattened flatten(const Document& document, const FlattenOptions& options, const Accuracy& accuracy,
                  Detail detail) {
  require_drawing(document);
  FlattenLog log;
  SourceDocument source(document, log);
  note_what_is_not_followed(source);
  const auto refuse_sprites = [&](const Nodes& nodes) {
    if (nodes.empty() && is_sprite_sheet(document)) {
      throw InputError(
          "nothing is drawn: this is a sprite sheet, whose symbols are for other files to use",
          document.start(0));
    }
  };
  const bool is_sized = has_own_size(source);
  if (!is_sized) {
    log.warn(document.start(0), "the picture may change: the root has no size and no viewBox, so "
                                "the result is as large as its content");
  }
  const Canvas canvas =
      canvas_of(source, options, is_sized ? Point{} : extent_of_content(document));
  Nodes nodes = SceneBuilder(source, canvas).build();
  refuse_sprites(nodes);

  const Box page{{}, canvas.size};
  const double tolerance = tolerance_on(canvas, accuracy.tolerance);
  require_computable(tolerance, 100 * page.larger_side());
  Space space(tolerance, accuracy, log);
  drop_unseen(nodes, page, log);
  if (options.merge || options.strokes == StrokeMode::center) { // a font or a tool has no viewport
    clip_to_page(nodes, page, tolerance, options.merge ? StrokeMode::outline : options.strokes);
  }
  if (options.merge) {
    merge_ink(nodes, space, log, document);
  } else {
    apply_stencils(nodes, space, options.strokes, page);
    convert_strokes(nodes, space, options.strokes, canvas.is_resized);
    direct_contours(nodes, space);
    drop_unseen(nodes, page, log);
    fold_groups(nodes, tolerance);
  }
  std::string text = print_scene(nodes, source, canvas, space, detail);
  log.result.view = page;
  log.result.sort();
  return {std::move(text), std::move(log.result)};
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
