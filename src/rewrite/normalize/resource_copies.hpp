#pragma once

#include "rewrite/normalize/changes.hpp"
#include "rewrite/normalize/selector_guard.hpp"

#include <map>

namespace svgnorm::rewrite {

/// Decides when a gradient, pattern, clip path or mask is copied, and names the copies.
class ResourceCopies {
public:
  ResourceCopies(const Analysis& analysis, SelectorGuard& guard)
      : analysis_(analysis), guard_(guard) {}

  /// Whether nothing but this property of this element refers to the resource.
  bool is_only_user(ElementId element, Property property, ElementId resource) const;

  /// Throws Obstacle if CSS rules would match differently after the move.
  void require_same_rules(const ResourceMove& move) const;

  struct Copy {
    std::string id;
    bool is_new = false;
  };

  /// For a move that is not in place. Users who need the same copy share it.
  Copy copy_for(const ResourceMove& move);

private:
  const Analysis& analysis_;
  SelectorGuard& guard_;
  std::map<std::pair<ElementId, std::string>, std::string> ids_;
  std::map<std::string, std::size_t> last_numbers_;
};

/// The element that a url() value refers to, or no_element if the document has none of that id.
/// Throws Obstacle for a link to another file, and for any other kind of value.
ElementId local_target(const Analysis& analysis, Property property, const Value& value);

} // namespace svgnorm::rewrite
