#pragma once

#include "svg/document/analysis.hpp"
#include "svg/path/point_printer.hpp"
#include "svg/xml/element_editor.hpp"

namespace svgnorm::svg {

/// A basic shape, in user units.
struct Shape {
  Tag tag = Tag::rect;
  /// A rect's corner and opposite corner, an ellipse's centre, or the points of the others.
  std::vector<DecimalPoint> points;
  DecimalPoint radii;
  bool is_exact = true; ///< false if a unit conversion left endless digits
  bool is_set_in_css = false;
};

/// The attributes that give a shape its geometry.
std::span<const std::string_view> geometry_attributes(Tag shape);

/// What a percentage in that attribute is of.
double percent_base(std::string_view attribute, Point viewport);

/// Gives a shape's lengths, in user units.
class GeometrySource {
public:
  virtual ~GeometrySource() = default;

  /// Nothing if it is missing or `auto`.
  virtual std::optional<Decimal> length(std::string_view name) = 0;
  virtual std::vector<Decimal> points() = 0;
  /// A negative size counts as 0, unless this throws.
  virtual void meet_negative(std::string_view name) = 0;
};

Shape read_shape(Tag tag, GeometrySource& source);

/// Throws Obstacle if a length is unreadable, or not known for sure.
Shape read_shape(const Analysis& analysis, ElementId element);

/// SVG 2's equivalent path. Empty for a shape that is not drawn.
std::string equivalent_path(const Shape& shape, Spelling spelling);

/// Whether the mapped shape is of the same kind, with the same start and direction.
bool keeps_its_kind(const Shape& shape, const Affine& map);

/// Writes the geometry attributes of the shape as `printer` maps it.
void write_geometry(const Shape& shape, const PointPrinter& printer, ElementEditor& editor);

} // namespace svgnorm::svg
