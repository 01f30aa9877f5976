#include "scene/read/elements.hpp"
#include "scene/read/text/glyph_paths.hpp"
#include "scene/read/text/label_content.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {

struct LaidOutLabel {
  ElementId object;
  Box frame;
  LabelContent content;
  std::vector<text::LabelPiece> pieces;
};

namespace {

Paint label_paint(ReadState& state, const Value& color, const LabelPaints& paints) {
  Paint paint = state.cache.paints.flat_paint(color, paints.style, paints.element);
  paint.color.alpha *= paints.opacity;
  return paint;
}

Path bullet_in(const Box& box, std::string_view list_style) {
  const Point center = lerp(box.low, box.high, 0.5);
  const double radius = box.size().x / 2;
  return list_style == "square" ? rectangle(box)
         : list_style == "disc" ? Path{circular_contour(center, radius)}
                                : Path{circular_contour(center, radius + 0.5),
                                       reversed(circular_contour(center, radius - 0.5))};
}

void add_label_box(ReadState& state, const text::LabelPiece& piece, const LabelPaints& paints,
                   Nodes& out) {
  const Box& box = piece.box;
  const auto add = [&](Path path, Paint paint) {
    out.push_back({filled_path(std::move(path), std::move(paint))});
  };
  if (!(box.size().x > 0 && box.size().y > 0)) {
    return;
  }
  if (piece.kind == text::LabelPiece::Kind::bullet) {
    add(bullet_in(box, paints.list_style),
        label_paint(state, initial_value(Property::color), paints));
    return;
  }
  if (piece.kind == text::LabelPiece::Kind::border) {
    Path ring = rectangle(box);
    ring.push_back(reversed(rectangle(box.grown(-piece.border))[0]));
    const Value* const color = state.source.cascade.parser().value(
        Property::stop_color, paints.border_color, ValueSource::sheet);
    add(std::move(ring), label_paint(state,
                                     color != nullptr && color->kind == Value::Kind::color
                                         ? *color
                                         : initial_value(Property::color),
                                     paints));
    return;
  }
  add(rectangle(box), label_paint(state, paints.style[Property::background_color], paints));
  if (paints.gradient) {
    state.source.say(paints.element,
                     messages::label_detail("a CSS gradient, drawn in its mean colour"));
    add(rectangle(box),
        {Paint::Kind::color, {paints.gradient->rgb, paints.gradient->alpha * paints.opacity}});
  }
}

void add_label_text(ReadState& state, text::LabelPiece& piece, const LabelPaints& paints,
                    std::size_t run, Nodes& out) {
  announce_what_is_not_drawn(*paints.style.text, state.document.start(paints.element),
                             state.source.log);

  for_each_text_shape(
      piece.outlines, {run, paints.style.font_size}, [&](PathNode shape, TextPart part) {
        const bool is_decoration = part == TextPart::decoration && paints.style.decorator;

        shape.fill = label_paint(
            state, initial_value(Property::color),
            is_decoration ? LabelPaints{paints.element, *paints.style.decorator, paints.opacity}
                          : paints);
        if (part == TextPart::strokes) {
          draw_with_a_pen(shape, paints.style.font_size);
        }
        out.push_back({std::move(shape)});
      });
}

} // namespace

const LaidOutLabel* label_of(ReadState& state, ElementId object, const ComputedStyle& style,
                             const Place& place) {
  if (!state.plan.outlines_text() || state.document.local_name(object) != "foreignObject") {
    state.cache.label_obstacle = state.plan.outlines_text() ? Phrase("no HTML")
                                                            : phrase("HTML, which only {} lays out",
                                                                     Flag{"text", "outline"});
    return nullptr;
  }
  if (state.cache.last_label && state.cache.last_label->object == object) {
    return state.cache.last_label.get();
  }
  const auto length = [&](std::string_view name) {
    return text::in_layout_units(
        state.source.length(object, name, style, place.viewport).value_or(0));
  };
  const Point corner{length("x"), length("y")};
  const Point size{std::max(0.0, length("width")), std::max(0.0, length("height"))};
  const std::size_t offset = state.document.start(object);
  try {
    LabelContent content = read_label_content(state.source, object, style);
    state.walk.spend(content.paints.size(), 0);
    const auto has_gradient = [](const LabelPaints& paints) { return paints.gradient.has_value(); };
    if (!state.plan.keeps_only_paths && any_of(content.paints, has_gradient)) {
      return nullptr;
    }
    if (!text::can_shape_text() || !(svgnorm::length(corner) + svgnorm::length(size) < 1e30)) {
      throw NotALabel(text::can_shape_text() ? "a size that is too large"
                                             : "text, and this svgnorm was built without HarfBuzz");
    }

    std::optional<std::vector<text::LabelPiece>> pieces =
        text::lay_out_label(content.root, {corner, corner + size}, state.source.fonts.at(offset),
                            [&](std::size_t curves) { state.walk.spend(0, curves); });
    if (!pieces) {
      throw NotALabel(phrase("words, and there is no font: {}", state.source.fonts.advice()));
    }
    state.cache.last_label = std::make_shared<LaidOutLabel>(
        LaidOutLabel{object, {corner, corner + size}, std::move(content), std::move(*pieces)});
    return state.cache.last_label.get();
  } catch (const NotALabel& error) {
    state.cache.label_obstacle = error.reason;
  } catch (const text::FontError& error) {
    state.cache.label_obstacle = "words that cannot be outlined";
    state.source.log.fail_text(offset, formatted("the font {}", error.what()));
  }
  return nullptr;
}

Bounds add_label(ReadState& state, ElementId object, const ComputedStyle& style, const Place& place,
                 Nodes& out) {
  if (place.measures || label_of(state, object, style, place) == nullptr) {
    return add_kept(state, object, style, place, out);
  }
  const std::shared_ptr<LaidOutLabel> label = std::exchange(state.cache.last_label, nullptr);
  state.source.lose(object, messages::losses::live_text);
  Nodes nodes;
  if (style[Property::visibility].is(Keyword::visible)) { // its own background
    add_label_box(state, {.box = text::on_whole_pixels(label->frame)}, label->content.paints[0],
                  nodes);
  }
  for (std::size_t index = 0; index < label->pieces.size(); ++index) {
    text::LabelPiece& piece = label->pieces[index];
    const LabelPaints& paints = label->content.paints[piece.owner];
    const std::size_t first = nodes.size();
    if (!paints.style[Property::visibility].is(Keyword::visible) ||
        (piece.clip && piece.clip->is_empty())) {
      continue;
    }
    if (piece.kind == text::LabelPiece::Kind::text) {
      add_label_text(state, piece, paints, index, nodes);
    } else {
      add_label_box(state, piece, paints, nodes);
    }
    if (piece.clip && nodes.size() > first) {
      wrap(nodes, first).clip_or_mask = clip_to(state, rectangle(*piece.clip), {});
    }
  }
  drop_all_empty(nodes);
  for_each_painted(nodes,
                   [&](Node&, PathNode& shape) { shape.offset = state.document.start(object); });
  move_by(place.to_space, nodes);
  const std::size_t first = out.size();
  append_joined(std::move(nodes), out);
  clip_overflow(state, style, text::on_whole_pixels(label->frame), place.to_space, out, first);
  return label->frame;
}

} // namespace svgnorm::scene
