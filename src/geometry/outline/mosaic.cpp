#include "geometry/outline/mosaic.hpp"
#include "geometry/outline/face_loops.hpp"
#include "geometry/outline/noding.hpp"
#include "geometry/outline/rebuild.hpp"
#include "geometry/outline/sweep.hpp"

#include <numeric>

namespace svgnorm::geometry {
namespace {

/// How often the borders of each tint of each layer wind around a place. That is once, for one tint
/// of a layer at most, until snapping folds a thin face over: there its tint winds backwards, and
/// both its neighbours wind forwards.
class TintWindings {
public:
  TintWindings() = default;
  /// What a border adds on its left.
  TintWindings(std::uint32_t layer, Mosaic::Sides sides) {
    terms_.reserve(2);
    add({layer, sides.left, 1});
    add({layer, sides.right, -1});
  }

  TintWindings operator+(const TintWindings& other) const {
    TintWindings sum;
    sum.terms_.reserve(terms_.size() + other.terms_.size());
    sum.terms_.assign(terms_.begin(), terms_.end());
    for (const Term& term : other.terms_) {
      sum.add(term);
    }
    return sum;
  }

  /// Of each layer the last tint that winds forwards, so a fold goes to a face beside it.
  std::array<Tint, most_overlaid> tints() const {
    std::array<Tint, most_overlaid> tints{};
    for (const auto& [layer, tint, winding] : terms_) {
      tints.at(layer) = std::max(tints.at(layer), winding > 0 ? tint : 0);
    }
    return tints;
  }

private:
  struct Term {
    std::uint32_t layer;
    Tint tint;
    int winding;
  };

  void add(const Term& term) {
    const auto same = find_if(terms_, [&](const Term& other) {
      return other.layer == term.layer && other.tint == term.tint;
    });
    if (same == terms_.end() && term.tint != 0) {
      terms_.push_back(term);
    } else if (same != terms_.end() && (same->winding += term.winding) == 0) {
      terms_.erase(same);
    }
  }

  std::vector<Term> terms_;
};

} // namespace

void Mosaic::retint(const std::function<Tint(Tint)>& change) {
  for (Sides& own : sides) {
    own = {change(own.left), change(own.right)};
  }
  drop_needless_borders();
}

void Mosaic::drop_needless_borders() {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (sides[i].left != sides[i].right) {
      edges[kept] = edges[i];
      sides[kept++] = sides[i];
    }
  }
  edges.resize(kept);
  sides.resize(kept);
}

Mosaic mosaic_of(Region resolved, Tint tint) {
  const std::size_t count = resolved.size();
  return {std::move(resolved), std::vector(count, Mosaic::Sides{tint, 0})};
}

Mosaic overlaid(const Plane& plane, std::span<const Mosaic> layers, const Blend& blend) {
  // Cut edges keep their order and their operand, so an operand that changes with the sides tells
  // them.
  std::vector<Edge> edges;
  std::vector<Mosaic::Sides> runs;
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    const Mosaic& own = layers[layer];
    for (std::size_t i = 0; i < own.edges.size(); ++i) {
      if (i == 0 || own.sides[i] != own.sides[i - 1]) {
        runs.push_back(own.sides[i]);
      }
      Edge& edge = edges.emplace_back(own.edges[i]);
      edge.winding = 0;
      edge.operand = static_cast<std::uint8_t>(2 * layer + runs.size() % 2);
    }
  }
  split_at_crossings(plane, edges);
  std::vector<Mosaic::Sides> sides_of(edges.size());
  for (std::size_t i = 0, run = 0; i < edges.size(); ++i) {
    run += i > 0 && edges[i].operand != edges[i - 1].operand ? 1 : 0;
    sides_of[i] = runs[run];
  }
  const Sweep<TintWindings> sweep(edges, [&](std::size_t edge, int sign) {
    const auto [left, right] = sides_of[edge];
    return TintWindings(edges[edge].operand / 2U,
                        sign > 0 ? Mosaic::Sides{left, right} : Mosaic::Sides{right, left});
  });
  const auto shown = [&](const TintWindings& windings) {
    const std::array tints = windings.tints();
    return std::accumulate(tints.begin() + 1, tints.begin() + std::ssize(layers), tints[0], blend);
  };
  Mosaic result;
  sweep.for_each_distinct(
      [&](std::span<const Edge> row, const TintWindings& left, const TintWindings& right) {
        if (const Mosaic::Sides sides{shown(left), shown(right)}; sides.left != sides.right) {
          append_all(result.edges, row);
          result.sides.resize(result.edges.size(), sides);
        }
      });
  return result;
}

MosaicStack::MosaicStack(const Plane& plane, const Blend& blend)
    : Pile([&plane, &blend](std::span<const Mosaic> layers, bool /*are_lowest*/) {
        return overlaid(plane, layers, blend);
      }) {}

void MosaicStack::add(Mosaic layer) {
  if (!layer.edges.empty()) {
    push(std::move(layer));
  }
}

std::map<Tint, Path> paths_of(const Plane& plane, Mosaic mosaic, double fit_tolerance,
                              const std::function<Contour(Contour)>& finish) {
  remove_slivers(plane, mosaic);
  FaceLoops faces(mosaic);
  std::map<HalfEdge, Contour> awaited; // by the least half edge of the other side
  const auto border_along = [&](std::span<const HalfEdge> halves, bool is_ring) {
    const HalfEdge least = *std::min_element(halves.begin(), halves.end());
    if (const auto known = awaited.extract(least)) {
      return reversed(known.mapped());
    }
    Contour border = finish(curves_along(plane, faces.edges_of(halves), is_ring, fit_tolerance));
    if (faces.tint_of(least ^ 1) != 0) {
      awaited.emplace(least ^ 1, border);
    }
    return border;
  };
  std::map<Tint, Path> paths;
  for (std::vector<HalfEdge>& loop : faces.loops) {
    if (faces.tint_of(loop[0]) == 0) {
      continue;
    }
    const auto starts_border = [&](HalfEdge half) { return faces.starts_border(half); };
    std::rotate(loop.begin(), find_if(loop, starts_border), loop.end());
    Contour contour;
    for (auto first = loop.begin(), end = first; first != loop.end(); first = end) {
      end = std::find_if(first + 1, loop.end(), starts_border);
      const Contour border =
          border_along({&*first, static_cast<std::size_t>(end - first)}, !starts_border(*first));
      append_all(contour.curves, border.curves);
    }
    if (!contour.curves.empty()) {
      contour.start = contour.curves[0].start();
      contour.is_closed = true;
      paths[faces.tint_of(loop[0])].push_back(std::move(contour));
    }
  }
  return paths;
}

} // namespace svgnorm::geometry
