#include "css/stylesheet.hpp"

#include "text/ascii.hpp"

#include <array>

namespace svgnorm {
namespace {

std::uint64_t step_code(Stylesheet::NodeId from, Relation relation, Stylesheet::KeyId key) {
  return std::uint64_t{from} << 32 | std::uint64_t{key} << 2 | static_cast<std::uint64_t>(relation);
}

// Stirs the bits, so that the sums of two different sets of rules all but never agree.
std::uint64_t dynamic(std::uint64_t value) {
  for (int round = 0; round < 3; ++round) {
    value = (value ^ (value >> 31)) * 0x9E3779B97F4A7C15ULL + 1;
  }
  return value;
}

struct Block {
  enum class Kind { group, rule, keyframes, ignored };

  Kind kind = Kind::group;
  bool is_conditional = false;
  std::string_view selectors = {};
  Cascade declarations = {};
  bool is_empty = true;
};

Block open_block(std::string_view prelude, const Block& outer) {
  if (outer.kind == Block::Kind::keyframes || outer.kind == Block::Kind::ignored) {
    return {outer.kind};
  }
  if (!prelude.starts_with('@')) {
    return {Block::Kind::rule, outer.is_conditional || outer.kind == Block::Kind::rule, prelude};
  }
  const std::string name = lowercase(prelude.substr(1, skip_while(prelude, 1, is_name_char) - 1));
  if (name.ends_with("keyframes")) {
    return {Block::Kind::keyframes};
  }
  constexpr std::array groups{"media", "supports", "layer", "container", "scope", "starting-style"};
  const bool holds_rules = std::find(groups.begin(), groups.end(), name) != groups.end();
  return {holds_rules ? outer.kind : Block::Kind::ignored, true, outer.selectors};
}

// Old sheets hide from HTML parsers between these marks.
std::string_view without_comment_marks(std::string_view text) {
  for (text = css_trimmed(text); text.starts_with("<!--") || text.starts_with("-->");) {
    text.remove_prefix(skip_spaces(text, text[0] == '<' ? 4 : 3));
  }
  return css_trimmed(text);
}

} // namespace

void Stylesheet::add(std::string_view css, bool is_conditional) {
  std::vector<Block> blocks{{Block::Kind::group, is_conditional}};
  const auto close_block = [&] {
    const Block& block = blocks.back();
    if (block.kind == Block::Kind::rule && !block.is_empty) {
      add_rule(block.selectors, block.declarations, block.is_conditional);
    }
    blocks.pop_back();
  };
  for (std::size_t at = 0; at < css.size();) {
    const std::size_t end = find_css_delimiter(css, at, "{};");
    const std::string_view text = without_comment_marks(css.substr(at, end - at));
    const char delimiter = end < css.size() ? css[end] : ';';
    Block& block = blocks.back();
    if (delimiter == '{') {
      blocks.push_back(open_block(text, block));
    } else if (starts_ignoring_case(text, "@import")) {
      imports_ = true;
    } else if (const auto declaration = parse_declaration(text)) {
      (block.kind == Block::Kind::keyframes ? keyframes_ : block.declarations)
          .offer(*declaration, {.origin = Origin::rule});
      block.is_empty = false;
    }
    if (delimiter == '}' && blocks.size() > 1) {
      close_block();
    }
    at = end + 1;
  }
  while (blocks.size() > 1) {
    close_block();
  }
}

void Stylesheet::add_rule(std::string_view selectors, const Cascade& declarations,
                          bool is_conditional) {
  ++rule_count_;
  for (std::size_t at = 0; at < selectors.size();) {
    const std::size_t end = find_css_delimiter(selectors, at, ",");
    const Selector selector = parse_selector(selectors.substr(at, end - at));
    at = end + 1;
    for (const std::string& word : selector.dropped_words) {
      dropped_words_.insert(word.ends_with("of-type") ? "of-type" : word);
    }
    Node& node = nodes_[insert(selector)];
    node.signature += dynamic(rule_count_ << 32 | selector.specificity);
    for (Declared declared : declarations.winners()) {
      declared.order = rule_count_;
      declared.specificity = selector.specificity;
      if (is_conditional || !selector.is_exact) {
        declared.uncertainty = Uncertainty::rule;
        declared.specificity = UINT32_MAX - 1;
      }
      node.declarations.offer(declared);
    }
  }
}

Stylesheet::NodeId Stylesheet::insert(const Selector& selector) {
  NodeId at = 0;
  for (const SelectorStep& step : selector.steps) {
    const KeyId key = keys_.emplace(step.key, static_cast<KeyId>(keys_.size())).first->second;
    descendant_steps_by_key_.resize(keys_.size());
    const auto [entry, is_new] =
        steps_.emplace(step_code(at, step.relation, key), static_cast<NodeId>(nodes_.size()));
    if (is_new) {
      nodes_.emplace_back();
      if (step.relation == Relation::descendant) {
        nodes_[at].has_descendant_steps = true;
        descendant_steps_by_key_[key].push_back({at, entry->second});
      }
    }
    at = entry->second;
  }
  return at;
}

void Stylesheet::add_key(const std::string& key, std::vector<KeyId>& keys) const {
  if (const auto found = keys_.find(key); found != keys_.end()) {
    keys.push_back(found->second);
  }
}

std::optional<Stylesheet::NodeId> Stylesheet::follow(NodeId from, Relation relation,
                                                     KeyId key) const {
  const auto found = steps_.find(step_code(from, relation, key));
  return found == steps_.end() ? std::nullopt : std::optional(found->second);
}

SelectorMatcher::SelectorMatcher(const Stylesheet& sheet)
    : sheet_(sheet), is_active_(sheet.nodes_.size()) {
  open({0});
}

SelectorMatcher::Nodes SelectorMatcher::match(std::span<const Stylesheet::KeyId> keys) const {
  Nodes matched;
  const auto follow = [&](Stylesheet::NodeId from, Relation relation, Stylesheet::KeyId key) {
    if (const auto to = sheet_.follow(from, relation, key)) {
      matched.push_back(*to);
    }
  };
  for (const Stylesheet::KeyId key : keys) {
    // Either list finds the same steps, so the shorter one is searched.
    if (const auto& steps = sheet_.descendant_steps_by_key_[key]; steps.size() <= active_.size()) {
      for (const Stylesheet::Step step : steps) {
        if (is_active_[step.from]) {
          matched.push_back(step.to);
        }
      }
    } else {
      for (const Stylesheet::NodeId from : active_) {
        follow(from, Relation::descendant, key);
      }
    }
    for (const Stylesheet::NodeId from : open_.back().matched) {
      follow(from, Relation::child, key);
    }
  }
  for (std::size_t done = 0; done < matched.size();) { // the list grows meanwhile
    const Stylesheet::NodeId from = matched[done++];
    for (const Stylesheet::KeyId key : keys) {
      follow(from, Relation::same, key);
    }
  }
  return matched;
}

void SelectorMatcher::open(Nodes matched) {
  const std::size_t active_before = active_.size();
  for (const Stylesheet::NodeId node : matched) {
    if (sheet_.node(node).has_descendant_steps && !is_active_[node]) {
      is_active_[node] = true;
      active_.push_back(node);
    }
  }
  open_.push_back({std::move(matched), active_before});
}

void SelectorMatcher::close() {
  for (; active_.size() > open_.back().active_before; active_.pop_back()) {
    is_active_[active_.back()] = false;
  }
  open_.pop_back();
}

} // namespace svgnorm
