#include "svg/document/styles.hpp"

namespace svgnorm::svg {
namespace {

using Kind = Value::Kind;

constexpr std::size_t most_values = 16;

bool act_alike(const Value& a, const Value& b) {
  return &a == &b || (a.is_flat_color() && b.is_flat_color()) ||
         (a.kind == b.kind && a.text == b.text);
}

} // namespace

// Gathers the values of one property of one element.
class Styles::Collector {
public:
  Collector(const Styles& styles, ElementId element, Property property,
            std::span<const Computed> table)
      : styles_(styles), element_(element), property_(property), table_(table) {}

  void add(const Value& value, Uncertainty cause) {
    switch (value.kind) {
    case Kind::inherit: add_inherited(cause); break;
    case Kind::initial: add_plain(initial_value(property_), cause); break;
    case Kind::unset: add_unset(cause); break;
    case Kind::variable: add_substituted(value, cause); break;
    default: add_plain(value, cause);
    }
  }

  void add_unset(Uncertainty cause) {
    if (is_inherited(property_)) {
      add_inherited(cause);
    } else {
      add_plain(initial_value(property_), cause);
    }
  }

  Computed result(bool is_animated) {
    Computed computed{first_, nullptr, is_animated ? Uncertainty::animation : uncertainty_};
    if (!others_.empty()) {
      computed.others = &*styles_.value_lists_.insert(std::move(others_)).first;
    }
    return computed;
  }

private:
  void blame(Uncertainty cause) {
    uncertainty_ = uncertainty_ == Uncertainty::none ? cause : uncertainty_;
  }

  void add_plain(const Value& given, Uncertainty cause) {
    const Value& value = others_.size() >= most_values ? unknown_value() : given;
    const auto is_like = [&](const Value* other) { return act_alike(value, *other); };
    if (first_ == nullptr) {
      first_ = &value;
    } else if (!is_like(first_) && none_of(others_, is_like)) {
      others_.push_back(&value);
      blame(cause == Uncertainty::none ? Uncertainty::value : cause);
    }
    blame(value.kind == Kind::unknown ? Uncertainty::value : Uncertainty::none);
  }

  void add_inherited(Uncertainty cause) {
    const std::span<const DrawGraph::Edge> edges =
        styles_.references_.inheritance().edges_into(element_);
    if (edges.empty()) {
      add_plain(initial_value(property_), cause);
    }
    for (const DrawGraph::Edge& edge : edges) {
      const Computed& outer = table_[edge.from];
      blame(outer.uncertainty);
      outer.for_each([&](const Value& value) {
        add_plain(value, cause == Uncertainty::none ? Uncertainty::varies : cause);
      });
    }
    if (styles_.references_.has_unknown_referrer(element_)) {
      add_plain(unknown_value(), Uncertainty::referrer);
    }
  }

  void add_substituted(const Value& value, Uncertainty cause) {
    const Substitution substitution =
        styles_.variables_.substitute(styles_.scope_of(element_), value.text);
    for (const std::optional<std::string>& text : substitution.texts) {
      const Value* const parsed =
          text ? styles_.cascade_.parser().value(property_, *text, ValueSource::sheet) : nullptr;
      const bool is_usable = parsed != nullptr && parsed->kind != Kind::variable;
      if (is_usable) {
        add(*parsed, cause);
      }
      if (!is_usable || !parsed->is_valid.certainly) {
        add_unset(cause);
      }
    }
    if (substitution.is_open) {
      add_plain(unknown_value(), cause);
    }
  }

  const Styles& styles_;
  ElementId element_;
  Property property_;
  std::span<const Computed> table_;
  const Value* first_ = nullptr;
  std::vector<const Value*> others_;
  Uncertainty uncertainty_ = Uncertainty::none;
};

Computed Styles::compute(ElementId element, Property property,
                         std::span<const Computed> table) const {
  Collector collector(*this, element, property, table);
  const std::span<const Declaration> declared = cascade_.of(element);
  Uncertainty cause = Uncertainty::none;
  const Declaration* at_rest = nullptr;
  bool is_settled = false;
  for (const Declaration& declaration : declared) {
    if (declaration.property != property) {
      continue;
    }
    at_rest = at_rest == nullptr && declaration.applies.at_rest ? &declaration : at_rest;
    is_settled = declaration.applies.certainly;
    if (!is_settled && cause != Uncertainty::animation) {
      cause = declaration.origin == Origin::animation ? Uncertainty::animation
              : declaration.origin == Origin::rule    ? Uncertainty::rule
                                                      : Uncertainty::value;
    }
  }
  if (at_rest != nullptr) {
    collector.add(*at_rest->value, cause);
  }
  if (!is_settled) {
    collector.add_unset(cause);
  }
  for (const Declaration& declaration : declared) {
    if (declaration.property == property && &declaration != at_rest) {
      collector.add(*declaration.value, cause);
    }
  }
  return collector.result(cause == Uncertainty::animation);
}

Variables::Scope Styles::scope_of(ElementId element) const {
  if (scopes_.empty()) {
    scopes_.resize(document_.size());
    std::vector<Variables::Scope> parents;
    for (const ElementId next : references_.inheritance().order()) {
      parents.clear();
      for (const DrawGraph::Edge& edge : references_.inheritance().edges_into(next)) {
        parents.push_back(scopes_[edge.from]);
      }
      if (references_.has_unknown_referrer(next)) {
        parents.push_back(Variables::unknown_scope);
      }
      scopes_[next] = variables_.enter(parents, cascade_.of(next));
    }
  }
  return scopes_[element];
}

Computed Styles::computed(ElementId element, Property property) const {
  Computed result{&initial_value(property)};
  if (cascade_.is_declared_anywhere(property) || references_.has_unknown_referrers()) {
    std::vector<Computed>& table = tables_[property];
    if (table.empty()) {
      table.resize(document_.size());
      for (const ElementId next : references_.inheritance().order()) {
        table[next] = compute(next, property, table);
      }
    }
    result = table[element];
  }
  if (cascade_.is_incomplete()) {
    std::vector<const Value*> others =
        result.others != nullptr ? *result.others : std::vector<const Value*>();
    others.push_back(&unknown_value());
    result = {result.value, &*value_lists_.insert(std::move(others)).first,
              Uncertainty::external_sheet};
  }
  return result;
}

} // namespace svgnorm::svg
