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
    const double beyond = lines[line].cuts && !is_loop(contour) ? overshoot : 0;
    const std::size_t first = edges.size();
    GridPoint at = plane.snapped(contour.start - contour.curves.front().direction(0) * beyond);
    double parameter = 0;
    const auto go_to = [&](Point point, double reached) {
      if (const GridPoint to = plane.snapped(point); to != at) {
        edges.push_back({std::exchange(at, to), to, parameter, reached, line, 0, operand});
      }
      parameter = reached;
    };
    go_to(contour.start, 0);
    for (std::size_t index = 0; index < contour.curves.size(); ++index) {
      const Curve& curve = contour.curves[index];
      for_each_chord(curve, plane.flatness(), 1, [&](double t) {
        go_to(t == 1 ? curve.end() : curve.at(t), static_cast<double>(index) + t);
      });
    }
    go_to(end_of(contour) + contour.curves.back().direction(1) * beyond, parameter);
    if (contour.is_dot()) { // it is judged by a line too short to see
      go_to(contour.start + Point{plane.flatness(), 0}, parameter + 1);
    }
    plane.count_chords(static_cast<double>(edges.size() - first));
  }
  return edges;
}

std::vector<std::uint32_t> lone_members(std::size_t count) {
  std::vector<std::uint32_t> forest(count);
  std::iota(forest.begin(), forest.end(), 0U);
  return forest;
}

} // namespace

Sheet::Sheet(std::span<const Line> lines, double flatness, double overshoot) {
  Plane plane(4 * flatness, flatness);
  std::vector<Edge> edges = edges_of(lines, plane, overshoot);
  split_at_crossings(plane, edges);
  const Sweep<NoCover> sweep(edges);
  stretches_.reserve(edges.size());
  sides_ = lone_members(sweep.for_each_wall([&](const Edge& edge, std::uint32_t wall) {
    starts_.resize(edge.source + 1, static_cast<std::uint32_t>(stretches_.size()));
    if (stretches_.size() == starts_.back() || stretches_.back().wall != wall) {
      stretches_.push_back({edge.t_from, 0, wall});
    }
    if (edge.t_to > edge.t_from) {
      stretches_.back().length += static_cast<float>(length(edge.way()) * plane.step());
    }
  }));
  starts_.resize(lines.size() + 1, static_cast<std::uint32_t>(stretches_.size()));
  sweep.link_faces([&](std::uint32_t one, std::uint32_t other) { unite_in(sides_, one, other); });
  std::uint32_t faces = 0;
  for (std::uint32_t side = 0; side < sides_.size(); ++side) { // each points to an earlier one
    sides_[side] = sides_[side] == side ? faces++ : sides_[sides_[side]];
  }
  trial_ = pieces_ = lone_members(faces);
  wall_cuts_.resize(sides_.size() / 2);
  for (const Stretch& stretch : stretches_) {
    ++wall_cuts_[stretch.wall];
  }
  for (std::size_t line = 0; line < lines.size(); ++line) {
    if (!lines[line].cuts) {
      undo(run_of(line));
    }
  }
}

std::uint32_t Sheet::piece_beside(std::uint32_t wall, std::uint32_t side) {
  return root_in(pieces_, sides_[2 * wall + 1 + side]);
}

double Sheet::held_share(Run run, bool cuts) {
  const std::span<const Stretch> stretches = stretches_of(run);
  if (all_of(stretches, [&](const Stretch& stretch) {
        return piece_beside(stretch.wall, 0) == 0 || piece_beside(stretch.wall, 1) == 0;
      })) {
    return 1;
  }
  for (const auto& [from, length, wall] : stretches) {
    if (cuts && --wall_cuts_[wall] == 0) {
      unite_in(trial_, piece_beside(wall, 0), piece_beside(wall, 1));
    }
  }
  double held = 0;
  double whole = 0;
  for (const auto& [from, length, wall] : stretches) {
    const bool is_held =
        root_in(trial_, piece_beside(wall, 0)) == 0 || root_in(trial_, piece_beside(wall, 1)) == 0;
    held += is_held ? length : 0;
    whole += length;
  }
  for (const auto& [from, length, wall] : stretches) {
    wall_cuts_[wall] += cuts ? 1 : 0;
    for (const std::uint32_t piece : {piece_beside(wall, 0), piece_beside(wall, 1)}) {
      trial_[piece] = piece;
    }
  }
  return whole > 0 ? held / whole : 1;
}

void Sheet::undo(Run cut) {
  for (const Stretch& stretch : stretches_of(cut)) {
    if (--wall_cuts_[stretch.wall] == 0 && stretch.length >= least_bridge_) {
      open(stretch.wall);
    }
  }
}

void Sheet::open(std::uint32_t wall) {
  const auto [low, high] = std::minmax({piece_beside(wall, 0), piece_beside(wall, 1)});
  pieces_[high] = low;
  if (!on_held_ || low == high) {
    return;
  }
  if (low == 0) {
    tell_of(high);
  } else {
    std::swap(next_face_[low], next_face_[high]);
  }
}

void Sheet::tell_of(std::uint32_t piece) {
  std::uint32_t face = piece;
  do {
    for (std::uint32_t place = face_starts_[face]; place < face_starts_[face + 1]; ++place) {
      on_held_(around_[place]);
    }
    face = next_face_[face];
  } while (face != piece);
}

void Sheet::watch(double least_bridge, std::function<void(std::uint32_t)> on_held) {
  least_bridge_ = least_bridge;
  on_held_ = std::move(on_held);
  const auto for_each_side = [&](const auto& visit) {
    for (std::uint32_t stretch = 0; stretch < stretches_.size(); ++stretch) {
      visit(stretch, piece_beside(stretches_[stretch].wall, 0));
      visit(stretch, piece_beside(stretches_[stretch].wall, 1));
    }
  };
  face_starts_.resize(pieces_.size() + 1);
  for_each_side([&](std::uint32_t, std::uint32_t piece) { ++face_starts_[piece]; });
  std::partial_sum(face_starts_.begin(), face_starts_.end(), face_starts_.begin());
  around_.resize(2 * stretches_.size());
  for_each_side([&](std::uint32_t stretch, std::uint32_t piece) {
    around_[--face_starts_[piece]] = stretch;
  });
  next_face_ = lone_members(pieces_.size());
  tell_of(0);
}

} // namespace svgnorm::geometry
