#pragma once

#include "svg/css/selector_matcher.hpp"
#include "svg/css/stylesheet.hpp"

namespace svgnorm::svg {

/// One selector of one rule.
struct RuleSelector {
  std::size_t rule = 0;
  const Selector* selector = nullptr;
};

/// Finds the few selectors that an element could match. Each is filed under one name that it
/// requires, of its subject or of an ancestor: the one that the fewest share so far.
class RuleIndex {
public:
  RuleIndex(const Stylesheet& sheet, const XmlDocument& document,
            const AnimatedClasses& animated_classes);

  /// `type` is the element's local name, or one that it is to get.
  std::vector<RuleSelector> candidates(ElementId element, std::string_view type) const;

private:
  using Bucket = std::vector<RuleSelector>;
  using Buckets = std::unordered_map<std::string, Bucket>;

  /// A bucket that applies to everything inside some element.
  struct Opened {
    const Bucket* bucket;
    std::size_t outer; ///< in `opened_`, or npos
  };

  void file(RuleSelector entry);
  std::vector<const Bucket*> buckets_of(const Buckets& buckets, ElementId element,
                                        std::string_view type) const;
  void open_ancestor_buckets();

  const XmlDocument& document_;
  const AnimatedClasses& animated_classes_;
  Bucket universal_;
  Buckets by_subject_;
  Buckets by_ancestor_;
  std::vector<Opened> opened_;
  std::vector<std::size_t> opened_inside_;
};

} // namespace svgnorm::svg
