#include "flatten/read/scene_reader.hpp"

#include "base/format.hpp"

namespace svgnorm {
namespace {

// On top of what the file itself holds.
constexpr std::size_t max_added_elements = 1'000'000;
constexpr std::size_t max_added_segments = 20'000'000;

} // namespace

SceneReader::SceneReader(SourceDocument& source, const Canvas& canvas)
    : source_(source), document_(source.document), canvas_(canvas), copier_(source, scene_),
      geometry_(source), paints_(source, copier_), open_counts_(document_.size()) {}

SceneReader::Visit::Visit(SceneReader& reader, ElementId element)
    : nesting_(reader.depth_, reader.document_.start(element)),
      open_count_(reader.open_counts_[element]) {
  reader.spend(1, 0);
  ++open_count_;
}

void SceneReader::spend(std::size_t nodes, std::size_t curves) {
  nodes_ += nodes;
  curves_ += curves;
  const bool has_many_nodes = nodes_ > max_added_elements + 4 * std::size_t{document_.size()};
  if (has_many_nodes || curves_ > max_added_segments + document_.text().size()) {
    throw InputError(
        formatted("clones, markers, clip paths and masks multiply to more than the limit of {} {}",
                  has_many_nodes ? max_added_elements : max_added_segments,
                  has_many_nodes ? "elements" : "segments"));
  }
}

Scene SceneReader::read() && {
  // A tower of clones is refused before any of it is built.
  spend(static_cast<std::size_t>(source_.references.drawn_count()), 0);
  nodes_ = 0;
  const ComputedStyle& style = source_.styles.in_place(0);
  scene_.page = canvas_.page;
  scene_.source_size = document_.text().size();
  Nodes& nodes = scene_.nodes;
  if (const Paint background = flat_paint(style[Property::background_color], style);
      background.is_visible()) {
    PathNode page;
    page.path = std::make_shared<const Path>(rectangle(canvas_.page.box()));
    page.fill = background;
    nodes.push_back({std::move(page)});
  }
  const Affine to_pixels = canvas_.to_pixels();
  if (!style[Property::display].is_none() && canvas_.from_user.is_invertible()) {
    const Visit visit(*this, 0);
    add_with_effects(0, style, {to_pixels.inverse(), to_pixels, canvas_.viewport}, nodes, nullptr);
  }
  describe_root();
  for (const std::string_view rule : source_.cascade.sheet().font_faces()) {
    scene_.font_faces.emplace_back(rule);
  }
  return std::move(scene_);
}

bool SceneReader::is_drawn(ElementId element, const Place& place, const GivenSize* given) const {
  const Tag tag = document_.tag(element);
  if (place.is_in_clip) {
    return has_outline(tag) || (tag == Tag::use && given == nullptr);
  }
  return takes_transform(tag) || tag == Tag::svg || (tag == Tag::symbol && given != nullptr);
}

SceneReader::Bounds SceneReader::add_element(ElementId element, const ComputedStyle& parent,
                                             const Place& place, Nodes& out,
                                             const GivenSize* given) {
  if (!is_drawn(element, place, given) || !source_.passes_conditions(element)) {
    return Box{};
  }
  const Visit visit(*this, element);
  const ComputedStyle style = source_.styles.of(element, parent, place.tree_root);
  const Value& display = style[Property::display];
  const Tag tag = document_.tag(element);
  if ((display.is_none() && tag != Tag::symbol) ||
      (display.is(Keyword::contents) && tag != Tag::g && tag != Tag::use && tag != Tag::svg)) {
    source_.log.drop(Leftover::hidden, document_.start(element));
    return Box{};
  }
  const Affine own = transform_of(element, style, place, given);
  const Place inner = place.inside(own);
  if (!inner.to_space.is_moderate()) {
    return Box{};
  }
  const std::size_t first = out.size();
  const Bounds bounds = add_with_effects(element, style, inner, out, given);
  if (!place.is_copy && out.size() > first) {
    attach_label(element, out, first);
  }
  Box outer;
  outer.add(bounds.value_or(Box{}), own);
  return bounds ? Bounds(outer) : std::nullopt;
}

SceneReader::Bounds SceneReader::add_content(ElementId element, const ComputedStyle& style,
                                             const Place& place, Nodes& out,
                                             const GivenSize* given) {
  const Tag tag = document_.tag(element);
  if (has_outline(tag)) {
    return add_shape(element, style, place, out);
  }
  if (tag == Tag::use) {
    return add_clone(element, style, place, out);
  }
  if (element == 0) { // its effects act on its viewport, in pixels
    const bool is_on_page = place.space_to_pixels == canvas_.to_pixels() &&
                            place.to_space == canvas_.to_pixels().inverse();
    Place inner = place;
    inner.to_space = is_on_page ? canvas_.from_user : canvas_.to_pixels() * canvas_.from_user;
    add_children(0, style, inner, out);
    return Box{{}, canvas_.pixels};
  }
  if (is_viewport(tag)) {
    return add_viewport(element, style, place, out, given);
  }
  return is_group(tag) || tag == Tag::clip_path ? add_children(element, style, place, out)
                                                : add_kept(element, style, place, out);
}

} // namespace svgnorm
