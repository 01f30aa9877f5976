#include "svg/document/own_transform.hpp"

#include "support/format.hpp"

namespace svgnorm::svg {
namespace {

OwnTransform android_transform(const Document& document, ElementId group) {
  OwnTransform own;
  const auto number = [&](std::string_view name, double initial) {
    const std::optional<std::string_view> text = document.value(group, document.android_name(name));
    const std::optional<double> value = text ? to_user_units(*text) : initial;
    own.is_scale_known = own.is_scale_known && value.has_value();
    return value.value_or(initial);
  };
  const Point pivot{number("pivotX", 0), number("pivotY", 0)};
  own.map = Affine::translation(pivot + Point{number("translateX", 0), number("translateY", 0)}) *
            Affine::rotation(number("rotation", 0)) *
            Affine::scaling(number("scaleX", 1), number("scaleY", 1)) *
            Affine::translation(pivot * -1);
  own.is_set = !own.map.is_identity();
  own.obstacle = Obstacle("the groups of Android drawables are not merged");
  return own;
}

OwnTransform attribute_transform(const Document& document, ElementId element) {
  OwnTransform own;
  const std::optional<std::string_view> text = document.value(element, "transform");
  if (!text) {
    return own;
  }
  const std::optional<Affine> map = parse_transform(*text);
  own = {map.value_or(Affine{}), {}, true, map.has_value(), std::nullopt};
  const std::optional<Attribute> attribute = document.attribute(element, "transform");
  if (!attribute) {
    own.obstacle = Obstacle("it is a default from the DTD");
  } else if (!map) {
    own.obstacle =
        Obstacle(formatted("cannot read {}", excerpt(document.decoded(attribute->value))),
                 attribute->value.offset);
  } else if (!map->is_moderate()) {
    own.obstacle = Obstacle("it flattens the element, or is too large to compute with");
  }
  return own;
}

std::optional<Point> origin_of(const Analysis& analysis, ElementId element) {
  const Computed origin = analysis.styles.computed(element, Property::transform_origin);
  const Computed box = analysis.styles.computed(element, Property::transform_box);
  if (!origin.is_certain() || !box.is_certain() || !box.value->is(Keyword::view_box)) {
    return std::nullopt;
  }
  const Point size = analysis.viewports.around(element).value_or(Point{NAN, NAN});
  const auto along = [&](const Length& length, double side) {
    return length.is_zero() ? 0 : to_user_units(length, {.percent = side}).value_or(NAN);
  };
  const Point point{along(origin.value->lengths[0], size.x),
                    along(origin.value->lengths[1], size.y)};
  return is_finite(point) ? std::optional(point) : std::nullopt;
}

} // namespace

OwnTransform own_transform(const Analysis& analysis, ElementId element) {
  if (analysis.document.tag(element) == Tag::android_group) {
    return android_transform(analysis.document, element);
  }
  OwnTransform own = attribute_transform(analysis.document, element);
  const Computed css = analysis.styles.computed(element, Property::transform);
  if (const Computed display = analysis.styles.computed(element, Property::display);
      css.is_certain() &&
      display.may_be([](const Value& one) { return one.is(Keyword::contents); })) {
    return {display.is_certain() ? Affine{} : own.map,
            {},
            own.is_set,
            display.is_certain() || !own.is_set,
            Obstacle("with display: contents, a browser passes over it")};
  }
  if (!css.is_certain()) {
    own.obstacle = uncertainty_about(Property::transform, css.uncertainty);
    const bool is_smil = css.uncertainty == Uncertainty::animation && css.value->is_none() &&
                         analysis.cascade.highest(element, Property::animation_name) == nullptr;
    own.is_scale_known =
        own.is_scale_known && (is_smil ? !analysis.references.may_grow(element)
                                       : css.uncertainty == Uncertainty::external_sheet);
    return own;
  }
  if (const Declaration* const declared = analysis.cascade.highest(element, Property::transform)) {
    const bool is_overridden = declared->applies.certainly || !own.is_set;
    return {is_overridden ? css.value->transform.in_box({}) : own.map,
            {},
            true,
            true,
            Obstacle("it is set in CSS")};
  }
  for (const Property property :
       {Property::translate, Property::rotate, Property::scale, Property::offset_path}) {
    if (const Computed motion = analysis.styles.computed(element, property); !motion.is_off()) {
      own.obstacle = Obstacle("CSS moves the element too");
      own.is_scale_known = own.is_scale_known && property != Property::scale;
    }
  }
  if (const std::optional<Point> origin = origin_of(analysis, element)) {
    own.origin = *origin;
    own.map = about(*origin, own.map);
  } else if (!own.obstacle) {
    own.obstacle = Obstacle("it has a transform-box, or a transform-origin that is not fixed");
  }
  return own;
}

} // namespace svgnorm::svg
