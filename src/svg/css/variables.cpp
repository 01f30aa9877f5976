#include "svg/css/variables.hpp"
#include "support/named.hpp"
#include "svg/css/color.hpp"

namespace svgnorm::svg {
namespace {

// Past any of these a value counts as unknown, which keeps a chain of doublings small.
constexpr int deepest_lookup = 200;
constexpr std::size_t most_texts = 16;
constexpr std::size_t longest_text = 1 << 16;

constexpr Variables::Scope first_node = 2;

void add(Substitution& to, std::optional<std::string> text) {
  const bool is_too_long = text && text->size() > longest_text;
  to.is_open = to.is_open || is_too_long || to.texts.size() == most_texts;
  text = is_too_long ? std::nullopt : text;
  if (to.texts.size() < most_texts && !has_item(to.texts, text)) {
    to.texts.push_back(std::move(text));
  }
}

void add(Substitution& to, const Substitution& more) {
  to.is_open = to.is_open || more.is_open;
  for (const std::optional<std::string>& text : more.texts) {
    add(to, text);
  }
}

// The space keeps neighbouring tokens apart.
Substitution joined(const Substitution& heads, const Substitution& tails) {
  Substitution result{{}, heads.is_open || tails.is_open};
  for (const std::optional<std::string>& head : heads.texts) {
    for (const std::optional<std::string>& tail : tails.texts) {
      const bool needs_space = head && tail && !head->empty() && !tail->empty();
      add(result,
          head && tail ? std::optional(*head + (needs_space ? " " : "") + *tail) : std::nullopt);
    }
  }
  return result;
}

Substitution missing(bool is_open = false) {
  return {{std::nullopt}, is_open};
}

// Only the types that bear on a picture are told apart. Any other takes all.
bool fits_syntax(std::string_view text, std::string_view syntax) {
  const TokenList list(text);
  const Components parts = components_of(list.tokens());
  const std::optional<Length> size = parts.size() == 1 ? quantity_of(*parts[0]) : std::nullopt;
  const std::string unit = size ? size->unit : "?";
  const bool is_length = size && is_length_unit(unit) && (!unit.empty() || size->is_zero());
  const auto kinds = std::to_array<Named<bool>>(
      {{"<color>",
        parts.size() == 1 && (has_color_form(*parts[0]) || parts[0]->is_ident("currentcolor"))},
       {"<length>", is_length && unit != "%"},
       {"<length-percentage>", is_length},
       {"<percentage>", unit == "%"},
       {"<number>", unit.empty()},
       {"<angle>", parts.size() == 1 && degrees_of(*parts[0])}});
  bool fits = false;
  for_each_part(syntax, "|\"'", [&](std::string_view kind) {
    fits = fits || value_named(kinds, kind).value_or(true);
  });
  return fits;
}

} // namespace

Variables::Scope Variables::enter(std::span<const Scope> parents,
                                  std::span<const Declaration> declared) {
  const auto is_custom = [](const Declaration& d) { return d.property == Property::custom; };
  if (none_of(declared, is_custom) &&
      all_of(registered_, [](const auto& one) { return one.second.inherits; }) &&
      std::adjacent_find(parents.begin(), parents.end(), std::not_equal_to()) == parents.end()) {
    return parents.empty() ? empty_scope : parents[0];
  }
  nodes_.push_back({{parents.begin(), parents.end()}, declared, {}});
  return static_cast<Scope>(nodes_.size() - 1) + first_node;
}

Substitution Variables::substitute(Scope scope, Tokens tokens, int depth) {
  Substitution result{{""}};
  std::size_t copied = 0;
  const auto copy_up_to = [&](std::size_t end) {
    result = joined(result, {{std::string(source_of(tokens.subspan(copied, end - copied)))}});
  };
  for (std::size_t at = 0; at < tokens.size(); at = std::max(at + 1, copied)) {
    if (tokens[at].is_function("var")) {
      copy_up_to(at);
      result = joined(result, substitute_one(scope, tokens[at], depth + 1));
      copied = at + tokens[at].extent;
    }
  }
  copy_up_to(tokens.size());
  return result;
}

Substitution Variables::substitute_one(Scope scope, const Token& function, int depth) {
  const Tokens inside = function.contents();
  const std::size_t comma = find_delim(inside, ",");
  const Tokens name = trimmed(inside.first(comma));
  if (name.size() != 1 || !name[0].text.starts_with("--") || depth > deepest_lookup) {
    return missing(true);
  }
  const Substitution found = look_up(scope, name[0].text, depth);
  const bool is_registered = registered_.contains(name[0].text);
  Substitution result{{}, found.is_open || is_registered};
  for (const std::optional<std::string>& text : found.texts) {
    if (text || comma == inside.size()) {
      add(result, text);
    } else {
      add(result, substitute(scope, trimmed(inside.subspan(comma + 1)), depth));
    }
  }
  return result;
}

Substitution Variables::initial(std::string_view name) const {
  const auto found = registered_.find(name);
  return found == registered_.end() ? missing() : Substitution{{found->second.initial}};
}

Substitution Variables::inherited(Scope scope, std::string_view name, int depth) {
  Substitution result;
  for (const Scope parent : nodes_[scope - first_node].parents) {
    add(result, look_up(parent, name, depth + 1));
  }
  return result.texts.empty() ? initial(name) : result;
}

Substitution Variables::look_up(Scope scope, std::string_view name, int depth) {
  if (scope < first_node || depth > deepest_lookup) {
    return scope == empty_scope ? initial(name) : missing(true);
  }
  Node& node = nodes_[scope - first_node];
  // While it is being worked out it reads as missing, which ends a cycle.
  const auto [entry, is_new] = node.known.try_emplace(std::string(name), missing());
  if (!is_new) {
    return entry->second;
  }
  const auto registration = registered_.find(name);
  const bool inherits = registration == registered_.end() || registration->second.inherits;
  std::optional<Substitution> at_rest;
  Substitution others;
  bool is_settled = false;
  for (const Declaration& declaration : node.declared) {
    if (declaration.property != Property::custom || declaration.name != name) {
      continue;
    }
    const Value::Kind kind = declaration.value->kind;
    Substitution own = kind == Value::Kind::initial || (kind == Value::Kind::unset && !inherits)
                           ? initial(name)
                       : kind == Value::Kind::inherit || kind == Value::Kind::unset
                           ? inherited(scope, name, depth)
                           : substitute(scope, TokenList(declaration.value->text).tokens(), depth);
    if (registration != registered_.end() &&
        !fits_syntax(own.texts[0].value_or(""), registration->second.syntax)) {
      own = inherits ? inherited(scope, name, depth) : initial(name);
    }
    own.is_open = own.is_open || declaration.origin == Origin::animation;
    add(others, own);
    at_rest = !at_rest && declaration.applies.at_rest ? own : at_rest;
    is_settled = is_settled || declaration.applies.certainly;
  }
  const Substitution outer = is_settled ? Substitution{}
                             : inherits ? inherited(scope, name, depth)
                                        : initial(name);
  Substitution result = at_rest.value_or(outer);
  add(result, others);
  add(result, outer);
  return entry->second = result;
}

} // namespace svgnorm::svg
