#include "geometry/glyph/quadratic_spline.hpp"
#include "geometry/chords.hpp"
#include <algorithm>
#include <array>
#include <utility>

namespace svgnorm::geometry {
namespace {

Point whole(Point point) {
  return {std::floor(point.x + 0.5), std::floor(point.y + 0.5)};
}

// The line goes one way in x and in y, so its points are in order along a diagonal, and the nearest
// chord is close to the point's place on that.
std::size_t nearest_chord(Point point, const std::vector<Point>& line) {
  const Point way = line.back() - line.front();
  const Point diagonal{way.x < 0 ? -1.0 : 1.0, way.y < 0 ? -1.0 : 1.0};
  const auto after = std::partition_point(line.begin() + 1, line.end() - 1, [&](Point other) {
    return dot(other - point, diagonal) < 0;
  });
  auto best = static_cast<std::size_t>(after - line.begin()) - 1;
  const auto distance = [&](std::size_t chord) {
    return distance_to_segment(point, line[chord], line[chord + 1]);
  };
  double least = distance(best);
  for (const std::size_t step : {std::size_t{1}, SIZE_MAX}) {
    for (std::size_t next = best + step; next < line.size() - 1 && distance(next) < least;
         next += step) {
      least = distance(best = next);
    }
  }
  return best;
}

double distance_to_rising_line(Point point, const std::vector<Point>& line) {
  const std::size_t chord = nearest_chord(point, line);
  return distance_to_segment(point, line[chord], line[chord + 1]);
}

} // namespace

std::vector<Curve> QuadraticSpline::curves() const {
  if (controls.empty()) {
    return {Curve::line(start, end)};
  }
  std::vector<Curve> all;
  Point from = start;
  for (std::size_t i = 0; i < controls.size(); ++i) {
    const Point to = i + 1 == controls.size() ? end : whole((controls[i] + controls[i + 1]) / 2);
    all.push_back(Curve::bezier(from, std::array{controls[i], to}));
    from = to;
  }
  return all;
}

bool is_monotone(const QuadraticSpline& spline) {
  const Point way = spline.end - spline.start;
  Point last = spline.start;
  const auto goes_on_to = [&](Point point) {
    const Point step = point - std::exchange(last, point);
    return (step.x == 0 || step.x * way.x > 0) && (step.y == 0 || step.y * way.y > 0);
  };
  return all_of(spline.controls, goes_on_to) && goes_on_to(spline.end);
}

Span::Span(std::span<const Curve> curves)
    : points_{curves[0].start()}, directions_{curves[0].direction(0)}, efforts_{0} {
  for (const Curve& curve : curves) {
    for_each_chord(curve, sample_flatness, 6, [&](double t) {
      const Point point = curve.at(t);
      const Point direction = curve.direction(t);
      const double distance = svgnorm::length(point - points_.back());
      const double turn = svgnorm::length(direction - directions_.back());
      length_ += distance;
      efforts_.push_back(efforts_.back() +
                         std::sqrt(distance * (turn + 1e-3 * distance / (distance + 1))));
      points_.push_back(point);
      directions_.push_back(direction);
    });
  }
}

double Span::distance_to(const QuadraticSpline& spline) const {
  const std::vector<Point> drawn = chord_points(spline.curves(), sample_flatness, 8);
  double worst = 0;
  for (const Point point : drawn) {
    worst = std::max(worst, distance_to_rising_line(point, points_));
  }
  for (const Point point : points_) {
    worst = std::max(worst, distance_to_rising_line(point, drawn));
  }
  return worst + 2 * sample_flatness;
}

// Least squares across the curve, with the first and last control held to the end directions.
std::vector<Point> Span::exact_controls(std::size_t count) const {
  const Point chord = end() - start();
  if (count == 1) {
    const double along =
        cross(chord, directions_.back()) / cross(directions_.front(), directions_.back());
    return {along > 0 && along < length() ? start() + directions_.front() * along
                                          : start() + chord / 2};
  }
  const auto place_at = [&](double share) {
    const double effort = share * efforts_.back();
    const auto after = std::clamp<std::size_t>(
        static_cast<std::size_t>(std::lower_bound(efforts_.begin(), efforts_.end(), effort) -
                                 efforts_.begin()),
        1, efforts_.size() - 1);
    const double within =
        (effort - efforts_[after - 1]) / std::max(efforts_[after] - efforts_[after - 1], 1e-300);
    return lerp(points_[after - 1], points_[after], within);
  };
  std::vector<Point> controls;
  const auto pieces = static_cast<double>(count);
  for (std::size_t i = 0; i < count; ++i) {
    const auto first = static_cast<double>(i);
    controls.push_back(place_at((first + 0.5) / pieces) * 2 -
                       (place_at(first / pieces) + place_at((first + 1) / pieces)) / 2);
  }
  controls.front() = start() + directions_.front() * svgnorm::length(controls.front() - start());
  controls.back() = end() - directions_.back() * svgnorm::length(controls.back() - end());
  for (int round = 0; round < 12; ++round) {
    for (std::size_t i = 0; i < count; ++i) {
      relax(controls, i);
    }
  }
  return controls;
}

// Moves one control so that the curve near it lies best on the span.
void Span::relax(std::vector<Point>& controls, std::size_t index) const {
  constexpr int per_piece = 5;
  const std::size_t last = controls.size() - 1;
  Affine normal{1e-3, 0, 0, 1e-3};
  Point wanted;
  for (std::size_t piece = index == 0 ? 0 : index - 1; piece <= std::min(index + 1, last);
       ++piece) {
    const Point from = piece == 0 ? start() : (controls[piece - 1] + controls[piece]) / 2;
    const Point to = piece == last ? end() : (controls[piece] + controls[piece + 1]) / 2;
    for (int i = 0; i < per_piece; ++i) {
      const double t = (i + 0.5) / per_piece;
      const double s = 1 - t;
      double weight = (piece < index ? t * t : s * s) / 2;
      if (piece == index) {
        weight = 2 * s * t + (piece > 0 ? s * s / 2 : 0) + (piece < last ? t * t / 2 : 0);
      }
      const Point point = from * (s * s) + controls[piece] * (2 * s * t) + to * (t * t);
      const std::size_t near = nearest_chord(point, points_);
      const Point along = points_[near + 1] - points_[near];
      const Point across = along == Point{} ? along : left_of(along) / svgnorm::length(along);
      const Point row = across * weight;
      normal = {normal.a + row.x * row.x, normal.b + row.x * row.y, normal.c + row.x * row.y,
                normal.d + row.y * row.y};
      wanted = wanted + row * dot(points_[near] - point, across);
    }
  }
  Point move = normal.inverse().map_vector(wanted);
  if (index == 0 || index == last) {
    const Point axis = index == 0 ? directions_.front() : directions_.back();
    move = axis * (dot(axis, wanted) / dot(axis, normal.map_vector(axis)));
  }
  const double most = length() / static_cast<double>(8 * controls.size());
  controls[index] =
      controls[index] + move * std::min(1.0, most / std::max(svgnorm::length(move), 1e-300));
}

// Controls that are all even or all odd, in x and in y, have whole numbers midway.
std::optional<QuadraticSpline> Span::rounded_fit(QuadraticSpline spline, double tolerance) const {
  const std::vector<Point> exact = spline.controls;
  const auto is_level = [](double part) { return std::abs(part) < level_slope; };
  // A builder may drop a join that is nearly midway, and with it an extreme that is not quite
  // level.
  const auto keeps_level = [&](double part, double rise) {
    return is_level(part) || (std::abs(part) < 0.1 && std::abs(rise) < 1.6);
  };
  const auto try_with = [&](const auto& rounded) {
    for (const auto axis : {&Point::x, &Point::y}) {
      const double goal = spline.end.*axis;
      double reached = spline.start.*axis;
      for (std::size_t i = 0; i < exact.size(); ++i) {
        const bool is_first =
            i == 0 && keeps_level(directions_.front().*axis, exact[i].*axis - start().*axis);
        const bool is_last = i + 1 == exact.size() &&
                             keeps_level(directions_.back().*axis, exact[i].*axis - end().*axis);
        const double value = is_last ? goal
                                     : std::clamp(rounded(exact[i].*axis, axis),
                                                  std::min(reached, goal), std::max(reached, goal));
        spline.controls[i].*axis = reached = is_first ? reached : value;
      }
    }
    return distance_to(spline);
  };
  const auto with_parity = [&](double value, double Point::*axis) {
    const bool ends_level =
        is_level(directions_.back().*axis) && !is_level(directions_.front().*axis);
    const double anchor = ends_level ? spline.end.*axis : spline.start.*axis;
    return anchor + 2 * std::round((value - anchor) / 2);
  };
  if ((exact.size() > 1 && try_with(with_parity) <= tolerance) ||
      try_with([](double value, double Point::*) { return std::round(value); }) <= tolerance) {
    return spline;
  }
  return std::nullopt;
}

QuadraticSpline Span::fit(Point start, Point end, double tolerance) const {
  QuadraticSpline line{start, {}, end};
  // A curve that is drawn as a line shows more than one that strays as far.
  if (start == end || distance_to(line) <=
                          std::max(0.6 * tolerance, std::max(svgnorm::length(start - this->start()),
                                                             svgnorm::length(end - this->end())) +
                                                        3 * sample_flatness)) {
    return line;
  }
  const std::size_t most = 4 + static_cast<std::size_t>(length() / 2);
  for (std::size_t count = 1; count <= most; count += 1 + count / 8) {
    if (std::optional<QuadraticSpline> spline =
            rounded_fit({start, exact_controls(count), end}, tolerance)) {
      return *spline;
    }
  }
  return line;
}

} // namespace svgnorm::geometry
