#include "rewrite/normalize/resource_copies.hpp"

#include "support/format.hpp"
#include "svg/path/geometry_text.hpp"

namespace svgnorm::rewrite {

bool ResourceCopies::is_only_user(ElementId element, Property property, ElementId resource) const {
  const Declaration* const own = analysis_.cascade.highest(element, property);
  return own != nullptr && own->origin != Origin::rule && own->value->kind == Value::Kind::url &&
         analysis_.references.mentions(resource) == 1;
}

void ResourceCopies::require_same_rules(const ResourceMove& move) const {
  ElementEdit edit{move.resource};
  append_all(edit.written, move.attributes);
  if (!move.in_place) {
    edit.removed = {"id"};
    edit.written.insert(edit.written.end(), {{"id", std::nullopt}, {"xlink:href", std::nullopt}});
  }
  if (!guard_.allows(edit) || (!move.in_place && !guard_.allows_sibling_of(move.resource))) {
    throw Obstacle(formatted("CSS rules would match differently with {} {}",
                             describe(analysis_.document, move.resource),
                             move.in_place ? "moved" : "copied"));
  }
}

ResourceCopies::Copy ResourceCopies::copy_for(const ResourceMove& move) {
  std::string change = transform_text(move.content_map);
  for (const auto& [name, value] : move.attributes) {
    change += ";" + value;
  }
  const auto [entry, is_new] = ids_.try_emplace({move.resource, change});
  if (is_new) {
    // Only characters that need no escape in a URL, in CSS or in any encoding.
    std::string stem(analysis_.document.value_or_empty(move.resource, "id"));
    std::replace_if(
        stem.begin(), stem.end(), [](char c) { return !is_ascii(c) || !is_name_char(c); }, '_');
    do {
      entry->second = formatted("{}-{}", stem, ++last_numbers_[stem]);
    } while (analysis_.references.is_id_taken(entry->second));
  }
  return {entry->second, is_new};
}

ElementId local_target(const Analysis& analysis, Property property, const Value& value) {
  const ElementId target = analysis.target_of(value);
  const bool may_be_in_entity =
      target == no_element && !analysis.document.markup_entities().empty();
  if (value.kind != Value::Kind::url || !value.address.starts_with('#') || may_be_in_entity) {
    throw Obstacle(
        formatted("its {} of {} cannot move with it", name_of(property), excerpt(value.text)));
  }
  return target;
}

} // namespace svgnorm::rewrite
