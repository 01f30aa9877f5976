#include "scene/read/elements.hpp"
#include "scene/read/text/glyph_paths.hpp"
#include "scene/read/text/text_content.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"
#include "text/typeset/typeset.hpp"

namespace svgnorm::scene {

struct OutlinedText {
  TextContent content;
  text::TextOutlines outlines;
};

namespace {

// Only text that runs from right to left is painted in another order than it is written.
double place_on_line(const TextContent::Part& part, const OutlinedText& text) {
  if (part.is_run) {
    return text.outlines.runs[part.index].place;
  }
  const std::vector<TextContent::Part>& inner = text.content.elements[part.index].parts;
  return inner.empty() ? 0 : place_on_line(inner[0], text);
}

// Nothing if the text cannot be outlined, which it has then said.
std::optional<OutlinedText> outline_text(ReadState& state, ElementId element,
                                         const ComputedStyle& style, const Place& place) {
  const Document& document = state.document;
  const std::size_t offset = document.start(element);
  if (document.local_name(element) != "text" &&
      flow_rectangle_of(document, element) == no_element) {
    if (words_in(document, element).empty()) {
      return OutlinedText{{{}, {{element, style}}}, {}};
    }
    state.source.log.fail_text(
        offset, "it is flowed text in no plain rectangle: in Inkscape, use Text > Convert to Text");
    return std::nullopt;
  }
  if (!text::can_shape_text()) {
    state.source.log.fail_text(offset, "this svgnorm was built without HarfBuzz");
    return std::nullopt;
  }
  text::FontChooser& fonts = state.source.fonts.at(offset);
  TextContent content = read_text_content(state.source, state.cache.geometry, element, style,
                                          {place.viewport, place.tree_root, state.walk.depth});
  state.walk.spend(content.elements.size(), 0);
  const Affine to_pixels = place.space_to_pixels * place.to_space;
  content.block.joins_spans =
      state.source.has_fixed_size &&
      std::abs(to_pixels.largest_scale() * to_pixels.smallest_scale() - 1) < 1e-6;
  try {
    if (const std::optional<double> bottom =
            content.frame ? text::wrap_text(content.block, content.line_ends, *content.frame, fonts)
                          : std::nullopt) {
      if (*bottom > content.frame_bottom) {
        state.source.log.say(offset, messages::overflowing_text());
      }
      if (style.inherited("text-align").words == "justify") {
        state.source.log.say(offset, messages::not_worked_out("justified lines"));
      }
    }
    if (std::optional<text::TextOutlines> outlines = text::typeset(
            content.block, fonts, [&](std::size_t curves) { state.walk.spend(0, curves); })) {
      return OutlinedText{std::move(content), std::move(*outlines)};
    }
    const std::string& failure = fonts.first_failure();
    state.source.log.fail_text(offset,
                               phrase("there is no font: {}{}{}", state.source.fonts.advice(),
                                      failure.empty() ? "" : "; ", failure));
  } catch (const text::FontError& error) {
    state.source.log.fail_text(offset, formatted("the font {}", error.what()));
  }
  return std::nullopt;
}

void add_text_outline(ReadState& state, PathNode shape, bool is_strokes, ElementId element,
                      const ComputedStyle& style, const Place& place, Nodes& out) {
  state.walk.spend(1, 0);
  shape.to_space = place.to_space;
  shape.offset = state.document.start(place.text->content.elements[0].id);
  if (place.is_in_clip) {
    shape.fill.kind = Paint::Kind::initial;
    out.push_back({std::move(shape)});
    return;
  }
  const std::function<Box()> box = [&] { return place.text->outlines.bounds; };
  const ContextPaints paints =
      paints_of(state, {element, style, box, place.to_space, place.space_to_pixels}, place);
  shape.stroke_style = stroke_style_of(state, element, style, place, *shape.path);
  shape.fill = paints.fill;
  shape.fill.color.alpha *= style[Property::fill_opacity].number;
  if (shape.stroke_style.width > 0) {
    shape.stroke = paints.stroke;
    shape.stroke.color.alpha *= style[Property::stroke_opacity].number;
  }
  if (is_strokes) {
    draw_with_a_pen(shape, style.font_size);
  }
  add_in_paint_order(state, element, style, place, shape, paints, out);
}

void add_text_run(ReadState& state, std::size_t run, const Place& place, Nodes& out) {
  const text::TextBlock& block = place.text->content.block;
  const text::TextRun& characters = block.runs[run];
  if (characters.begin == characters.end) {
    return;
  }
  const TextContent::Element& span = place.text->content.elements[characters.span];
  if (!block.spans[characters.span].is_visible) {
    state.source.log.drop(Leftover::hidden, state.document.start(span.id));
    state.source.log.has_hidden_elements = true;
    return;
  }
  announce_what_is_not_drawn(*span.style.text, state.document.start(span.id), state.source.log);
  for_each_text_shape(
      place.text->outlines.runs[run],
      {run, block.spans[characters.span].size,
       (place.space_to_pixels * place.to_space).largest_scale(), place.to_space},
      [&](PathNode shape, TextPart part) {
        const bool is_decoration = part == TextPart::decoration && span.style.decorator;
        add_text_outline(state, std::move(shape), part == TextPart::strokes, span.id,
                         is_decoration ? *span.style.decorator : span.style, place, out);
      });
}

} // namespace

Bounds add_text(ReadState& state, ElementId element, const ComputedStyle& style, const Place& place,
                Nodes& out) {
  std::optional<OutlinedText> text = outline_text(state, element, style, place);
  if (!text) {
    return add_kept(state, element, style, place, out);
  }
  const Box& bounds = text->outlines.bounds;
  if (drops_for_its_size(state, element, bounds)) {
    return Box{};
  }
  if (!place.measures) {
    Place inner = place;
    inner.text = &*text;
    state.scene.has_glyphs = true;
    if (!text->content.block.text.empty()) {
      state.source.lose(element, messages::losses::live_text);
    }
    Nodes nodes;
    add_text_span(state, element, inner, nodes);
    append_joined(std::move(nodes), out);
  }
  return bounds;
}

// For its effects and paints, each span has the box of the whole text.
Bounds add_text_span(ReadState& state, ElementId element, const Place& place, Nodes& out) {
  const std::vector<TextContent::Element>& elements = place.text->content.elements;
  const auto span =
      std::partition_point(elements.begin(), elements.end(),
                           [&](const TextContent::Element& one) { return one.id < element; });
  const auto place_of = [&](std::size_t index) {
    return place_on_line(span->parts[index], *place.text);
  };
  for (const std::size_t index : order_by(place.measures ? 0 : span->parts.size(), place_of)) {
    const TextContent::Part& part = span->parts[index];
    if (part.is_run) {
      add_text_run(state, part.index, place, out);
    } else {
      add_with_effects(state, elements[part.index].id, elements[part.index].style, place, out,
                       nullptr);
    }
  }
  return place.text->outlines.bounds;
}

} // namespace svgnorm::scene
