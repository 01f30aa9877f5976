#pragma once

#include "svg/css/value.hpp"

#include <unordered_map>
#include <unordered_set>

namespace svgnorm::svg {

enum class Origin : std::uint8_t { attribute, rule, style_attribute, animation };

/// One longhand property with its value.
struct Declaration {
  Property property{};
  Origin origin = Origin::attribute;
  bool important = false;
  Truth applies;
  const Value* value = nullptr;
  std::string_view name = {};   ///< of an `other` or `custom` property
  std::string_view source = {}; ///< the value where it is written, if it serves this property alone
  bool is_conditional = false;  ///< it is inside an at-rule that may not hold
};

/// Parses declarations, each distinct value once, and owns the values.
class DeclarationParser {
public:
  /// Null if it is invalid. `tokens` are those of `text`, where they are at hand.
  const Value* value(Property property, std::string_view text, ValueSource source,
                     std::optional<Tokens> tokens = std::nullopt);
  /// Keeps a value that was made, and not parsed.
  const Value* keep(Value value) { return &values_.emplace_back(std::move(value)); }

  /// Appends the longhands that `name: value` sets, if it is valid.
  void parse(Tokens tokens, ValueSource source, std::vector<Declaration>& out);
  /// The same for declarations between semicolons.
  void parse_all(Tokens tokens, ValueSource source, std::vector<Declaration>& out);
  void parse_style_attribute(std::string_view text, std::vector<Declaration>& out) {
    parse_all(TokenList(text).tokens(), ValueSource::style_attribute, out);
  }

private:
  void expand(std::string_view name, Tokens tokens, ValueSource source, Declaration declaration,
              std::vector<Declaration>& out);
  std::string_view kept_name(std::string_view name) { return *names_.emplace(name).first; }

  struct Key {
    Property property;
    ValueSource source;
    std::string_view text;

    friend bool operator==(const Key&, const Key&) = default;
  };
  struct KeyHash {
    std::size_t operator()(const Key& key) const {
      return std::hash<std::string_view>()(key.text) + static_cast<std::size_t>(key.property);
    }
  };

  std::list<Value> values_;
  std::unordered_map<Key, const Value*, KeyHash> known_;
  std::unordered_set<std::string> names_;
};

} // namespace svgnorm::svg
