#include "geometry/toolpath/sheet.hpp"
#include "geometry/outline/sweep.hpp"

#include <numeric>

namespace svgnorm::geometry {
namespace {

struct NoCover {
  static NoCover of(const Edge& /*edge*/, int /*sign*/) { return {}; }
  NoCover operator+(NoCover /*other*/) const { return {}; }
};

std::uint32_t root_in(std::vector<std::uint32_t>& forest, std::uint32_t member) {
  while (forest[member] != member) {
    member = forest[member] = forest[forest[member]];
  }
  return member;
}

// The lower root stays, so 0 is always one.
void unite_in(std::vector<std::uint32_t>& forest, std::uint32_t one, std::uint32_t other) {
  const auto [low, high] = std::minmax({root_in(forest, one), root_in(forest, other)});
  forest[high] = low;
}

// An edge's source is its line, and its parameter stands still where it only overshoots. No edge
// has a winding, since that is how the sweep knows of open ends.
std::vector<Edge> edges_of(std::span<const Sheet::Line> lines, Plane& plane, double overshoot) {
  std::vector<Edge> edges;
  for (SourceId line = 0; line < lines.size(); ++line) {
    const Contour& contour = *lines[line].contour;
    const auto operand = static_cast<std::uint8_t>(line); // keeps two lines in a row apart
    const auto add = [&](Point from, Point to, double t_to) {
      const Edge edge{plane.snapped(from), plane.snapped(to), 0, t_to, line, 0, operand};
      if (edge.from != edge.to) {
        edges.push_back(edge);
      }
    };
    const std::vector<Point> points = chord_points(contour.curves, plane.flatness());
    plane.count_chords(static_cast<double>(points.size()));
    const double beyond = lines[line].cuts && !is_loop(contour) ? overshoot : 0;
    add(points.front() - contour.curves.front().direction(0) * beyond, points.front(), 0);
    for (std::size_t i = 1; i < points.size(); ++i) {
      add(points[i - 1], points[i], 1);
    }
    add(points.back(), points.back() + contour.curves.back().direction(1) * beyond, 0);
    if (contour.is_dot()) { // it is judged by a line too short to see
      add(points[0], points[0] + Point{plane.flatness(), 0}, 1);
    }
  }
  return edges;
}

} // namespace

Sheet::Sheet(std::span<const Line> lines, double flatness, double overshoot)
    : starts_(lines.size() + 1) {
  Plane plane(4 * flatness, flatness);
  std::vector<Edge> edges = edges_of(lines, plane, overshoot);
  split_at_crossings(plane, edges);
  const Sweep<NoCover> sweep(edges);
  std::vector<std::size_t> latest(edges.size(), SIZE_MAX); // of the stretches on each wall
  wall_cuts_.resize(edges.size());
  std::size_t started = 0;
  pieces_.resize(sweep.for_each_wall([&](const Edge& edge, std::uint32_t wall) {
    for (; started <= edge.source; ++started) {
      starts_[started] = stretches_.size();
    }
    if (latest[wall] == SIZE_MAX || latest[wall] < starts_[edge.source]) {
      latest[wall] = stretches_.size();
      stretches_.push_back({wall, 0});
      wall_cuts_[wall] += lines[edge.source].cuts ? 1 : 0;
    }
    if (edge.t_to > 0) {
      stretches_[latest[wall]].length +=
          length(plane.unsnapped(edge.to) - plane.unsnapped(edge.from));
    }
  }));
  std::fill(starts_.begin() + static_cast<std::ptrdiff_t>(started), starts_.end(),
            stretches_.size());
  std::iota(pieces_.begin(), pieces_.end(), 0U);
  trial_ = pieces_;
  sweep.link_faces([&](std::uint32_t one, std::uint32_t other) { unite_in(pieces_, one, other); });
  for (const Stretch& stretch : stretches_) {
    if (wall_cuts_[stretch.wall] == 0) {
      unite_in(pieces_, piece_beside(stretch.wall, 0), piece_beside(stretch.wall, 1));
    }
  }
  cuts_ = list_of(lines.size(), [&](std::size_t line) { return lines[line].cuts; });
}

std::uint32_t Sheet::piece_beside(std::uint32_t wall, std::uint32_t side) {
  return root_in(pieces_, 2 * wall + 1 + side);
}

double Sheet::held_share(std::size_t line) {
  const std::span<const Stretch> stretches = stretches_of(line);
  for (const auto& [wall, length] : stretches) {
    if (cuts_[line] && wall_cuts_[wall] == 1) {
      unite_in(trial_, piece_beside(wall, 0), piece_beside(wall, 1));
    }
  }
  double held = 0;
  double whole = 0;
  for (const auto& [wall, length] : stretches) {
    const bool is_held =
        root_in(trial_, piece_beside(wall, 0)) == 0 || root_in(trial_, piece_beside(wall, 1)) == 0;
    held += is_held ? length : 0;
    whole += length;
  }
  for (const auto& [wall, length] : stretches) {
    for (const std::uint32_t piece : {piece_beside(wall, 0), piece_beside(wall, 1)}) {
      trial_[piece] = piece;
    }
  }
  return whole > 0 ? held / whole : 1;
}

void Sheet::undo(std::size_t line) {
  for (const auto& [wall, length] : stretches_of(line)) {
    if (cuts_[line] && --wall_cuts_[wall] == 0) {
      unite_in(pieces_, piece_beside(wall, 0), piece_beside(wall, 1));
    }
  }
}

} // namespace svgnorm::geometry
