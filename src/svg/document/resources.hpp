#pragma once

#include "svg/document/viewports.hpp"

namespace svgnorm::svg {

// The rules for gradients, patterns, markers, clip paths, masks and filters, for every depth.

/// Whether the element's own x, y, width and the like are shares of a bounding box.
bool region_follows_box(const Document& document, ElementId resource);
/// The same for the numbers of its children.
bool content_follows_box(const Document& document, ElementId resource);

/// Of a mask or filter. `length` gives its x, y, width or height, from the attribute's name and
/// the share that holds without it. Nothing if the region is empty.
std::optional<Box> effect_region(const std::function<double(std::string_view, double)>& length);

bool scales_with_stroke(const Document& document, ElementId marker);

/// A gradient or pattern, with those that it takes attributes from by `href`.
class Template {
public:
  Template(const Document& document, const References& references, ElementId server);

  ElementId first() const { return chain_[0]; }
  std::span<const ElementId> chain() const { return chain_; }
  /// False if the chain loops or goes on too long, and is cut there.
  bool is_whole() const { return is_whole_; }

  /// The first of the chain that passes the test, or no_element.
  template <typename Test>
  ElementId find(const Test& test) const {
    const auto found = find_if(chain_, test);
    return found == chain_.end() ? no_element : *found;
  }

  /// Empty if none has it.
  std::string_view value(std::string_view name) const { return trimmed(keyword(name)); }
  /// The same, untrimmed.
  std::string_view keyword(std::string_view name) const;
  ViewBox view_box() const {
    return {parse_view_box(value("viewBox")), value("preserveAspectRatio")};
  }
  bool region_follows_box() const;
  /// Of a pattern. A viewBox overrides this.
  bool content_follows_box() const;
  /// The pattern whose children are drawn, or no_element.
  ElementId content_owner() const;

private:
  const Document& document_;
  std::vector<ElementId> chain_;
  bool is_whole_ = true;
};

} // namespace svgnorm::svg
