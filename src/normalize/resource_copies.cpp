#include "normalize/resource_copies.hpp"

#include "text/format.hpp"

namespace svgnorm {

bool ResourceCopies::is_only_user(ElementId element, Property property, ElementId resource) const {
  const Declared* const own = analysis_.styles.own(element, property);
  return own != nullptr && own->origin != Origin::rule && parse_url(own->value) &&
         analysis_.references.mentions(resource) == 1;
}

ResourceCopies::Copy ResourceCopies::copy_of(ElementId resource, const std::string& change) {
  const auto [entry, is_new] = ids_.try_emplace({resource, change});
  if (is_new) {
    // Only characters that need no escape in a URL, in CSS or in any encoding.
    std::string stem(analysis_.document.value_or_empty(resource, "id"));
    std::replace_if(
        stem.begin(), stem.end(), [](char c) { return !is_ascii(c) || !is_name_char(c); }, '_');
    do {
      entry->second = formatted("{}-{}", stem, ++last_numbers_[stem]);
    } while (analysis_.references.with_id(entry->second) != no_element);
  }
  return {entry->second, is_new};
}

ElementId local_target(const Analysis& analysis, Property property, std::string_view value) {
  const std::optional<CssUrl> url = parse_url(value);
  const ElementId target = analysis.references.url_target(value);
  const bool may_be_in_entity =
      target == no_element && !analysis.document.markup_entities().empty();
  if (!url || !url->address.starts_with('#') || contains(url->address, "\\") || may_be_in_entity ||
      (!is_inherited(property) && !trimmed(url->rest).empty())) {
    throw Obstacle(
        formatted("its {} of {} cannot move with it", name_of(property), excerpt(value)));
  }
  return target;
}

} // namespace svgnorm
