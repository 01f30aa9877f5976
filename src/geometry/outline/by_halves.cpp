#include "geometry/outline/by_halves.hpp"
#include "geometry/outline/limits.hpp"
#include "geometry/outline/noding.hpp"
#include <algorithm>
#include <utility>

namespace svgnorm::geometry {
namespace {

std::size_t fine_chords_in(const Region& region) {
  return total_of(region, [](const Edge& edge) { return std::size_t{edge.chords}; });
}

} // namespace

void Uniter::add(Region loops, bool is_resolved) {
  if (loops.empty()) {
    return;
  }
  const std::size_t chords = fine_chords_in(loops);
  // A coarse chord may come to cross as much as its fine ones would.
  const bool is_full = pending_.size() + loops.size() > batch_ ||
                       pending_chords_ + chords > std::max(batch_, 4 * least_batch);
  if (is_full && !pending_.empty()) {
    unite_pending();
  }
  ++tally_.parts;
  tally_.edges += chords;
  pending_chords_ += chords;
  is_resolved_ = is_resolved && pending_.empty() && done_.empty();
  if (pending_.empty()) {
    pending_ = std::move(loops);
  } else {
    pending_.reserve(256);
    add_to(pending_, loops);
  }
}

void Uniter::add_united(Region united, Tally tally) {
  tally_ = {tally_.expected + tally.expected, tally_.parts + tally.parts,
            tally_.edges + tally.edges};
  is_resolved_ = false;
  add_done(std::move(united));
}

void Uniter::start_with_a_trial() {
  is_on_trial_ = true;
  batch_ = least_batch;
}

void Uniter::unite_pending() {
  pending_ = with_circles_shared(*plane_, std::move(pending_));
  const std::size_t cuts = split_at_crossings(*plane_, pending_);
  Region united = union_of_split(pending_);
  if (std::exchange(is_on_trial_, false) &&
      3 * united.size() > pending_.size()) { // little is hidden
    pending_ = std::move(united);
    pending_chords_ = pending_.size();
    batch_ = pending_.size() + usual_batch;
    return;
  }
  const std::size_t before = pending_.size() - std::min(cuts, pending_.size());
  if (cuts > before) {
    batch_ = std::max(least_batch, batch_ / (cuts > 4 * before ? 4 : 2));
  } else if (cuts < before / 4) {
    batch_ = std::min(largest_batch, 2 * batch_);
  }
  add_done(std::move(united));
  pending_.clear();
  pending_chords_ = 0;
}

void Uniter::add_done(Region united) {
  done_.push_back({std::move(united), 0});
  while (done_.size() >= joined_at_a_time &&
         done_[done_.size() - joined_at_a_time].level == done_.back().level) {
    Partial& first = done_[done_.size() - joined_at_a_time];
    for (std::size_t i = 1; i < joined_at_a_time; ++i) {
      add_to(first.region, (&first)[i].region);
    }
    first = {union_of(*plane_, std::move(first.region)), first.level + 1};
    done_.resize(done_.size() - joined_at_a_time + 1);
    require_few_crossings();
  }
  require_few_crossings();
}

// Each crossing that can be seen adds an edge. With many so far, the rest is taken to add as many
// for each part; as lines cross ever more others, that is mostly too few.
void Uniter::require_few_crossings() const {
  const std::size_t kept = total_of(done_, [](const Partial& one) { return one.region.size(); });
  const std::size_t seen = kept - std::min(kept, tally_.edges);
  if (seen > max_crossings ||
      (seen > max_crossings / 8 &&
       seen / tally_.parts > 3 * max_crossings / std::max(tally_.expected, tally_.parts))) {
    throw OutlineLimit(max_crossings, "crossings");
  }
}

Region Uniter::take_loops() {
  if (!done_.empty() && !pending_.empty()) {
    unite_pending();
  }
  Region all = std::move(pending_);
  for (const Partial& partial : done_) {
    add_to(all, partial.region);
  }
  *this = Uniter(*plane_);
  return all;
}

Region Uniter::take_resolved() {
  return std::exchange(is_resolved_, true)
             ? take_loops()
             : union_of(*plane_, with_circles_shared(*plane_, take_loops()));
}

Stacker::Stacker(const Plane& plane, bool keeps_white)
    : Pile([&plane, keeps_white](std::span<const Layer> layers, bool are_lowest) {
        return stacked(plane, layers, keeps_white || !are_lowest);
      }),
      keeps_white_(keeps_white) {}

void Stacker::add(Layer layer) {
  if (!layer.ink.empty() || (!layer.white.empty() && (keeps_white_ || !is_empty()))) {
    push(std::move(layer));
  }
}

} // namespace svgnorm::geometry
