#include "svg/document/placement.hpp"

#include "svg/path/pen.hpp"

namespace svgnorm {

Placement Placement::without(const Affine& applied) const {
  const Affine undo = applied.inverse();
  return {to_root * undo, bound * undo, root, is_known};
}

void Placement::merge(const Placement& other) {
  const bool stretch_alike = bound.map_vector({1, 0}) == other.bound.map_vector({1, 0}) &&
                             bound.map_vector({0, 1}) == other.bound.map_vector({0, 1});
  const double largest = std::max(bound.largest_scale(), other.bound.largest_scale());
  const bool are_known = is_known && other.is_known;
  if (other.bound.largest_scale() > bound.largest_scale()) {
    *this = other;
  }
  bound = stretch_alike ? bound : Affine::scaling(largest, largest);
  is_known = are_known;
}

Tolerance tolerance_for(const Accuracy& options, const Placement& placement, std::string_view data,
                        const Affine& applied) {
  const std::optional<Distance> wanted = options.effective_tolerance();
  if (!wanted) {
    return {};
  }
  const bool is_requested = options.tolerance.has_value();
  const RootUnits root = placement.root;
  double distance = wanted->value;
  if (wanted->unit == Distance::Unit::pixel) {
    distance /= root.pixels_per_unit;
  } else if (wanted->unit == Distance::Unit::share && root.larger_side > 0) {
    distance *= root.larger_side;
  } else if (wanted->unit == Distance::Unit::share) {
    const double side = extent_of(data, applied).bounds.larger_side();
    return {distance * (std::isnormal(side) ? side : 1), is_requested};
  }
  // At a scale of zero nothing is drawn, and any tolerance will do.
  const double scale = placement.without(applied).bound.largest_scale();
  return {std::isnormal(distance / scale) ? distance / scale : distance, is_requested};
}

} // namespace svgnorm
