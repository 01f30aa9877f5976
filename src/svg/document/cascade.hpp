#pragma once

#include "svg/css/rule_index.hpp"
#include "svg/document/references.hpp"

namespace svgnorm::svg {

/// Which declarations may apply to each element, from attributes, sheets, `style` and animations.
/// Not for use by two threads at once.
class Cascade {
public:
  /// `last_sheet` comes after the document's own, and must outlive this.
  Cascade(const Document& document, const References& references, std::string_view last_sheet = {});

  /// Highest first. For each property the list ends with the first that certainly applies.
  std::span<const Declaration> of(ElementId element) const {
    return std::span(declared_).subspan(starts_[element], starts_[element + 1] - starts_[element]);
  }
  /// The same for the element's clone, in the tree that a `use` makes of `tree_root`.
  std::span<const Declaration> of_clone(ElementId element, ElementId tree_root) const;

  /// In place of a `tree_root`: the element is HTML, and a browser's own rules for it count too.
  static constexpr ElementId as_html = no_element - 1;
  /// The highest declaration of the property, or null.
  const Declaration* highest(ElementId element, Property property) const;
  bool is_declared_anywhere(Property property) const {
    return declared_anywhere_.contains(property);
  }
  /// There are rules that could not be read, such as those of an external sheet.
  bool is_incomplete() const { return is_incomplete_; }

  const Stylesheet& sheet() const { return sheet_; }
  DeclarationParser& parser() const { return parser_; }
  SelectorMatcher& matcher() const { return matcher_; }
  std::vector<RuleSelector> candidates(ElementId element, std::string_view type) const;
  /// The trees that the element is matched in: no_element for the document, and then the roots of
  /// its clones. Empty if they are too many to try.
  std::vector<ElementId> trees_of(ElementId element) const;
  /// Where a part of a sheet stands in the document, unless references were expanded in it.
  std::optional<std::size_t> offset_of(std::string_view part) const;

private:
  void read_sheets(std::string_view last_sheet);
  void read_animations();
  void append_declarations(ElementId element, std::span<const ElementId> trees,
                           std::vector<Declaration>& out) const;
  void add_attribute(ElementId element, std::string_view name, const RawText& raw,
                     Truth applies) const;
  void add_style_attribute(std::string_view text) const;
  void add_rules(ElementId element, std::span<const ElementId> trees) const;
  void add_animations(ElementId element) const;

  const Document& document_;
  const References& references_;
  mutable DeclarationParser parser_;
  Stylesheet sheet_{parser_};
  std::list<std::string> joined_sheets_;
  mutable std::unordered_set<std::string> html_rules_;
  std::vector<RawText> literal_sheets_;
  AnimatedClasses animated_classes_;
  std::unordered_map<ElementId, std::vector<Declaration>> animated_;
  mutable SelectorMatcher matcher_{document_, animated_classes_};
  std::optional<RuleIndex> index_;
  bool is_incomplete_ = false;
  bool has_structural_rules_ = false;
  std::vector<ElementId> cloned_ancestors_; ///< the nearest, which may be the element itself
  std::vector<Declaration> declared_;
  std::vector<std::size_t> starts_;
  PropertySet declared_anywhere_;
  mutable std::unordered_map<std::string_view, std::vector<Declaration>> style_attributes_;
  mutable std::vector<Declaration> offered_; ///< for the element at hand, lowest first
  mutable std::map<std::pair<ElementId, ElementId>, std::vector<Declaration>> clones_;
};

} // namespace svgnorm::svg
