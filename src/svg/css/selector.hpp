#pragma once

#include "svg/css/component_values.hpp"
#include "svg/css/truth.hpp"

#include <memory>

namespace svgnorm::svg {

struct Selector;
using SelectorList = std::vector<Selector>;

struct SimpleSelector {
  enum class Kind : std::uint8_t {
    type,
    id,
    class_name,
    attribute,
    root,
    empty,
    nth,
    is,
    negation,
    has,            ///< the first combinator of each argument leads back to the element
    pseudo_element, ///< such as ::before
    constant        ///< a state such as :hover, or something not known; see `truth`
  };

  Kind kind = Kind::constant;
  Truth truth = {};
  std::string name = {};
  // An attribute test.
  char comparison = 0; ///< the sign before "=", "=" alone, or 0 for mere presence
  bool ignores_case = false;
  bool has_namespace = false;
  std::string value = {};
  // An+B.
  bool counts_from_end = false;
  bool counts_own_type = false;
  long long step = 0;
  long long first = 1;
  std::shared_ptr<const SelectorList> arguments = {};
};

enum class Combinator : std::uint8_t { none, descendant, child, next_sibling, subsequent_sibling };

constexpr bool leads_to_sibling(Combinator combinator) {
  return combinator == Combinator::next_sibling || combinator == Combinator::subsequent_sibling;
}

struct CompoundSelector {
  Combinator combinator = Combinator::none; ///< to the compound before it
  std::vector<SimpleSelector> parts;
};

inline constexpr std::uint32_t type_specificity = 1;
inline constexpr std::uint32_t class_specificity = 1U << 10;
inline constexpr std::uint32_t id_specificity = 1U << 20;

struct Selector {
  std::vector<CompoundSelector> compounds; ///< the last one is the subject
  std::uint32_t specificity = 0;
  std::size_t size = 0; ///< in simple selectors, with those of its arguments
  std::string_view source;
};

struct SelectorScope {
  /// What `&` stands for in a nested rule. Null at the top.
  std::shared_ptr<const SelectorList> parent;
  std::span<const std::string> namespace_prefixes;
};

/// By Selectors Level 4. Null if one of the list is invalid, which drops the rule.
std::shared_ptr<const SelectorList> parse_selectors(Tokens tokens, const SelectorScope& scope);

} // namespace svgnorm::svg
