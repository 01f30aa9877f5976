#include "flatten/read/source_document.hpp"

#include "base/format.hpp"
#include "svg/shape.hpp"

namespace svgnorm {

double SourceDocument::length(const Length& given, double whole, const ComputedStyle& style) {
  if (const std::optional<double> value = to_user_units(given, {whole, style.font_size})) {
    return *value;
  }
  const std::string_view unit = given.unit;
  const double number = given.number.to_double();
  if (unit == "rem") {
    return number * styles.in_place(0).font_size;
  }
  if (contains(unit, "v")) {
    if (!has_fixed_size) {
      log.warn(npos, formatted("the picture may change: the unit {} depends on the window, for "
                               "which the viewBox stands in",
                               excerpt(unit)));
    }
    return number / 100 *
           (unit.ends_with("min")                        ? std::min(pixels.x, pixels.y)
            : unit.ends_with("max")                      ? std::max(pixels.x, pixels.y)
            : unit.ends_with('w') || unit.ends_with('i') ? pixels.x
                                                         : pixels.y);
  }
  log.warn(npos,
           formatted("the picture may change: the unit {} depends on a font, and is estimated",
                     excerpt(unit)));
  return number * style.font_size *
         (unit.ends_with("ic")    ? 1
          : unit.ends_with("lh")  ? 1.2
          : unit.ends_with("cap") ? 0.7
                                  : 0.5);
}

std::optional<Length> SourceDocument::specified(ElementId element, std::string_view name,
                                                const ComputedStyle& style) const {
  const std::optional<Property> property = property_named(name);
  const Tag tag = document.tag(element);
  const Value* value = nullptr;
  if (property && style.declared.contains(*property) &&
      (is_shape(tag) || tag == Tag::image || tag == Tag::embedded || element == 0)) {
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

bool SourceDocument::passes_conditions(ElementId element) const {
  if (const std::optional<std::string_view> extensions =
          document.value(element, "requiredExtensions")) {
    if (*extensions != "http://www.w3.org/1999/xhtml" &&
        *extensions != "http://www.w3.org/1998/Math/MathML") {
      return false;
    }
  }
  const std::optional<std::string_view> languages = document.value(element, "systemLanguage");
  bool is_understood = !languages;
  for_each_part(languages.value_or(""), ",", [&](std::string_view language) {
    is_understood =
        is_understood || equals_ignoring_case(language.substr(0, language.find('-')), "en");
  });
  return is_understood;
}

bool SourceDocument::is_available(ElementId resource) {
  std::vector<ElementId> unknown;
  ElementId outer = document.parent(resource);
  for (; outer != no_element && outer != 0 && !displays_content.contains(outer);
       outer = document.parent(outer)) {
    unknown.push_back(outer);
  }
  bool is_displayed = outer == no_element || outer == 0 || displays_content[outer];
  for (; !unknown.empty(); unknown.pop_back()) {
    outer = unknown.back();
    is_displayed = displays_content[outer] =
        is_displayed && passes_conditions(outer) &&
        (!styles.in_place(outer)[Property::display].is_none() ||
         document.tag(outer) == Tag::symbol);
  }
  return is_displayed;
}

ElementId SourceDocument::target_of(const Value& value, Tag wanted, ElementId user) {
  if (value.kind != Value::Kind::url) {
    return no_element;
  }
  if (!value.address.empty() && !value.address.starts_with('#')) {
    log.drop(Leftover::external_reference, document.start(user), excerpt(value.address));
  }
  const ElementId target = references.with_address(value.address);
  return target != no_element && document.tag(target) == wanted && is_available(target)
             ? target
             : no_element;
}

Affine SourceDocument::transform(ElementId element, std::string_view name) const {
  const std::optional<std::string_view> text = document.value(element, name);
  const std::optional<Affine> map = text ? parse_transform(*text) : Affine{};
  if (!map) {
    log.drop(Leftover::unknown_value, document.start(element),
             formatted("{} {}", name, excerpt(text.value_or(""))));
  }
  return map.value_or(Affine{});
}

} // namespace svgnorm
