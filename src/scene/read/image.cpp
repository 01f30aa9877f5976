#include "scene/read/elements.hpp"
#include "scene/read/still_document.hpp"
#include "support/format.hpp"
#include "support/url.hpp"
#include "svg/document/viewports.hpp"
#include "svg/xml/content.hpp"
#include "svg/xml/encoding.hpp"

namespace svgnorm::scene {
namespace {

constexpr int most_images_around = 8;

ReadPlan plan_for_image(const ReadPlan& outer) {
  if (outer.images_around >= most_images_around) {
    throw InputError(formatted("images nest more than {} deep", most_images_around));
  }
  ReadPlan plan;
  plan.images_around = outer.images_around + 1;
  plan.keeps_only_paths = true;
  plan.ink_strokes = outer.ink_strokes;
  plan.text = outer.text == TextMode::keep ? TextMode::outline : outer.text;
  plan.fonts = outer.fonts;
  return plan;
}

// Its messages are placed at the image.
InnerDrawing read_image(std::string_view bytes, const ReadPlan& plan, Point viewport,
                        std::size_t offset, FlattenLog& log) {
  const SourceText source(bytes, xml_encoding_of(bytes));
  const StillDocument still(source.text(), "");
  FlattenLog own = still.new_log();
  own.refuses_wrong_letters = log.refuses_wrong_letters;
  InnerDrawing drawing = read_inner_drawing(still.document(), plan, viewport, own);
  for (const messages::Message& message : own.findings.messages) {
    log.say(offset, {phrase("in an image, {}", message.text), message.code, message.severity});
  }
  if (own.has_lost()) {
    log.lose(offset, messages::losses::in_image);
  }
  for (const auto& [family, files] : own.findings.counts.missing_fonts) {
    log.findings.counts.missing_fonts[family] = files;
  }
  return drawing;
}

// Chromium makes the image's box the drawing's viewport, and stretches one that has no viewBox.
Affine fit_of(const InnerDrawing& drawing, Point size, std::string_view aspect_ratio) {
  return drawing.view && aspect_ratio != "none"
             ? fit_view_box(*drawing.view, size, drawing.aspect_ratio)
             : fit_view_box({{}, drawing.size}, size, "none");
}

// Its ids would not be unique, its offsets are in another text, and it inherits no colour.
void relocate(Nodes& nodes, std::size_t offset) {
  for (Node& node : nodes) {
    node.identity = nullptr;
    if (auto* const shape = std::get_if<PathNode>(&node.content)) {
      shape->offset = offset;
      shape->is_non_scaling = false;
      for (Paint* const paint : {&shape->fill, &shape->stroke}) {
        paint->kind = paint->kind == Paint::Kind::current_color ? Paint::Kind::color : paint->kind;
        if (const auto* const pattern = server_of<Pattern>(*paint);
            pattern != nullptr && !std::exchange(pattern->content->is_in_image, true)) {
          relocate(pattern->content->nodes, offset);
        }
      }
    } else if (auto* const kept = std::get_if<KeptNode>(&node.content)) {
      kept->offset = offset;
      kept->paints.clear();
      kept->is_in_image = true;
    } else {
      auto& group = std::get<Group>(node.content);
      group.offset = offset;
      if (group.effect) {
        group.effect->offset = offset;
      }
      if (group.clip_or_mask) {
        group.clip_or_mask->offset = offset;
        relocate(group.clip_or_mask->content, offset);
      }
      relocate(group.children, offset);
    }
  }
}

// Null unless the image is a drawing that can be read.
const InnerDrawing* drawing_in(ReadState& state, ElementId image, Point viewport) {
  const auto [entry, is_new] =
      state.cache.inner_drawings.try_emplace({image, viewport.x, viewport.y});
  std::optional<InnerDrawing>& drawing = entry->second;
  const std::optional<Attribute> href = is_new ? state.document.href(image) : std::nullopt;
  const std::optional<std::string> bytes =
      href ? data_url_content(trimmed(state.document.decoded(href->value)), "image/svg+xml")
           : std::nullopt;
  const std::size_t offset = state.document.start(image);
  try {
    if (bytes) {
      drawing = read_image(*bytes, plan_for_image(state.plan), viewport, offset, state.source.log);
      relocate(drawing->scene.nodes, offset);
      state.scene.has_patterns = state.scene.has_patterns || drawing->scene.has_patterns;
      state.scene.has_glyphs = state.scene.has_glyphs || drawing->scene.has_glyphs;
    }
  } catch (const InputError& error) {
    state.source.log.drop_quietly(Leftover::image);
    state.source.log.say(
        offset, messages::lost_image(phrase("its drawing cannot be read: {}", error.reason)));
  }
  return drawing ? &*drawing : nullptr;
}

} // namespace

Bounds add_image(ReadState& state, ElementId element, const ComputedStyle& style,
                 const Place& place, Nodes& out) {
  const auto length = state.source.lengths_of(element, style, place.viewport);
  const std::optional<double> width = length("width");
  const std::optional<double> height = length("height");
  if (!(width.value_or(1) > 0 && height.value_or(1) > 0)) {
    return Box{};
  }
  const InnerDrawing* const drawing = drawing_in(
      state, element, {width.value_or(default_extent.x), height.value_or(default_extent.y)});
  if (drawing == nullptr) {
    const std::optional<Attribute> href = state.document.href(element);
    const bool has_failed =
        href && starts_ignoring_case(trimmed(href->value.text), "data:image/svg+xml");
    return has_failed ? Box{} : add_kept(state, element, style, place, out);
  }
  // One that has only proportions is fitted into the size of an image that has none.
  const Point own = drawing->size * (drawing->has_fixed_size || !drawing->view
                                         ? 1
                                         : std::min(default_extent.x / drawing->size.x,
                                                    default_extent.y / drawing->size.y));
  const Point corner{length("x").value_or(0), length("y").value_or(0)};
  const Point size{width.value_or(own.x * height.value_or(own.y) / own.y),
                   height.value_or(own.y * width.value_or(own.x) / own.x)};
  const std::string_view aspect_ratio =
      state.document.value_or_empty(element, "preserveAspectRatio");
  const Affine fit = fit_of(*drawing, size, aspect_ratio);
  const Affine to_space = place.to_space * Affine::translation(corner) * fit;
  if (!place.measures && style[Property::visibility].is(Keyword::visible) &&
      to_space.is_moderate()) {
    Group content{copy_of(drawing->scene.nodes)};
    for_each_painted(content.children, [&](const Node&, const PathNode& shape) {
      state.walk.spend(1, segment_count(*shape.path));
    });
    move_by(to_space, content.children);
    content.isolates = true;
    content.clip_or_mask = clip_to(state, rectangle({corner, corner + size}), place.to_space);
    out.push_back({std::move(content)});
  }
  return Box{corner, corner + size};
}

} // namespace svgnorm::scene
