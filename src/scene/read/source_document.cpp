#include "scene/read/source_document.hpp"

#include "scene/read/descriptions.hpp"
#include "scene/read/style/known_names.hpp"
#include "support/format.hpp"
#include "svg/document/shape.hpp"
#include "svg/document/viewports.hpp"

namespace svgnorm::scene {

namespace {

double window_side(std::string_view unit, Point window) {
  if (unit.ends_with("min") || unit.ends_with("max")) {
    return unit.ends_with("min") ? std::min(window.x, window.y) : std::max(window.x, window.y);
  }
  return unit.ends_with('w') || unit.ends_with('i') ? window.x : window.y;
}

double usual_ems_in(std::string_view font_unit) {
  if (font_unit.ends_with("ic") || font_unit.ends_with("lh")) {
    return font_unit.ends_with("ic") ? 1 : 1.2;
  }
  return font_unit.ends_with("cap") ? 0.7 : 0.5;
}

bool can_hold_resources(Tag tag) {
  return is_group(tag) || is_viewport(tag) || is_resource(tag) || tag == Tag::defs ||
         tag == Tag::gradient;
}

} // namespace

double SourceDocument::length(const Length& given, double whole, const ComputedStyle& style) {
  if (const std::optional<double> value = to_user_units(given, {whole, style.font_size})) {
    const bool is_rescaled = user_units_per_pixel != 1 && pixels_per(given.unit) > 1;
    return is_rescaled ? *value * user_units_per_pixel : *value;
  }
  const std::string_view unit = given.unit;
  const double number = given.number.to_double();
  if (unit == "rem") {
    return number * styles.in_place(0).font_size;
  }
  if (contains(unit, "v")) {
    if (!has_fixed_size) {
      log.say(npos, messages::window_unit(excerpt(unit)));
    }
    return number / 100 * window_side(unit, pixels);
  }
  if (const std::optional<double> value = styles.in_font_units(given, style)) {
    return *value;
  }
  log.say(npos, messages::font_unit(excerpt(unit)));
  return number * style.font_size * usual_ems_in(unit);
}

std::optional<Length> SourceDocument::specified(ElementId element, std::string_view name,
                                                const ComputedStyle& style) const {
  const std::optional<Property> property = property_named(name);
  const Tag tag = document.tag(element);
  const Value* value = nullptr;
  if (property && style.declared.contains(*property) &&
      (is_shape(tag) || tag == Tag::image || tag == Tag::embedded || element == 0 ||
       (tag == Tag::use && name.size() == 1))) {
    value = &style[*property];
  } else if (const std::optional<std::string_view> text = document.value(element, name)) {
    std::optional<Length> plain = parse_length(*text);
    if (plain && (plain->unit == "%" || pixels_per(plain->unit))) {
      return plain;
    }
    value = cascade.parser().value(Property::x, *text, ValueSource::attribute);
  }
  return value != nullptr && value->kind == Value::Kind::lengths ? std::optional(value->lengths[0])
                                                                 : std::nullopt;
}

std::optional<double> SourceDocument::length(ElementId element, std::string_view name,
                                             const ComputedStyle& style, Point viewport) {
  const std::optional<Length> given = specified(element, name, style);
  return given ? std::optional(length(*given, percent_base(name, viewport), style)) : std::nullopt;
}

Point SourceDocument::origin_of(const ComputedStyle& style, Point size) {
  const std::vector<Length>& origin = style[Property::transform_origin].lengths;
  return {length(origin[0], size.x, style), length(origin[1], size.y, style)};
}

bool SourceDocument::passes_conditions(ElementId element) const {
  const std::optional<std::string_view> extensions = document.value(element, "requiredExtensions");
  if (extensions && *extensions != xhtml_namespace &&
      *extensions != "http://www.w3.org/1998/Math/MathML") {
    return false;
  }
  const std::optional<std::string_view> languages = document.value(element, "systemLanguage");
  bool is_understood = !languages;
  for_each_part(languages.value_or(""), ",", [&](std::string_view language) {
    is_understood =
        is_understood || equals_ignoring_case(language.substr(0, language.find('-')), "en");
  });
  return is_understood;
}

ElementId SourceDocument::choice_of(ElementId switch_group, ElementId after) const {
  for (ElementId child = after == no_element ? switch_group + 1 : document.after(after);
       child < document.after(switch_group); child = document.after(child)) {
    const Tag tag = document.tag(child);
    const bool is_candidate =
        takes_transform(tag) || is_viewport(tag) || tag == Tag::defs || tag == Tag::other;
    if (is_candidate && passes_conditions(child)) {
      return child;
    }
  }
  return no_element;
}

// Of the hidden containers, Chromium lays out only a `g`.
bool SourceDocument::is_available(ElementId resource) {
  const auto is_laid_out = [&](ElementId element, bool may_be_hidden) {
    const ElementId parent = document.parent(element);
    return passes_conditions(element) &&
           (may_be_hidden || !styles.in_place(element)[Property::display].is_none()) &&
           (document.tag(parent) != Tag::switch_group || choice_of(parent) == element);
  };
  std::vector<ElementId> unknown;
  ElementId outer = document.parent(resource);
  for (; outer != 0 && !holds_resources.contains(outer); outer = document.parent(outer)) {
    unknown.push_back(outer);
  }
  bool is_held = outer == 0 || holds_resources[outer];
  for (; !unknown.empty(); unknown.pop_back()) {
    outer = unknown.back();
    const Tag tag = document.tag(outer);
    is_held = holds_resources[outer] = is_held && can_hold_resources(tag) &&
                                       is_laid_out(outer, tag == Tag::g || tag == Tag::marker);
  }
  const Tag tag = document.tag(resource);
  return tag == Tag::filter || (is_held && is_laid_out(resource, tag == Tag::marker));
}

Point SourceDocument::viewport_around(ElementId resource) {
  std::vector<ElementId> unknown;
  ElementId outer = document.parent(resource);
  for (; outer != 0 && !inner_viewports.contains(outer); outer = document.parent(outer)) {
    unknown.push_back(outer);
  }
  Point size = outer == 0 ? root_viewport : inner_viewports[outer];
  for (; !unknown.empty(); unknown.pop_back()) {
    outer = unknown.back();
    if (is_viewport(document.tag(outer))) {
      const std::optional<Box> box = ViewBox::of(document, outer).box;
      const ComputedStyle& style = styles.in_place(outer);
      size = box ? box->size()
                 : Point{length(outer, "width", style, size).value_or(size.x),
                         length(outer, "height", style, size).value_or(size.y)};
    }
    inner_viewports[outer] = size;
  }
  return size;
}

void SourceDocument::announce_unknown_names(ElementId element, ElementId tree_root) {
  for (const Declaration& declaration : cascade.of_clone(element, tree_root)) {
    if (equals_ignoring_case(declaration.value->text, "revert-layer")) {
      drop_value(element, "the value revert-layer");
    }
    if (declaration.property != Property::other || !declaration.applies.at_rest) {
      continue;
    }
    const Handling handling = handling_of_property(declaration.name);
    const bool may_paint =
        handling == Handling::paints || (handling == Handling::paints_on_root && element == 0) ||
        (handling == Handling::sizes_a_shape && document.tag(element) != Tag::text);
    if (may_paint && !is_neutral_value(declaration.value->text)) {
      drop_value(element, formatted("the property {}", excerpt(declaration.name)));
    }
  }
}

ElementId SourceDocument::target_at(std::string_view address, Tag wanted, ElementId user) {
  if (!address.empty() && !address.starts_with('#')) {
    log.drop(Leftover::external_reference, document.start(user), excerpt(address));
  }
  const ElementId target = references.with_address(address);
  return target != no_element && target != 0 && document.tag(target) == wanted &&
                 is_available(target)
             ? target
             : no_element;
}

Affine SourceDocument::transform(ElementId element, std::string_view name) const {
  const std::optional<std::string_view> text = document.value(element, name);
  const std::optional<Affine> map = text ? parse_transform(*text) : Affine{};
  if (!map) {
    drop_value(element, formatted("the {} {}", name, excerpt(text.value_or(""))));
  }
  return map.value_or(Affine{});
}

Affine css_transform_of(const ComputedStyle& style, Point size, Point origin) {
  CssTransform all;
  for (const Property property : transform_properties) {
    if (style[property].kind == Value::Kind::transform) {
      all.append(style[property].transform);
    }
  }
  const std::vector<Length>& given = style[Property::transform_origin].lengths;
  return all.in_box(size, origin, given.size() > 2 ? to_user_units(given[2]).value_or(0) : 0);
}

std::vector<double> numbers_in(const Document& document, ElementId element, std::string_view name) {
  return parse_reals(document.value_or_empty(element, name));
}

} // namespace svgnorm::scene
