#include "scene/read/scene_reader.hpp"
#include "scene/read/text/glyph_paths.hpp"
#include "scene/read/text/label_content.hpp"
#include "support/format.hpp"

namespace svgnorm {

struct LaidOutLabel {
  ElementId object;
  Box frame;
  LabelContent content;
  std::vector<LabelPiece> pieces;
};

const LaidOutLabel* SceneReader::label_of(ElementId object, const ComputedStyle& style,
                                          const Place& place) {
  if (!plan_.outlines_text() || document_.local_name(object) != "foreignObject") {
    return nullptr;
  }
  if (last_label_ && last_label_->object == object) {
    return last_label_.get();
  }
  const auto length = [&](std::string_view name) {
    return source_.length(object, name, style, place.viewport).value_or(0);
  };
  const Point corner{length("x"), length("y")};
  const Point size{std::max(0.0, length("width")), std::max(0.0, length("height"))};
  const std::size_t offset = document_.start(object);
  try {
    LabelContent content = read_label_content(source_, object, style);
    spend(content.paints.size(), 0);
    const auto has_gradient = [](const LabelPaints& paints) { return paints.gradient.has_value(); };
    if (!plan_.keeps_only_paths &&
        std::any_of(content.paints.begin(), content.paints.end(), has_gradient)) {
      return nullptr;
    }
    if (!can_shape_text() || !(svgnorm::length(corner) + svgnorm::length(size) < 1e30)) {
      throw NotALabel(can_shape_text() ? "a size that is too large"
                                       : "text, and this svgnorm was built without HarfBuzz");
    }

    std::optional<std::vector<LabelPiece>> pieces =
        lay_out_label(content.root, {corner, corner + size}, source_.fonts.at(offset),
                      [&](std::size_t curves) { spend(0, curves); });
    if (!pieces) {
      throw NotALabel(phrase("words, and there is no font: {}", source_.fonts.advice()));
    }
    last_label_ = std::make_shared<LaidOutLabel>(
        LaidOutLabel{object, {corner, corner + size}, std::move(content), std::move(*pieces)});
    return last_label_.get();
  } catch (const NotALabel& error) {
    source_.log.say(offset, messages::unlaid_label(error.reason));
  } catch (const FontError& error) {
    source_.log.fail_text(offset, formatted("the font {}", error.what()));
  }
  return nullptr;
}

Paint SceneReader::label_paint(const Value& color, const LabelPaints& paints) {
  Paint paint = paints_.flat_paint(color, paints.style, paints.element);
  paint.color.alpha *= paints.opacity;
  return paint;
}

void SceneReader::add_label_box(const LabelPiece& piece, const LabelPaints& paints, Nodes& out) {
  const Box& box = piece.box;
  const auto add = [&](Path path, Paint paint) {
    PathNode& shape = out.emplace_back().content.emplace<PathNode>();
    shape.path = std::make_shared<const Path>(std::move(path));
    shape.fill = std::move(paint);
  };
  if (!(box.size().x > 0 && box.size().y > 0)) {
    return;
  }
  if (piece.kind == LabelPiece::Kind::border) {
    Path ring = rectangle(box);
    ring.push_back(reversed(rectangle(box.grown(-piece.border))[0]));
    const Value* const color = source_.cascade.parser().value(
        Property::stop_color, paints.border_color, ValueSource::sheet);
    add(std::move(ring), label_paint(color != nullptr && color->kind == Value::Kind::color
                                         ? *color
                                         : initial_value(Property::color),
                                     paints));
    return;
  }
  add(rectangle(box), label_paint(paints.style[Property::background_color], paints));
  if (paints.gradient) {
    source_.log.say(document_.start(paints.element), messages::mean_background());
    add(rectangle(box),
        {Paint::Kind::color, {paints.gradient->rgb, paints.gradient->alpha * paints.opacity}});
  }
}

void SceneReader::add_label_text(LabelPiece& piece, const LabelPaints& paints, std::size_t run,
                                 Nodes& out) {
  announce_what_is_not_drawn(*paints.style.text, document_.start(paints.element), source_.log);

  for_each_text_shape(
      piece.outlines, {run, paints.style.font_size}, [&](PathNode shape, TextPart part) {
        const bool is_decoration = part == TextPart::decoration && paints.style.decorator;

        shape.fill = label_paint(
            initial_value(Property::color),
            is_decoration ? LabelPaints{paints.element, *paints.style.decorator, paints.opacity}
                          : paints);
        if (part == TextPart::strokes) {
          draw_with_a_pen(shape, paints.style.font_size);
        }
        out.push_back({std::move(shape)});
      });
}

SceneReader::Bounds SceneReader::add_label(ElementId object, const ComputedStyle& style,
                                           const Place& place, Nodes& out) {
  if (place.measures || label_of(object, style, place) == nullptr) {
    return add_kept(object, style, place, out);
  }
  const std::shared_ptr<LaidOutLabel> label = std::exchange(last_label_, nullptr);
  source_.log.lose(document_.start(object), messages::losses::live_text);
  Nodes nodes;
  for (std::size_t index = 0; index < label->pieces.size(); ++index) {
    LabelPiece& piece = label->pieces[index];
    const LabelPaints& paints = label->content.paints[piece.owner];
    const std::size_t first = nodes.size();
    if (!paints.style[Property::visibility].is(Keyword::visible) ||
        (piece.clip && piece.clip->is_empty())) {
      continue;
    }
    if (piece.kind == LabelPiece::Kind::text) {
      add_label_text(piece, paints, index, nodes);
    } else {
      add_label_box(piece, paints, nodes);
    }
    if (piece.clip && nodes.size() > first) {
      wrap(nodes, first).clip_or_mask = clip_to(rectangle(*piece.clip), {});
    }
  }
  drop_all_empty(nodes);
  for_each_painted(nodes, [&](Node&, PathNode& shape) { shape.offset = document_.start(object); });
  move_by(place.to_space, nodes);
  const std::size_t first = out.size();
  append_joined(std::move(nodes), out);
  clip_overflow(style, label->frame, place.to_space, out, first);
  return label->frame;
}

} // namespace svgnorm
