#include "scene/path_printer.hpp"

namespace svgnorm {
namespace {

// The shortest stretch that gives a segment its direction at an end.
double shortest_handle(const Path& path) {
  double shortest = INFINITY;
  for (const Contour& contour : path) {
    for (const Curve& curve : contour.curves) {
      const auto& [p0, p1, p2, p3] = curve.points;
      const bool is_arc = curve.kind == Curve::Kind::arc;
      const double scale = curve.kind == Curve::Kind::line ? 3 : 1;
      for (const double handle :
           {is_arc ? length(p1) * std::min(curve.sweep, 1.0) / 3 : length(p1 - p0) * scale,
            is_arc ? 0 : length(p3 - p2) * scale}) {
        shortest = handle > 0 ? std::min(shortest, handle) : shortest;
      }
    }
  }
  return shortest;
}

SourceCurve source_curve(const Curve& curve) {
  return curve.kind == Curve::Kind::arc
             ? SourceCurve(curve.as_arc())
             : SourceCurve(curve.points.mapped(Affine::translation(curve.start() * -1)));
}

bool has_no_more_decimals(const Path& path, int decimals) {
  const auto fits = [&](Point point) {
    const Point scaled = point * times_power_of_ten(1, decimals);
    return std::abs(scaled.x - std::round(scaled.x)) + std::abs(scaled.y - std::round(scaled.y)) <
           1e-4;
  };
  return std::all_of(path.begin(), path.end(), [&](const Contour& contour) {
    return std::all_of(contour.curves.begin(), contour.curves.end(), [&](const Curve& curve) {
      return curve.kind != Curve::Kind::arc && fits(curve.end()) &&
             (curve.kind != Curve::Kind::cubic || (fits(curve.points.p1) && fits(curve.points.p2)));
    });
  });
}

} // namespace

// Rounding turns a short segment, and a corner or a square end of its stroke swings with it.
int PathPrinter::decimals_for(const Drawn& drawn, const Space& space) {
  const PenStyle& pen = drawn.pen;
  if (!drawn.stroke.is_visible() || space.path_options().precision ||
      (pen.cap == LineCap::round && pen.join == LineJoin::round && pen.dashes.empty())) {
    return space.decimals();
  }
  const double lever = pen.width * (pen.join == LineJoin::miter ? 2 : 0.5);
  const int needed =
      decimals_within(0.15 * space.tolerance() * shortest_handle(*drawn.path) / lever);
  const int decimals =
      std::clamp(needed, space.decimals() + (pen.dashes.empty() ? 0 : 1), space.decimals() + 4);
  // A second run may find that fewer would do, and must still change nothing.
  const bool is_printed =
      drawn.to_space == Affine{} && has_no_more_decimals(*drawn.path, space.decimals() + 4);
  return is_printed &&
                 (decimals > space.decimals() || has_no_more_decimals(*drawn.path, decimals + 1))
             ? space.decimals() + 4
             : decimals;
}

std::string_view PathPrinter::print(const Drawn& drawn, const Space& space, const Affine& to_root,
                                    std::string_view id) {
  decimals_ = decimals_for(drawn, space);
  scale_ = times_power_of_ten(1, decimals_);
  room_ = space.room() * (drawn.stroke.is_visible() ? 0.7 : 1); // the width is rounded too
  to_root_ = to_root;
  record_ = {};
  if (detail_ == Detail::geometry) {
    record_.geometry = std::make_unique<PathGeometry>();
  }
  writer_.restart();
  for (const Contour& contour : *drawn.path) {
    print(contour, drawn.to_space, drawn.stroke.is_visible() && drawn.pen.cap != LineCap::butt);
  }
  allowance_.spend(record_.pieces);
  Counts& counts = result_.counts;
  counts.paths += writer_.text().empty() ? 0 : 1;
  counts.arcs += record_.arcs;
  counts.curves += record_.curves;
  counts.pieces += record_.pieces;
  if (detail_ != Detail::none && !writer_.text().empty()) {
    record_.offset = drawn.offset;
    record_.id = id;
    record_.bounds = extent_of(writer_.text()).bounds;
    if (PathGeometry* const geometry = record_.geometry.get()) {
      geometry->source = geometry->result = writer_.text();
      geometry->source_to_root = geometry->result_to_root = to_root;
    }
    result_.records.push_back(std::move(record_));
  }
  return writer_.text();
}

PathPrinter::GridPosition PathPrinter::rounded(Point point) const {
  point = point * scale_;
  if (!(std::abs(point.x) < 1e17 && std::abs(point.y) < 1e17)) {
    throw InputError("a coordinate is too large, beside the tolerance, to be printed");
  }
  return {std::llrint(point.x), std::llrint(point.y)};
}

void PathPrinter::print(const Contour& contour, const Affine& map, bool shows_dots) {
  start_ = current_ = rounded(map.map(contour.start));
  has_moved_ = false;
  for (const Curve& curve : contour.curves) {
    print(map == Affine{} ? curve : curve.mapped(map));
  }
  const bool is_dot = !has_moved_ && !waiting_ && shows_dots && !contour.curves.empty();
  if (is_dot || (waiting_ && !(contour.is_closed && has_moved_))) {
    emit({&current_, 1});
  }
  waiting_ = false;
  if (has_moved_ && contour.is_closed) {
    writer_.command('Z');
  }
}

void PathPrinter::print(const Curve& curve) {
  const CurveKind allowed = options_.method.kind;
  const auto& [p0, p1, p2, p3] = curve.points;
  printed_.clear();
  if (curve.kind == Curve::Kind::line) {
    write(std::array{p3});
  } else if (curve.kind == Curve::Kind::quad && allowed != CurveKind::line) {
    write(std::array{lerp(p0, p1, 1.5), p3});
  } else if (curve.kind == Curve::Kind::cubic && allowed == CurveKind::cubic) {
    write(std::array{p1, p2, p3});
  } else {
    const bool is_arc = curve.kind == Curve::Kind::arc;
    const Tolerance left{std::max(room_ - curve.error, room_ / 10), true};
    cut_into_pieces(source_curve(curve), options_, {left, 0, std::nullopt}, pieces_);
    for (Point& point : pieces_.points) {
      point = point + p0;
    }
    for (std::size_t first = 0; first < pieces_.points.size(); first += degree_of(allowed)) {
      write(std::span(pieces_.points).subspan(first, degree_of(allowed)));
    }
    ++(is_arc ? record_.arcs : record_.curves);
    record_.pieces += pieces_.count;
  }
  if (detail_ != Detail::none) {
    measure(curve);
  }
}

// A segment that rounding leaves no length is dropped. A line to the start waits, since Z may draw
// it.
void PathPrinter::write(std::span<const Point> points) {
  std::array<GridPosition, 3> positions{};
  bool has_length = false;
  for (std::size_t i = 0; i < points.size(); ++i) {
    positions[i] = rounded(points[i]);
    has_length = has_length || positions[i] != current_;
  }
  if (detail_ != Detail::none) {
    const auto back = [&](GridPosition at) {
      return Point{static_cast<double>(at[0]), static_cast<double>(at[1])} / scale_;
    };
    const std::array rest{back(positions[0]), back(positions[1]), back(positions[2])};
    printed_.push_back(Cubic::from_points(back(current_), std::span(rest).first(points.size())));
  }
  if (!has_length) {
    return;
  }
  if (std::exchange(waiting_, false)) {
    emit({&start_, 1});
  }
  waiting_ = points.size() == 1 && positions[0] == start_;
  if (!waiting_) {
    emit(std::span(positions).first(points.size()));
  }
  current_ = positions[points.size() - 1];
}

void PathPrinter::emit(std::span<const GridPosition> positions) {
  const auto as_decimal = [&](GridPosition at) {
    return DecimalPoint{{at[0], -decimals_}, {at[1], -decimals_}};
  };
  if (!std::exchange(has_moved_, true)) {
    writer_.command('M');
    writer_.point(as_decimal(start_));
  }
  std::array<DecimalPoint, 3> points;
  std::transform(positions.begin(), positions.end(), points.begin(), as_decimal);
  writer_.explicit_command("LQC"[positions.size() - 1]);
  writer_.points(std::span(points).first(positions.size()));
}

void PathPrinter::measure(const Curve& curve) {
  const Curve placed = curve.mapped(to_root_);
  Conversion conversion{placed.start(), source_curve(placed), {}, 0};
  for (const Cubic& piece : printed_) {
    conversion.pieces.push_back(piece.mapped(Affine::translation(placed.start() * -1) * to_root_));
  }
  if (conversion.pieces.empty()) {
    return;
  }
  const bool is_converted = curve.kind == Curve::Kind::arc || printed_.size() > 1;
  if (is_converted ||
      curve.error + worst_rounding(decimals_) > record_.error / to_root_.largest_scale()) {
    conversion.bound = measure_deviation(conversion.source, conversion.pieces);
    record_.error =
        std::max(record_.error, conversion.bound + curve.error * to_root_.largest_scale());
  }
  if (is_converted && detail_ == Detail::geometry) {
    record_.geometry->conversions.push_back(std::move(conversion));
  }
}

} // namespace svgnorm
