#pragma once

#include "css/stylesheet.hpp"
#include "svg/references.hpp"

#include <array>
#include <deque>

namespace svgnorm {

struct Computed {
  std::string_view value; ///< empty for the property's initial value
  Uncertainty uncertainty = Uncertainty::none;

  bool is_none() const { return value.empty() || equals_ignoring_case(value, "none"); }
  /// Certainly has no effect.
  bool is_off() const { return is_none() && uncertainty == Uncertainty::none; }
};

/// The cascade and inheritance of the properties that svgnorm cares about.
class Styles {
public:
  Styles(const Document& document, const References& references);

  /// The winning value among those set on the element itself, or null.
  const Declared* own(ElementId element, Property property) const {
    return cascades_[element].find(property);
  }
  Computed computed(ElementId element, Property property) const;

  /// Whether the same rules would match this shape if it were a path.
  bool matches_alike_as_path(ElementId shape) const { return !differs_as_path_[shape]; }
  bool may_select_by(std::string_view word) const {
    return sheet_.may_select_by(std::string(word));
  }

private:
  void read_sheets();
  void match_rules();
  std::vector<Stylesheet::KeyId> keys_of(ElementId element, std::string_view type) const;
  void read_own_values(ElementId element);
  std::vector<Computed> inherit(Property property) const;

  const Document& document_;
  const References& references_;
  std::deque<std::string> sheet_texts_;
  Stylesheet sheet_;
  bool has_external_sheet_ = false;
  std::vector<Cascade> cascades_;
  std::vector<bool> differs_as_path_;
  mutable std::array<std::vector<Computed>, property_count> inherited_;
};

} // namespace svgnorm
