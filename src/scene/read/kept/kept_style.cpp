#include "scene/model/numbers.hpp"
#include "scene/read/kept/kept_copier.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

// The scene has worked these into groups and coordinates.
constexpr PropertySet of_the_scene{
    Property::opacity,        Property::clip_path, Property::mask,      Property::filter,
    Property::mix_blend_mode, Property::isolation, Property::transform, Property::transform_origin,
    Property::transform_box,  Property::translate, Property::rotate,    Property::scale,
    Property::offset_path,    Property::display};

// A filter or an image has no use for the paint of the elements around it.
bool has_use_for(Tag tag, Property inherited) {
  return inherited == Property::color ||
         !TagSet{Tag::filter, Tag::gradient, Tag::image}.contains(tag) ||
         (tag == Tag::image && inherited == Property::visibility);
}

bool has_use_for(Tag tag, std::string_view other) {
  if (tag == Tag::foreign) {
    return !other.starts_with("animation") && !other.starts_with("transition") &&
           !other.starts_with("--") && !other.starts_with("-inkscape") && other != "cursor";
  }
  return is_other_inherited(other) || is_other_presentation_attribute(other) ||
         other.starts_with("text-") || other.starts_with("overflow") || other == "inline-size" ||
         other == "mask-mode";
}

Markup& start_declaration(std::string_view name, Markup& css) {
  return css.append(css.empty() ? "" : ";").append(escaped_value(name)).append(":");
}

} // namespace

std::string KeptCopier::css_text(const Value& value, const ComputedStyle& style,
                                 ElementId element) {
  if (value.kind != Value::Kind::color || value.stays_as_written) {
    return value.text;
  }
  const Color color = source_.styles.color_of(value, style, element);
  if (!color.is_known || (!contains(value.text, "(") && !value.color.needs_context)) {
    return value.text;
  }
  if (color.alpha == 1) {
    return color_text({Paint::Kind::color, {color.rgb}});
  }
  return formatted("rgba({},{},{},{})", color.rgb >> 16, color.rgb >> 8 & 0xFF, color.rgb & 0xFF,
                   rounded_text(color.alpha, 3));
}

void KeptCopier::add_declaration(std::string_view name, std::string_view value, Markup& css) {
  start_declaration(name, css).append(with_copied_targets(value));
}

void KeptCopier::add_other_properties(ElementId element, const ComputedStyle& style, Role role,
                                      const Context& context, Markup& css) {
  const bool takes_inherited = role != Role::part;
  if (takes_inherited && style.inherited_others) {
    for (const auto& [name, value] : *style.inherited_others) {
      add_declaration(name, value->text, css);
    }
  }
  for (const auto& [name, value] : source_.styles.others_of(element, style, context.tree_root)) {
    if (has_use_for(document_.tag(element), name) &&
        !(takes_inherited && is_other_inherited(name))) {
      const bool is_parents = takes_inherited && value->text == "inherit";
      const std::string text =
          is_parents ? source_.styles.other_of_parent(element, name) : value->text;
      const Value* const color =
          name.ends_with("-color")
              ? source_.cascade.parser().value(Property::stop_color, text, ValueSource::sheet)
              : nullptr;
      add_declaration(name,
                      color != nullptr && color->is_valid.at_rest ? css_text(*color, style, element)
                                                                  : text,
                      css);
    }
  }
}

void KeptCopier::add_typed_properties(ElementId element, const ComputedStyle& style, Role role,
                                      const Context& context, Markup& css) {

  const bool takes_inherited = role != Role::part;
  const Tag tag = document_.tag(element);
  for (const PropertyInfo& info : all_properties()) {
    const Property property = info.property;
    const bool is_set_around = style.decoration && has_item(decoration_paints, property);
    const bool is_written =
        takes_inherited && is_inherited(property)
            ? has_use_for(tag, property) && (!style.is_initial(property) || is_set_around)
            : style.declared.contains(property);
    if (!is_written || property == Property::animation_name ||
        (role == Role::drawn && of_the_scene.contains(property))) {
      continue;
    }
    const Value& value = style[property];
    const bool is_paint = info.grammar == Grammar::paint && context.around != nullptr;
    if (std::optional<Paint> paint =
            is_paint ? context.around->paint_for(property, style) : std::nullopt) {
      start_declaration(info.name, css)
          .append(Markup::Slot::Kind::paint, context.kept->paints.size());
      context.kept->paints.push_back(std::move(*paint));
    } else if (is_context_paint(value)) {
      start_declaration(info.name, css).append("none");
    } else if (property == Property::font_size &&
               (takes_inherited || tag == Tag::foreign || !contains(value.text, "%"))) {
      start_declaration(info.name, css).append(significant_text(style.font_size, 7)).append("px");
    } else {
      add_declaration(info.name, css_text(value, style, element), css);
    }
  }
}

void KeptCopier::write_style(ElementId element, const ComputedStyle& style, Role role,
                             const Context& context, Markup& out) {
  Markup css;
  add_other_properties(element, style, role, context, css);
  add_typed_properties(element, style, role, context, css);
  if (!css.empty()) {
    out.append(" style=\"").append(css).append("\"");
  }
}

} // namespace svgnorm::scene
