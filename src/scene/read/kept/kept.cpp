#include "scene/read/scene_reader.hpp"
#include "scene/read/text/text_content.hpp"
#include "scene/read/text/text_reach.hpp"
#include "scene/read/undrawn.hpp"
#include "support/format.hpp"

namespace svgnorm {
namespace {

Leftover kept_kind_of(Tag tag) {
  if (tag == Tag::text) {
    return Leftover::text;
  }
  return tag == Tag::image ? Leftover::image : Leftover::foreign_object;
}

} // namespace

SceneReader::Bounds SceneReader::add_kept(ElementId element, const ComputedStyle& style,
                                          const Place& place, Nodes& out) {
  const auto length = [&](std::string_view name) {
    return source_.length(element, name, style, place.viewport);
  };
  const bool is_text = document_.tag(element) == Tag::text;
  Bounds bounds;
  if (const std::optional<double> width = length("width"), height = length("height");
      width && height && !is_text) {
    const Point corner{length("x").value_or(0), length("y").value_or(0)};
    bounds = Box{corner, corner + Point{*width, *height}};
  }
  // A part of a hidden text may be visible.
  const bool is_shown =
      style[Property::visibility].is(Keyword::visible) ||
      (document_.tag(element) != Tag::image && document_.after(element) > element + 1);
  if (is_shown && !place.measures && !(is_text && document_.is_empty(element))) {
    spend(4, 0);
    KeptNode kept;
    kept.kind = kept_kind_of(document_.tag(element));
    kept.to_space = place.to_space;
    kept.bounds = style.shows_overflow.has_value() ? std::nullopt : bounds;
    kept.offset = document_.start(element);
    if (kept.kind == Leftover::foreign_object) {
      const std::string words = words_in(document_, element);
      kept.words = words.empty() ? "" : excerpt(words);
    } else if (const std::optional<Attribute> href = document_.href(element)) {
      const std::string_view address = trimmed(document_.decoded(href->value));
      kept.address =
          address.empty() || starts_ignoring_case(address, "data:") ? "" : excerpt(address);
    }
    const std::function<Box()> no_box = [] { return Box{}; };
    const KeptCopier::PaintSource paint_for =
        [&](Property property, const ComputedStyle& own) -> std::optional<Paint> {
      const Value& value = own[property];
      if (value.is(Keyword::context_fill) || value.is(Keyword::context_stroke)) {
        return mapped(paint_of(property, {element, own, no_box, {}, {}}, place),
                      place.to_space.inverse());
      }
      if (paints_.needs_no_box(value)) {
        return paints_.read(value,
                            {element, own, no_box, {}, place.space_to_pixels * place.to_space});
      }
      return std::nullopt;
    };
    copier_.copy(element, style, {place.tree_root, place.viewport, paint_for}, kept);
    // A transform that is not worked out may have put it anywhere.
    if (!kept.runs.empty() && !source_.log.has_dropped(Leftover::unknown_value) &&
        (document_.local_name(element) == "text" ||
         flow_rectangle_of(document_, element) != no_element)) {
      source_.log.is_muted = true; // how it would be outlined is of no concern
      bound_runs(document_,
                 read_text_content(source_, geometry_, element, style,
                                   {place.viewport, place.tree_root, depth_}),
                 kept.runs);
      source_.log.is_muted = false;
    }
    out.push_back({std::move(kept)});
  } else if (!place.measures && holds_art(document_, element)) {
    source_.log.lose(document_.start(element), messages::losses::hidden);
  }
  return bounds;
}

// Or anything else whose size is not known.
bool SceneReader::holds_text(ElementId element) {
  if (!document_.has(Tag::text) && !document_.has(Tag::image) && !document_.has(Tag::embedded)) {
    return false;
  }
  if (holds_text_.empty()) {
    holds_text_.resize(document_.size());
    const DrawGraph& graph = source_.references.inheritance();
    for (auto next = graph.order().rbegin(); next != graph.order().rend(); ++next) {
      const Tag tag = document_.tag(*next);
      const auto has = [&](std::string_view name) {
        return parse_length(document_.value_or_empty(*next, name)).has_value();
      };
      holds_text_[*next] =
          holds_text_[*next] || (tag == Tag::text && !plan_.outlines_text()) ||
          ((tag == Tag::image || tag == Tag::embedded) && !(has("width") && has("height")));
      for (const DrawGraph::Edge& edge : graph.edges_into(*next)) {
        const bool is_drawn_there = takes_transform(tag) || is_viewport(tag);
        holds_text_[edge.from] = holds_text_[edge.from] || (holds_text_[*next] && is_drawn_there);
      }
    }
  }
  return holds_text_[element];
}

} // namespace svgnorm
