#include "scene/read/scene_reader.hpp"

#include "scene/read/layers.hpp"
#include "scene/read/undrawn.hpp"
#include "support/format.hpp"
#include "svg/css/font_values.hpp"

namespace svgnorm {
namespace {

// On top of what the file itself holds.
constexpr std::size_t max_added_elements = 1'000'000;
constexpr std::size_t max_added_segments = 20'000'000;

} // namespace

SceneReader::SceneReader(SourceDocument& source, const Canvas& canvas, const ReadPlan& plan,
                         const Picker* picker)
    : source_(source), document_(source.document), canvas_(canvas), plan_(plan), picker_(picker),
      root_(viewport_of(document_, canvas.symbol)),
      has_shaper_attributes_(document_.value(0, "xmlns:shaper")),
      copier_(source, scene_, KeptPathData(source, canvas, plan, plan.detail)),
      geometry_(source, plan.threads),
      paints_(source, [this](ElementId pattern,
                             const Affine& to_pixels) { return tile_of(pattern, to_pixels); }),
      open_counts_(document_.size()), is_shown_(document_.size()) {}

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
  ComputedStyle style = source_.styles.in_place(root_);
  if (canvas_.symbol != no_element &&
      !(root_ != 0 && style.declared.contains(Property::visibility))) { // a sheet hides only itself
    style.set(Property::visibility, &initial_value(Property::visibility));
  }
  scene_.page = canvas_.page;
  scene_.source_size = document_.text().size();
  add_root(style);
  if (style[Property::display].is_none() && !scene_.nodes.empty() && canvas_.symbol == no_element) {
    source_.log.say(document_.start(0), messages::hidden_root());
  }
  find_undrawn(source_, is_shown_, scene_.nodes.empty());
  describe_root();
  add_views();
  for (const std::string_view rule : source_.cascade.sheet().font_faces()) {
    scene_.font_faces.push_back({read_font_face(rule).family, without_comments(rule)});
  }
  return std::move(scene_);
}

bool SceneReader::is_drawn(ElementId element, const Place& place, const GivenSize* given) const {
  const Tag tag = document_.tag(element);
  if (place.is_in_clip) {
    return has_outline(tag) || (tag == Tag::use && given == nullptr) ||
           (tag == Tag::text && plan_.outlines_text());
  }
  return takes_transform(tag) || tag == Tag::svg || (tag == Tag::symbol && given != nullptr);
}

SceneReader::Bounds SceneReader::add_element(ElementId element, const ComputedStyle& parent,
                                             const Place& place, Nodes& out,
                                             const GivenSize* given) {
  if (!is_drawn(element, place, given) || !source_.passes_conditions(element)) {
    return Box{};
  }
  if (document_.tag(element) == Tag::embedded && place.tree_root != no_element) {
    source_.log.say(document_.start(element), messages::html_in_clone());
    return Box{};
  }
  const Picker::Verdict verdict = place.takes_picks && !place.measures
                                      ? picker_->of(element, place.tree_root != no_element)
                                      : Picker::Verdict{};
  const bool is_picked = place.is_picked || verdict.rank != Marks::unpicked;
  if (verdict.is_left_out ||
      (!is_picked && !place.measures && !picker_->may_hold_picked(element))) {
    if (!source_.log.has_lost() && holds_art(document_, element)) {
      source_.log.lose(document_.start(element), messages::losses::picked_out);
    }
    Place measuring = place;
    measuring.measures = BoxKind::fill;
    return place.has_effect_around ? add_element(element, parent, measuring, out, given) : Box{};
  }
  const Visit visit(*this, element);
  const ComputedStyle style = source_.styles.of(element, parent, place.tree_root);
  const Value& display = style[Property::display];
  const Tag tag = document_.tag(element);
  const bool is_box_left_out = display.is(Keyword::contents);
  if (display.is_none() ||
      (is_box_left_out && tag != Tag::g && tag != Tag::use && tag != Tag::svg)) {
    if (tag == Tag::symbol) {
      source_.uses_a_hidden_symbol = true;
      source_.log.say(document_.start(element), messages::hidden_symbol());
    }
    if (verdict.rank != Marks::unpicked) {
      source_.log.say(document_.start(element), messages::hidden_pick());
    } else if (plan_.split == SplitMode::layer && !place.is_copy &&
               is_inkscape_layer(document_, element)) {
      source_.log.say(document_.start(element), messages::hidden_part());
    }
    if (!source_.log.has_lost() && !place.measures && holds_art(document_, element)) {
      source_.log.lose(document_.start(element), messages::losses::hidden);
    }
    source_.log.drop(Leftover::hidden, document_.start(element));
    source_.log.has_hidden_elements = true;
    return Box{};
  }
  source_.announce_unknown_names(element, place.tree_root);
  const Affine own = is_box_left_out ? Affine{} : transform_of(element, style, place, given);
  Place inner = place.inside(own);
  inner.is_picked = is_picked;
  if (!inner.to_space.is_moderate()) {
    return Box{};
  }
  const std::size_t first = out.size();
  const Bounds bounds = is_box_left_out || place.measures
                            ? add_content(element, style, inner, out, given)
                            : add_with_effects(element, style, inner, out, given);
  if (!place.is_copy && !place.measures && is_picked && out.size() == first &&
      plan_.keeps_empty_layers && is_inkscape_layer(document_, element) &&
      style[Property::visibility].is(Keyword::visible) && style[Property::opacity].number > 0) {
    out.push_back({Group{}});
  }
  if (!place.is_copy && out.size() > first) {
    attach_label(element, out, first);
  }
  if (out.size() > first && !place.is_in_clip) {
    attach_marks(element, verdict.rank, out, first);
  }
  Box outer;
  outer.add(bounds.value_or(Box{}), own);
  return bounds ? Bounds(outer) : std::nullopt;
}

SceneReader::Bounds SceneReader::add_content(ElementId element, const ComputedStyle& style,
                                             const Place& place, Nodes& out,
                                             const GivenSize* given) {
  const Tag tag = document_.tag(element);
  if (!place.measures && (style[Property::visibility].is(Keyword::visible) ||
                          !(has_outline(tag) || tag == Tag::image))) {
    is_shown_[element] = true;
  }
  if (place.text != nullptr) {
    return add_text_span(element, place, out);
  }
  if (has_outline(tag)) {
    return add_shape(element, style, place, out);
  }
  if (tag == Tag::use) {
    return add_clone(element, style, place, out);
  }
  if (element == root_) {
    return add_root_content(style, place, out);
  }
  if (is_viewport(tag) && !style[Property::display].is(Keyword::contents)) {
    return add_viewport(element, style, place, out, given);
  }
  if (tag == Tag::switch_group) {
    return add_choice(element, style, place, out);
  }
  if (tag == Tag::text && plan_.outlines_text()) {
    return add_text(element, style, place, out);
  }
  if (tag == Tag::image && plan_.keeps_only_paths) {
    return add_image(element, style, place, out);
  }
  if (tag == Tag::embedded) {
    return add_label(element, style, place, out);
  }
  return tag == Tag::text || tag == Tag::image ? add_kept(element, style, place, out)
                                               : add_children(element, style, place, out);
}

SceneReader::Bounds SceneReader::box_of(ElementId element, const ComputedStyle& style,
                                        const Place& place, const GivenSize* given, Keyword box) {
  if (element == root_ || box == Keyword::view_box) {
    return Box{{}, place.viewport};
  }
  Place measuring = place;
  measuring.measures =
      box == Keyword::fill_box || box == Keyword::content_box ? BoxKind::fill : BoxKind::stroke;
  Nodes none;
  return add_content(element, style, measuring, none, given);
}

SceneReader::Place SceneReader::place_in(ElementId resource, const Place& place) {
  return {.to_space = place.to_space,
          .space_to_pixels = place.space_to_pixels,
          .viewport = source_.viewport_around(resource),
          .is_copy = true};
}

bool SceneReader::closes_loop(ElementId resource) {
  if (is_open(resource)) {
    source_.log.say(document_.start(resource), messages::reference_loop());
  }
  return is_open(resource);
}

} // namespace svgnorm
