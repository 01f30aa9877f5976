#pragma once

#include "flatten/read/kept_copier.hpp"
#include "svg/resources.hpp"

namespace svgnorm {

/// The element that is painted.
struct PaintUser {
  ElementId element;
  const ComputedStyle& style;
  const std::function<Box()>& box; ///< its bounding box, which few paints need
  Affine to_space;
  Point viewport;
};

/// Turns a fill or stroke into a Paint. `context-fill` and `context-stroke` give none here.
class PaintReader {
public:
  PaintReader(SourceDocument& source, KeptCopier& copier) : source_(source), copier_(copier) {}

  Paint read(const Value& value, const PaintUser& user);

private:
  std::optional<double> length_of(const Template& server, std::string_view name, Point whole);
  Affine transform_of(const Template& server, std::string_view name, Point viewport);
  Paint read_gradient(const Template& gradient, const PaintUser& user);
  Paint read_pattern(const Template& pattern, const PaintUser& user);
  std::shared_ptr<const std::vector<GradientStop>> stops_of(ElementId gradient);

  SourceDocument& source_;
  KeptCopier& copier_;
  std::unordered_map<ElementId, std::shared_ptr<const std::vector<GradientStop>>> stops_;
};

/// `value` is a colour or currentColor.
Paint flat_paint(const Value& value, const ComputedStyle& style);

} // namespace svgnorm
