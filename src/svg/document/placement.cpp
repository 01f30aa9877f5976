#include "svg/document/placement.hpp"

#include "svg/document/draw_links.hpp"
#include "svg/document/own_transform.hpp"
#include "svg/path/pen.hpp"

namespace svgnorm::svg {
namespace {

Placement along(const Placement& from, const DrawLink& link) {
  const double largest = from.bound.largest_scale();
  return {from.to_root * link.map,
          (link.turns ? Affine::scaling(largest, largest) : from.bound) * link.map, from.root,
          from.is_known && link.is_known};
}

} // namespace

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

arc::Tolerance tolerance_for(const arc::Accuracy& options, const Placement& placement,
                             std::string_view data, const Affine& applied) {
  const std::optional<arc::Distance> wanted = options.effective_tolerance();
  if (!wanted) {
    return {};
  }
  const bool is_requested = options.tolerance.has_value();
  const RootUnits root = placement.root;
  double distance = wanted->value;
  if (wanted->unit == arc::Distance::Unit::pixel) {
    distance /= root.pixels_per_unit;
  } else if (wanted->unit == arc::Distance::Unit::share && root.larger_side > 0) {
    distance *= root.larger_side;
  } else if (wanted->unit == arc::Distance::Unit::share) {
    const double side = extent_of(data, applied).bounds.larger_side();
    return {distance * (std::isnormal(side) ? side : 1), is_requested};
  }
  // At a scale of zero nothing is drawn, and any tolerance will do.
  const double scale = placement.without(applied).bound.largest_scale();
  return {std::isnormal(distance / scale) ? distance / scale : distance, is_requested};
}

PlacementTable::PlacementTable(const Analysis& analysis) {
  const Document& document = analysis.document;
  const DrawLinks links(analysis);
  indices_.resize(links.graph().order().size());
  for (const ElementId element : links.graph().order()) {
    std::uint32_t& index = indices_[element];
    const bool is_element = element < document.size();
    const std::span<const DrawGraph::Edge> edges = links.graph().edges_into(element);
    if (is_element && analysis.viewports.is_outermost(element)) {
      index = add(place_root(analysis, element));
    } else if (edges.size() == 1 && links.at(edges[0]).changes_nothing()) {
      index = indices_[edges[0].from];
    } else if (!edges.empty()) {
      Placement placement = along(of(edges[0].from), links.at(edges[0]));
      for (const DrawGraph::Edge& edge : edges.subspan(1)) {
        placement.merge(along(of(edge.from), links.at(edge)));
      }
      index = add(placement);
    }
    if (is_element && may_have_own_transform(document.tag(element))) {
      const OwnTransform own = own_transform(analysis, element);
      if (const DrawLink link{own.map, own.is_scale_known, false}; !link.changes_nothing()) {
        index = add(along(placements_[index], link));
      }
    }
  }
  anywhere_ = of(0);
  for (ElementId element = 1; element < document.size(); ++element) {
    if (indices_[element] != indices_[element - 1]) {
      anywhere_.merge(of(element));
    }
  }
}

std::uint32_t PlacementTable::add(const Placement& placement) {
  placements_.push_back(placement);
  return static_cast<std::uint32_t>(placements_.size() - 1);
}

Placement PlacementTable::place_root(const Analysis& analysis, ElementId root) {
  const auto [view, width, height] = size_of_root(analysis.document, root);
  const std::optional<Box>& view_box = view.box;
  const Point viewport{width.value_or(0), height.value_or(0)};
  const bool has_size = viewport.x > 0 && viewport.y > 0;
  Placement placement;
  RootUnits& units = placement.root;
  Box shown = has_size ? Box{{}, viewport} : view_box.value_or(Box{});
  units.larger_side = view_box.value_or(shown).larger_side();
  if (view_box && has_size) {
    const Affine fit = view.transform(viewport);
    units.pixels_per_unit = fit.largest_scale();
    shown = {};
    shown.add(Box{{}, viewport}, fit.inverse());
  } else if (view_box && (viewport.x > 0 || viewport.y > 0)) {
    units.pixels_per_unit =
        std::max(viewport.x / view_box->size().x, viewport.y / view_box->size().y);
  }
  view_ = root == 0 ? shown : view_;
  return placement;
}

} // namespace svgnorm::svg
