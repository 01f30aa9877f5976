#include "outline/mosaic.hpp"
#include "outline/noding.hpp"
#include "outline/sweep.hpp"

#include <numeric>

namespace svgnorm {
namespace {

/// The tint of each layer. Differences wrap around, and so do their sums.
struct Tints {
  std::array<Tint, most_overlaid> of_layer{};

  Tints operator+(Tints other) const {
    std::transform(of_layer.begin(), of_layer.end(), other.of_layer.begin(), other.of_layer.begin(),
                   std::plus());
    return other;
  }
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
  std::vector<Tint> steps;
  for (std::size_t layer = 0; layer < layers.size(); ++layer) {
    const Mosaic& own = layers[layer];
    for (std::size_t i = 0; i < own.edges.size(); ++i) {
      if (i == 0 || own.sides[i] != own.sides[i - 1]) {
        steps.push_back(own.sides[i].left - own.sides[i].right);
      }
      Edge& edge = edges.emplace_back(own.edges[i]);
      edge.winding = 0;
      edge.operand = static_cast<std::uint8_t>(2 * layer + steps.size() % 2);
    }
  }
  split_at_crossings(plane, edges);
  std::vector<Tint> step_of(edges.size());
  for (std::size_t i = 0, run = 0; i < edges.size(); ++i) {
    run += i > 0 && edges[i].operand != edges[i - 1].operand ? 1 : 0;
    step_of[i] = steps[run];
  }
  const Sweep<Tints> sweep(edges, [&](std::size_t edge, int sign) {
    Tints added;
    added.of_layer.at(edges[edge].operand / 2) = sign > 0 ? step_of[edge] : 0 - step_of[edge];
    return added;
  });
  const auto shown = [&](const Tints& tints) {
    return std::accumulate(tints.of_layer.begin() + 1, tints.of_layer.begin() + std::ssize(layers),
                           tints.of_layer[0], blend);
  };
  Mosaic result;
  sweep.for_each_distinct([&](std::span<const Edge> row, const Tints& left, const Tints& right) {
    if (const Mosaic::Sides sides{shown(left), shown(right)}; sides.left != sides.right) {
      result.edges.insert(result.edges.end(), row.begin(), row.end());
      result.sides.resize(result.edges.size(), sides);
    }
  });
  return result;
}

void MosaicStack::add(Mosaic layer) {
  if (layer.edges.empty()) {
    return;
  }
  layers_.push_back(std::move(layer));
  levels_.push_back(0);
  while (levels_.size() >= most_overlaid &&
         levels_[levels_.size() - most_overlaid] == levels_.back()) {
    overlay_last(most_overlaid);
  }
}

void MosaicStack::overlay_last(std::size_t count) {
  Mosaic all = overlaid(plane_, std::span(layers_).last(count), blend_);
  layers_.resize(layers_.size() - count + 1);
  levels_.resize(layers_.size());
  layers_.back() = std::move(all);
  ++levels_.back();
}

Mosaic MosaicStack::take() {
  while (layers_.size() > 1) {
    overlay_last(std::min(layers_.size(), most_overlaid));
  }
  return layers_.empty() ? Mosaic() : std::move(layers_[0]);
}

} // namespace svgnorm
