#include "helpers/overlap_oracle.hpp"

#include <algorithm>
#include <map>

namespace svgnorm::ink_oracle {
namespace {

using Side = std::pair<Spot, Spot>;

std::vector<Side> sides_of(const Figure& figure, double flatness) {
  std::vector<Side> sides;
  for (const Subpath& subpath : figure) {
    for (const Piece& piece : subpath.pieces) {
      const std::vector<Spot>& points = piece.points;
      double bend = 0;
      for (std::size_t i = 2; i < points.size(); ++i) {
        bend = std::max(bend, std::abs(points[i] - 2.0 * points[i - 1] + points[i - 2]));
      }
      const int steps = 1 + static_cast<int>(std::sqrt(bend / flatness));
      for (int i = 1; i <= steps; ++i) {
        sides.emplace_back(i == 1 ? points.front() : sides.back().second,
                           i == steps ? points.back() : piece.at(1.0 * i / steps));
      }
    }
    if (!subpath.pieces.empty()) {
      sides.emplace_back(sides.back().second, subpath.pieces[0].points[0]);
    }
  }
  return sides;
}

// Where the side crosses that height, and how the winding number changes from left to right.
std::pair<double, int> crossing_at(const Side& side, double y) {
  const auto [from, to] = side;
  const int change = static_cast<int>(from.imag() > y) - static_cast<int>(to.imag() > y);
  return {change == 0 ? 0
                      : from.real() + (to - from).real() * (y - from.imag()) / (to - from).imag(),
          change};
}

// How far the spot is from the nearest side, if it is wound around wrongly. Else 0.
double clearance_in_overlap(const std::vector<Side>& sides, Spot spot) {
  int winding = 0;
  double least = HUGE_VAL;
  for (const Side& side : sides) {
    const auto [x, change] = crossing_at(side, spot.imag());
    winding += x < spot.real() ? change : 0;
    const Spot way = side.second - side.first;
    const double share =
        way == Spot() ? 0 : std::clamp(((spot - side.first) / way).real(), 0.0, 1.0);
    least = std::min(least, std::norm(side.first + way * share - spot));
  }
  return winding == 0 || winding == 1 ? 0 : std::sqrt(least);
}

// Halves the square around the spot for as long as a centre may be in it.
std::optional<Spot> search_square(const std::vector<Side>& sides, Spot spot, double half_side,
                                  double radius) {
  const double clearance = clearance_in_overlap(sides, spot);
  if (clearance > radius) {
    return spot;
  }
  std::optional<Spot> found;
  if (clearance + 1.5 * half_side > radius && half_side > radius / 32) {
    for (const Spot corner : {Spot(1, 1), Spot(1, -1), Spot(-1, 1), Spot(-1, -1)}) {
      found = found ? found
                    : search_square(sides, spot + corner * (half_side / 2), half_side / 2, radius);
    }
  }
  return found;
}

} // namespace

std::optional<Spot> find_overlap(const Figure& figure, double depth) {
  const double spacing = depth / 2;
  const std::vector<Side> sides = sides_of(figure, depth / 50);
  std::map<long, std::vector<std::pair<double, int>>> rows;
  for (const Side& side : sides) {
    const auto [top, bottom] = std::minmax({side.first.imag(), side.second.imag()});
    for (long row = std::lround(top / spacing); row <= std::lround(bottom / spacing); ++row) {
      if (const auto crossing = crossing_at(side, static_cast<double>(row) * spacing);
          crossing.second != 0) {
        rows[row].push_back(crossing);
      }
    }
  }
  for (auto& [row, crossings] : rows) {
    std::sort(crossings.begin(), crossings.end());
    int winding = 0;
    for (std::size_t i = 0; i + 1 < crossings.size(); ++i) {
      winding += crossings[i].second;
      const int steps =
          winding == 0 || winding == 1
              ? 0
              : static_cast<int>((crossings[i + 1].first - crossings[i].first) / spacing);
      for (int step = 1; step <= steps; ++step) {
        const Spot spot(crossings[i].first + step * spacing, static_cast<double>(row) * spacing);
        if (const std::optional<Spot> found = search_square(sides, spot, spacing / 2, depth / 2)) {
          return found;
        }
      }
    }
  }
  return std::nullopt;
}

} // namespace svgnorm::ink_oracle
