#include "svg/path/pen.hpp"
#include "arc/center_form.hpp"

namespace svgnorm::svg {

Cubic AbsoluteSegment::from_origin() const {
  std::array<Point, 3> offsets;
  for (std::size_t i = 0; i < count; ++i) {
    offsets[i] = (points[i] - start).to_point();
  }
  return Cubic::from_points({}, std::span(offsets).first(count));
}

void Pen::skip(const Segment& segment) {
  const char command = segment.command();
  const bool relative = segment.is_relative();
  drawn_.command = 0;
  if (command == 'Z') {
    current_ = subpath_start_;
    return;
  }
  const auto count = static_cast<std::size_t>(argument_count(command));
  if (command != 'V') {
    const Decimal& x = segment.numbers[command == 'H' ? 0 : count - 2];
    current_.x = relative ? current_.x + x : x;
  }
  if (command != 'H') {
    const Decimal& y = segment.numbers[count - 1];
    current_.y = relative ? current_.y + y : y;
  }
  if (command == 'M') {
    subpath_start_ = current_;
  }
}

const AbsoluteSegment& Pen::draw(const Segment& segment) {
  char command = segment.command();
  std::size_t count = 0;
  const auto add_given = [&](std::size_t first) {
    const DecimalPoint given{segment.numbers[first], segment.numbers[first + 1]};
    drawn_.points[count++] = segment.is_relative() ? current_ + given : given;
  };
  const auto add_mirrored = [&](char curve) {
    command = curve;
    drawn_.points[count++] = drawn_.command == curve
                                 ? current_ + (current_ - drawn_.points[drawn_.count - 2])
                                 : current_;
  };
  switch (command) {
  case 'C':
    add_given(0);
    add_given(2);
    break;
  case 'S':
    add_mirrored('C');
    add_given(0);
    break;
  case 'Q': add_given(0); break;
  case 'T': add_mirrored('Q'); break;
  case 'H':
  case 'V': command = 'L'; break;
  default: break;
  }
  drawn_.start = current_;
  skip(segment);
  drawn_.points[count] = current_;
  drawn_.count = count + 1;
  drawn_.command = command;
  return drawn_;
}

std::optional<CenterArc> arc_of(const Segment& segment, const AbsoluteSegment& drawn) {
  const auto& numbers = segment.numbers;
  const DecimalPoint given{numbers[5], numbers[6]};
  return arc::to_center({.end = (segment.is_relative() ? given : given - drawn.start).to_point(),
                         .rx = numbers[0].to_double(),
                         .ry = numbers[1].to_double(),
                         .rotation_degrees = numbers[2].to_double(),
                         .large = !numbers[3].is_zero(),
                         .clockwise = !numbers[4].is_zero()});
}

PathExtent extent_of(std::string_view data, const Affine& map, PathSyntax syntax) {
  constexpr double largest_coordinate = 1e150; // its square is finite
  PathExtent extent;
  PathParser parser(data, syntax);
  Pen pen;
  bool is_dot = false;
  char previous = 0;
  for (Segment segment; parser.next(segment); previous = segment.command()) {
    const AbsoluteSegment& drawn = pen.draw(segment);
    extent.has_dot = extent.has_dot || (is_dot && drawn.command == 'M');
    is_dot = (is_dot || previous == 'M') && drawn.command != 'M' && drawn.end() == drawn.start;
    const Point start = map.map(drawn.start.to_point());
    std::array<Point, 3> points;
    for (std::size_t i = 0; i < drawn.count; ++i) {
      points[i] = map.map(drawn.points[i].to_point());
      extent.is_in_range = extent.is_in_range && length(points[i]) < largest_coordinate;
    }
    if (const auto source = drawn.command == 'A' ? arc_of(segment, drawn) : std::nullopt) {
      const CenterArc arc = source->mapped(map);
      const double size = arc.larger_radius * std::fmin(1, arc.sweep);
      extent.is_in_range = extent.is_in_range && arc.is_finite() && size < largest_coordinate;
      extent.smallest_arc = std::fmin(extent.smallest_arc, size);
      extent.bounds.add(start, arc);
    } else if (drawn.command != 'M') {
      extent.bounds.add(Cubic::from_points(start, std::span(points).first(drawn.count)));
    }
  }
  extent.has_dot = extent.has_dot || is_dot;
  extent.has_error = parser.error().has_value();
  return extent;
}

} // namespace svgnorm::svg
