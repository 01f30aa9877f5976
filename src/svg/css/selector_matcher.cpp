#include "svg/css/selector_matcher.hpp"

namespace svgnorm::svg {
namespace {

using Kind = SimpleSelector::Kind;

bool compares(const SimpleSelector& test, std::string_view given) {
  const std::string lowered = test.ignores_case ? lowercase(given) : "";
  const std::string wanted = test.ignores_case ? lowercase(test.value) : test.value;
  given = test.ignores_case ? lowered : given;
  switch (test.comparison) {
  case '=': return given == wanted;
  case '~': return has_word(given, wanted);
  case '|': return given == wanted || given.starts_with(wanted + "-");
  case '^': return !wanted.empty() && given.starts_with(wanted);
  case '$': return !wanted.empty() && given.ends_with(wanted);
  case '*': return !wanted.empty() && contains(given, wanted);
  default: return true;
  }
}

const ElementEdit* edit_of(ElementId element, const MatchContext& context) {
  return context.edit != nullptr && context.edit->element == element ? context.edit : nullptr;
}

bool is_removed(std::string_view name, const ElementEdit* edit) {
  return edit != nullptr && has_item(edit->removed, name);
}

} // namespace

Truth SelectorMatcher::matches_up_to(const Selector& selector, std::size_t index, ElementId element,
                                     MatchContext& context) {
  ++steps_;
  const CompoundSelector& compound = selector.compounds[index];
  const Truth result = matches(compound, element, context);
  if (index == 0 || !result.possibly) {
    return result;
  }
  if (leads_to_sibling(compound.combinator) && context.ignores_positions) {
    return result & Truth::maybe();
  }
  const Truth before = search(selector, index, element, context);
  const bool has_unseen_siblings = leads_to_sibling(compound.combinator) && element != 0 &&
                                   document_.holds_entity_markup(document_.parent(element));
  return result & (has_unseen_siblings ? Truth::maybe(before.at_rest) : before);
}

Truth SelectorMatcher::matches(const CompoundSelector& compound, ElementId element,
                               MatchContext& context) {
  Truth result;
  for (auto simple = compound.parts.begin(); simple != compound.parts.end() && result.possibly;
       ++simple) {
    result = result & matches(*simple, element, context);
  }
  return result;
}

// Whether the compounds before `index` match where its combinator leads.
Truth SelectorMatcher::search(const Selector& selector, std::size_t index, ElementId element,
                              MatchContext& context) {
  constexpr std::size_t steps_worth_keeping = 32;
  const CompoundSelector& compound = selector.compounds[index];
  const bool goes_on = compound.combinator == Combinator::descendant ||
                       compound.combinator == Combinator::subsequent_sibling;
  const auto key = [&](ElementId from) {
    return std::tuple(&compound, from, context.tree_root, context.ignores_positions);
  };
  const std::size_t steps_before = steps_;
  const ElementId first = neighbour(compound.combinator, element, context);
  Truth found = Truth::of(false);
  for (ElementId other = first; other != no_element && !found.certainly;
       other = goes_on ? neighbour(compound.combinator, other, context) : no_element) {
    if (const auto known = searched_.find(key(other)); known != searched_.end()) {
      found = found | known->second;
      break;
    }
    found = found | matches_up_to(selector, index - 1, other, context);
  }
  if (steps_ - steps_before > steps_worth_keeping) {
    searched_.emplace(key(first), found);
  }
  return found;
}

// Whether the compounds from `index` on match, below or after the element.
Truth SelectorMatcher::leads_on(const Selector& relative, std::size_t index, ElementId element,
                                MatchContext& context) {
  if (index == relative.compounds.size()) {
    return {};
  }
  const CompoundSelector& compound = relative.compounds[index];
  const auto key = std::tuple(&compound, element, context.tree_root);
  if (const auto known = led_.find(key); known != led_.end() && context.edit == nullptr) {
    return known->second;
  }
  const bool goes_down = !leads_to_sibling(compound.combinator);
  const bool goes_deep = goes_down && compound.combinator != Combinator::child;
  const ElementId end = goes_down || element == 0 || element == context.tree_root
                            ? document_.after(element)
                            : document_.after(document_.parent(element));
  Truth found = Truth::of(false);
  for (ElementId other = goes_down ? element + 1 : document_.after(element);
       other < end && !found.certainly; other = goes_deep ? other + 1 : document_.after(other)) {
    constexpr std::size_t most_looked_at = 50'000'000; // in one document
    if (++looked_at_ > most_looked_at) {
      return Truth::maybe();
    }
    if (const Truth own = matches(compound, other, context); own.possibly) {
      found = found | (own & leads_on(relative, index + 1, other, context));
    }
    if (compound.combinator == Combinator::next_sibling) {
      break;
    }
  }
  if (context.edit == nullptr && !context.ignores_positions) {
    led_.emplace(key, found);
  }
  return found;
}

ElementId SelectorMatcher::neighbour(Combinator combinator, ElementId element,
                                     const MatchContext& context) {
  if (element == context.tree_root) {
    return no_element;
  }
  return leads_to_sibling(combinator) ? place_of(element).previous : document_.parent(element);
}

Truth SelectorMatcher::matches(const SimpleSelector& simple, ElementId element,
                               MatchContext& context) {
  const ElementEdit* const edit = edit_of(element, context);
  switch (simple.kind) {
  case Kind::type: {
    const std::string_view name =
        edit != nullptr && !edit->new_name.empty() ? edit->new_name : document_.local_name(element);
    // Case does not count in a page, if a browser takes that for HTML.
    const bool may_match = name != simple.name && equals_ignoring_case(name, simple.name) &&
                           document_.local_name(0) != "svg";
    return may_match ? Truth::maybe() : Truth::of(name == simple.name);
  }
  case Kind::id:
    return Truth::of(!is_removed("id", edit) && document_.value(element, "id") == simple.name);
  case Kind::class_name: return matches_class(simple.name, element);
  case Kind::attribute: return matches_attribute(simple, element, context);
  case Kind::root: return Truth::of(element == 0 && context.tree_root == no_element);
  case Kind::empty: return Truth::of(document_.is_empty(element));
  case Kind::nth: return matches_nth(simple, element, context);
  case Kind::is: return matches_any(*simple.arguments, element, context);
  case Kind::negation: return ~matches_any(*simple.arguments, element, context);
  case Kind::has: {
    Truth found = Truth::of(false);
    for (const Selector& relative : *simple.arguments) {
      found = found | leads_on(relative, 0, element, context);
    }
    const bool is_open = context.ignores_positions || !document_.markup_entities().empty();
    return is_open ? Truth::maybe(found.at_rest) : found;
  }
  case Kind::pseudo_element: return Truth::of(has_word(context.pseudo_elements, simple.name));
  case Kind::constant: return simple.truth;
  }
  return Truth::maybe();
}

Truth SelectorMatcher::matches_any(const SelectorList& list, ElementId element,
                                   MatchContext& context) {
  Truth result = Truth::of(false);
  for (const Selector& selector : list) {
    result = result | matches(selector, element, context);
  }
  return result;
}

Truth SelectorMatcher::matches_class(std::string_view name, ElementId element) const {
  const bool has_class = has_word(document_.value_or_empty(element, "class"), name);
  const auto animated = animated_classes_.find(element);
  const bool may_change =
      animated != animated_classes_.end() && (has_class || has_word(animated->second, name));
  return may_change ? Truth::maybe(has_class) : Truth::of(has_class);
}

Truth SelectorMatcher::matches_attribute(const SimpleSelector& test, ElementId element,
                                         MatchContext& context) const {
  const ElementEdit* const edit = edit_of(element, context);
  const auto is_named = [&](std::string_view name) {
    return (test.has_namespace ? without_prefix(name) : name) == test.name;
  };
  if (edit != nullptr) {
    for (const auto& [name, value] : edit->written) {
      if (is_named(name)) {
        const bool is_open = !value && test.comparison != 0;
        context.met_unknown_value = context.met_unknown_value || is_open;
        return is_open ? Truth::maybe() : Truth::of(compares(test, value.value_or("")));
      }
    }
  }
  bool is_found = false;
  document_.for_each_attribute(element, [&](const Attribute& attribute) {
    is_found = is_found || (is_named(attribute.name) && !is_removed(attribute.name, edit) &&
                            compares(test, document_.decoded(attribute.value)));
  });
  for (const AttributeDefault& fallback : document_.defaults_of(element)) {
    is_found =
        is_found || (is_named(fallback.name) && !document_.attribute(element, fallback.name) &&
                     compares(test, document_.decoded(fallback.value)));
  }
  // The namespaces are not compared.
  return is_found && test.has_namespace ? Truth::maybe(true) : Truth::of(is_found);
}

Truth SelectorMatcher::matches_nth(const SimpleSelector& nth, ElementId element,
                                   const MatchContext& context) {
  const SiblingPlace& place = place_of(element);
  const std::uint32_t index =
      element == context.tree_root ? 1
      : nth.counts_own_type ? (nth.counts_from_end ? place.type_index_from_end : place.type_index)
                            : (nth.counts_from_end ? place.index_from_end : place.index);
  const long long beyond = index - nth.first;
  const bool is_hit =
      nth.step == 0 ? beyond == 0 : beyond % nth.step == 0 && beyond / nth.step >= 0;
  const bool is_open = context.ignores_positions || nth.arguments ||
                       (element != 0 && document_.holds_entity_markup(document_.parent(element)));
  return is_open ? Truth::maybe(is_hit) : Truth::of(is_hit);
}

const SelectorMatcher::SiblingPlace& SelectorMatcher::place_of(ElementId element) {
  if (places_.empty()) {
    places_.resize(document_.size());
    places_[0] = {no_element, 1, 1, 1, 1};
  }
  if (places_[element].index != 0) {
    return places_[element];
  }
  const ElementId parent = document_.parent(element);
  std::unordered_map<std::string_view, std::uint32_t> type_counts;
  std::uint32_t count = 0;
  ElementId last = no_element;
  for (const ElementId child : document_.children(parent)) {
    places_[child] = {std::exchange(last, child), ++count, 0,
                      ++type_counts[document_.local_name(child)], 0};
  }
  for (ElementId child = last; child != no_element; child = places_[child].previous) {
    SiblingPlace& place = places_[child];
    place.index_from_end = count + 1 - place.index;
    place.type_index_from_end = type_counts[document_.local_name(child)] + 1 - place.type_index;
  }
  return places_[element];
}

} // namespace svgnorm::svg
