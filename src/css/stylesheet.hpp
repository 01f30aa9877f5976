#pragma once

#include "css/property.hpp"
#include "css/selector.hpp"

#include <span>
#include <unordered_map>
#include <unordered_set>

namespace svgnorm {

/// The rules of a document's style sheets, as a tree of selector steps. Selectors that start
/// alike share nodes, so an element is tested against its own keys and not against every rule.
class Stylesheet {
public:
  using NodeId = std::uint32_t;
  using KeyId = std::uint32_t;

  struct Node {
    Cascade declarations;        ///< of the rules whose selector ends here
    std::uint64_t signature = 0; ///< a sum over those rules, whatever properties they set
    bool has_descendant_steps = false;
  };

  /// `css` must outlive the sheet. Conditional rules are never judged.
  void add(std::string_view css, bool is_conditional);

  bool has_rules() const { return nodes_.size() > 1; }
  bool imports() const { return imports_; }
  const Cascade& keyframe_declarations() const { return keyframes_; }
  /// Whether a part of a selector that is not judged has this name in it.
  bool may_select_by(const std::string& word) const { return dropped_words_.contains(word); }

  /// Adds the key's id, if any selector tests for it.
  void add_key(const std::string& key, std::vector<KeyId>& keys) const;
  const Node& node(NodeId id) const { return nodes_[id]; }

private:
  friend class SelectorMatcher;

  struct Step {
    NodeId from;
    NodeId to;
  };

  void add_rule(std::string_view selectors, const Cascade& declarations, bool is_conditional);
  NodeId insert(const Selector& selector);
  std::optional<NodeId> follow(NodeId from, Relation relation, KeyId key) const;

  std::vector<Node> nodes_{1}; ///< node 0 stands above the root element
  std::unordered_map<std::string, KeyId> keys_;
  std::unordered_map<std::uint64_t, NodeId> steps_;
  std::vector<std::vector<Step>> descendant_steps_by_key_;
  std::unordered_set<std::string> dropped_words_;
  Cascade keyframes_;
  std::size_t rule_count_ = 0;
  bool imports_ = false;
};

/// Matches the elements of a tree, in document order.
class SelectorMatcher {
public:
  using Nodes = std::vector<Stylesheet::NodeId>;

  explicit SelectorMatcher(const Stylesheet& sheet);

  /// The nodes that a child of the open element reaches with these keys.
  Nodes match(std::span<const Stylesheet::KeyId> keys) const;
  void open(Nodes matched);
  void close();

private:
  struct Open {
    Nodes matched;
    std::size_t active_before;
  };

  const Stylesheet& sheet_;
  std::vector<Open> open_;
  Nodes active_; ///< matched by some open element, and with descendant steps
  std::vector<bool> is_active_;
};

} // namespace svgnorm
