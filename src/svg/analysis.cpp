#include "svg/analysis.hpp"

#include "svg/length.hpp"
#include "svg/transform_list.hpp"
#include "text/format.hpp"

namespace svgnorm {
namespace {

Obstacle doubt_about(Property property, Uncertainty doubt) {
  return Obstacle(formatted("its {} {}", name_of(property), explain(doubt)));
}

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

} // namespace

Computed Analysis::certain_value(ElementId element, Property property) const {
  const Computed computed = styles.computed(element, property);
  if (computed.uncertainty != Uncertainty::none) {
    throw doubt_about(property, computed.uncertainty);
  }
  return computed;
}

OwnTransform own_transform(const Analysis& analysis, ElementId element) {
  const Document& document = analysis.document;
  if (document.tag(element) == Tag::android_group) {
    return android_transform(document, element);
  }
  OwnTransform own;
  if (const std::optional<Attribute> attribute = document.attribute(element, "transform")) {
    const std::string_view text = document.decoded(attribute->value);
    const std::optional<Affine> map = parse_transform(text);
    own = {map.value_or(Affine{}), true, true, std::nullopt};
    if (!map) {
      own.obstacle = Obstacle(formatted("cannot read {}", excerpt(text)), attribute->value.offset);
      own.is_scale_known = false;
    } else if (!map->is_moderate()) {
      own.obstacle = Obstacle("it flattens the element, or is too large to compute with");
    }
  }

  const Styles& styles = analysis.styles;
  const Computed css = styles.computed(element, Property::transform);
  const Computed motion = styles.computed(element, Property::motion);
  const Computed origin = styles.computed(element, Property::transform_origin);
  if (css.uncertainty != Uncertainty::none) {
    own.obstacle = doubt_about(Property::transform, css.uncertainty);
    const bool is_smil = css.uncertainty == Uncertainty::animation && css.value.empty() &&
                         styles.own(element, Property::animation) == nullptr;
    own.is_scale_known =
        own.is_scale_known && (is_smil ? !analysis.references.may_grow(element)
                                       : css.uncertainty == Uncertainty::external_sheet);
  } else if (!css.value.empty()) {
    const std::optional<Affine> map = parse_transform(css.value, TransformSyntax::css);
    own = {map.value_or(own.map), true, map.has_value(), Obstacle("it is set in CSS")};
  } else if (!motion.is_off()) {
    own.obstacle = Obstacle("CSS moves the element too");
    own.is_scale_known = own.is_scale_known && motion.uncertainty == Uncertainty::none;
  } else if (origin.uncertainty != Uncertainty::none ||
             (!origin.value.empty() && origin.value != "0 0") ||
             !styles.computed(element, Property::transform_box).is_off()) {
    own.obstacle = Obstacle("it has a transform-origin or a transform-box");
  } else if (styles.may_select_by("transform")) {
    own.obstacle = Obstacle("a CSS rule selects by the transform attribute");
  }
  return own;
}

std::string describe(const Document& document, ElementId element) {
  const std::optional<std::string_view> id = document.value(element, "id");
  return formatted("<{}{}>", printable(document.name(element)), id ? " id=" + excerpt(*id) : "");
}

} // namespace svgnorm
