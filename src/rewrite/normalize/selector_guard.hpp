#pragma once

#include "svg/document/analysis.hpp"

namespace svgnorm::rewrite {

using namespace svg;

/// Judges whether an edit would change which rules match, of the edited element or any other.
class SelectorGuard {
public:
  explicit SelectorGuard(const Analysis& analysis);

  bool tests_attribute(std::string_view name) const {
    return !watches_.empty() && watches_.contains(std::string("[").append(name));
  }

  bool allows(const ElementEdit& edit);
  /// Whether a copy may be put beside the element.
  bool allows_sibling_of(ElementId element);

  /// For a renaming that loses only rules of the bare type, such as `rect`: those selectors, if a
  /// class beside each would give the same cascade. Else empty.
  std::vector<const Selector*> selectors_for_a_class(const ElementEdit& edit);

private:
  /// One compound of a selector.
  struct Place {
    const Selector* selector;
    std::size_t index;
  };

  /// The compounds that test one name, but for those that are a subject.
  using Watch = std::vector<Place>;

  struct Match {
    std::size_t rule;
    std::uint32_t specificity;
    bool is_certain;
    bool is_at_rest;
    const Selector* selector;

    auto key() const { return std::tuple(rule, specificity, is_certain, is_at_rest); }
    bool operator==(const Match& other) const { return key() == other.key(); }
    bool operator<(const Match& other) const { return key() < other.key(); }
  };

  void watch(const Selector& selector, bool ends_in_subject, bool is_relative);
  std::vector<const Watch*> watches_on(const ElementEdit& edit) const;
  bool keeps_other_elements(const ElementEdit& edit);
  std::vector<Match> matches(ElementId element, MatchContext& context) const;
  bool has_child_matching(ElementId parent, const std::vector<Place>& places,
                          std::unordered_map<ElementId, bool>& known);

  const Document& document_;
  const Cascade& cascade_;
  std::unordered_map<std::string, Watch> watches_; ///< by "type", "#id" or "[attribute"
  std::vector<Place> by_position_;
  std::vector<Place> by_position_in_type_;
  std::unordered_map<ElementId, bool> counts_children_;
  std::unordered_map<ElementId, bool> counts_types_;
};

} // namespace svgnorm::rewrite
