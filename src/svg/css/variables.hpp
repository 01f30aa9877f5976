#pragma once

#include "svg/css/declaration.hpp"

#include <map>

namespace svgnorm::svg {

/// The texts that a value may have once var() is substituted. The first is the one at rest.
struct Substitution {
  std::vector<std::optional<std::string>> texts; ///< nothing where a variable is missing
  bool is_open = false;                          ///< it may be anything else, too
};

/// What an @property rule says of a custom property.
struct Registration {
  bool inherits = true;
  std::optional<std::string> initial;
  std::string syntax;
};
using RegisteredProperties = std::map<std::string, Registration, std::less<>>;

/// Custom properties, by CSS Variables 1. They are looked up only when a value asks for them.
class Variables {
public:
  /// The custom properties that hold for some elements.
  using Scope = std::uint32_t;
  static constexpr Scope empty_scope = 0;
  /// For an element that something unknown may hand any property.
  static constexpr Scope unknown_scope = 1;

  explicit Variables(const RegisteredProperties& registered) : registered_(registered) {}

  /// The scope of an element that inherits from any of `parents`. `declared` is its cascade,
  /// highest first, and must outlive this.
  Scope enter(std::span<const Scope> parents, std::span<const Declaration> declared);

  Substitution substitute(Scope scope, std::string_view text) {
    return substitute(scope, TokenList(text).tokens(), 0);
  }

private:
  struct Node {
    std::vector<Scope> parents;
    std::span<const Declaration> declared;
    std::map<std::string, Substitution, std::less<>> known;
  };

  Substitution substitute(Scope scope, Tokens tokens, int depth);
  Substitution substitute_one(Scope scope, const Token& function, int depth);
  Substitution look_up(Scope scope, std::string_view name, int depth);
  Substitution initial(std::string_view name) const;
  Substitution inherited(Scope scope, std::string_view name, int depth);

  const RegisteredProperties& registered_;
  std::vector<Node> nodes_; ///< from the third scope on
};

} // namespace svgnorm::svg
