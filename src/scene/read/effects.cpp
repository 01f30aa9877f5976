#include "scene/read/elements.hpp"
#include "scene/read/filters/filters.hpp"
#include "support/format.hpp"
#include "svg/document/resources.hpp"
#include "svg/document/shape.hpp"

namespace svgnorm::scene {
namespace {

struct EffectKind {
  Property property;
  Tag resource;
  Leftover leftover;
};

// From the inside out.
constexpr auto effect_order = std::to_array<EffectKind>({
    {Property::filter, Tag::filter, Leftover::filter},
    {Property::clip_path, Tag::clip_path, Leftover::clip_path},
    {Property::mask, Tag::mask, Leftover::mask},
});

// Of a filter or mask, in the user's coordinates. Nothing if it needs a box that is not known.
std::optional<Box> region_of(SourceDocument& source, ElementId resource, Point viewport,
                             const Bounds& box) {
  const bool follows_box = region_follows_box(source.document, resource);
  if (follows_box && (!box || box->is_empty())) {
    return box;
  }
  const Point whole = follows_box ? Point{1, 1} : viewport;
  const std::optional<Box> own = effect_region([&](std::string_view name, double initial) {
    return source.length(resource, name, source.styles.in_place(resource), whole)
        .value_or(initial * percent_base(name, whole));
  });
  const Box region =
      mapped(own.value_or(Box{}), follows_box ? box.value_or(Box{}).from_unit_square() : Affine{});
  return region.size().x > 0 && region.size().y > 0 && is_finite(region.size()) ? region : Box{};
}

// For a filter on HTML, Chromium counts user units from the corner of its box.
std::optional<Box> filter_region_of(SourceDocument& source, ElementId filter,
                                    const FilterUser& user) {
  const bool is_moved = source.document.tag(user.element) == Tag::embedded && user.box &&
                        !user.box->is_empty() && !region_follows_box(source.document, filter);
  return mapped(region_of(source, filter, user.viewport, user.box),
                is_moved ? Affine::translation(user.box->low) : Affine{});
}

// A reference that leads nowhere is passed over, as in a browser.
FilterGraph steps_of(ReadState& state, const FilterUser& user) {
  FilterGraph graph(1);
  for (const Token* const part : user.style[Property::filter].terms->parts) {
    const std::optional<std::string_view> address = url_of(*part);
    if (!address) {
      append_function(state, *part, user, graph);
    } else if (const ElementId filter = state.source.target_at(*address, Tag::filter, user.element);
               filter != no_element) {
      append_filter(state, filter, filter_region_of(state.source, filter, user), user, graph);
      // One with no step shows nothing, but Chromium passes over it in a list.
      if (graph.size() == 1 && user.style[Property::filter].kind == Value::Kind::url) {
        graph.push_back({FilterStep::Kind::merge});
      }
    }
  }
  return graph;
}

bool must_keep(ReadState& state, EffectKind kind, ElementId element, const ComputedStyle& style) {
  const Property property = kind.property;
  const Document& document = state.document;
  const Value& value = style[property];
  if (value.kind != Value::Kind::url) {
    return value.kind != Value::Kind::basic_shape ||
           (value.box != Keyword::view_box && holds_text(state, element));
  }
  const ElementId target = state.source.target_of(value, kind.resource, element);
  if (target == no_element || property == Property::filter) {
    return target != no_element;
  }
  if (property == Property::mask) {
    return holds_text(state, element) &&
           (region_follows_box(document, target) || content_follows_box(document, target));
  }
  // A clip path may be clipped in turn, as may its children.
  constexpr std::size_t most_looked_at = 64;
  std::vector<ElementId> clips{target};
  for (std::size_t next = 0; next < std::min(clips.size(), most_looked_at); ++next) {
    const ElementId clip = clips[next];
    if (holds_text(state, clip) ||
        (holds_text(state, element) && content_follows_box(document, clip))) {
      return true;
    }
    for (ElementId part = clip; part < document.after(clip) && document.has(Tag::text); ++part) {
      const Declaration* const declared = state.source.cascade.highest(part, Property::clip_path);
      if (const ElementId inner =
              declared != nullptr ? state.source.target_of(*declared->value, Tag::clip_path, part)
                                  : no_element;
          inner != no_element) {
        clips.push_back(inner);
      }
    }
  }
  return false;
}

// Empties `content`, and gives null, if the effect leaves nothing to see.
std::shared_ptr<KeptEffect> kept_effect(ReadState& state, EffectKind kind, ElementId element,
                                        const ComputedStyle& style, const Place& place,
                                        const Bounds& box, Nodes& content) {
  const Property property = kind.property;
  const Document& document = state.document;
  const Value& value = style[property];
  auto effect = std::make_shared<KeptEffect>();
  effect->kind = kind.leftover;
  effect->to_outer_space = place.to_space;
  effect->offset = document.start(element);
  const ElementId filter = property == Property::filter
                               ? state.source.target_of(value, Tag::filter, element)
                               : no_element;
  effect->region = filter != no_element ? filter_region_of(state.source, filter,
                                                           {element, style, place.viewport, box})
                                        : std::nullopt;
  if (effect->region && effect->region->is_empty()) {
    content.clear();
    return nullptr;
  }
  effect->value = effect->region
                      ? state.cache.copier.filter_in(filter, *effect->region, place.viewport)
                      : state.cache.copier.with_copied_targets(value.text);
  if (property == Property::filter) {
    effect->steps = steps_of(state, {element, style, place.viewport, box});
  }
  if (property == Property::mask && style.masks_by_alpha) {
    effect->mask_mode = *style.masks_by_alpha ? "alpha" : "luminance";
  }
  if (property == Property::filter && value.kind != Value::Kind::url &&
      style[Property::color].kind == Value::Kind::color) {
    effect->color = state.cache.copier.css_text(style[Property::color], style, element);
  }
  const bool needs_box = filter != no_element ? content_follows_box(document, filter)
                                              : value.kind != Value::Kind::filter_functions;
  effect->may_go_by_content = !box && value.kind != Value::Kind::filter_functions;
  if (needs_box && box && !box->is_empty()) {
    effect->frame.emplace().path = std::make_shared<const Path>(rectangle(*box));
  }
  return effect;
}

// Null if the reference is broken or closes a loop, which a browser ignores.
std::shared_ptr<ClipOrMask> clip_of(ReadState& state, ElementId element, const ComputedStyle& style,
                                    const Place& place, const Box& box, const GivenSize* given) {
  const Value& value = style[Property::clip_path];
  if (value.kind == Value::Kind::basic_shape) {
    const bool is_for_a_clip =
        state.document.tag(element) == Tag::clip_path && value.box != Keyword::view_box;
    const Box reference =
        is_for_a_clip ? box
                      : box_of(state, element, style, place, given, value.box).value_or(Box{});
    return clip_to(state,
                   reference.is_empty() ? Path()
                                        : state.cache.geometry.basic_shape(value, reference, style),
                   place.to_space,
                   value.fill_rule == Keyword::evenodd ? FillRule::evenodd : FillRule::nonzero);
  }
  const ElementId clip = state.source.target_of(value, Tag::clip_path, element);
  if (clip == no_element || state.walk.is_open(clip)) {
    return nullptr;
  }
  const Visit visit(state.walk, clip);
  const ComputedStyle& own = state.source.styles.in_place(clip);
  Place inner = place_in(state.source, clip, place);
  inner.is_in_clip = true;
  const Affine units =
      content_follows_box(state.document, clip) ? box.from_unit_square() : Affine{};
  auto clip_or_mask = std::make_shared<ClipOrMask>();
  clip_or_mask->offset = state.document.start(element);
  add_children(state, clip, own,
               inner.inside(transform_of(state, clip, own, inner, nullptr) * units),
               clip_or_mask->content);
  if (std::shared_ptr<ClipOrMask> outer = clip_of(state, clip, own, place, box, nullptr)) {
    wrap(clip_or_mask->content, 0).clip_or_mask = std::move(outer);
  }
  return clip_or_mask;
}

std::shared_ptr<ClipOrMask> mask_of(ReadState& state, ElementId element, const ComputedStyle& style,
                                    const Place& place, const Box& box) {
  const ElementId mask = state.source.target_of(style[Property::mask], Tag::mask, element);
  if (mask == no_element || state.walk.is_open(mask)) {
    return nullptr;
  }
  const Visit visit(state.walk, mask);
  const ComputedStyle& own = state.source.styles.in_place(mask);
  auto clip_or_mask = std::make_shared<ClipOrMask>();
  clip_or_mask->kind = style.masks_by_alpha.value_or(own[Property::mask_type].is(Keyword::alpha))
                           ? ClipOrMask::Kind::alpha_mask
                           : ClipOrMask::Kind::luminance_mask;
  clip_or_mask->is_in_linear_light = own.is_in_linear_light();
  clip_or_mask->offset = state.document.start(element);
  const Box region =
      region_of(state.source, mask, state.source.viewport_around(mask), box).value_or(Box{});
  if (!region.is_empty()) {
    const Place inner =
        place_in(state.source, mask, place)
            .inside(content_follows_box(state.document, mask) ? box.from_unit_square() : Affine{});
    add_children(state, mask, own, inner, clip_or_mask->content);
    wrap(clip_or_mask->content, 0).clip_or_mask = clip_to(state, rectangle(region), place.to_space);
  }
  return clip_or_mask;
}

} // namespace

Bounds add_with_effects(ReadState& state, ElementId element, const ComputedStyle& style,
                        const Place& place, Nodes& out, const GivenSize* given) {
  const auto has_effect = [&](EffectKind kind) {
    return !style[kind.property].is_none() &&
           (!place.is_in_clip || kind.property == Property::clip_path);
  };
  std::array<bool, effect_order.size()> is_kept{};
  std::size_t own_space_until = 0;
  for (std::size_t i = 0; i < effect_order.size(); ++i) {
    is_kept[i] = has_effect(effect_order[i]) && !place.is_in_clip &&
                 must_keep(state, effect_order[i], element, style);
    own_space_until = is_kept[i] ? i + 1 : own_space_until;
  }
  Place inner = place;
  inner.has_effect_around =
      place.has_effect_around || (place.takes_picks && any_of(effect_order, has_effect));
  ContextPaints context;
  if (own_space_until > 0) {
    inner.to_space = {};
    inner.space_to_pixels = place.space_to_pixels * place.to_space;
    if (place.context != nullptr) {
      context = mapped(*place.context, place.to_space.inverse());
      inner.context = &context;
    }
  }
  const std::size_t first = out.size();
  const Bounds bounds = add_content(state, element, style, inner, out, given);
  for (std::size_t i = 0; i < effect_order.size(); ++i) {
    const EffectKind kind = effect_order[i];
    if (!has_effect(kind)) {
      continue;
    }
    Group& group = wrap(out, first);
    const Place& here = i < own_space_until ? inner : place;
    if (is_kept[i]) {
      group.effect = kept_effect(state, kind, element, style,
                                 i + 1 == own_space_until ? place : inner, bounds, group.children);
    } else if (kind.property == Property::mask && !group.children.empty()) {
      group.clip_or_mask = mask_of(state, element, style, here, bounds.value_or(Box{}));
    } else if (kind.property == Property::clip_path && !group.children.empty()) {
      group.clip_or_mask = clip_of(state, element, style, here, bounds.value_or(Box{}), given);
    }
    group.isolates = !is_kept[i]; // also where the reference is broken
  }
  const Value& blend_mode = style[Property::mix_blend_mode];
  const bool isolates = style[Property::isolation].is(Keyword::isolate);
  if (!place.is_in_clip && out.size() > first &&
      (style[Property::opacity].number < 1 || !blend_mode.is(Keyword::normal) || isolates)) {
    Group& group = wrap(out, first);
    group.offset = state.document.start(element);
    group.opacity = style[Property::opacity].number;
    group.blend_mode = blend_mode.is(Keyword::normal) ? "" : lowercase(blend_mode.text);
    group.isolates = true;
  }
  return bounds;
}

} // namespace svgnorm::scene
