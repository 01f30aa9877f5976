#include "scene/passes/path_rounder.hpp"

#include "arc/center_form.hpp"
#include "geometry/toolpath/arc_fit.hpp"
#include "svg/path/geometry_text.hpp"

namespace svgnorm::scene {
namespace {

// The shortest stretch that gives a segment its direction at an end.
double shortest_handle(const Path& path) {
  double shortest = INFINITY;
  for (const Contour& contour : path) {
    for (const Curve& curve : contour.curves) {
      const auto& [p0, p1, p2, p3] = curve.points;
      const bool is_arc = curve.is_arc();
      const double scale = curve.is_line() ? 3 : 1;
      for (const double handle :
           {is_arc ? length(p1) * std::min(curve.sweep, 1.0) / 3 : length(p1 - p0) * scale,
            is_arc ? 0 : length(p3 - p2) * scale}) {
        shortest = handle > 0 ? std::min(shortest, handle) : shortest;
      }
    }
  }
  return shortest;
}

arc::SourceCurve source_curve(const Curve& curve) {
  return curve.is_arc()
             ? arc::SourceCurve(curve.as_arc())
             : arc::SourceCurve(curve.points.mapped(Affine::translation(curve.start() * -1)));
}

// Rounding turns a short segment, and a corner or a square end of its stroke swings with it.
int decimals_for(const PathNode& shape, const ErrorBudget& budget) {
  const StrokeStyle& pen = shape.stroke_style;
  if (!shape.stroke.is_visible() || budget.path_options().precision ||
      (pen.cap == LineCap::round && pen.join == LineJoin::round && pen.dashes.empty())) {
    return budget.decimals();
  }
  const double lever = pen.width * (pen.join == LineJoin::miter ? 2 : 0.5);
  const int needed =
      arc::decimals_within(budget.for_swinging_ends() * shortest_handle(*shape.path) / lever);
  const int decimals =
      std::clamp(needed, budget.decimals() + (pen.dashes.empty() ? 0 : 1), budget.most_decimals());
  // Numbers that can be printed as they are stay so, which adds no error at all.
  const bool is_in_place = shape.to_space == Affine{};
  if (!is_in_place && !shape.is_non_scaling) {
    return decimals;
  }
  const Path moved = is_in_place ? Path() : mapped(*shape.path, shape.to_space);
  const bool is_printed =
      has_no_more_decimals(is_in_place ? *shape.path : moved,
                           decimals > budget.decimals() ? budget.most_decimals() : decimals + 1);
  return is_printed ? budget.most_decimals() : decimals;
}

} // namespace

bool has_no_more_decimals(const Path& path, int decimals) {
  const auto fits = [&](Point point) {
    const Point scaled = point * times_power_of_ten(1, decimals);
    return std::abs(scaled.x - std::round(scaled.x)) + std::abs(scaled.y - std::round(scaled.y)) <
           1e-4;
  };
  return all_of(path, [&](const Contour& contour) {
    return fits(contour.start) && all_of(contour.curves, [&](const Curve& curve) {
             return !curve.is_arc() && fits(curve.end()) &&
                    (curve.kind != Curve::Kind::cubic ||
                     (fits(curve.points.p1) && fits(curve.points.p2)));
           });
  });
}

void PathRounder::round(PathNode& shape, const ErrorBudget& budget, const Affine& to_root) {
  budget_ = &budget;
  is_stroked_ = shape.stroke.is_visible();

  to_root_ = to_root;
  std::shared_ptr<const Path> path =
      rounded(shape, std::max(shape.decimals, decimals_for(shape, budget)));
  // What needed more decimals may be gone as printed, and a second run would then take fewer.
  while (is_stroked_ && !keeps_arcs_ && decimals_ > std::max(budget.decimals(), shape.decimals)) {
    PathNode printed = shape;
    printed.path = path;
    printed.stroke_style.width = width_in_space(shape);
    printed.to_space = {};
    const int needed = decimals_for(printed, budget);
    if (needed >= decimals_) {
      break;
    }
    path = rounded(shape, decimals_ - 1);
  }
  shape.path = std::move(path);
  shape.decimals = decimals_;
}

std::shared_ptr<const Path> PathRounder::rounded(const PathNode& shape, int decimals) {
  decimals_ = decimals;
  scale_ = times_power_of_ten(1, decimals_);
  record_ = {};
  if (detail_ == messages::Detail::geometry) {
    record_.geometry = std::make_unique<messages::PathGeometry>();
  }
  Path path;
  path.reserve(shape.path->size());
  for (const Contour& contour : *shape.path) {
    add(contour, shape.to_space, is_stroked_ && shape.stroke_style.cap != LineCap::butt, path);
  }
  return std::make_shared<const Path>(std::move(path));
}

void PathRounder::count_conversions() {
  findings_.counts.arcs += record_.arcs;
  findings_.counts.curves += record_.curves;
  findings_.counts.pieces += record_.pieces;
}

void PathRounder::record(const PathNode& shape, std::string_view id, double added_error) {
  findings_.counts.paths += shape.path->empty() ? 0 : 1;
  count_conversions();
  if (detail_ == messages::Detail::none || shape.path->empty()) {
    return;
  }
  record_.offset = shape.offset;
  record_.id = id;
  record_.error += added_error;
  record_.bounds = bounds_of(*shape.path);
  if (messages::PathGeometry* const geometry = record_.geometry.get()) {
    svg::PathWriter writer(options_.spelling);
    geometry->source = geometry->result = svg::spell_plain_data(*shape.path, decimals_, writer);
    geometry->source_to_root = geometry->result_to_root = to_root_;
  }
  findings_.records.push_back(std::move(record_));
}

inline Point PathRounder::rounded(Point point) const {
  // Up to here a double gives its digits back.
  constexpr double most_steps = 1e15;
  point = point * scale_;
  if (!(std::abs(point.x) < most_steps && std::abs(point.y) < most_steps)) {
    throw InputError("a coordinate is too large, beside the tolerance, to be printed");
  }
  return Point{static_cast<double>(std::llrint(point.x)),
               static_cast<double>(std::llrint(point.y))} /
         scale_;
}

void PathRounder::add(const Contour& contour, const Affine& map, bool shows_dots, Path& path) {
  const Point start = current_ = rounded(map.map(contour.start));
  const bool is_in_place = map == Affine{};
  curves_.clear();
  curves_.reserve(contour.curves.size() + 8);
  for (const Curve& curve : contour.curves) {
    is_in_place ? add(curve) : add(curve.mapped(map));
  }
  if (curves_.empty() && shows_dots && !contour.curves.empty()) {
    curves_.push_back(Curve::line(start, start));
  }
  if (!curves_.empty()) {
    path.push_back({start, curves_, contour.is_closed});
  }
}

void PathRounder::add(const Curve& curve) {
  const arc::CurveKind allowed = options_.method.kind;
  const auto& [p0, p1, p2, p3] = curve.points;
  if (keeps_arcs_ && curve.is_arc()) {
    add_arc(curve);
    return;
  }
  printed_.clear();
  if (curve.is_line()) {
    add_segment(std::array{p3});
  } else if (curve.kind == Curve::Kind::quad && allowed != arc::CurveKind::line &&
             !options_.raises_quads) {
    add_segment(std::array{curve.quad_control(), p3});
  } else if (curve.is_bezier() && allowed == arc::CurveKind::cubic) {
    add_segment(std::array{p1, p2, p3});
  } else {
    const arc::Tolerance left{budget_->for_pieces(curve.error, is_stroked_), true};
    arc::cut_into_pieces(source_curve(curve), options_, {left, 0, std::nullopt}, pieces_);
    allowance_.spend(pieces_.count);
    for (Point& point : pieces_.points) {
      point = point + p0;
    }
    for (std::size_t first = 0; first < pieces_.points.size(); first += arc::degree_of(allowed)) {
      add_segment(std::span(pieces_.points).subspan(first, arc::degree_of(allowed)));
    }
    ++(curve.is_arc() ? record_.arcs : record_.curves);
    record_.pieces += pieces_.count;
  }
  if (detail_ != messages::Detail::none) {
    measure(curve);
  }
}

// Toward a half circle the centre moves far for a small change of radius, so no piece is over a
// third of a turn.
void PathRounder::add_arc(const Curve& arc) {
  const int count = static_cast<int>(std::ceil(arc.sweep / (2 * pi / 3) - 1e-4));
  const double radius = rounded({radius_of(arc), 0}).x;
  for (int piece = 1; piece <= std::max(count, 1); ++piece) {
    const Point end =
        rounded(piece >= count ? arc.end() : arc.at(static_cast<double>(piece) / count));
    const double half_chord = length(end - current_) / 2;
    if (half_chord == 0) {
      continue;
    }
    const bool is_on_the_grid = half_chord < 0.9 * radius;
    const double sweep =
        2 * maths::atan2(half_chord,
                         std::sqrt(std::max(0.0, radius * radius - half_chord * half_chord)));
    curves_.push_back(is_on_the_grid
                          ? arc_between(current_, end, std::copysign(sweep, signed_sweep(arc)))
                          : Curve::line(current_, end));
    current_ = end;
    ++record_.pieces;
  }
  record_.error = std::max(record_.error, (arc.error + 3 * arc::worst_rounding(decimals_)) *
                                              to_root_.largest_scale());
}

// One that rounding leaves no length is dropped.
[[gnu::always_inline]] inline void PathRounder::add_segment(std::span<const Point> points) {
  std::array<Point, 3> on_grid;
  bool has_length = false;
  for (std::size_t i = 0; i < points.size(); ++i) {
    on_grid[i] = rounded(points[i]);
    has_length = has_length || on_grid[i] != current_;
  }
  const Curve segment = Curve::bezier(current_, std::span(on_grid).first(points.size()));
  if (detail_ != messages::Detail::none) {
    printed_.push_back(segment.points);
  }
  if (has_length) {
    current_ = curves_.emplace_back(segment).end();
  }
}

void PathRounder::measure(const Curve& curve) {
  const Curve placed = curve.mapped(to_root_);
  arc::Conversion conversion{placed.start(), source_curve(placed), {}, 0};
  for (const Cubic& piece : printed_) {
    conversion.pieces.push_back(piece.mapped(Affine::translation(placed.start() * -1) * to_root_));
  }
  if (conversion.pieces.empty()) {
    return;
  }
  const bool is_converted = curve.is_arc() || printed_.size() > 1;
  if (is_converted ||
      curve.error + arc::worst_rounding(decimals_) > record_.error / to_root_.largest_scale()) {
    conversion.bound = arc::measure_deviation(conversion.source, conversion.pieces);
    record_.error =
        std::max(record_.error, conversion.bound + curve.error * to_root_.largest_scale());
  }
  if (is_converted && detail_ == messages::Detail::geometry) {
    record_.geometry->conversions.push_back(std::move(conversion));
  }
}

} // namespace svgnorm::scene
