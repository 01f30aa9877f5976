#include "scene/builder.hpp"

namespace svgnorm {
namespace {

// From the inside out.
constexpr std::array effect_order{Property::filter, Property::clip_path, Property::mask};

constexpr std::string_view box_units = "objectBoundingBox";
constexpr std::string_view user_units = "userSpaceOnUse";

} // namespace

SceneBuilder::Bounds SceneBuilder::add_with_effects(ElementId element, const Style& style,
                                                    const Place& place, Nodes& out,
                                                    const GivenSize* given) {
  const auto has_effect = [&](Property property) {
    return !style[property].is_none() && (!place.is_in_clip || property == Property::clip_path);
  };
  std::array<bool, effect_order.size()> is_kept{};
  std::size_t own_space_until = 0;
  for (std::size_t i = 0; i < effect_order.size(); ++i) {
    is_kept[i] = has_effect(effect_order[i]) && !place.is_in_clip &&
                 must_keep(effect_order[i], element, style);
    own_space_until = is_kept[i] ? i + 1 : own_space_until;
  }
  Place inner = place;
  ContextPaints context;
  if (own_space_until > 0) {
    inner.to_space = {};
    inner.space_to_pixels = place.space_to_pixels * place.to_space;
    if (place.context != nullptr) {
      context = {mapped(place.context->fill, place.to_space.inverse()),
                 mapped(place.context->stroke, place.to_space.inverse())};
      inner.context = &context;
    }
  }
  const std::size_t first = out.size();
  const Bounds bounds = add_content(element, style, inner, out, given);
  for (std::size_t i = 0; i < effect_order.size(); ++i) {
    const Property property = effect_order[i];
    if (!has_effect(property) || (property == Property::filter && !is_kept[i])) {
      continue;
    }
    Group& group = wrap(out, first);
    const Place& here = i < own_space_until ? inner : place;
    if (is_kept[i]) {
      group.effect = kept_effect(property, element, style, i + 1 == own_space_until ? place : inner,
                                 bounds, group.children);
    } else if (!group.children.empty()) {
      group.stencil = property == Property::mask
                          ? mask_of(element, style, here, bounds.value_or(Box{}))
                          : clip_of(element, style, here, bounds.value_or(Box{}), group.children);
      group.isolates = group.stencil != nullptr;
    }
  }
  const Value& blend_mode = style[Property::mix_blend_mode];
  const bool isolates = style[Property::isolation].is(Keyword::isolate);
  if (!place.is_in_clip && out.size() > first &&
      (style[Property::opacity].number < 1 || !blend_mode.is(Keyword::normal) || isolates)) {
    Group& group = wrap(out, first);
    group.opacity = style[Property::opacity].number;
    group.blend_mode = blend_mode.is(Keyword::normal) ? "" : std::string_view(blend_mode.text);
    group.isolates = true;
  }
  return bounds;
}

bool SceneBuilder::must_keep(Property property, ElementId element, const Style& style) {
  const Value& value = style[property];
  if (value.kind != Value::Kind::url) {
    return value.kind != Value::Kind::basic_shape ||
           (value.box != Keyword::view_box && holds_text(element));
  }
  const ElementId target = source_.target_of(value,
                                             property == Property::filter ? Tag::filter
                                             : property == Property::mask ? Tag::mask
                                                                          : Tag::clip_path,
                                             element);
  if (target == no_element || property == Property::filter) {
    return target != no_element;
  }
  if (property == Property::mask) {
    return holds_text(element) && (document_.value(target, "maskUnits") != user_units ||
                                   document_.value(target, "maskContentUnits") == box_units);
  }
  // A clip path may be clipped in turn, as may its children.
  constexpr std::size_t most_looked_at = 64;
  std::vector<ElementId> clips{target};
  for (std::size_t next = 0; next < std::min(clips.size(), most_looked_at); ++next) {
    const ElementId clip = clips[next];
    if (holds_text(clip) ||
        (holds_text(element) && document_.value(clip, "clipPathUnits") == box_units)) {
      return true;
    }
    for (ElementId part = clip; part < document_.after(clip) && document_.has(Tag::text); ++part) {
      const Declaration* const declared = source_.cascade.highest(part, Property::clip_path);
      if (const ElementId inner = declared != nullptr
                                      ? source_.target_of(*declared->value, Tag::clip_path, part)
                                      : no_element;
          inner != no_element) {
        clips.push_back(inner);
      }
    }
  }
  return false;
}

// Of a filter or mask, in the user's coordinates. Nothing if it needs a box that is not known.
std::optional<Box> SceneBuilder::region_of(ElementId resource, std::string_view units,
                                           const Place& place, const Bounds& box) {
  const bool follows_box = document_.value(resource, units) != user_units;
  if (follows_box && (!box || box->is_empty())) {
    return box;
  }
  const Point whole = follows_box ? Point{1, 1} : place.viewport;
  const auto length = [&](std::string_view name, double initial) {
    return source_.length(resource, name, source_.styles.in_place(resource), whole)
        .value_or(initial);
  };
  const Affine to_user = follows_box ? box.value_or(Box{}).from_unit_square() : Affine{};
  const Point corner = to_user.map({length("x", -0.1 * whole.x), length("y", -0.1 * whole.y)});
  const Point size =
      to_user.map_vector({length("width", 1.2 * whole.x), length("height", 1.2 * whole.y)});
  return size.x > 0 && size.y > 0 && is_finite(corner + size) ? Box{corner, corner + size} : Box{};
}

// Empties `content`, and gives null, if the effect leaves nothing to see.
std::shared_ptr<const KeptEffect> SceneBuilder::kept_effect(Property property, ElementId element,
                                                            const Style& style, const Place& place,
                                                            const Bounds& box, Nodes& content) {
  KeptEffect effect{property,     &style[property], place.to_space,          place.viewport,
                    std::nullopt, std::nullopt,     document_.start(element)};
  const ElementId filter = property == Property::filter
                               ? source_.target_of(style[property], Tag::filter, element)
                               : no_element;
  if (filter != no_element) {
    effect.region = region_of(filter, "filterUnits", place, box);
    if (effect.region && effect.region->is_empty()) {
      content.clear();
      return nullptr;
    }
  }
  const bool needs_box = filter != no_element
                             ? document_.value(filter, "primitiveUnits") == box_units
                             : style[property].kind != Value::Kind::filter_functions;
  if (property == Property::filter && style[property].kind != Value::Kind::url &&
      style[Property::color].kind == Value::Kind::color) {
    effect.color = &style[Property::color];
  }
  effect.box = needs_box && box && !box->is_empty() ? box : std::nullopt;
  return std::make_shared<const KeptEffect>(effect);
}

std::shared_ptr<Stencil> SceneBuilder::clip_to(Path path, const Affine& to_space, FillRule rule) {
  spend(3, 0);
  return clip_of_path(std::move(path), to_space, rule);
}

// The browser's own sheet hides the overflow of every inner viewport.
void SceneBuilder::clip_overflow(const Style& style, const Box& viewport, const Affine& to_space,
                                 Nodes& out, std::size_t first) {
  const Value& overflow = style[Property::overflow];
  const bool is_shown = style.declared.contains(Property::overflow) &&
                        (overflow.is(Keyword::visible) || overflow.is(Keyword::automatic));
  if (!is_shown && out.size() > first) {
    wrap(out, first).stencil = clip_to(rectangle(viewport), to_space);
  }
}

// Null if the reference is broken or closes a loop, which a browser ignores.
std::shared_ptr<Stencil> SceneBuilder::clip_of(ElementId element, const Style& style,
                                               const Place& place, const Box& box,
                                               const Nodes& content) {
  const Value& value = style[Property::clip_path];
  if (value.kind == Value::Kind::basic_shape) {
    Box reference = value.box == Keyword::view_box ? Box{{}, place.viewport} : box;
    if (value.box != Keyword::view_box && value.box != Keyword::fill_box &&
        value.box != Keyword::content_box) {
      double reach = 0;
      for (const Node& node : content) {
        const auto* const drawn = std::get_if<Drawn>(&node.content);
        reach = std::max(reach, drawn != nullptr && drawn->stroke.kind != Paint::Kind::none
                                    ? drawn->pen.width / 2
                                    : 0);
      }
      reference = reference.grown(reach);
    }
    return clip_to(reference.is_empty() ? Path() : geometry_.basic_shape(value, reference, style),
                   place.to_space,
                   value.fill_rule == Keyword::evenodd ? FillRule::evenodd : FillRule::nonzero);
  }
  const ElementId clip = source_.target_of(value, Tag::clip_path, element);
  if (clip == no_element || is_open(clip)) {
    return nullptr;
  }
  const Visit visit(*this, clip);
  const Style& own = source_.styles.in_place(clip);
  if (own[Property::display].is_none()) {
    return nullptr;
  }
  Place inner = place;
  inner.tree_root = no_element;
  inner.is_copy = inner.is_in_clip = true;
  const Affine units =
      document_.value(clip, "clipPathUnits") == box_units ? box.from_unit_square() : Affine{};
  auto stencil = std::make_shared<Stencil>();
  stencil->offset = document_.start(element);
  add_children(clip, own, inner.inside(transform_of(clip, own, inner, nullptr) * units),
               stencil->content);
  if (std::shared_ptr<Stencil> outer = clip_of(clip, own, place, box, content)) {
    wrap(stencil->content, 0).stencil = std::move(outer);
  }
  return stencil;
}

std::shared_ptr<Stencil> SceneBuilder::mask_of(ElementId element, const Style& style,
                                               const Place& place, const Box& box) {
  const ElementId mask = source_.target_of(style[Property::mask], Tag::mask, element);
  if (mask == no_element || is_open(mask)) {
    return nullptr;
  }
  const Visit visit(*this, mask);
  const Style& own = source_.styles.in_place(mask);
  auto stencil = std::make_shared<Stencil>();
  stencil->kind = own[Property::mask_type].is(Keyword::alpha) ? Stencil::Kind::alpha_mask
                                                              : Stencil::Kind::luminance_mask;
  stencil->is_in_linear_light = own.is_in_linear_light();
  stencil->offset = document_.start(element);
  const Box region = region_of(mask, "maskUnits", place, box).value_or(Box{});
  if (!region.is_empty()) {
    Place inner = place.inside(
        document_.value(mask, "maskContentUnits") == box_units ? box.from_unit_square() : Affine{});
    inner.tree_root = no_element;
    inner.context = nullptr;
    inner.is_copy = true;
    add_children(mask, own, inner, stencil->content);
    wrap(stencil->content, 0).stencil = clip_to(rectangle(region), place.to_space);
  }
  return stencil;
}

} // namespace svgnorm
