#include "scene/read/elements.hpp"
#include "scene/read/text/text_content.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

Leftover kept_kind_of(Tag tag) {
  if (tag == Tag::text) {
    return Leftover::text;
  }
  return tag == Tag::image ? Leftover::image : Leftover::foreign_object;
}

bool is_blank(const Document& document, ElementId element, const ComputedStyle& style) {
  return document.tag(element) == Tag::image
             ? !document.href(element)
             : document.is_empty(element) && style.is_initial(Property::background_color);
}

Phrase obstacle_to_image(const Document& document, ElementId image) {
  const std::optional<Attribute> href = document.href(image);
  const std::string_view address = href ? trimmed(document.decoded(href->value)) : "";
  return starts_ignoring_case(address, "data:")
             ? phrase("paths cannot hold a bitmap: {} alone keeps it", Flag{"flatten"})
             : phrase("{} is another file, which is never opened: an SVG image becomes paths if it "
                      "is embedded",
                      excerpt(address));
}

// None if a span has a gradient or a pattern.
std::vector<Paint> colors_of(ReadState& state, const TextContent& content, const Place& place) {
  const std::function<Box()> no_box = [] { return Box{}; };
  std::vector<Paint> colors;
  for (const TextContent::Element& span : content.elements) {
    for (const Property property : {Property::fill, Property::stroke}) {
      if (span.style[property].kind == Value::Kind::url) {
        return {};
      }
      colors.push_back(paint_of(state, property, {span.id, span.style, no_box, {}, {}}, place));
    }
  }
  std::erase_if(colors, [](const Paint& paint) { return !paint.is_visible(); });
  return colors;
}

} // namespace

Bounds add_kept(ReadState& state, ElementId element, const ComputedStyle& style, const Place& place,
                Nodes& out) {
  const Document& document = state.document;
  const auto length = state.source.lengths_of(element, style, place.viewport);
  const bool is_text = document.tag(element) == Tag::text;
  Bounds bounds;
  if (const std::optional<double> width = length("width"), height = length("height");
      width && height && !is_text) {
    const Point corner{length("x").value_or(0), length("y").value_or(0)};
    bounds = Box{corner, corner + Point{*width, *height}};
  }
  // A part of a hidden text may be visible.
  const bool is_shown =
      style[Property::visibility].is(Keyword::visible) ||
      (document.tag(element) != Tag::image && document.after(element) > element + 1);
  if (is_shown && !place.measures && !is_blank(document, element, style)) {
    state.walk.spend(4, 0);
    KeptNode kept;
    kept.kind = kept_kind_of(document.tag(element));
    kept.to_space = place.to_space;
    kept.bounds = style.shows_overflow.has_value() ? std::nullopt : bounds;
    kept.offset = document.start(element);
    kept.has_words = kept.kind == Leftover::foreign_object && !words_in(document, element).empty();
    kept.obstacle = kept.kind == Leftover::image ? obstacle_to_image(document, element)
                                                 : state.cache.label_obstacle;
    const std::function<Box()> no_box = [] { return Box{}; };
    const KeptCopier::PaintSource paint_for =
        [&](Property property, const ComputedStyle& own) -> std::optional<Paint> {
      const Value& value = own[property];
      if (is_context_paint(value)) {
        return mapped(paint_of(state, property, {element, own, no_box, {}, {}}, place),
                      place.to_space.inverse());
      }
      if (state.cache.paints.needs_no_box(value)) {
        return state.cache.paints.read(
            value, {element, own, no_box, {}, place.space_to_pixels * place.to_space});
      }
      return std::nullopt;
    };
    state.cache.copier.copy(element, style, {place.tree_root, place.viewport, paint_for}, kept);
    // A transform that is not worked out may have put it anywhere.
    if (!kept.runs.empty() && !state.source.log.has_dropped(Leftover::unknown_value) &&
        (document.local_name(element) == "text" ||
         flow_rectangle_of(document, element) != no_element)) {
      const FlattenLog::Muting muting(
          state.source.log); // how it would be outlined is of no concern
      const TextContent content =
          read_text_content(state.source, state.cache.geometry, element, style,
                            {place.viewport, place.tree_root, state.walk.depth});
      bound_runs(document, content, kept.runs);
      if (state.plan.picks.go_by(Pick::Kind::color)) {
        kept.colors = colors_of(state, content, place);
      }
    }
    out.push_back({std::move(kept)});
  } else if (!place.measures && holds_art(document, element)) {
    state.source.lose(element, messages::losses::hidden);
  }
  return bounds;
}

// Or anything else whose size is not known.
bool holds_text(ReadState& state, ElementId element) {
  const Document& document = state.document;
  if (!document.has(Tag::text) && !document.has(Tag::image) && !document.has(Tag::embedded)) {
    return false;
  }
  std::vector<bool>& holds = state.cache.holds_text;
  if (holds.empty()) {
    holds.resize(document.size());
    const DrawGraph& graph = state.source.references.inheritance();
    for (auto next = graph.order().rbegin(); next != graph.order().rend(); ++next) {
      const Tag tag = document.tag(*next);
      const auto has = [&](std::string_view name) {
        return parse_length(document.value_or_empty(*next, name)).has_value();
      };
      holds[*next] =
          holds[*next] || (tag == Tag::text && !state.plan.outlines_text()) ||
          ((tag == Tag::image || tag == Tag::embedded) && !(has("width") && has("height")));
      for (const DrawGraph::Edge& edge : graph.edges_into(*next)) {
        const bool is_drawn_there = takes_transform(tag) || is_viewport(tag);
        holds[edge.from] = holds[edge.from] || (holds[*next] && is_drawn_there);
      }
    }
  }
  return holds[element];
}

} // namespace svgnorm::scene
