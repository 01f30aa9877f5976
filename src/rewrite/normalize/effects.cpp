#include "rewrite/normalize/effects.hpp"

#include "support/format.hpp"
#include "svg/document/own_transform.hpp"
#include "svg/document/resources.hpp"
#include "svg/document/shape.hpp"

namespace svgnorm::rewrite {
namespace {

// True if nothing inside the filter has a position in user space.
bool follows_its_element(const Document& document, ElementId filter) {
  if (document.href(filter) || document.holds_entity_markup(filter)) {
    return false;
  }
  for (ElementId part = filter + 1; part < document.after(filter); ++part) {
    const std::string_view name = document.local_name(part);
    if (name == "feTurbulence" || name == "feImage" || name.ends_with("Light") ||
        is_animation(document.tag(part)) || document.value(part, "x") ||
        document.value(part, "y")) {
      return false;
    }
  }
  return true;
}

// Of a mask or filter whose region is in user space. The map must keep the axes.
AttributeChanges moved_region(const Analysis& analysis, ElementId resource,
                              std::optional<Point> viewport, const Affine& map) {
  const std::optional<Box> own = effect_region([&](std::string_view name, double initial) {
    const double whole = percent_base(name, viewport.value_or(Point{NAN, NAN}));
    const std::optional<std::string_view> text = analysis.document.value(resource, name);
    return text ? to_user_units(*text, {.percent = whole}).value_or(NAN) : initial * whole;
  });
  const Box region = mapped(own.value_or(Box{}), map);
  if (!own || !is_finite(region.size())) {
    throw Obstacle(
        formatted("the region of its {} is not known", analysis.document.local_name(resource)));
  }
  const auto text = [&](double value) {
    return to_text(
        Decimal::rounded(value, 9 - decimal_magnitude(std::max(region.larger_side(), 1e-300))));
  };
  return {{"x", text(region.low.x)},
          {"y", text(region.low.y)},
          {"width", text(region.size().x)},
          {"height", text(region.size().y)}};
}

// The default region lies evenly around the bounding box, so it may be mirrored or laid on its
// side.
bool has_default_region(const Document& document, ElementId mask) {
  return !document.value(mask, "x") && !document.value(mask, "y") &&
         !document.value(mask, "width") && !document.value(mask, "height");
}

bool may_be_clipped_by_box(const Analysis& analysis, ElementId resource, int depth) {
  constexpr int longest_chain = 4;
  const Computed clips = analysis.styles.computed(resource, Property::clip_path);
  const ElementId clip = analysis.target_of(*clips.value);
  if (clip == no_element || !clips.is_certain()) {
    return !clips.is_off();
  }
  const bool leads_back =
      analysis.target_of(*analysis.styles.computed(clip, Property::clip_path).value) == resource;
  return content_follows_box(analysis.document, clip) || depth == longest_chain ||
         (!leads_back && may_be_clipped_by_box(analysis, clip, depth + 1));
}

std::string_view noun_for(Property property) {
  return property == Property::clip_path ? "clip path" : name_of(property);
}

} // namespace

Effects::Effects(const Analysis& analysis, const ResourceCopies& copies, SelectorGuard& guard)
    : analysis_(analysis), document_(analysis.document), copies_(copies), guard_(guard),
      is_in_clip_or_mask_(document_.size()), is_under_box_effect_(document_.size()) {
  for (ElementId element = 1; element < document_.size(); ++element) {
    const ElementId parent = document_.parent(element);
    is_in_clip_or_mask_[element] = is_in_clip_or_mask_[parent] ||
                                   document_.tag(parent) == Tag::clip_path ||
                                   document_.tag(parent) == Tag::mask;
  }
  const DrawGraph& graph = analysis.references.inheritance();
  for (const ElementId element : graph.order()) {
    for (const DrawGraph::Edge& edge : graph.edges_into(element)) {
      if (is_under_box_effect_[edge.from] || has_box_effect(edge.from)) {
        is_under_box_effect_[element] = !is_resource(document_.tag(element));
      }
    }
  }
}

bool Effects::has_box_effect(ElementId element) const {
  const auto is_sized_by_box = [&](Property property, Tag wanted) {
    return analysis_.styles.computed(element, property).may_be([&](const Value& value) {
      const ElementId resource = analysis_.target_of(value);
      return !value.is_none() && value.kind != Value::Kind::filter_functions &&
             (resource == no_element || content_follows_box(document_, resource) ||
              region_follows_box(document_, resource) ||
              (wanted != Tag::clip_path && document_.tag(resource) != wanted) ||
              analysis_.references.has_animation(resource) ||
              may_be_clipped_by_box(analysis_, resource, 0));
    });
  };
  return is_sized_by_box(Property::filter, Tag::filter) ||
         is_sized_by_box(Property::mask, Tag::mask) ||
         is_sized_by_box(Property::clip_path, Tag::clip_path) ||
         analysis_.cascade.highest(element, Property::transform_box) != nullptr;
}

std::vector<ResourceMove> Effects::plan(ElementId element, const Affine& map) {
  // A group's box is made of its children's boxes, turned, and a turned path has a tighter one.
  if (is_under_box_effect_[element] && !map.keeps_axes()) {
    throw Obstacle("turning it would resize the filter, mask or clip path of a group around it");
  }
  std::vector<ResourceMove> moves;
  for (const Property property : {Property::filter, Property::clip_path, Property::mask}) {
    const Computed values = analysis_.known_values(element, property);
    values.for_each([&](const Value& value) {
      std::optional<ResourceMove> move = value.is_none() ? std::nullopt
                                         : property == Property::filter
                                             ? plan_filter(element, value, map)
                                             : plan_resource(property, value, map);
      if (move && !values.is_certain()) {
        throw uncertainty_about(property, values.uncertainty);
      }
      if (move) {
        choose_place(element, moves.emplace_back(std::move(*move)));
      }
    });
  }
  return moves;
}

std::optional<ResourceMove> Effects::plan_filter(ElementId element, const Value& value,
                                                 const Affine& map) {
  if (value.kind == Value::Kind::filter_functions && map.is_translation()) {
    return std::nullopt;
  }
  const ElementId filter = value.kind == Value::Kind::url
                               ? local_target(analysis_, Property::filter, value)
                               : no_element;
  const auto [known, is_new] = filter_follows_.try_emplace(filter);
  if (is_new) {
    known->second = filter != no_element && !analysis_.references.has_animation(filter) &&
                    follows_its_element(document_, filter);
  }
  if (!map.is_translation() || !known->second) {
    throw Obstacle("its filter would not move with it");
  }
  if (region_follows_box(document_, filter)) {
    return std::nullopt;
  }
  const std::optional<Point> viewport = analysis_.viewports.around(filter);
  const bool is_alike = viewport == analysis_.viewports.around(element);
  return ResourceMove{Property::filter, filter,
                      moved_region(analysis_, filter, is_alike ? viewport : std::nullopt, map)};
}

std::optional<ResourceMove> Effects::plan_resource(Property property, const Value& value,
                                                   const Affine& map) {
  const bool is_mask = property == Property::mask;
  const ElementId resource = local_target(analysis_, property, value);
  if (resource == no_element || document_.tag(resource) != (is_mask ? Tag::mask : Tag::clip_path)) {
    return std::nullopt;
  }
  const bool is_in_box_units = content_follows_box(document_, resource);
  const bool has_own_region = is_mask && !region_follows_box(document_, resource);
  const bool can_follow =
      is_in_box_units
          ? map.is_upright() && !own_transform(analysis_, resource).is_set
          : !is_mask || map.is_upright() ||
                (map.keeps_axes() && (has_own_region || has_default_region(document_, resource)));
  if (!can_follow) {
    throw Obstacle(
        formatted("its {} has an upright region that cannot follow it", noun_for(property)));
  }
  if (const std::optional<Obstacle> obstacle = obstacle_in_resource(resource)) {
    throw obstacle->behind(formatted("its {} cannot move", noun_for(property)));
  }
  ResourceMove move{property, resource, {}, is_in_box_units ? Affine{} : map};
  if (has_own_region) {
    const ElementId content = resource + 1 < document_.after(resource) ? resource + 1 : resource;
    move.attributes = moved_region(analysis_, resource, analysis_.viewports.around(content), map);
  }
  return has_own_region || !is_in_box_units ? std::optional(std::move(move)) : std::nullopt;
}

void Effects::choose_place(ElementId element, ResourceMove& move) {
  const auto refuse = [&](std::string_view cause) {
    return Obstacle(formatted("its {} {}", noun_for(move.property), cause));
  };
  if (is_in_clip_or_mask_[element] || is_in_clip_or_mask_[move.resource]) {
    throw refuse("is nested in another");
  }
  if (const Declaration* const own = analysis_.cascade.highest(element, move.property);
      own->value->kind == Value::Kind::inherit) {
    throw refuse("is its parent's too");
  }
  for (const ElementId child : document_.children(element)) {
    const auto is_same = [&](const Value& value) {
      return analysis_.target_of(value) == move.resource;
    };
    const Declaration* const own = analysis_.cascade.highest(child, move.property);
    if (own != nullptr && (own->value->kind != Value::Kind::url || !own->applies.certainly) &&
        analysis_.styles.computed(child, move.property).may_be(is_same)) {
      throw refuse("may be inherited by a child");
    }
  }
  move.in_place = copies_.is_only_user(element, move.property, move.resource);
  if (!move.in_place && !can_copy(move.resource)) {
    throw refuse("is shared, and holds an element that is referred to by id, or a loop");
  }
  copies_.require_same_rules(move);
}

std::optional<Obstacle> Effects::obstacle_in_resource(ElementId resource) {
  if (analysis_.references.has_animation(resource)) {
    return Obstacle("it is animated");
  }
  if (!analysis_.styles.computed(resource, Property::clip_path).is_off() ||
      !analysis_.styles.computed(resource, Property::mask).is_off()) {
    return Obstacle("it is clipped or masked itself");
  }
  const OwnTransform own = own_transform(analysis_, resource);
  if (own.origin != Point{}) {
    return Obstacle("it has a transform-origin");
  }
  return own.obstacle ? own.obstacle : obstacle_in_children(resource);
}

// A renderer cuts a loop where it meets a resource again, which with a copy is a turn later.
bool Effects::may_lead_back(ElementId part, ElementId resource) const {
  const auto has_effect = [&](ElementId element, const auto& test) {
    return analysis_.styles.computed(element, Property::clip_path).may_be(test) ||
           analysis_.styles.computed(element, Property::mask).may_be(test);
  };
  return has_effect(part, [&](const Value& value) {
    const ElementId target = analysis_.target_of(value);
    for (ElementId inner = target; target != no_element && inner < document_.after(target);
         ++inner) {
      if (has_effect(inner, [](const Value& next) { return !next.is_none(); })) {
        return true;
      }
    }
    return target == resource;
  });
}

// A copy has no ids inside, so nothing may depend on them.
bool Effects::can_copy(ElementId resource) {
  const auto [known, is_new] = is_copyable_.try_emplace(resource, true);
  for (ElementId part = resource + 1; is_new && part < document_.after(resource); ++part) {
    if ((document_.value(part, "id") && (analysis_.references.mentions(part) > 0 ||
                                         !guard_.allows({.element = part, .removed = {"id"}}))) ||
        may_lead_back(part, resource) || document_.tag(part) == Tag::style ||
        is_animation(document_.tag(part))) {
      known->second = false;
    }
  }
  return known->second;
}

const std::optional<Obstacle>& Effects::obstacle_in_children(ElementId container) {
  const auto [known, is_new] = child_obstacles_.try_emplace(container);
  if (is_new) {
    known->second = find_obstacle_in_children(container);
  }
  return known->second;
}

std::optional<Obstacle> Effects::find_obstacle_in_children(ElementId container) const {
  if (document_.holds_entity_markup(container)) {
    return Obstacle("it holds elements that an entity defines");
  }
  for (const ElementId child : document_.children(container)) {
    const Tag tag = document_.tag(child);
    const auto refuse = [&](std::string_view cause) {
      return Obstacle(formatted("its child {} {}", describe(document_, child), cause));
    };
    if (tag == Tag::svg) {
      return refuse("takes no transform in SVG 1.1");
    }
    if (!takes_transform(tag)) {
      continue;
    }
    if (analysis_.references.is_reused(child) || analysis_.references.is_followed(child)) {
      return refuse("is also used elsewhere, without this transform");
    }
    if (analysis_.references.has_unknown_referrer(child)) {
      return Obstacle(refuse("is referred to by something unknown").what(), Obstacle::Report::note);
    }
    const OwnTransform own = own_transform(analysis_, child);
    if (own.obstacle) {
      return own.obstacle->behind(refuse("cannot take it over").what());
    }
    if (own.origin != Point{} && !own.is_set) { // not every renderer knows it
      return refuse("has a transform-origin");
    }
    if (guard_.tests_attribute("transform")) {
      return Obstacle("a CSS rule selects by the transform attribute");
    }
  }
  return std::nullopt;
}

} // namespace svgnorm::rewrite
