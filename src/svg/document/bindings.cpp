#include "svg/document/document.hpp"

#include "svg/css/property.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm::svg {
namespace {

// Of Vue, Alpine, AngularJS, Knockout, Svelte, Thymeleaf and Odoo.
constexpr auto binding_starts =
    std::to_array<std::string_view>({":", "v-", "x-bind", "x-html", "ng-", "data-ng-", "data-bind",
                                     "bind:", "style:", "class:", "th:", "t-att"});

constexpr std::string_view drawing_attributes =
    "d points x1 y1 x2 y2 viewBox pathLength class style";

bool binds(const Attribute& attribute) {
  const std::string_view name = attribute.name;
  const auto starts = [&](std::string_view start) { return name.starts_with(start); };
  const std::string_view value = attribute.value.text;
  return any_of(binding_starts, starts) || name.ends_with(".bind") ||
         ((contains(value, "{") || contains(value, "&lt;%")) &&
          (property_named(name) || has_word(drawing_attributes, name) ||
           name.ends_with("Transform")));
}

// Text has no other use there.
bool inserts_content(const Document& document, ElementId element) {
  if (!is_group(document.tag(element)) && !is_viewport(document.tag(element))) {
    return false;
  }
  return any_of(gaps_in(document, element), [&](const ContentGap& gap) {
    return contains(gap.source, "<?php") || contains(gap.source, "<?=") ||
           (contains(gap.source, "{") && contains(text_in(document, gap.source), "{"));
  });
}

} // namespace

bool is_bound(const Document& document, ElementId element) {
  const std::string_view name = document.local_name(element);
  bool is_found =
      document.tag(element) == Tag::other && !name.empty() &&
      (!is_lower(name[0]) || has_word("slot template component ng-content ng-container", name));
  document.for_each_attribute(
      element, [&](const Attribute& attribute) { is_found = is_found || binds(attribute); });
  return is_found;
}

bool has_bindings(const Document& document) {
  const bool may_insert = contains(document.text(), "{") || contains(document.text(), "<?");
  for (ElementId element = 0; element < document.size();) {
    const Tag tag = document.tag(element);
    if (is_bound(document, element) || (may_insert && inserts_content(document, element))) {
      return true;
    }
    element = tag == Tag::descriptive ? document.after(element) : element + 1;
  }
  return false;
}

} // namespace svgnorm::svg
