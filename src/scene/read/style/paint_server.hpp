#pragma once

#include "scene/read/source_document.hpp"
#include "svg/document/resources.hpp"

namespace svgnorm::scene {

/// What `context-fill` and `context-stroke` stand for.
struct ContextPaints {
  Paint fill;
  Paint stroke;
  /// Those that are currentColor, which Chromium takes from where they are used.
  PropertySet follow_color = {};
};

inline ContextPaints mapped(const ContextPaints& paints, const Affine& map) {
  return {mapped(paints.fill, map), mapped(paints.stroke, map), paints.follow_color};
}

/// The element that is painted.
struct PaintUser {
  ElementId element;
  const ComputedStyle& style;
  const std::function<Box()>& box; ///< its bounding box, which few paints need
  Affine to_space;
  Affine space_to_pixels;
};

/// Turns a fill or stroke into a Paint. `context-fill` and `context-stroke` give none here.
class PaintReader {
public:
  /// Reads a pattern's children, whose coordinates the map takes to the source's pixels.
  using TileReader = std::function<std::shared_ptr<Tile>(ElementId, const Affine&)>;

  PaintReader(SourceDocument& source, TileReader tile_of)
      : source_(source), tile_of_(std::move(tile_of)) {}

  Paint read(const Value& value, const PaintUser& user);
  /// Whether it names a gradient or pattern that is the same whatever it paints.
  bool needs_no_box(const Value& value);
  /// `value` is a colour or currentColor, or has one for a fallback.
  Paint flat_paint(const Value& value, const ComputedStyle& style, ElementId element);

private:
  std::optional<double> length_of(const Template& server, std::string_view name, Point whole);
  Affine transform_of(const Template& server, std::string_view name);
  Paint read_gradient(const Template& gradient, const PaintUser& user);
  /// Nothing if the fallback is to be used.
  std::optional<Paint> read_pattern(const Template& pattern, const PaintUser& user);
  std::shared_ptr<const std::vector<GradientStop>> stops_of(ElementId gradient);

  SourceDocument& source_;
  TileReader tile_of_;
  std::unordered_map<ElementId, std::shared_ptr<const std::vector<GradientStop>>> stops_;
};

} // namespace svgnorm::scene
