#pragma once

#include "svgnorm/convert.hpp"

// A drawing's paths as values. Each field is that of the same name in the JSON format, and a text
// is empty where that has null. Later releases may add fields.

namespace svgnorm::paths {

struct Point {
  double x = 0;
  double y = 0;
};

struct Segment {
  enum class Kind { line, quad, cubic, arc };

  Kind kind = Kind::line;
  std::vector<Point> points; ///< after its start: the controls, and then its end
  double length = 0;
  // Of an arc.
  Point center;
  double radius = 0;
  double sweep = 0; ///< in degrees, clockwise on screen
};

struct Contour {
  bool closed = false;
  Point start;
  std::vector<Segment> segments;
};

struct Stop {
  double offset = 0;
  std::string color;
  double opacity = 1;
};

struct Gradient {
  std::string kind;
  Point from;
  Point to;
  double from_radius = 0;
  double to_radius = 0;
  std::vector<double> transform;
  std::string spread;
  bool linear_light = false;
  std::vector<Stop> stops;
};

struct Paint {
  std::string color;
  double opacity = 1;
  std::optional<Gradient> gradient;
};

struct Fill : Paint {
  std::string rule;
};

struct Stroke : Paint {
  double width = 1;
  std::string cap;
  std::string join;
  double miter_limit = 4;
  std::vector<double> dashes;
  double dash_offset = 0;
  bool non_scaling = false;
};

struct Box {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;
};

struct Path {
  std::string id;
  std::string layer;
  std::string d;
  std::optional<Fill> fill;
  std::optional<Stroke> stroke;
  double opacity = 1;
  std::string text;
  std::string link;
  std::map<std::string, std::string> attributes;
  Box bbox;
  double length = 0;
  std::vector<Contour> contours;
};

struct Drawing {
  double width = 0;
  double height = 0;
  std::string unit;
  double pixels_per_unit = 1;
  std::vector<Path> paths;
};

/// From the `data` of a result or a part under --format json, or from a stored file. Throws Error.
Drawing read(std::string_view json);

struct Place {
  Point point;
  Point tangent; ///< of length 1; zero where the path has no length
};

/// At a length along the path, which is cut to lie between 0 and its own. The moves between
/// contours do not count. Throws Error for a segment with no points, or over three.
Place place_at(const Path& path, double length);

} // namespace svgnorm::paths
