#include "flatten/job/job.hpp"
#include "geometry/order.hpp"
#include "toolpath/nesting.hpp"
#include "toolpath/tour.hpp"

namespace svgnorm {
namespace {

// Each time, the first operation with nothing left inside it. False if there was none.
bool put_inner_first(Nodes& nodes, std::size_t count,
                     const std::set<std::pair<std::size_t, std::size_t>>& inside) {
  std::vector<std::size_t> waits(count);
  for (const auto& [inner, outer] : inside) {
    ++waits[outer];
  }
  std::set<std::pair<bool, std::size_t>> left; // by whether it waits
  for (std::size_t operation = 0; operation < count; ++operation) {
    left.emplace(waits[operation] > 0, operation);
  }
  bool is_possible = true;
  Nodes ordered;
  while (!left.empty()) {
    const auto [is_early, next] = left.extract(left.begin()).value();
    is_possible = is_possible && !is_early;
    ordered.push_back(std::move(nodes[next]));
    for (auto pair = inside.lower_bound({next, 0}); pair != inside.end() && pair->first == next;
         ++pair) {
      if (--waits[pair->second] == 0 && left.erase({true, pair->second}) > 0) {
        left.emplace(false, pair->second);
      }
    }
  }
  std::move(ordered.begin(), ordered.end(), nodes.begin());
  return is_possible;
}

Stop stop_for(const Contour& contour) {
  if (!is_loop(contour)) {
    return {{contour.start, end_of(contour)}, false};
  }
  return {list_of(contour.curves.size(), [&](std::size_t i) { return contour.curves[i].start(); }),
          true};
}

Contour entered_at(std::uint32_t entry, Contour contour) {
  if (!is_loop(contour)) {
    return entry == 0 ? contour : reversed(contour);
  }
  std::rotate(contour.curves.begin(), contour.curves.begin() + entry, contour.curves.end());
  contour.start = contour.curves[0].start();
  return contour;
}

class Sorter {
public:
  Sorter(bool does_inner_first, double flatness)
      : does_inner_first_(does_inner_first), flatness_(flatness) {}

  void sort(Nodes& operation) {
    const auto stages =
        list_of(operation.size(), [&](std::size_t i) { return shape_in(operation[i]).stage; });
    Nodes sorted;
    sorted.reserve(operation.size());
    // A fill of several contours is found by its first, and then toured by itself.
    tour_by_stages(
        stages,
        [&](std::size_t index) { return stop_for(shape_in(operation[index]).path->front()); },
        [&](std::size_t index, std::uint32_t entry) {
          PathNode& shape = shape_in(sorted.emplace_back(std::move(operation[index])));
          if (shape.path->size() > 1) {
            shape.path = std::make_shared<const Path>(toured(*shape.path));
          } else if (entry != 0) {
            shape.path = std::make_shared<const Path>(1, entered_at(entry, shape.path->front()));
          }
          at_ = end_of(shape.path->back());
        });
    operation = std::move(sorted);
  }

private:
  template <typename StopFor, typename Take>
  void tour_by_stages(const std::vector<std::uint32_t>& stages, const StopFor& stop_of,
                      const Take& take) {
    const std::vector<std::size_t> order =
        order_by(stages.size(), [&](std::size_t index) { return stages[index]; });
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
      std::vector<Stop> stops;
      for (; end < order.size() && stages[order[end]] == stages[order[first]]; ++end) {
        stops.push_back(stop_of(order[end]));
      }
      for (const TourStep step : short_tour(stops, at_)) {
        take(order[first + step.stop], step.entry);
      }
    }
  }

  Path toured(const Path& fill) {
    std::vector<std::uint32_t> stages(fill.size());
    std::vector<const Contour*> contours;
    for (std::size_t i = 0; i < fill.size() && does_inner_first_; ++i) {
      contours.push_back(&fill[i]);
    }
    for_each_nested(
        contours, flatness_,
        [&](std::size_t inner, std::size_t outer) { return stages[inner] < stages[outer]; },
        [&](std::size_t inner, std::size_t outer) { stages[outer] = stages[inner] + 1; });
    Path sorted;
    tour_by_stages(
        stages, [&](std::size_t index) { return stop_for(fill[index]); },
        [&](std::size_t index, std::uint32_t entry) {
          at_ = end_of(sorted.emplace_back(entered_at(entry, fill[index])));
        });
    return sorted;
  }

  bool does_inner_first_;
  double flatness_;
  std::optional<Point> at_; ///< where the tool is
};

} // namespace

void stage_inner_first(Scene& scene, PassContext& context, Staging& staging) {
  const std::vector<Nodes*> operations = operations_of(scene);
  std::vector<const Contour*> contours;
  std::vector<std::pair<std::size_t, PathNode*>> owners;
  for (std::size_t operation = 0; operation < operations.size(); ++operation) {
    for (Node& node : *operations[operation]) {
      for (const Contour& contour : *shape_in(node).path) {
        contours.push_back(&contour);
        owners.emplace_back(operation, &shape_in(node));
        if (!staging.has_run && !is_loop(contour)) { // lines that cross may cut a part free
          shape_in(node).stage = 1;
        }
      }
    }
  }
  staging.has_run = true;
  std::set<std::pair<std::size_t, std::size_t>> inside; // an operation, and one around it
  const auto is_known = [&](std::size_t inner, std::size_t outer) {
    if (owners[inner].first != owners[outer].first) {
      return !is_loop(*contours[outer]) ||
             inside.contains({owners[inner].first, owners[outer].first});
    }
    const bool is_staged = owners[inner].second->stage < owners[outer].second->stage ||
                           owners[inner].second == owners[outer].second;
    return is_staged && (inner < outer || staging.has_late_holes);
  };
  for_each_nested(contours, context.outliner.budget().tolerance() / 4, is_known,
                  [&](std::size_t inner, std::size_t outer) {
                    staging.has_late_holes = staging.has_late_holes || outer < inner;
                    if (owners[inner].first != owners[outer].first) {
                      inside.emplace(owners[inner].first, owners[outer].first);
                    } else if (owners[inner].second != owners[outer].second) {
                      owners[outer].second->stage =
                          std::max(owners[outer].second->stage, owners[inner].second->stage + 1);
                    }
                  });
  if (!put_inner_first(scene.nodes, operations.size(), inside)) {
    context.log.say(npos, messages::nested_operations());
  }
}

void sort_paths(Scene& scene, PassContext& context, const Staging& staging) {
  const double before = travel_of(scene.nodes);
  const Nodes drawn = scene.nodes;
  Sorter sorter(context.options.order == TrackOrder::inner,
                context.outliner.budget().tolerance() / 4);
  for (Nodes* const operation : operations_of(scene)) {
    sorter.sort(*operation);
  }
  const double saved = before - travel_of(scene.nodes);
  if (saved <= 0 && !staging.has_late_holes) {
    scene.nodes = drawn;
  } else {
    context.figures.travel_saved = saved;
  }
}

} // namespace svgnorm
