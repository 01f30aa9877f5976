#include "geometry/toolpath/track.hpp"
#include "scene/machine/operations.hpp"

namespace svgnorm::scene {
namespace {

using OperationPairs = std::set<std::pair<std::size_t, std::size_t>>;

// Each time, the first operation with nothing left inside it, or else just the first.
void put_inner_first(std::vector<Operation>& operations, const OperationPairs& inside) {
  std::vector<std::size_t> waits(operations.size());
  for (const auto& [inner, outer] : inside) {
    ++waits[outer];
  }
  std::set<std::pair<bool, std::size_t>> left; // by whether it waits
  for (std::size_t operation = 0; operation < operations.size(); ++operation) {
    left.emplace(waits[operation] > 0, operation);
  }
  std::vector<Operation> ordered;
  while (!left.empty()) {
    const std::size_t next = left.extract(left.begin()).value().second;
    ordered.push_back(std::move(operations[next]));
    for (auto pair = inside.lower_bound({next, 0}); pair != inside.end() && pair->first == next;
         ++pair) {
      if (--waits[pair->second] == 0 && left.erase({true, pair->second}) > 0) {
        left.emplace(false, pair->second);
      }
    }
  }
  operations = std::move(ordered);
}

} // namespace

bool stage_by_nesting(MachineJob& job, const PassContext& context) {
  std::vector<const Contour*> contours;
  std::vector<std::size_t> homes;
  std::vector<Track*> tracks;
  for (std::size_t home = 0; home < job.operations.size(); ++home) {
    for (Track& track : job.operations[home].tracks) {
      contours.push_back(&track.contour);
      homes.push_back(home);
      tracks.push_back(&track);
    }
  }
  OperationPairs inside; // an operation, and one around it
  bool has_late_holes = false;
  const auto is_known = [&](std::size_t inner, std::size_t outer) {
    if (homes[inner] == homes[outer]) {
      return tracks[inner]->stage < tracks[outer]->stage && (inner < outer || has_late_holes);
    }
    // Engravings keep their order, which translucent ones need.
    return job.operations[homes[inner]].key.is_engraving ||
           job.operations[homes[outer]].key.is_engraving || !is_loop(*contours[outer]) ||
           inside.contains({homes[inner], homes[outer]});
  };
  for_each_nested(contours, context.outliner.budget().tolerance() / 4, is_known,
                  [&](std::size_t inner, std::size_t outer) {
                    if (homes[inner] == homes[outer]) {
                      has_late_holes = has_late_holes || outer < inner;
                      tracks[outer]->stage =
                          std::max(tracks[outer]->stage, tracks[inner]->stage + 1);
                    } else {
                      inside.emplace(homes[inner], homes[outer]);
                    }
                  });
  put_inner_first(job.operations, inside);
  return has_late_holes;
}

} // namespace svgnorm::scene
