#include "geometry/outline/rebuild.hpp"

#include "geometry/outline/cubic_fit.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace svgnorm::geometry {
namespace {

// These three are in flatnesses. Two sets of chords of one curve are one apart, and a little more
// on the grid.
constexpr double same_curve = 1.2;
// A longer edge without a source is a drawn line, and no chord of a pen's pivots.
constexpr double longest_pivot_chord = 200;
// A shorter piece of an exact curve is not worth a segment of its own inside a fitted one.
constexpr double shortest_exact_piece = 50;

// Consecutive edges of one source.
struct Run {
  std::size_t first = 0;
  std::size_t end = 0;
  SourceId source = no_source;
  double t_from = 0;
  double t_to = 1;

  bool is_whole() const { return std::abs(t_to - t_from) == 1; }
};

class LoopBuilder {
public:
  LoopBuilder(const Plane& plane, Region loop, bool is_ring, double fit_tolerance)
      : plane_(plane), edges_(std::move(loop)), flatness_(plane.flatness()),
        fit_tolerance_(fit_tolerance), is_ring_(is_ring) {}

  Contour build() {
    if (is_ring_) {
      start_at_a_corner();
    }
    find_runs();
    bridge_interruptions();
    place_joints();
    curves_.reserve(runs_.size());
    for (std::size_t index = 0; index < runs_.size();) {
      if (is_straight(runs_[index])) {
        index = add_line(index);
      } else {
        index = is_exact(runs_[index]) ? add_exact(index) : add_fitted(index);
      }
    }
    if (!is_ring_) {
      return {joints_[0], std::move(curves_)};
    }
    join_across_start();
    end_on_a_line();
    return {curves_.empty() ? Point{} : curves_.back().end(), std::move(curves_), true};
  }

private:
  Point vertex(std::size_t edge) const {
    return plane_.unsnapped(edge < edges_.size() ? edges_[edge].from
                            : is_ring_           ? edges_[0].from
                                                 : edges_.back().to);
  }

  bool has_coarse_chord(std::size_t first, std::size_t end) const {
    return std::any_of(edges_.data() + first, edges_.data() + end,
                       [](const Edge& edge) { return edge.chords > 1; });
  }

  // Short edges were dropped, so the parameter may skip a little. Where a circle closes it leaps.
  static bool continues(const Edge& a, const Edge& b) {
    return a.source == b.source && a.source != no_source &&
           (a.t_to > a.t_from) == (b.t_to > b.t_from) &&
           (a.t_to > a.t_from ? b.t_to > a.t_to : b.t_to < a.t_to);
  }

  bool is_gapless(const Edge& a, const Edge& b) const {
    return continues(a, b) && (a.t_to == b.t_from || follows(plane_.source(a.source), a.t_to,
                                                             b.t_from, plane_.unsnapped(a.to)));
  }

  bool follows(const Source& source, double from, double to, Point near) const {
    return length(source.at((from + to) / 2) - near) < 2 * flatness_ &&
           length(source.at(to) - source.at(from)) < 2 * flatness_;
  }

  // So that no curve is cut in two by the start, which stays where it is if that is a corner.
  void start_at_a_corner() {
    constexpr double clear_corner = 0.7;
    const auto way_at = [&](std::size_t edge, double t) {
      return edges_[edge].chords > 1 ? direction_at(edge, t) : vertex(edge + 1) - vertex(edge);
    };
    std::size_t best = 0;
    double sharpest = -1;
    for (std::size_t i = 0; i < edges_.size() && sharpest < clear_corner; ++i) {
      const std::size_t before = (i + edges_.size() - 1) % edges_.size();
      if (!continues(edges_[before], edges_[i])) {
        const bool is_drawn_end = edges_[i].t_from == 0 || edges_[i].t_from == 1;
        const double turn = std::abs(angle_between(way_at(before, edges_[before].t_to),
                                                   way_at(i, edges_[i].t_from))) +
                            (is_drawn_end ? 0.2 : 0);
        best = turn > sharpest + 0.1 ? i : best;
        sharpest = std::max(turn, sharpest);
      }
    }
    std::rotate(edges_.begin(), edges_.begin() + static_cast<std::ptrdiff_t>(best), edges_.end());
  }

  void find_runs() {
    runs_.reserve(16);
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      if (i == 0 || !is_gapless(edges_[i - 1], edges_[i])) {
        runs_.push_back({i, i, edges_[i].source, edges_[i].t_from, 0});
      }
      runs_.back().end = i + 1;
      runs_.back().t_to = edges_[i].t_to;
    }
  }

  // Whether the edges between two runs of one source keep to that source.
  bool stays_on_source(const Run& before, const Run& after) const {
    const Source& source = plane_.source(before.source);
    const std::size_t count = 4 * (after.first - before.end) + 2;
    const std::vector<Point> truth = list_of(count + 1, [&](std::size_t i) {
      return source.at(before.t_to + (after.t_from - before.t_to) * static_cast<double>(i) /
                                         static_cast<double>(count));
    });
    const std::vector<Point> taken = list_of(after.first - before.end + 1,
                                             [&](std::size_t i) { return vertex(before.end + i); });
    return ChordIndex(truth).passes_near_all(taken, same_curve * flatness_) &&
           ChordIndex(taken).passes_near_all(truth, same_curve * flatness_);
  }

  // The chords of two curves that coincide take turns at being the outer one.
  void bridge_interruptions() {
    constexpr std::size_t most_edges_between = 12;
    std::size_t kept = 0;
    for (std::size_t index = 0; index < runs_.size(); ++index) {
      Run run = runs_[index];
      for (std::size_t later = index + 2;
           later < runs_.size() && runs_[later].first - run.end <= most_edges_between; ++later) {
        const Run& other = runs_[later];
        if (later > index + 1 && continues(edges_[run.end - 1], edges_[other.first]) &&
            !has_coarse_chord(run.end, other.first) && stays_on_source(run, other)) {
          run.end = other.end;
          run.t_to = other.t_to;
          index = later;
        }
      }
      runs_[kept++] = run;
    }
    runs_.resize(kept);
  }

  // Where two chords cross, their curves cross nearby. Newton's method moves both runs there.
  std::optional<Point> true_crossing(Run& before, Run& after) const {
    const auto is_cut = [](SourceId source, double t) {
      return source != no_source && t > 0 && t < 1;
    };
    if (!is_cut(before.source, before.t_to) || !is_cut(after.source, after.t_from) ||
        &before == &after) {
      return std::nullopt;
    }
    const Source& a = plane_.source(before.source);
    const Source& b = plane_.source(after.source);
    constexpr double nudge = 1e-6;
    Point t{before.t_to, after.t_from};
    Point on_a = a.at(t.x);
    Point on_b = b.at(t.y);
    const Point along_a = (a.at(t.x + nudge) - on_a) / nudge;
    const Point along_b = (b.at(t.y + nudge) - on_b) / nudge;
    const Affine step = Affine{along_a.x, along_a.y, -along_b.x, -along_b.y}.inverse();
    for (int round = 0; round < 2; ++round) {
      t = t + step.map_vector(on_b - on_a);
      on_a = a.at(t.x);
      on_b = b.at(t.y);
    }
    const bool keeps_order = (t.x - before.t_from) * (before.t_to - before.t_from) > 0 &&
                             (after.t_to - t.y) * (after.t_to - after.t_from) > 0;
    if (!(length(on_a - on_b) < flatness_ / 16 &&
          length(on_a - vertex(after.first)) < 3 * flatness_ && keeps_order &&
          is_cut(before.source, t.x) && is_cut(after.source, t.y))) {
      return std::nullopt;
    }
    before.t_to = t.x;
    after.t_from = t.y;
    return a.curve.is_line() ? on_a : on_b;
  }

  // On the grid a drawn end is only near where it was.
  void place_joints() {
    joints_.reserve(runs_.size() + 1);
    if (!is_ring_) {
      joints_.push_back(vertex(0));
    }
    for (std::size_t index = joints_.size(); index < runs_.size(); ++index) {
      Run& run = runs_[index];
      Run& before = runs_[(index + runs_.size() - 1) % runs_.size()];
      Point joint = true_crossing(before, run).value_or(vertex(run.first));
      const auto prefer = [&](const Run& side, double t) {
        if (side.source != no_source && (t == 0 || t == 1) &&
            length(plane_.source(side.source).at(t) - vertex(run.first)) < flatness_ / 2) {
          joint = plane_.source(side.source).at(t);
        }
      };
      prefer(before, before.t_to);
      prefer(run, run.t_from);
      joints_.push_back(joint);
    }
    joints_.push_back(is_ring_ ? joints_[0] : vertex(edges_.size()));
  }

  // A single chord of a cut curve is as good as the curve.
  bool is_straight(const Run& run) const {
    return plane_.is_line(run.source) ||
           (run.end - run.first == 1 && edges_[run.first].chords == 1 && !run.is_whole() &&
            !plane_.source(run.source).curve.is_arc());
  }

  bool is_exact(const Run& run) const { return plane_.source(run.source).offset == 0; }

  // Whether the vertices of these runs are near the line between their ends, and in order on it.
  bool lie_on_a_line(std::size_t first, std::size_t last) const {
    for (std::size_t edge = runs_[first].end; edge < runs_[last].end; ++edge) {
      if (distance_to_segment(vertex(edge), joints_[first], joints_[last + 1]) > flatness_) {
        return false;
      }
    }
    return true;
  }

  // Each of these returns the first run that it left.
  std::size_t add_line(std::size_t first) {
    constexpr std::size_t most_runs = 200;
    std::size_t end = first + 1;
    while (end < std::min(runs_.size(), first + most_runs) &&
           (is_straight(runs_[end]) || (runs_[end].end - runs_[end].first <= 2 &&
                                        !has_coarse_chord(runs_[end].first, runs_[end].end))) &&
           lie_on_a_line(first, end)) {
      ++end;
    }
    const bool is_bending = end < runs_.size() && runs_[end].source == no_source &&
                            runs_[first].source == no_source && is_smooth(end);
    if (is_bending) { // the pivots of a wide pen
      return add_fitted(first);
    }
    curves_.push_back(Curve::line(joints_[first], joints_[end]));
    return end;
  }

  std::size_t add_exact(std::size_t index) {
    const Run& run = runs_[index];
    Curve curve = plane_.source(run.source).curve.between(run.t_from, run.t_to);
    const Point start_shift = joints_[index] - curve.start();
    const Point end_shift = joints_[index + 1] - curve.end();
    curve.error = (run.is_whole() ? 0 : flatness_) +
                  std::min(std::max(length(start_shift), length(end_shift)), 2 * flatness_);
    Cubic& points = curve.points;
    if (curve.kind == Curve::Kind::cubic) {
      points = {joints_[index], points.p1 + start_shift, points.p2 + end_shift, joints_[index + 1]};
    } else if (curve.kind == Curve::Kind::quad) {
      const Point control = curve.quad_control();
      points = Cubic::from_points(joints_[index], std::array{control, joints_[index + 1]});
    } else { // an arc keeps its true start, from which its centre is measured
      points.p3 = joints_[index + 1];
    }
    if (curves_.empty() || !extend(curves_.back(), curve)) {
      curves_.push_back(curve);
    }
    return index + 1;
  }

  // Makes one arc of two that lie on one ellipse.
  bool extend(Curve& arc, const Curve& next) const {
    // The quarters of a circle stay, since fonts want a point at each extreme.
    const auto is_uncut_quarter = [&](const Curve& curve) {
      return curve.error < flatness_ && std::abs(curve.sweep - pi / 2) < 1e-9;
    };
    if (!arc.is_arc() || !next.is_arc() || (is_uncut_quarter(arc) && is_uncut_quarter(next))) {
      return false;
    }
    const Affine axes = arc.axes();
    const Point unit = axes.inverse().map_vector(next.end() - arc.start());
    const double turned = maths::atan2(unit.x, 1 - unit.y);
    Curve whole = arc;
    whole.sweep = arc.sweep + next.sweep + std::remainder(turned - arc.sweep - next.sweep, 2 * pi);
    if (!(whole.sweep > arc.sweep && whole.sweep < 2 * pi + 1e-3)) {
      return false;
    }
    double apart = 0;
    for (const double t : {0.0, 0.25, 0.5, 0.75, 1.0}) {
      const Point on_unit = axes.inverse().map_vector(next.at(t) - arc.start()) - Point{0, 1};
      apart = std::max(apart, std::abs(length(on_unit) - 1) * axes.largest_scale());
    }
    const bool turns_alike =
        (axes.determinant() > 0) == (cross(next.points.p1, next.points.p2) > 0);
    if (!turns_alike || !(apart <= same_curve * flatness_) ||
        std::abs(whole.sweep - arc.sweep - next.sweep) * axes.largest_scale() >
            4 * flatness_ + 0.1 * next.sweep * axes.largest_scale()) {
      return false;
    }
    whole.points.p3 = next.end();
    whole.error = std::max(arc.error, next.error + apart);
    arc = whole;
    return true;
  }

  // Of an edge's source at one of its ends, the way that the edge runs.
  Point direction_at(std::size_t edge, double t) const {
    const Point chord = vertex(edge + 1) - vertex(edge);
    const Point axis =
        edges_[edge].source == no_source ? Point{} : plane_.source(edges_[edge].source).axis(t);
    return axis == Point{} ? chord / length(chord) : axis * (dot(axis, chord) < 0 ? -1 : 1);
  }

  bool is_smooth(std::size_t index) const {
    const std::size_t edge = runs_[index].first;
    const bool is_rough = edges_[edge].source == no_source && edges_[edge - 1].source == no_source;
    const Point in = direction_at(edge - 1, edges_[edge - 1].t_to);
    const Point out = direction_at(edge, edges_[edge].t_from);
    if (is_rough) { // chords of one curve meet at an angle, but a small one for their length
      const double longer = std::max(length(vertex(edge) - vertex(edge - 1)),
                                     length(vertex(edge + 1) - vertex(edge)));
      return dot(in, out) > 0.9 && std::abs(cross(in, out)) * longer < 16 * flatness_;
    }
    return dot(in, out) > 0.999;
  }

  // An offset goes on through all that it meets smoothly, but for lines and arcs worth keeping.
  bool is_worth_fitting(const Run& run) const {
    if (run.source == no_source || !is_exact(run)) {
      return run.source != no_source ||
             length(vertex(run.end) - vertex(run.first)) < longest_pivot_chord * flatness_;
    }
    return length(vertex(run.end) - vertex(run.first)) < shortest_exact_piece * flatness_ &&
           run.end - run.first < 4 && !has_coarse_chord(run.first, run.end);
  }

  void add_samples(const Run& run, std::vector<Sample>& samples) const {
    std::size_t chords = 0;
    for (std::size_t edge = run.first; edge < run.end; ++edge) {
      chords += edges_[edge].chords;
    }
    for (std::size_t edge = run.first; edge < run.end; ++edge) {
      if (edges_[edge].chords > 1) {
        add_coarse_samples(edge, std::clamp<std::size_t>(chords / 8, 1, 4), samples);
      } else {
        add_fine_samples(edge, run.source == no_source ? 1 : 1 + 7 / chords, samples);
      }
    }
  }

  void add_coarse_samples(std::size_t edge, std::size_t chords_apart,
                          std::vector<Sample>& samples) const {
    const Edge& own = edges_[edge];
    const std::size_t count = (own.chords - 1U) / chords_apart + 1;
    for (std::size_t i = 1; i <= count; ++i) {
      const double t = own.t_from + (own.t_to - own.t_from) * static_cast<double>(i) /
                                        static_cast<double>(count);
      samples.push_back({plane_.source(own.source).at(t), direction_at(edge, t), true});
    }
  }

  void add_fine_samples(std::size_t edge, std::size_t count, std::vector<Sample>& samples) const {
    const Edge& own = edges_[edge];
    const Point from = vertex(edge);
    const Point to = vertex(edge + 1);
    for (std::size_t i = 1; i <= count; ++i) {
      const double share = static_cast<double>(i) / static_cast<double>(count);
      const double t = own.t_from + (own.t_to - own.t_from) * share;
      const Point on_chord = lerp(from, to, share);
      const Point truth = own.source == no_source ? on_chord : plane_.source(own.source).at(t);
      // Near a cusp a parameter is a poor guide to a place on a chord.
      const Point at = distance_to_segment(truth, from, to) < 1.5 * flatness_ ? truth : on_chord;
      if (length(at - samples.back().at) > flatness_ / 16) {
        samples.push_back({at, direction_at(edge, t)});
      }
    }
  }

  std::size_t add_fitted(std::size_t first) {
    std::vector<Sample> samples;
    samples.reserve(24);
    samples.push_back({joints_[first], direction_at(runs_[first].first, runs_[first].t_from)});
    std::size_t end = first;
    do {
      add_samples(runs_[end++], samples);
    } while (end < runs_.size() && is_worth_fitting(runs_[end]) && is_smooth(end));
    if (samples.size() == 1) {
      samples.push_back(samples[0]);
    }
    samples.back().at = joints_[end];
    const std::size_t before = curves_.size();
    append_fitted(samples, fit_tolerance_, flatness_, curves_);
    for (std::size_t i = before; i < curves_.size(); ++i) {
      curves_[i].error += 2 * flatness_;
    }
    return end;
  }

  // The line that closes a contour costs no segment.
  void end_on_a_line() {
    const auto line = std::find_if(curves_.rbegin(), curves_.rend(),
                                   [](const Curve& curve) { return curve.is_line(); });
    std::rotate(curves_.rbegin(), line, curves_.rend());
  }

  void join_across_start() {
    if (curves_.size() < 2) {
      return;
    }
    Curve& last = curves_.back();
    const bool is_one_line =
        last.is_line() && curves_[0].is_line() &&
        distance_to_segment(last.end(), last.start(), curves_[0].end()) < flatness_ / 4;
    if (is_one_line) {
      last = Curve::line(last.start(), curves_[0].end());
    }
    if (is_one_line || extend(last, curves_[0])) {
      curves_.erase(curves_.begin());
    }
  }

  const Plane& plane_;
  Region edges_;
  double flatness_;
  double fit_tolerance_;
  bool is_ring_;
  std::vector<Run> runs_;
  std::vector<Point> joints_; ///< where each run starts, and then the first again
  std::vector<Curve> curves_;
};

} // namespace

Contour curves_along(const Plane& plane, Region edges, bool is_ring, double fit_tolerance) {
  return LoopBuilder(plane, std::move(edges), is_ring, fit_tolerance).build();
}

Path curves_of(const Plane& plane, const Region& region, double fit_tolerance) {
  Path path;
  for (Region& loop : loops_without_slivers(plane, region, true)) {
    path.push_back(curves_along(plane, std::move(loop), true, fit_tolerance));
  }
  return path;
}

} // namespace svgnorm::geometry
