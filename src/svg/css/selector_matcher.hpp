#pragma once

#include "svg/css/selector.hpp"
#include "svg/xml/xml_document.hpp"

#include <map>

namespace svgnorm::svg {

/// An edit to one element, for asking what would match afterwards.
struct ElementEdit {
  ElementId element = no_element;
  std::string_view new_name = {};
  std::vector<std::string_view> removed = {};
  /// Attributes with their new value, or with none if it is not known yet.
  std::vector<std::pair<std::string_view, std::optional<std::string_view>>> written = {};
};

/// What a match takes for granted.
struct MatchContext {
  /// The element that a `use` clones. A browser sees nothing around the clone.
  ElementId tree_root = no_element;
  const ElementEdit* edit = nullptr;
  /// Those of the element that count as the element, as a list of words.
  std::string_view pseudo_elements = {};
  bool ignores_positions = false; ///< siblings may come and go
  bool met_unknown_value = false; ///< set if the answer looked at a value that `edit` leaves open
};

/// For each element whose class is animated, the classes that it may get.
using AnimatedClasses = std::unordered_map<ElementId, std::string>;

class SelectorMatcher {
public:
  SelectorMatcher(const XmlDocument& document, const AnimatedClasses& animated_classes)
      : document_(document), animated_classes_(animated_classes) {}

  Truth matches(const Selector& selector, ElementId element, MatchContext& context) {
    return matches_up_to(selector, selector.compounds.size() - 1, element, context);
  }
  /// With the compound at `index` as the subject.
  Truth matches_up_to(const Selector& selector, std::size_t index, ElementId element,
                      MatchContext& context);
  /// One compound alone, whatever is around the element.
  Truth matches(const CompoundSelector& compound, ElementId element, MatchContext& context);

private:
  struct SiblingPlace {
    ElementId previous = no_element;
    std::uint32_t index = 0; ///< from 1, like the next three
    std::uint32_t index_from_end = 0;
    std::uint32_t type_index = 0;
    std::uint32_t type_index_from_end = 0;
  };

  Truth matches(const SimpleSelector& simple, ElementId element, MatchContext& context);
  Truth matches_any(const SelectorList& list, ElementId element, MatchContext& context);
  Truth matches_class(std::string_view name, ElementId element) const;
  Truth matches_attribute(const SimpleSelector& test, ElementId element,
                          MatchContext& context) const;
  Truth matches_nth(const SimpleSelector& nth, ElementId element, const MatchContext& context);
  Truth search(const Selector& selector, std::size_t index, ElementId element,
               MatchContext& context);
  Truth leads_on(const Selector& relative, std::size_t index, ElementId element,
                 MatchContext& context);
  ElementId neighbour(Combinator combinator, ElementId element, const MatchContext& context);
  const SiblingPlace& place_of(ElementId element);

  const XmlDocument& document_;
  const AnimatedClasses& animated_classes_;
  std::vector<SiblingPlace> places_;
  /// The answers of long searches, by compound, element, tree root and `ignores_positions`.
  std::map<std::tuple<const CompoundSelector*, ElementId, ElementId, bool>, Truth> searched_;
  std::size_t steps_ = 0;
  std::map<std::tuple<const CompoundSelector*, ElementId, ElementId>, Truth> led_; ///< for :has()
  std::size_t looked_at_ = 0;
};

} // namespace svgnorm::svg
