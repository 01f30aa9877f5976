#pragma once

#include "svg/document/analysis.hpp"
#include "svg/document/resources.hpp"

namespace svgnorm::svg {

/// From the coordinates of what is drawn to those of the element that draws it.
struct DrawLink {
  Affine map;
  bool is_known = true;
  bool turns = false; ///< it may be drawn at any angle, as a marker is

  bool changes_nothing() const { return map == Affine{} && is_known && !turns; }
};

/// Every way in which one element has another drawn. The graph has one node more than the
/// document has elements: it stands for "some marker or pattern", where styles are in doubt.
class DrawLinks {
public:
  explicit DrawLinks(const Analysis& analysis);

  const DrawGraph& graph() const { return graph_; }
  const DrawLink& at(const DrawGraph::Edge& edge) const { return links_[edge.index]; }

private:
  void add(ElementId from, ElementId to, const DrawLink& link);
  DrawLink link_from_elsewhere(ElementId from, ElementId element) const;
  void add_references(ElementId element, bool is_in_resource);
  void add_resource(ElementId from, ElementId resource);
  DrawLink inheritance_link(ElementId from, ElementId to) const;
  DrawLink marker_link(ElementId from, ElementId marker);
  DrawLink pattern_link(ElementId from, const Template& pattern);
  DrawLink box_link(ElementId from);
  double stroke_width(ElementId element);
  void measure_boxes();

  const Analysis& analysis_;
  const Document& document_;
  ElementId any_resource_;
  std::vector<DrawGraph::Edge> edges_;
  std::vector<DrawLink> links_{1}; ///< the first changes nothing, and most edges share it
  std::vector<bool> is_referred_to_;
  std::vector<std::optional<Box>> boxes_;
  std::optional<double> widest_stroke_;
  DrawGraph graph_;
};

} // namespace svgnorm::svg
