#pragma once

#include "svg/graph.hpp"

#include <set>

namespace svgnorm {

/// No document may draw more elements than this through `use`.
inline constexpr double max_drawn_elements = 100e6;

/// Who refers to whom inside one document. A link to another file is never followed.
class References {
public:
  /// Throws InputError if `use` fans out beyond the limit.
  explicit References(const Document& document);

  /// These give no_element for a missing target, or one in another file.
  ElementId with_id(std::string_view id) const;
  ElementId url_target(std::string_view css_value) const;
  ElementId href_target(ElementId element) const;
  ElementId animation_target(ElementId animation) const;

  /// Leads to each element from those it inherits from: its parent, and each `use` of it.
  const DrawGraph& inheritance() const { return inheritance_; }

  /// A `use` or `feImage` draws it, without its ancestors' transforms.
  bool is_reused(ElementId element) const { return reused_.contains(element); }
  /// A `textPath` or `mpath` follows it.
  bool is_followed(ElementId element) const { return followed_.contains(element); }

  using Animated = std::pair<ElementId, std::string_view>;
  const std::set<Animated>& animated_attributes() const { return animated_; }
  bool is_animated(ElementId element, std::string_view attribute) const {
    return animated_.contains({element, attribute});
  }
  bool has_animation(ElementId element) const;
  /// An animation of its transform may make it larger than its transform attribute does.
  bool may_grow(ElementId element) const { return growing_.contains(element); }

  /// How often "#id" stands anywhere in the document. It may count too many, never too few.
  std::size_t mentions(ElementId element) const;

  /// The element and those that it takes attributes from by `href`. Empty if that goes on too long.
  std::vector<ElementId> template_chain(ElementId element) const;
  std::optional<std::string_view> template_value(std::span<const ElementId> chain,
                                                 std::string_view attribute) const;

private:
  ElementId with_address(std::string_view address) const;
  void add_animation(ElementId animation);
  void link_inheritance(std::vector<DrawGraph::Edge> edges);
  void count_mentions(std::string_view text) const;

  const Document& document_;
  std::unordered_map<std::string_view, ElementId> ids_;
  DrawGraph inheritance_;
  std::set<ElementId> reused_;
  std::set<ElementId> followed_;
  std::set<ElementId> growing_;
  std::set<Animated> animated_;
  mutable std::vector<std::size_t> mentions_;
};

} // namespace svgnorm
