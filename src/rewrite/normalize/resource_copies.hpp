#pragma once

#include "rewrite/normalize/attribute_changes.hpp"
#include "rewrite/normalize/selector_guard.hpp"

#include <map>

namespace svgnorm {

/// Decides when a gradient, pattern, clip path or mask is copied, and names the copies.
class ResourceCopies {
public:
  ResourceCopies(const Analysis& analysis, SelectorGuard& guard)
      : analysis_(analysis), guard_(guard) {}

  /// Whether nothing but this property of this element refers to the resource.
  bool is_only_user(ElementId element, Property property, ElementId resource) const;

  /// Throws Obstacle if CSS rules would match differently once these attributes are written, on
  /// the resource itself or on a copy of it.
  void require_same_rules(ElementId resource, const AttributeChanges& changes, bool in_place) const;

  struct Copy {
    std::string id;
    bool is_new = false;
  };

  /// The copy of `resource` that differs from it as `change` says. Users who need the same share
  /// it.
  Copy copy_of(ElementId resource, const std::string& change);

private:
  const Analysis& analysis_;
  SelectorGuard& guard_;
  std::map<std::pair<ElementId, std::string>, std::string> ids_;
  std::map<std::string, std::size_t> last_numbers_;
};

/// The element that a url() value refers to, or no_element if the document has none of that id.
/// Throws Obstacle for a link to another file, and for any other kind of value.
ElementId local_target(const Analysis& analysis, Property property, const Value& value);

} // namespace svgnorm
