#pragma once

#include "svg/document/graph.hpp"

#include <functional>
#include <set>

namespace svgnorm::svg {

/// Who refers to whom inside one document. A link to another file is never followed.
class References {
public:
  /// Throws InputError if `use` fans out beyond the limit.
  explicit References(const Document& document);

  /// These give no_element for a missing target, or one in another file.
  ElementId with_id(std::string_view id) const;
  ElementId with_address(std::string_view address) const;
  ElementId href_target(ElementId element) const;
  ElementId animation_target(ElementId animation) const;

  /// Leads to each element from those it inherits from: its parent, and each `use` of it.
  const DrawGraph& inheritance() const { return inheritance_; }

  /// How many elements are drawn, with each clone. 0 if the document has no `use`.
  double drawn_count() const { return drawn_count_; }

  /// For a reference that is made in a property, once the cascade has found it.
  void add_reuse(ElementId target) { reused_.insert(target); }
  void add_follower(ElementId target) { followed_.insert(target); }

  /// A `use` may clone it.
  bool is_cloned(ElementId element) const { return cloned_.contains(element); }
  /// A `use`, an `feImage` or flowed text takes it, without its ancestors' transforms.
  bool is_reused(ElementId element) const { return reused_.contains(element); }
  /// A `textPath`, `mpath` or `offset-path` follows it.
  bool is_followed(ElementId element) const { return followed_.contains(element); }
  /// A `textPath` that is not empty follows it, or it is such a one.
  bool carries_text(ElementId element) const { return carriers_.contains(element); }
  /// An `animateMotion` takes its times from this one's vertices, or it is such a one.
  bool times_a_motion(ElementId element) const { return timers_.contains(element); }
  /// Something of unknown meaning refers to it: markup in an entity, or an editor's own data.
  bool has_unknown_referrer(ElementId element) const { return unknown_.contains(element); }
  bool has_unknown_referrers() const { return !unknown_.empty(); }
  /// A script, an event attribute or a javascript: link may read or change anything.
  bool has_script() const;
  /// An entity holds a style sheet, which is not read.
  bool has_hidden_styles() const { return has_hidden_styles_; }

  const std::vector<ElementId>& animations() const { return animations_; }
  std::string_view animated_attribute(ElementId animation) const;
  /// Its `values`, `from` and `to`.
  std::vector<std::string_view> animation_values(ElementId animation) const;
  bool is_animated(ElementId element, std::string_view attribute) const {
    return animated_.contains({element, attribute});
  }
  bool has_animation(ElementId element) const;
  /// An animation of its transform may make it larger than its transform attribute does.
  bool may_grow(ElementId element) const { return growing_.contains(element); }

  /// How often "#id" stands anywhere in the document. It may count too many, never too few.
  std::size_t mentions(ElementId element) const;
  /// Whether an element has this id, or anything seems to refer to it.
  bool is_id_taken(const std::string& id) const;

private:
  void add_link(ElementId from, ElementId target, std::vector<DrawGraph::Edge>& edges);
  void add_animation(ElementId animation, std::vector<DrawGraph::Edge>& edges);
  void add_unknown_referrers(ElementId element);
  void add_entity_markup(ElementId holder, std::string_view markup);
  void count_all_mentions() const;
  void link_inheritance(std::vector<DrawGraph::Edge> edges);
  void for_each_mention(std::string_view text, const std::function<void(ElementId)>& visit) const;

  const Document& document_;
  std::unordered_map<std::string_view, ElementId> ids_;
  DrawGraph inheritance_;
  std::set<ElementId> cloned_;
  std::set<ElementId> unknown_;
  std::set<ElementId> reused_;
  std::set<ElementId> followed_;
  std::set<ElementId> carriers_;
  std::set<ElementId> timers_;
  std::set<ElementId> growing_;
  std::set<std::pair<ElementId, std::string_view>> animated_;
  std::vector<ElementId> animations_;
  double drawn_count_ = 0;
  bool has_hidden_styles_ = false;
  bool has_hidden_script_ = false;
  mutable std::vector<std::size_t> mentions_;
  mutable std::set<std::string_view> mentioned_names_;
  mutable bool has_escaped_mention_ = false;
};

} // namespace svgnorm::svg
