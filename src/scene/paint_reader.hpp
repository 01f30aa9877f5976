#pragma once

#include "scene/scene.hpp"
#include "scene/source_document.hpp"

namespace svgnorm {

/// The element that is painted.
struct PaintUser {
  ElementId element;
  const Style& style;
  const std::function<Box()>& box; ///< its bounding box, which few paints need
  Affine to_space;
  Point viewport;
};

/// Turns a fill or stroke into a Paint. `context-fill` and `context-stroke` give none here.
class PaintReader {
public:
  explicit PaintReader(SourceDocument& source) : source_(source) {}

  Paint read(const Value& value, const PaintUser& user);

private:
  class Template;

  Paint read_gradient(const Template& gradient, const PaintUser& user);
  Paint read_pattern(const Template& pattern, const PaintUser& user);
  std::shared_ptr<const std::vector<GradientStop>> stops_of(ElementId gradient);

  SourceDocument& source_;
  std::unordered_map<ElementId, std::shared_ptr<const std::vector<GradientStop>>> stops_;
};

/// `value` is a colour or currentColor.
Paint flat_paint(const Value& value, const Style& style);

/// For a flat paint, without its opacity.
std::string color_text(const Paint& paint);

/// The paint for a space that `map` leads into.
Paint mapped(Paint paint, const Affine& map);

} // namespace svgnorm
