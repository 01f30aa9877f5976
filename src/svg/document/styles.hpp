#pragma once

#include "svg/css/variables.hpp"
#include "svg/document/cascade.hpp"

namespace svgnorm::svg {

/// Why a property may have more than one value.
enum class Uncertainty : std::uint8_t {
  none,
  rule,
  external_sheet,
  animation,
  value,
  varies,
  referrer
};

/// Every value that a property may compute to. Flat colours count as one value, and
/// `unknown_value()` is among them if the list may not be whole.
struct Computed {
  const Value* value = nullptr; ///< the one at rest, in the first place that draws the element
  const std::vector<const Value*>* others = nullptr;
  Uncertainty uncertainty = Uncertainty::none;

  bool is_certain() const { return uncertainty == Uncertainty::none; }

  template <typename Visit>
  void for_each(const Visit& visit) const {
    visit(*value);
    for (std::size_t i = 0; others != nullptr && i < others->size(); ++i) {
      visit(*(*others)[i]);
    }
  }

  template <typename Test>
  bool may_be(const Test& test) const {
    bool is_found = false;
    for_each([&](const Value& one) {
      is_found = is_found || one.kind == Value::Kind::unknown || test(one);
    });
    return is_found;
  }

  bool has_unknown() const {
    return may_be([](const Value&) { return false; });
  }
  /// Is `none` whatever happens.
  bool is_off() const {
    return !may_be([](const Value& one) { return !one.is_none(); });
  }
};

/// Inheritance and substitution, over all the places that draw an element.
class Styles {
public:
  Styles(const Document& document, const References& references, const Cascade& cascade)
      : document_(document), references_(references), cascade_(cascade),
        variables_(cascade.sheet().registered_properties()) {}

  Computed computed(ElementId element, Property property) const;

private:
  class Collector;

  Computed compute(ElementId element, Property property, std::span<const Computed> table) const;
  Variables::Scope scope_of(ElementId element) const;

  const Document& document_;
  const References& references_;
  const Cascade& cascade_;
  mutable Variables variables_;
  mutable std::vector<Variables::Scope> scopes_;
  mutable std::unordered_map<Property, std::vector<Computed>> tables_;
  mutable std::set<std::vector<const Value*>> value_lists_;
};

} // namespace svgnorm::svg
