#include "flatten/read/read.hpp"

#include "flatten/context/error_budget.hpp"
#include "flatten/read/scene_reader.hpp"
#include "outline/stroker.hpp"
#include "svg/analysis.hpp"
#include "svg/viewports.hpp"

#include <numeric>

namespace svgnorm {
namespace {

void require_drawing(const Document& document) {
  if (document.tag(0) != Tag::svg) {
    throw InputError(
        is_android(document.tag(0))
            ? "an Android drawable cannot be flattened: leave out --flatten to convert its arcs"
            : "only a file whose root is <svg> can be flattened",
        document.start(0));
  }
}

void note_what_is_not_followed(SourceDocument& source) {
  if (source.cascade.is_incomplete()) {
    source.log.drop(Leftover::external_reference, npos, "a style sheet");
  }
  if (!source.cascade.sheet().registered_properties().empty()) {
    source.log.say(npos, messages::registered_property());
  }
  if (source.references.has_script()) {
    source.log.drop(Leftover::script, npos);
  }
  if (!source.references.animations().empty()) {
    source.log.drop(Leftover::animation, source.document.start(source.references.animations()[0]));
  }
}

// Of the ink, or of the lines that a tool follows. Text is passed over.
Box tight_bounds(const Nodes& nodes, const Affine& map, bool with_strokes) {
  Box all;
  for (const Node& node : nodes) {
    const auto* const shape = std::get_if<PathNode>(&node.content);
    const auto* const group = std::get_if<Group>(&node.content);
    if (shape != nullptr && !shape->is_background) {
      all.add(with_strokes && shape->stroke.is_visible()
                  ? stroke_extent(*shape->path, shape->stroke_style, map * shape->to_space)
                  : bounds_of(*shape->path, map * shape->to_space),
              {});
    } else if (group != nullptr && group->opacity > 0) {
      Box box = tight_bounds(
          group->children, group->effect ? map * group->effect->to_outer_space : map, with_strokes);
      if (group->clip_or_mask) {
        box = box.cut_to(tight_bounds(group->clip_or_mask->content, map, true));
      }
      all.add(box, {});
      all.add(group->effect && with_strokes ? ink_bounds(node).value_or(Box{}) : Box{}, map);
    } else if (shape == nullptr && group == nullptr) {
      all.add(ink_bounds(node).value_or(Box{}), map);
    }
  }
  return all;
}

Scene trial_scene(const Document& document, const ReadOptions& options, const Extent& extent) {
  FlattenLog discarded = log_for(document);
  SourceDocument source(document, discarded, options.flatten);
  return SceneReader(source, canvas_of(source, options.flatten, extent), options).read();
}

// For a root with no size: the origin, and all of the ink.
Extent extent_of_content(const Document& document, const ReadOptions& options) {
  FlattenOptions unscaled;
  unscaled.text = options.flatten.text;
  unscaled.fonts = options.flatten.fonts;
  const Scene scene = trial_scene(document, {unscaled}, {default_extent});
  Box box{{}, {1, 1}};
  for (const Node& node : scene.nodes) {
    box.add(ink_bounds(node).value_or(Box{{}, default_extent}), {});
  }
  const Point size =
      scene.nodes.empty() ? default_extent : Point{std::ceil(box.high.x), std::ceil(box.high.y)};
  const Point low = tight_bounds(scene.nodes, {}, !options.as_lines).low;
  const auto share = [](double start, double side, const std::string& given) {
    constexpr double noise = 1e-3;
    return start < 0 && (given.empty() || given.ends_with('%')) ? std::floor(start + noise) / side
                                                                : 0;
  };
  return {
      size,
      {{share(low.x, size.x, scene.page.width), share(low.y, size.y, scene.page.height)}, {1, 1}}};
}

// For --no-crop. A side that the drawing passes by less than the tolerance stays.
Box growth_to_hold_content(const Document& document, const ReadOptions& options,
                           const Extent& extent) {
  const Scene scene = trial_scene(document, {options.flatten, options.as_lines}, extent);
  const Box ink = tight_bounds(scene.nodes, {}, !options.as_lines);
  const double slack = tolerance_on(scene.page, options.accuracy.tolerance);
  const Point size = scene.page.size;
  const Box shares{
      {ink.low.x < -slack ? ink.low.x / size.x : 0, ink.low.y < -slack ? ink.low.y / size.y : 0},
      {ink.high.x > size.x + slack ? ink.high.x / size.x : 1,
       ink.high.y > size.y + slack ? ink.high.y / size.y : 1}};
  Box growth;
  growth.add(shares, extent.growth.from_unit_square());
  return growth;
}

bool is_sprite_sheet(const Document& document) {
  for (ElementId element = 1; element < document.size(); ++element) {
    const Tag tag = document.tag(element);
    const bool is_defined = document.tag(document.parent(element)) == Tag::defs &&
                            (takes_transform(tag) || tag == Tag::svg);
    if (tag == Tag::symbol || is_defined) {
      return !document.has(Tag::use) || document.has(Tag::symbol);
    }
  }
  return false;
}

} // namespace

Scene read_scene(const Document& document, const ReadOptions& options, FlattenLog& log) {
  require_drawing(document);
  SourceDocument source(document, log, options.flatten);
  note_what_is_not_followed(source);
  Extent extent;
  if (!has_own_size(source)) {
    log.say(document.start(0), messages::no_root_size());
    extent = extent_of_content(document, options);
  }
  if (!options.flatten.crops) {
    extent.growth = growth_to_hold_content(document, options, extent);
  }
  const Canvas canvas = canvas_of(source, options.flatten, extent);
  if (options.flatten.has_default_size && canvas.page.size.x > canvas.page.size.y * 1.001) {
    log.say(document.start(0), messages::wide_icon());
  }
  Scene scene = SceneReader(source, canvas, options).read();
  if (scene.nodes.empty() && !source.uses_a_hidden_symbol && is_sprite_sheet(document)) {
    throw InputError(
        "nothing is drawn: this is a sprite sheet, whose symbols are for other files to use",
        document.start(0));
  }
  return scene;
}

InnerDrawing read_inner_drawing(const Document& document, const ReadOptions& options,
                                Point viewport, FlattenLog& log) {
  require_drawing(document);
  SourceDocument source(document, log, options.flatten);
  note_what_is_not_followed(source);
  const Canvas canvas = canvas_of(source, options.flatten, {viewport});
  Scene scene = SceneReader(source, canvas, options).read();
  move_by(canvas.to_pixels, scene.nodes);
  const ViewBox own = ViewBox::of(document, 0);
  Box view;
  view.add(own.box.value_or(Box{}), canvas.to_pixels * canvas.from_user);
  return {std::move(scene), canvas.pixels, own.box ? std::optional(view) : std::nullopt,
          std::string(own.aspect_ratio), source.has_fixed_size};
}

FlattenLog log_for(const Document& document) {
  return FlattenLog([&document](std::size_t offset) {
    ElementId first = 0;
    for (ElementId end = document.size(); end - first > 1;) {
      const ElementId middle = std::midpoint(first, end);
      (document.start(middle) <= offset ? first : end) = middle;
    }
    return describe(document, first);
  });
}

} // namespace svgnorm
