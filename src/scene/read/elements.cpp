#include "scene/read/elements.hpp"

#include "scene/read/layers.hpp"
#include "support/format.hpp"
#include "svg/css/font_values.hpp"

namespace svgnorm::scene {
namespace {

bool is_drawn(ReadState& state, ElementId element, const Place& place, const GivenSize* given) {
  const Tag tag = state.document.tag(element);
  if (place.is_in_clip) {
    return has_outline(tag) || (tag == Tag::use && given == nullptr) ||
           (tag == Tag::text && state.plan.outlines_text());
  }
  return takes_transform(tag) || tag == Tag::svg || (tag == Tag::symbol && given != nullptr);
}

} // namespace

void Walk::spend(std::size_t more_nodes, std::size_t more_curves) {
  // On top of what the file itself holds.
  constexpr std::size_t max_added_elements = 1'000'000;
  constexpr std::size_t max_added_segments = 20'000'000;
  nodes += more_nodes;
  curves += more_curves;
  const bool has_many_nodes = nodes > max_added_elements + 4 * std::size_t{document.size()};
  if (has_many_nodes || curves > max_added_segments + document.text().size()) {
    throw InputError(
        formatted("clones, markers, clip paths and masks multiply to more than the limit of {} {}",
                  has_many_nodes ? max_added_elements : max_added_segments,
                  has_many_nodes ? "elements" : "segments"));
  }
}

Visit::Visit(Walk& walk, ElementId element)
    : nesting_(walk.depth, walk.document.start(element)), open_count_(walk.open_counts[element]) {
  walk.spend(1, 0);
  ++open_count_;
}

Bounds add_element(ReadState& state, ElementId element, const ComputedStyle& parent,
                   const Place& place, Nodes& out, const GivenSize* given) {
  const Document& document = state.document;
  if (!is_drawn(state, element, place, given) || !state.source.passes_conditions(element)) {
    return Box{};
  }
  if (document.tag(element) == Tag::embedded && place.tree_root != no_element) {
    return Box{};
  }
  const Picker::Verdict verdict = place.takes_picks && !place.measures
                                      ? state.picker->of(element, place.tree_root != no_element)
                                      : Picker::Verdict{};
  const bool is_picked = place.is_picked || verdict.rank != Marks::unpicked;
  const bool is_unpicked = !is_picked && !place.measures && !state.picker->may_hold_picked(element);
  if (verdict.is_left_out || (is_unpicked && !state.plan.reads_unpicked)) {
    if (!state.source.log.has_lost() && holds_art(document, element)) {
      state.source.lose(element, messages::losses::picked_out);
    }
    Place measuring = place;
    measuring.measures = BoxKind::fill;
    return place.has_effect_around ? add_element(state, element, parent, measuring, out, given)
                                   : Box{};
  }
  const FlattenLog::Muting muting(state.source.log, is_unpicked);
  const Visit visit(state.walk, element);
  const ComputedStyle style = state.source.styles.of(element, parent, place.tree_root);
  const Value& display = style[Property::display];
  const Tag tag = document.tag(element);
  const bool is_box_left_out = display.is(Keyword::contents);
  if (display.is_none() ||
      (is_box_left_out && tag != Tag::g && tag != Tag::use && tag != Tag::svg)) {
    if (tag == Tag::symbol) {
      state.source.uses_a_hidden_symbol = true;
    }
    if (verdict.rank != Marks::unpicked) {
      state.source.say(element, messages::hidden_pick());
    } else if (state.plan.split == SplitMode::layer && !place.is_copy &&
               is_inkscape_layer(document, element)) {
      state.source.say(element, messages::hidden_part());
    }
    if (!state.source.log.has_lost() && !place.measures && holds_art(document, element)) {
      state.source.lose(element, messages::losses::hidden);
    }
    state.source.log.drop(Leftover::hidden, document.start(element));
    state.source.log.has_hidden_elements = true;
    return Box{};
  }
  state.source.announce_unknown_names(element, place.tree_root);
  const Affine own = is_box_left_out ? Affine{} : transform_of(state, element, style, place, given);
  Place inner = place.inside(own);
  inner.is_picked = is_picked;
  if (!inner.to_space.is_moderate()) {
    return Box{};
  }
  const std::size_t first = out.size();
  const Bounds bounds = is_box_left_out || place.measures
                            ? add_content(state, element, style, inner, out, given)
                            : add_with_effects(state, element, style, inner, out, given);
  if (!place.is_copy && !place.measures && is_picked && out.size() == first &&
      state.plan.keeps_empty_layers && is_inkscape_layer(document, element) &&
      style[Property::visibility].is(Keyword::visible) && style[Property::opacity].number > 0) {
    out.push_back({Group{}});
  }
  if (!place.is_copy && out.size() > first) {
    attach_identity(state, element, out, first);
  }
  if (out.size() > first && !place.is_in_clip) {
    attach_marks(state, element, verdict.rank, out, first);
  }
  return mapped(bounds, own);
}

Bounds add_content(ReadState& state, ElementId element, const ComputedStyle& style,
                   const Place& place, Nodes& out, const GivenSize* given) {
  const Tag tag = state.document.tag(element);
  if (!place.measures && (style[Property::visibility].is(Keyword::visible) ||
                          !(has_outline(tag) || tag == Tag::image))) {
    state.walk.is_shown[element] = true;
  }
  if (place.text != nullptr) {
    return add_text_span(state, element, place, out);
  }
  if (has_outline(tag)) {
    return add_shape(state, element, style, place, out);
  }
  if (tag == Tag::use) {
    return add_clone(state, element, style, place, out);
  }
  if (element == state.root) {
    return add_root_content(state, style, place, out);
  }
  if (is_viewport(tag) && !style[Property::display].is(Keyword::contents)) {
    return add_viewport(state, element, style, place, out, given);
  }
  if (tag == Tag::switch_group) {
    return add_choice(state, element, style, place, out);
  }
  if (tag == Tag::text && state.plan.outlines_text()) {
    return add_text(state, element, style, place, out);
  }
  if (tag == Tag::image && state.plan.keeps_only_paths) {
    return add_image(state, element, style, place, out);
  }
  if (tag == Tag::embedded) {
    return add_label(state, element, style, place, out);
  }
  return tag == Tag::text || tag == Tag::image ? add_kept(state, element, style, place, out)
                                               : add_children(state, element, style, place, out);
}

Bounds box_of(ReadState& state, ElementId element, const ComputedStyle& style, const Place& place,
              const GivenSize* given, Keyword box) {
  if (element == state.root || box == Keyword::view_box) {
    return Box{{}, place.viewport};
  }
  Place measuring = place;
  measuring.measures =
      box == Keyword::fill_box || box == Keyword::content_box ? BoxKind::fill : BoxKind::stroke;
  Nodes none;
  return add_content(state, element, style, measuring, none, given);
}

Place place_in(SourceDocument& source, ElementId resource, const Place& place) {
  return {.to_space = place.to_space,
          .space_to_pixels = place.space_to_pixels,
          .viewport = source.viewport_around(resource),
          .is_copy = true};
}

std::shared_ptr<ClipOrMask> clip_to(ReadState& state, Path path, const Affine& to_space,
                                    FillRule rule) {
  state.walk.spend(3, 0);
  return clip_of_path(std::move(path), to_space, rule);
}

} // namespace svgnorm::scene
