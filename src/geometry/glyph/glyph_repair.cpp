#include "geometry/chords.hpp"
#include "geometry/glyph/quadratic_spline.hpp"
#include <algorithm>
#include <array>
#include <utility>

namespace svgnorm::geometry {
namespace {

// A font builder may move an implied point, or straighten a curve, by about this much.
constexpr double clearance = 0.3;

/// A spline as chords.
struct Polyline {
  std::vector<Point> points;
  Box box;

  explicit Polyline(const QuadraticSpline& spline)
      : points(chord_points(spline.curves(), clearance / 6, 4)),
        box(box_between(spline.start, spline.end).grown(clearance)) {}

  Point first_chord() const { return points[1] - points[0]; }
  Point last_chord() const { return points.back() - points[points.size() - 2]; }
};

bool do_cross(Point a, Point b, Point c, Point d) {
  return cross(b - a, c - a) * cross(b - a, d - a) < 0 &&
         cross(d - c, a - c) * cross(d - c, b - c) < 0;
}

// Lines that leave a shared corner are near each other there. They need only part steadily.
int count_contacts(const Polyline& one, const Polyline& other, std::span<const Point> shared) {
  const auto is_too_near = [&](Point point, Point from, Point to) {
    double least = clearance;
    for (const Point corner : shared) {
      least = std::min(least, 0.02 * length(point - corner));
    }
    return distance_to_segment(point, from, to) < least;
  };
  int count = 0;
  for (std::size_t i = 1; i < one.points.size(); ++i) {
    const Point a = one.points[i - 1];
    const Point b = one.points[i];
    const Box box = box_between(a, b).grown(clearance);
    for (std::size_t k = box.overlaps(other.box) ? 1 : other.points.size(); k < other.points.size();
         ++k) {
      const Point c = other.points[k - 1];
      const Point d = other.points[k];
      if (std::max(c.x, d.x) < box.low.x || std::min(c.x, d.x) > box.high.x ||
          std::max(c.y, d.y) < box.low.y || std::min(c.y, d.y) > box.high.y) {
        continue;
      }
      count += do_cross(a, b, c, d) ? 2 : 0;
      count += is_too_near(a, c, d) || is_too_near(b, c, d) || is_too_near(c, a, b) ||
                       is_too_near(d, a, b)
                   ? 1
                   : 0;
    }
  }
  return count;
}

Point first_way(const QuadraticSpline& spline) {
  const auto found =
      find_if(spline.controls, [&](Point control) { return control != spline.start; });
  return (found != spline.controls.end() ? *found : spline.end) - spline.start;
}

Point last_way(const QuadraticSpline& spline) {
  const auto found = std::find_if(spline.controls.rbegin(), spline.controls.rend(),
                                  [&](Point control) { return control != spline.end; });
  return spline.end - (found != spline.controls.rend() ? *found : spline.start);
}

class SplineParter {
public:
  explicit SplineParter(std::vector<GlyphContour>& contours) {
    for (GlyphContour& contour : contours) {
      const std::size_t first = links_.size();
      for (std::size_t i = 0; i < contour.size(); ++i) {
        links_.push_back({&contour[i],
                          Polyline(contour[i].spline),
                          first + (i + contour.size() - 1) % contour.size(),
                          first + (i + 1) % contour.size(),
                          {}});
      }
    }
    find_neighbours();
  }

  bool run() {
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds; ++round) {
      bool is_sound = true;
      bool has_moved = false;
      for (std::size_t link = 0; link < links_.size(); ++link) {
        if (faults_of(link) > 0) {
          is_sound = false;
          has_moved = improve(link) || has_moved;
        }
      }
      if (is_sound || !has_moved) {
        return is_sound;
      }
    }
    return false;
  }

private:
  struct Link {
    FittedSpan* span;
    Polyline line;
    std::size_t before;
    std::size_t after;
    std::vector<std::size_t> neighbours; ///< all that it may come to touch
  };

  /// New splines for a link, and for the one after it.
  struct Change {
    std::size_t link;
    std::array<QuadraticSpline, 2> splines;
  };

  void find_neighbours() {
    const std::vector<Box> reaches = list_of(links_.size(), [&](std::size_t link) {
      return links_[link].line.box.grown(2 * links_[link].span->tolerance);
    });
    const BoxTree tree(reaches);
    for (std::size_t link = 0; link < links_.size(); ++link) {
      tree.for_each_meeting(reaches[link], [&](std::size_t other) {
        if (other != link && reaches[link].overlaps(reaches[other])) {
          links_[link].neighbours.push_back(other);
        }
      });
    }
  }

  QuadraticSpline& spline_of(std::size_t link) { return links_[link].span->spline; }

  // Splines in a row that fold back on each other are a fault, however soon they part.
  int faults_between(std::size_t one, std::size_t other) {
    std::vector<Point> shared;
    int count = 0;
    for (const auto& [first, second] : {std::pair(one, other), std::pair(other, one)}) {
      if (links_[first].after == second) {
        shared.push_back(spline_of(first).end);
        const Point in = last_way(spline_of(first));
        const Point out = first_way(spline_of(second));
        // If tangents and chords disagree on the way of the turn, the curves cross within a chord.
        const double chords_turn =
            cross(links_[first].line.last_chord(), links_[second].line.first_chord());
        count += dot(in, out) < 0 && cross(in, out) * chords_turn <= 0 ? 1 : 0;
      }
    }
    return count + count_contacts(links_[one].line, links_[other].line, shared);
  }

  int faults_of(std::size_t link) {
    return total_of(links_[link].neighbours, [&](std::size_t other) {
      return links_[link].line.box.overlaps(links_[other].line.box) ? faults_between(link, other)
                                                                    : 0;
    });
  }

  // Leaves the old splines in `change`.
  void swap_in(Change& change) {
    for (std::size_t i = 0; i < 2; ++i) {
      const std::size_t link = i == 0 ? change.link : links_[change.link].after;
      std::swap(spline_of(link), change.splines.at(i));
      links_[link].line = Polyline(spline_of(link));
    }
  }

  // A control that is level with the vertex stays so.
  Change with_end_moved(std::size_t link, Point move) {
    Change change{link, {spline_of(link), spline_of(links_[link].after)}};
    const Point vertex = change.splines[0].end;
    for (const auto axis : {&Point::x, &Point::y}) {
      for (QuadraticSpline& spline : change.splines) {
        for (Point& control : spline.controls) {
          control.*axis += control.*axis == vertex.*axis ? move.*axis : 0;
        }
      }
    }
    change.splines[0].end = change.splines[1].start = vertex + move;
    return change;
  }

  std::vector<Change> changes_for(std::size_t link) {
    constexpr std::array<Point, 12> moves{{{1, 0},
                                           {-1, 0},
                                           {0, 1},
                                           {0, -1},
                                           {1, 1},
                                           {1, -1},
                                           {-1, 1},
                                           {-1, -1},
                                           {2, 0},
                                           {-2, 0},
                                           {0, 2},
                                           {0, -2}}};
    std::vector<Change> changes;
    for (const Point move : moves) {
      changes.push_back(with_end_moved(link, move));
      changes.push_back(with_end_moved(links_[link].before, move));
      for (std::size_t control = 0; control < spline_of(link).controls.size(); ++control) {
        Point& moved = changes.emplace_back(with_end_moved(link, {})).splines[0].controls[control];
        moved = moved + move;
      }
    }
    return changes;
  }

  // Makes the one change that ends the most faults.
  bool improve(std::size_t link) {
    std::optional<Change> best;
    int best_gain = 0;
    for (Change& change : changes_for(link)) {
      const std::size_t next = links_[change.link].after;
      const auto is_allowed = [&](const QuadraticSpline& spline, std::size_t at) {
        return spline.start != spline.end && is_monotone(spline) &&
               links_[at].span->truth.distance_to(spline) <= links_[at].span->tolerance;
      };
      if (!is_allowed(change.splines[0], change.link) || !is_allowed(change.splines[1], next)) {
        continue;
      }
      const int before = faults_of(change.link) + faults_of(next);
      swap_in(change);
      const int gain = before - faults_of(change.link) - faults_of(next);
      swap_in(change);
      if (gain > best_gain) {
        best_gain = gain;
        best = std::move(change);
      }
    }
    if (best) {
      swap_in(*best);
    }
    return best.has_value();
  }

  std::vector<Link> links_;
};

} // namespace

bool part_splines(std::vector<GlyphContour>& contours) {
  return SplineParter(contours).run();
}

} // namespace svgnorm::geometry
