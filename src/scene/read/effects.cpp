#include "scene/read/filters/color_filter.hpp"
#include "scene/read/filters/mask_filter.hpp"
#include "scene/read/filters/shadow_filter.hpp"
#include "scene/read/scene_reader.hpp"
#include "support/format.hpp"
#include "svg/document/resources.hpp"
#include "svg/document/shape.hpp"

namespace svgnorm {
namespace {

// From the inside out.
constexpr std::array effect_order{Property::filter, Property::clip_path, Property::mask};

Leftover effect_kind_of(Property property) {
  if (property == Property::filter) {
    return Leftover::filter;
  }
  return property == Property::mask ? Leftover::mask : Leftover::clip_path;
}

Tag resource_tag_of(Property property) {
  if (property == Property::filter) {
    return Tag::filter;
  }
  return property == Property::mask ? Tag::mask : Tag::clip_path;
}

} // namespace

SceneReader::Bounds SceneReader::add_with_effects(ElementId element, const ComputedStyle& style,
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
  inner.has_effect_around =
      place.has_effect_around ||
      (place.takes_picks && std::any_of(effect_order.begin(), effect_order.end(), has_effect));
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
  const Bounds bounds = add_content(element, style, inner, out, given);
  for (std::size_t i = 0; i < effect_order.size(); ++i) {
    const Property property = effect_order[i];
    if (!has_effect(property)) {
      continue;
    }
    Group& group = wrap(out, first);
    const Place& here = i < own_space_until ? inner : place;
    if (is_kept[i]) {
      group.effect = kept_effect(property, element, style, i + 1 == own_space_until ? place : inner,
                                 bounds, group.children);
    } else if (property == Property::mask && !group.children.empty()) {
      group.clip_or_mask = mask_of(element, style, here, bounds.value_or(Box{}));
    } else if (property == Property::clip_path && !group.children.empty()) {
      group.clip_or_mask = clip_of(element, style, here, bounds.value_or(Box{}), given);
    }
    group.isolates = !is_kept[i]; // also where the reference is broken
  }
  const Value& blend_mode = style[Property::mix_blend_mode];
  const bool isolates = style[Property::isolation].is(Keyword::isolate);
  if (!place.is_in_clip && out.size() > first &&
      (style[Property::opacity].number < 1 || !blend_mode.is(Keyword::normal) || isolates)) {
    Group& group = wrap(out, first);
    group.offset = document_.start(element);
    group.opacity = style[Property::opacity].number;
    group.blend_mode = blend_mode.is(Keyword::normal) ? "" : lowercase(blend_mode.text);
    group.isolates = true;
  }
  return bounds;
}

bool SceneReader::must_keep(Property property, ElementId element, const ComputedStyle& style) {
  const Value& value = style[property];
  if (value.kind != Value::Kind::url) {
    return value.kind != Value::Kind::basic_shape ||
           (value.box != Keyword::view_box && holds_text(element));
  }
  const ElementId target = source_.target_of(value, resource_tag_of(property), element);
  if (target == no_element || property == Property::filter) {
    return target != no_element;
  }
  if (property == Property::mask) {
    return holds_text(element) &&
           (region_follows_box(document_, target) || content_follows_box(document_, target));
  }
  // A clip path may be clipped in turn, as may its children.
  constexpr std::size_t most_looked_at = 64;
  std::vector<ElementId> clips{target};
  for (std::size_t next = 0; next < std::min(clips.size(), most_looked_at); ++next) {
    const ElementId clip = clips[next];
    if (holds_text(clip) || (holds_text(element) && content_follows_box(document_, clip))) {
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
std::optional<Box> SceneReader::region_of(ElementId resource, Point viewport, const Bounds& box) {
  const bool follows_box = region_follows_box(document_, resource);
  if (follows_box && (!box || box->is_empty())) {
    return box;
  }
  const Point whole = follows_box ? Point{1, 1} : viewport;
  const std::optional<Box> own = effect_region([&](std::string_view name, double initial) {
    return source_.length(resource, name, source_.styles.in_place(resource), whole)
        .value_or(initial * percent_base(name, whole));
  });
  Box region;
  region.add(own.value_or(Box{}), follows_box ? box.value_or(Box{}).from_unit_square() : Affine{});
  return region.size().x > 0 && region.size().y > 0 && is_finite(region.size()) ? region : Box{};
}

// Empties `content`, and gives null, if the effect leaves nothing to see.
std::shared_ptr<KeptEffect> SceneReader::kept_effect(Property property, ElementId element,
                                                     const ComputedStyle& style, const Place& place,
                                                     const Bounds& box, Nodes& content) {
  const Value& value = style[property];
  auto effect = std::make_shared<KeptEffect>();
  effect->kind = effect_kind_of(property);
  effect->to_outer_space = place.to_space;
  effect->offset = document_.start(element);
  const ElementId filter =
      property == Property::filter ? source_.target_of(value, Tag::filter, element) : no_element;
  effect->region = filter != no_element ? region_of(filter, place.viewport, box) : std::nullopt;
  if (effect->region && effect->region->is_empty()) {
    content.clear();
    return nullptr;
  }
  effect->value = effect->region ? copier_.filter_in(filter, *effect->region, place.viewport)
                                 : copier_.with_copied_targets(value.text);
  effect->mask_filter = effect->region ? mask_filter_of(source_, filter) : std::nullopt;
  effect->only_adds_a_shadow = filter != no_element
                                   ? only_adds_a_shadow(source_, filter)
                                   : property == Property::filter && only_adds_a_shadow(value.text);
  if (property == Property::filter && plan_.works_out_filters) {
    effect->color_change =
        filter != no_element ? color_change_of(source_, filter) : color_change_of(value.text);
    effect->is_only_a_shadow = filter != no_element && is_only_a_shadow(source_, filter);
    effect->hides_its_source = filter != no_element && hides_its_source(document_, filter);
  }
  if (filter != no_element && document_.tag(element) == Tag::embedded) {
    source_.log.say(effect->offset, messages::filter_on_html());
  }
  if (value.kind == Value::Kind::unknown && property != Property::filter) {
    source_.log.say(effect->offset,
                    messages::unknown_effect(name_of(property), excerpt(value.text)));
  }
  if (property == Property::mask && style.masks_by_alpha.has_value()) {
    source_.log.say(effect->offset, messages::lost_mask_mode());
  }
  if (property == Property::filter && value.kind != Value::Kind::url &&
      style[Property::color].kind == Value::Kind::color) {
    effect->color = copier_.css_text(style[Property::color], style, element);
  }
  const bool needs_box = filter != no_element ? content_follows_box(document_, filter)
                                              : value.kind != Value::Kind::filter_functions;
  effect->may_go_by_content = !box && value.kind != Value::Kind::filter_functions;
  if (needs_box && box && !box->is_empty()) {
    effect->frame.emplace().path = std::make_shared<const Path>(rectangle(*box));
  }
  return effect;
}

} // namespace svgnorm
