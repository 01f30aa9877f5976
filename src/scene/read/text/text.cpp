#include "scene/read/scene_reader.hpp"
#include "scene/read/text/glyph_paths.hpp"
#include "scene/read/text/text_content.hpp"
#include "support/format.hpp"
#include "support/order.hpp"
#include "text/typeset/typeset.hpp"

namespace svgnorm {
namespace {

bool is_stretched(const TextBlock& block, std::size_t span) {
  return span != npos &&
         (block.spans[span].stretches_glyphs || is_stretched(block, block.spans[span].parent));
}

} // namespace

struct OutlinedText {
  TextContent content;
  TextOutlines outlines;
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

} // namespace

std::optional<OutlinedText> SceneReader::outline_text(ElementId element, const ComputedStyle& style,
                                                      const Place& place) {
  const std::size_t offset = document_.start(element);
  if (document_.local_name(element) != "text" &&
      flow_rectangle_of(document_, element) == no_element) {
    if (words_in(document_, element).empty()) {
      return OutlinedText{{{}, {{element, style}}}, {}};
    }
    source_.log.fail_text(
        offset,
        formatted(
            "{} is flowed text in no plain rectangle: in Inkscape, use Text > Convert to Text",
            source_.log.name_at(offset)));
    return std::nullopt;
  }
  if (!can_shape_text()) {
    source_.log.fail_text(offset, "this svgnorm was built without HarfBuzz");
    return std::nullopt;
  }
  FontChooser& fonts = source_.fonts.at(offset);
  TextContent content = read_text_content(source_, geometry_, element, style,
                                          {place.viewport, place.tree_root, depth_});
  spend(content.elements.size(), 0);
  const Affine to_pixels = place.space_to_pixels * place.to_space;
  content.block.joins_spans =
      source_.has_fixed_size &&
      std::abs(to_pixels.largest_scale() * to_pixels.smallest_scale() - 1) < 1e-6;
  try {
    if (const std::optional<double> bottom =
            content.frame ? wrap_text(content.block, content.line_ends, *content.frame, fonts)
                          : std::nullopt) {
      source_.log.say(offset, *bottom > content.frame_bottom ? messages::overflowing_text()
                                                             : messages::wrapped_text());
    }
    if (std::optional<TextOutlines> outlines =
            typeset(content.block, fonts, [&](std::size_t curves) { spend(0, curves); })) {
      return OutlinedText{std::move(content), std::move(*outlines)};
    }
    const std::string& failure = fonts.first_failure();
    source_.log.fail_text(offset, phrase("there is no font: {}{}{}", source_.fonts.advice(),
                                         failure.empty() ? "" : "; ", failure));
  } catch (const FontError& error) {
    source_.log.fail_text(offset, formatted("the font {}", error.what()));
  }
  return std::nullopt;
}

SceneReader::Bounds SceneReader::add_text(ElementId element, const ComputedStyle& style,
                                          const Place& place, Nodes& out) {
  std::optional<OutlinedText> text = outline_text(element, style, place);
  if (!text) {
    return add_kept(element, style, place, out);
  }
  const Box& bounds = text->outlines.bounds;
  if (!bounds.is_empty() && !(std::max(length(bounds.low), length(bounds.high)) < 1e50)) {
    source_.log.drop(Leftover::unknown_value, document_.start(element),
                     "numbers too large to compute with");
    return Box{};
  }
  if (!place.measures) {
    Place inner = place;
    inner.text = &*text;
    scene_.has_glyphs = true;
    if (!text->content.block.text.empty()) {
      source_.log.lose(document_.start(element), messages::losses::live_text);
    }
    Nodes nodes;
    add_text_span(element, inner, nodes);
    append_joined(std::move(nodes), out);
  }
  return bounds;
}

// For its effects and paints, each span has the box of the whole text.
SceneReader::Bounds SceneReader::add_text_span(ElementId element, const Place& place, Nodes& out) {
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
      add_text_run(part.index, place, out);
    } else {
      add_with_effects(elements[part.index].id, elements[part.index].style, place, out, nullptr);
    }
  }
  return place.text->outlines.bounds;
}

void SceneReader::add_text_run(std::size_t run, const Place& place, Nodes& out) {
  const TextBlock& block = place.text->content.block;
  const TextRun& characters = block.runs[run];
  if (characters.begin == characters.end) {
    return;
  }
  const TextContent::Element& span = place.text->content.elements[characters.span];
  if (!block.spans[characters.span].is_visible) {
    source_.log.drop(Leftover::hidden, document_.start(span.id));
    source_.log.has_hidden_elements = true;
    return;
  }
  announce_what_is_not_drawn(*span.style.text, document_.start(span.id), source_.log);
  if (!span.style[Property::stroke].is_none() && is_stretched(block, characters.span)) {
    source_.log.say(document_.start(span.id), messages::stretched_stroke());
  }
  for_each_text_shape(
      place.text->outlines.runs[run],
      {run, block.spans[characters.span].size,
       (place.space_to_pixels * place.to_space).largest_scale(), place.to_space},
      [&](PathNode shape, TextPart part) {
        const bool is_decoration = part == TextPart::decoration && span.style.decorator;
        add_text_outline(std::move(shape), part == TextPart::strokes, span.id,
                         is_decoration ? *span.style.decorator : span.style, place, out);
      });
}

void SceneReader::add_text_outline(PathNode shape, bool is_strokes, ElementId element,
                                   const ComputedStyle& style, const Place& place, Nodes& out) {
  spend(1, 0);
  shape.to_space = place.to_space;
  shape.offset = document_.start(place.text->content.elements[0].id);
  if (place.is_in_clip) {
    shape.fill.kind = Paint::Kind::initial;
    out.push_back({std::move(shape)});
    return;
  }
  const std::function<Box()> box = [&] { return place.text->outlines.bounds; };
  const ContextPaints paints =
      paints_of({element, style, box, place.to_space, place.space_to_pixels}, place);
  shape.stroke_style = stroke_style_of(element, style, place, *shape.path);
  shape.fill = paints.fill;
  shape.fill.color.alpha *= style[Property::fill_opacity].number;
  if (shape.stroke_style.width > 0) {
    shape.stroke = paints.stroke;
    shape.stroke.color.alpha *= style[Property::stroke_opacity].number;
  }
  if (is_strokes) {
    draw_with_a_pen(shape, style.font_size);
  }
  add_in_paint_order(element, style, place, shape, paints, out);
}

} // namespace svgnorm
