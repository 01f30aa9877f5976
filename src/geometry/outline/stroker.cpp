#include "geometry/outline/stroker.hpp"

#include "geometry/outline/normals.hpp"

#include <algorithm>
#include <utility>

namespace svgnorm::geometry {
namespace {

// A handle this short is an editor's rounding. Browsers ignore its direction, which would swing
// the whole pen round at the end.
Curve without_stray_handles(Curve curve) {
  if (curve.kind == Curve::Kind::cubic) {
    auto& [p0, p1, p2, p3] = curve.points;
    const double noise = 1e-5 * curve.points.size();
    p1 = length(p1 - p0) < noise ? p0 : p1;
    p2 = length(p2 - p3) < noise ? p3 : p2;
  }
  return curve;
}

// A curve of the contour, with its normals if its offsets are not lines or circular arcs.
struct Stretch {
  Curve curve;
  std::vector<Normal> normals;
  bool follows_cusp = false;
};

// The outline runs along the right side of each contour, and back along the other. It is the sum
// of one loop for each band, join and cap, which is why an inner join goes through the vertex.
class Stroker {
public:
  Stroker(Plane& plane, const StrokeStyle& pen, const Affine& map, Uniter& uniter)
      : plane_(plane), uniter_(uniter), pen_(pen), map_(map), reach_(pen.width / 2),
        flatness_(plane.flatness() / map.largest_scale()),
        // A map that is uneven magnifies a turn.
        coarse_turn_(plane.draws_coarsely ? 0.46 * map.smallest_scale() / map.largest_scale() : 0),
        tracer_(plane, loops_, map.determinant() < 0 ? -1 : 1) {}

  void add(const Contour& contour) {
    if (contour.is_dot() && pen_.cap != LineCap::butt) {
      add_cap(contour.start, contour.dot_direction, pen_.cap);
      add_cap(contour.start, contour.dot_direction * -1, pen_.cap);
      tracer_.close();
    }
    gather_stretches(contour);
    // A long line may cross itself all over, so it is handed on in pieces, which overlap by one.
    constexpr std::size_t longest_whole = 32;
    constexpr std::size_t in_a_piece = 8;
    const std::size_t count = stretches_.size();
    if (count <= longest_whole) {
      add_piece({0, count, contour.is_closed, pen_.cap, pen_.cap});
      return;
    }
    const std::size_t last = contour.is_closed ? count : count - 1;
    for (std::size_t first = 0; first < last; first += in_a_piece) {
      const std::size_t end = std::min(first + in_a_piece, last) + 1;
      const auto cap = [&](bool is_end) {
        return is_end && !contour.is_closed ? pen_.cap : LineCap::butt;
      };
      add_piece({first, end - first, false, cap(first == 0), cap(end > last)});
    }
  }

private:
  // Where the pen is wider than the curve is round, its far end sweeps backwards beyond the pivots
  // (Levien and Uguray 2024, "GPU-friendly stroke expansion").
  struct Fold {
    SourceId source = no_source;
    std::vector<Normal> normals;
    std::vector<Point> pivots;
    std::optional<Curve> arc; ///< of a circle, instead of the normals
  };

  /// Stretches in a row, which may run past the last to the first.
  struct Piece {
    std::size_t first;
    std::size_t count;
    bool is_closed;
    LineCap start_cap;
    LineCap end_cap;
  };

  void add_piece(const Piece& piece) {
    loops_.reserve(plane_.draws_coarsely ? 64 : 256);
    for (const bool is_back : {false, true}) {
      add_side(piece, is_back);
      if (piece.is_closed || is_back) {
        tracer_.close();
      }
    }
    for (const Fold& fold : std::exchange(folds_, {})) {
      add_fold(fold);
    }
    uniter_.add(std::exchange(loops_, {}));
  }

  void gather_stretches(const Contour& contour) {
    stretches_.clear();
    stretches_.reserve(contour.curves.size());
    for (const Curve& drawn : contour.curves) {
      const Curve whole = without_stray_handles(drawn);
      const std::vector<double> cusps = cusps_of(whole);
      double from = 0;
      for (std::size_t cusp = 0; cusp <= cusps.size(); ++cusp) {
        const double to = cusp < cusps.size() ? cusps[cusp] : 1;
        const Curve curve = from == 0 && to == 1 ? whole : whole.between(from, to);
        if (!curve.is_point()) {
          stretches_.push_back({curve, normals_for(curve), from > 0});
        }
        if (from > 0) { // the pen turns right round, as it does beside a cusp
          folds_.push_back(
              {no_source, {}, {}, Curve::circular(curve.start(), {reach_, 0}, 2 * pi)});
        }
        from = to;
      }
    }
  }

  std::vector<Normal> normals_for(const Curve& curve) {
    // A change of radius turns the pen, which a wide one magnifies.
    const double radius = length(curve.points.p1);
    if (curve.is_line() || curve.is_circular(flatness_ / 50 * radius / (radius + reach_))) {
      return {};
    }
    plane_.count_chords(curve.chord_count(flatness_) +
                        std::sqrt(reach_ / flatness_)); // before they are made
    std::vector<Normal> normals = normals_of(curve, reach_, flatness_, coarse_turn_);
    plane_.count_chords(static_cast<double>(normals.size()));
    return normals;
  }

  void add_side(const Piece& piece, bool is_back) {
    const std::size_t count = piece.count;
    const auto stretch_at = [&](std::size_t i) -> const Stretch& {
      return stretches_[(piece.first + i) % stretches_.size()];
    };
    const double sign = is_back ? -1 : 1;
    const double end = is_back ? 0 : 1;
    for (std::size_t i = 0; i < count; ++i) {
      const Stretch& stretch = stretch_at(is_back ? count - 1 - i : i);
      const Stretch& next = stretch_at(is_back ? (2 * count - 2 - i) % count : (i + 1) % count);
      if (!stretch.normals.empty()) {
        add_offset(stretch, is_back);
      } else {
        add_exact_offset(is_back ? stretch.curve.between(1, 0) : stretch.curve);
      }
      const Point way = stretch.curve.direction(end) * sign;
      if (i + 1 < count || piece.is_closed) {
        add_join(stretch.curve.at(end), way, next.curve.direction(1 - end) * sign,
                 (is_back ? stretch : next).follows_cusp ? LineJoin::round : pen_.join);
      } else {
        add_cap(stretch.curve.at(end), way, is_back ? piece.start_cap : piece.end_cap);
      }
    }
  }

  void line_to(Point point) { tracer_.line_to(map_.map(point)); }
  void draw(const Curve& curve) { tracer_.draw(curve.mapped(map_)); }

  void add_exact_offset(const Curve& curve) {
    const Point first = right_of(curve.direction(0)) * reach_;
    const Point last = right_of(curve.direction(1)) * reach_;
    if (curve.is_line()) {
      draw(Curve::line(curve.start() + first, curve.end() + last));
      return;
    }
    const auto& [start, tangent, inward, end] = curve.points;
    const double growth = 1 - dot(first, inward) / dot(inward, inward);
    const Curve offset{Curve::Kind::arc,
                       {start + first, tangent * growth, inward * growth, end + last},
                       curve.sweep};
    if (growth > 1e-9) {
      draw(offset);
      return;
    }
    line_to(offset.start());
    line_to(start + inward);
    line_to(offset.end());
    if (growth < -1e-9) {
      folds_.push_back({no_source, {}, {start + inward}, offset.between(1, 0)});
    }
  }

  void trace_tips(SourceId source, const Normal& from, const Normal& to) {
    line_to(from.at + from.right * reach_);
    tracer_.line_to(map_.map(to.at + to.right * reach_), source, from.t, to.t, to.chords);
  }

  void add_offset(const Stretch& stretch, bool is_back) {
    const SourceId source = plane_.add({stretch.curve, is_back ? -reach_ : reach_, map_});
    const std::size_t last = stretch.normals.size() - 1;
    const auto normal = [&](std::size_t i) {
      const Normal& own = stretch.normals[is_back ? last - i : i];
      return is_back ? Normal{own.t, own.at, own.right * -1,
                              i == 0 ? 1 : stretch.normals[last - i + 1].chords}
                     : own;
    };
    bool is_folded = false;
    line_to(normal(0).at + normal(0).right * reach_);
    for (std::size_t i = 0; i < last; ++i) {
      const Normal from = normal(i);
      const Normal to = normal(i + 1);
      const std::optional<double> distance =
          to.chords > 1 ? std::nullopt : crossing_distance(from, to, reach_);
      if (!distance) {
        is_folded = false;
        trace_tips(source, from, to);
        continue;
      }
      if (!std::exchange(is_folded, true)) {
        folds_.push_back({source, {{from.t, from.at, from.right}}, {}, std::nullopt});
      }
      // On both normals, or a crack would open along the first or the last.
      const double exact = cross(to.at - from.at, to.right) / cross(from.right, to.right);
      const Point pivot =
          from.at + from.right * (exact >= 0 && exact <= 2 * reach_ ? exact : *distance);
      folds_.back().normals.push_back(to);
      folds_.back().pivots.push_back(pivot);
      line_to(pivot);
    }
    line_to(normal(last).at + normal(last).right * reach_);
  }

  void add_fold(const Fold& fold) {
    if (fold.arc) {
      draw(*fold.arc);
    }
    for (std::size_t i = fold.normals.size(); i > 1; --i) {
      trace_tips(fold.source, fold.normals[i - 1], fold.normals[i - 2]);
    }
    for (const Point pivot : fold.pivots) {
      line_to(pivot);
    }
    tracer_.close();
  }

  void add_join(Point vertex, Point in, Point out, LineJoin join) {
    const double turn = cross(in, out);
    const double alignment = dot(in, out);
    if (alignment > 0 && std::abs(turn) * reach_ < flatness_ / 4 && std::abs(turn) < 0.1) {
      return;
    }
    if (turn < 0) {
      line_to(vertex);
    } else if (join == LineJoin::round) {
      draw(Curve::circular(vertex, right_of(in) * reach_, maths::atan2(std::abs(turn), alignment)));
    } else if (join == LineJoin::miter &&
               pen_.miter_limit * pen_.miter_limit * (1 + alignment) >= 2) {
      line_to(vertex + right_of(in + out) * (reach_ / (1 + alignment)));
    }
    line_to(vertex + right_of(out) * reach_);
  }

  void add_cap(Point end, Point way, LineCap cap) {
    const Point spoke = right_of(way) * reach_;
    if (cap == LineCap::round) {
      draw(Curve::circular(end, spoke, pi));
    } else if (cap == LineCap::square) {
      line_to(end + spoke + way * reach_);
      line_to(end - spoke + way * reach_);
    }
  }

  Plane& plane_;
  Uniter& uniter_;
  const StrokeStyle& pen_;
  Affine map_;
  double reach_;
  double flatness_;    ///< in the path's own units
  double coarse_turn_; ///< in radians; see Edge::chords
  Region loops_;       ///< of the piece at hand
  Tracer tracer_;
  std::vector<Stretch> stretches_;
  std::vector<Fold> folds_;
};

} // namespace

void add_stroke(Plane& plane, const Path& path, const StrokeStyle& pen, const Affine& map,
                Uniter& uniter) {
  Stroker stroker(plane, pen, map, uniter);
  uniter.expect(path.size() - std::min<std::size_t>(path.size(), 1));
  for (const Contour& contour : path) {
    stroker.add(contour);
  }
}

Region stroke_region(Plane& plane, const Path& path, const StrokeStyle& pen, const Affine& map) {
  Uniter uniter(plane);
  add_stroke(plane, path, pen, map, uniter);
  return uniter.take_loops();
}

Box stroke_extent(const Path& path, const StrokeStyle& pen, const Affine& map) {
  Box box = bounds_of(path, map);
  const double size = box.larger_side() + pen.width * map.largest_scale();
  if (box.is_empty() || !(size > 0)) {
    return box;
  }
  const Point corner = box.low;
  Plane plane(1e-5 * size, 1e-5 * size);
  for (const Edge& edge : stroke_region(plane, path, pen, Affine::translation(corner * -1) * map)) {
    box.add(corner + plane.unsnapped(edge.from));
  }
  return box;
}

} // namespace svgnorm::geometry
