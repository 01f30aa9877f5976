#include "flatten/read/read.hpp"

#include "flatten/read/scene_reader.hpp"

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
  const Scene scene = SceneReader(source, trial).read();
  for (const Node& node : scene.nodes) {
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

} // namespace

Scene read_scene(const Document& document, const FlattenOptions& options, FlattenLog& log) {
  require_drawing(document);
  SourceDocument source(document, log);
  note_what_is_not_followed(source);
  const bool is_sized = has_own_size(source);
  if (!is_sized) {
    log.warn(document.start(0), "the picture may change: the root has no size and no viewBox, so "
                                "the result is as large as its content");
  }
  const Canvas canvas =
      canvas_of(source, options, is_sized ? Point{} : extent_of_content(document));
  Scene scene = SceneReader(source, canvas).read();
  if (scene.nodes.empty() && is_sprite_sheet(document)) {
    throw InputError(
        "nothing is drawn: this is a sprite sheet, whose symbols are for other files to use",
        document.start(0));
  }
  return scene;
}

} // namespace svgnorm
