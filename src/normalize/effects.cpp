#include "normalize/effects.hpp"

#include "svg/length.hpp"
#include "text/format.hpp"

namespace svgnorm {
namespace {

constexpr std::string_view box_units = "objectBoundingBox";
constexpr std::string_view user_units = "userSpaceOnUse";

// True if nothing in the filter has a position in user space.
bool follows_its_element(const Document& document, ElementId filter) {
  if (document.value(filter, "filterUnits") == user_units || document.href(filter)) {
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

decltype(EffectMove::attributes) moved_region(const Analysis& analysis, ElementId mask,
                                              const Affine& map) {
  const std::optional<Point> viewport =
      analysis.viewports.around(mask + 1 < analysis.document.after(mask) ? mask + 1 : mask);
  const auto side = [&](std::string_view name, std::string_view initial, double Point::*axis) {
    return to_user_units(analysis.document.value(mask, name).value_or(initial),
                         {.percent = viewport ? std::optional((*viewport).*axis) : std::nullopt})
        .value_or(NAN);
  };
  const Point corner = map.map({side("x", "-10%", &Point::x), side("y", "-10%", &Point::y)});
  const Point size =
      map.map_vector({side("width", "120%", &Point::x), side("height", "120%", &Point::y)});
  if (!is_finite(corner) || !is_finite(size)) {
    throw Obstacle("the region of its mask is not known");
  }
  const auto text = [](double value) { return to_text(Decimal::significant(value, 10)); };
  return {{"x", text(corner.x)},
          {"y", text(corner.y)},
          {"width", text(size.x)},
          {"height", text(size.y)}};
}

} // namespace

Effects::Effects(const Analysis& analysis, const ResourceCopies& copies)
    : analysis_(analysis), document_(analysis.document), copies_(copies),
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

// Whether something about the element may be sized by its bounding box.
bool Effects::has_box_effect(ElementId element) const {
  const auto is_sized_by_box = [&](Property property, std::string_view region,
                                   std::string_view content) {
    const Computed value = analysis_.styles.computed(element, property);
    const ElementId resource = analysis_.references.url_target(value.value);
    return !value.is_off() &&
           (resource == no_element || document_.value(resource, content) == box_units ||
            (!region.empty() && document_.value(resource, region) != user_units));
  };
  return is_sized_by_box(Property::filter, "filterUnits", "primitiveUnits") ||
         is_sized_by_box(Property::mask, "maskUnits", "maskContentUnits") ||
         is_sized_by_box(Property::clip_path, "", "clipPathUnits") ||
         analysis_.styles.own(element, Property::transform_box) != nullptr;
}

std::vector<EffectMove> Effects::plan(ElementId element, const Affine& map) {
  // A group's box is made of its children's boxes, turned, and a turned path has a tighter one.
  if (is_under_box_effect_[element] && !map.keeps_axes()) {
    throw Obstacle("turning it would resize the filter, mask or clip path of a group around it");
  }
  check_filter(element, map);
  std::vector<EffectMove> moves;
  for (const Property property : {Property::clip_path, Property::mask}) {
    if (std::optional<EffectMove> move = plan_resource(element, property, map)) {
      moves.push_back(std::move(*move));
    }
  }
  return moves;
}

void Effects::check_filter(ElementId element, const Affine& map) {
  const Computed value = analysis_.certain_value(element, Property::filter);
  if (value.is_none()) {
    return;
  }
  const ElementId filter = local_target(analysis_, Property::filter, value.value);
  const auto [known, is_new] = filter_follows_.try_emplace(filter);
  if (is_new) {
    known->second = filter != no_element && follows_its_element(document_, filter);
  }
  if (!map.is_translation() || !known->second) {
    throw Obstacle("its filter would not move with it");
  }
}

std::optional<EffectMove> Effects::plan_resource(ElementId element, Property property,
                                                 const Affine& map) {
  const Computed value = analysis_.certain_value(element, property);
  const bool is_mask = property == Property::mask;
  const ElementId resource =
      value.is_none() ? no_element : local_target(analysis_, property, value.value);
  if (resource == no_element || document_.tag(resource) != (is_mask ? Tag::mask : Tag::clip_path)) {
    return std::nullopt;
  }
  const auto refuse = [&](std::string_view cause) {
    return Obstacle(formatted("its {} {}", is_mask ? "mask" : "clip path", cause));
  };
  const bool content_follows_box =
      document_.value(resource, is_mask ? "maskContentUnits" : "clipPathUnits") == box_units;
  if ((is_mask || content_follows_box) &&
      (!map.is_upright() || (content_follows_box && own_transform(analysis_, resource).is_set))) {
    throw refuse("has an upright region that cannot follow it");
  }
  if (const std::optional<Obstacle> obstacle = obstacle_in_resource(resource)) {
    throw refuse(formatted("cannot move: {}", obstacle->what()));
  }
  EffectMove move{property, resource, content_follows_box ? Affine{} : map, {}, false};
  if (is_mask && document_.value(resource, "maskUnits") == user_units) {
    move.attributes = moved_region(analysis_, resource, map);
  } else if (content_follows_box) {
    return std::nullopt;
  }
  if (is_in_clip_or_mask_[element] || is_in_clip_or_mask_[resource]) {
    throw refuse("is nested in another");
  }
  move.in_place = copies_.is_only_user(element, property, resource);
  if (!move.in_place && !can_copy(resource)) {
    throw refuse("is shared, and holds an element that is referred to by id");
  }
  return move;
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
  return own.obstacle ? own.obstacle : obstacle_in_children(resource);
}

// A copy has no ids inside, so nothing may depend on them.
bool Effects::can_copy(ElementId resource) {
  const auto [known, is_new] = is_copyable_.try_emplace(resource, true);
  for (ElementId part = resource + 1; is_new && part < document_.after(resource); ++part) {
    if ((document_.value(part, "id") && analysis_.references.mentions(part) > 0) ||
        document_.tag(part) == Tag::style || is_animation(document_.tag(part))) {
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
  if (!document_.markup_entities().empty()) {
    for (const RawText& run : document_.character_data(container)) {
      if (document_.expansion(run) != nullptr) {
        return Obstacle("it holds elements that an entity defines");
      }
    }
  }
  for (ElementId child = container + 1; child < document_.after(container);
       child = document_.after(child)) {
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
    if (const std::optional<Obstacle> obstacle = own_transform(analysis_, child).obstacle) {
      return refuse(formatted("cannot take it over: {}", obstacle->what()));
    }
  }
  return std::nullopt;
}

} // namespace svgnorm
