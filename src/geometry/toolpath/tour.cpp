#include "geometry/toolpath/tour.hpp"
#include "geometry/box_tree.hpp"
#include "support/lists.hpp"
#include <deque>
#include <random>
#include <span>

namespace svgnorm::geometry {
namespace {

// A loop with more entries is found by some of them.
constexpr std::size_t most_indexed_entries = 6;
constexpr std::size_t neighbours_per_entry = 10;
constexpr std::size_t most_neighbours = 14;
// No move reaches farther along the tour, which keeps each one cheap.
constexpr std::ptrdiff_t longest_move = 2'000;
constexpr std::size_t looks_per_stop = 30;
constexpr std::size_t looks_per_kick = 200;
constexpr std::ptrdiff_t longest_kicked_run = 24;

class TourSearch {
public:
  TourSearch(const std::vector<Stop>& stops, std::optional<Point> from)
      : stops_(stops), from_(from), places_(stops.size()), neighbours_(stops.size()),
        is_waiting_(stops.size()) {}

  std::vector<TourStep> run(std::size_t kicks) {
    constexpr std::size_t fewest_to_kick = 5;
    start_greedily();
    for (const Leg& leg : legs_) {
      wake(leg.step.stop);
    }
    improve(looks_per_stop * stops_.size());
    best_ = legs_;
    for (; kicks > 0 && legs_.size() >= fewest_to_kick; --kicks) {
      changed_ = {std::ssize(legs_), 0};
      kick();
      improve(looks_per_kick);
      keep_if_shorter();
    }
    return list_of(legs_.size(), [&](std::size_t place) { return legs_[place].step; });
  }

private:
  using Place = std::ptrdiff_t;
  using Spot = std::optional<Point>; ///< nothing beyond a free end of the tour

  struct Leg {
    TourStep step;
    Point entry;
    Point exit;
  };

  static double jump(const Spot& from, const Spot& to) {
    return from && to ? std::sqrt(dot(*to - *from, *to - *from)) : 0;
  }

  Leg leg_for(TourStep step) const {
    const Stop& stop = stops_[step.stop];
    return {step, stop.entries[step.entry],
            stop.entries[stop.is_loop ? step.entry : 1 - step.entry]};
  }
  Leg& leg_at(Place place) { return legs_[static_cast<std::size_t>(place)]; }
  Spot exit_at(Place place) { return place < 0 ? from_ : leg_at(place).exit; }
  Spot entry_at(Place place) {
    return place < std::ssize(legs_) ? Spot(leg_at(place).entry) : std::nullopt;
  }
  /// The travel into that place.
  double jump_to(Place place) { return jump(exit_at(place - 1), entry_at(place)); }

  void improve(std::size_t looks) {
    for (; !waiting_.empty(); looks -= looks > 0 ? 1 : 0) {
      const std::uint32_t stop = waiting_.front();
      waiting_.pop_front();
      is_waiting_[stop] = false;
      if (looks > 0 && (choose_entry(stop) || uncross(stop) || move_elsewhere(stop))) {
        wake(stop);
      }
    }
  }

  void kick() {
    const auto below = [&](Place end) { return static_cast<Place>(chance_()) % end; };
    const Place count = std::ssize(legs_);
    const Place first = below(count - 1);
    const Place middle = first + 1 + below(std::min(longest_kicked_run, count - first - 1));
    const Place end = middle + 1 + below(std::min(longest_kicked_run, count - middle));
    std::rotate(legs_.begin() + first, legs_.begin() + middle, legs_.begin() + end);
    renumber(first, end);
    for (const Place gap : {first, first + end - middle, end}) {
      wake_around(gap);
    }
  }

  void keep_if_shorter() {
    const Place first = changed_.first;
    const Place end = changed_.second;
    const auto travel = [&] {
      double sum = 0;
      for (Place place = first; place <= end; ++place) {
        sum += jump_to(place);
      }
      return sum;
    };
    const double tried = travel();
    legs_.swap(best_);
    if (tried < travel() - least_gain_) {
      legs_.swap(best_);
    }
    std::copy(legs_.begin() + first, legs_.begin() + end, best_.begin() + first);
    renumber(first, end);
  }

  void wake(std::uint32_t stop) {
    if (!is_waiting_[stop]) {
      is_waiting_[stop] = true;
      waiting_.push_back(stop);
    }
  }

  void wake_around(Place gap) {
    for (Place place = std::max<Place>(gap - 1, 0); place <= gap && place < std::ssize(legs_);
         ++place) {
      wake(leg_at(place).step.stop);
    }
  }

  void start_greedily() {
    std::vector<TourStep> entries;
    std::vector<Box> boxes;
    std::vector<std::uint32_t> firsts;
    for (std::uint32_t stop = 0; stop < stops_.size(); ++stop) {
      firsts.push_back(static_cast<std::uint32_t>(entries.size()));
      const std::vector<Point>& all = stops_[stop].entries;
      for (std::size_t entry = 0; entry < all.size();
           entry += 1 + (all.size() - 1) / most_indexed_entries) {
        entries.push_back({stop, static_cast<std::uint32_t>(entry)});
        boxes.push_back({all[entry], all[entry]});
      }
    }
    firsts.push_back(static_cast<std::uint32_t>(entries.size()));
    BoxTree tree(boxes);
    std::vector<BoxTree::Hit> hits;
    for (std::uint32_t stop = 0; stop < stops_.size(); ++stop) {
      find_neighbours(stop,
                      std::span(entries).subspan(firsts[stop], firsts[stop + 1] - firsts[stop]),
                      entries, tree);
    }
    for (Point at = from_.value_or(Point{}); legs_.size() < stops_.size(); at = legs_.back().exit) {
      tree.find_nearest(at, 1, HUGE_VAL, hits);
      const TourStep step = entries[hits[0].index];
      places_[step.stop] = std::ssize(legs_);
      legs_.push_back(leg_for(step));
      for (std::uint32_t entry = firsts[step.stop]; entry < firsts[step.stop + 1]; ++entry) {
        tree.remove(entry);
      }
    }
    least_gain_ = 1e-7 * std::max(length(legs_.back().exit), length(legs_.front().entry));
  }

  // The nearest of each entry come before the second nearest of any.
  void find_neighbours(std::uint32_t stop, std::span<const TourStep> own,
                       const std::vector<TourStep>& entries, const BoxTree& tree) {
    const std::size_t stride = own.size() > 3 ? 2 : 1;
    hits_.resize((own.size() + stride - 1) / stride);
    for (std::size_t i = 0; i < hits_.size(); ++i) {
      tree.find_nearest(stops_[stop].entries[own[i * stride].entry],
                        neighbours_per_entry + own.size(), HUGE_VAL, hits_[i]);
    }
    std::vector<std::uint32_t>& found = neighbours_[stop];
    for (std::size_t rank = 0; rank < hits_[0].size(); ++rank) {
      for (std::size_t i = 0; i < hits_.size() && found.size() < most_neighbours; ++i) {
        const std::uint32_t other = entries[hits_[i][rank].index].stop;
        if (other != stop && !has_item(found, other)) {
          found.push_back(other);
        }
      }
    }
  }

  /// The entry with the least travel between two spots, and that travel.
  std::pair<std::uint32_t, double> best_entry(std::uint32_t stop, const Spot& before,
                                              const Spot& after, std::size_t most_tried) const {
    const std::size_t count = stops_[stop].entries.size();
    std::pair<std::uint32_t, double> best{0, HUGE_VAL};
    for (std::size_t entry = 0; entry < count; entry += 1 + (count - 1) / most_tried) {
      const Leg leg = leg_for({stop, static_cast<std::uint32_t>(entry)});
      if (const double travel = jump(before, leg.entry) + jump(leg.exit, after);
          travel < best.second) {
        best = {leg.step.entry, travel};
      }
    }
    return best;
  }

  bool choose_entry(std::uint32_t stop) {
    const Place place = places_[stop];
    const auto [entry, travel] =
        best_entry(stop, exit_at(place - 1), entry_at(place + 1), SIZE_MAX);
    if (travel >= jump_to(place) + jump_to(place + 1) - least_gain_) {
      return false;
    }
    leg_at(place) = leg_for({stop, entry});
    renumber(place, place + 1);
    wake_around(place);
    wake_around(place + 1);
    return true;
  }

  void renumber(Place first, Place end) {
    changed_ = {std::min(changed_.first, first), std::max(changed_.second, end)};
    for (Place place = first; place < end; ++place) {
      places_[leg_at(place).step.stop] = place;
    }
  }

  void reverse(Place first, Place end) {
    std::reverse(legs_.begin() + first, legs_.begin() + end);
    for (Place place = first; place < end; ++place) {
      Leg& leg = leg_at(place);
      std::swap(leg.entry, leg.exit);
      leg.step.entry = stops_[leg.step.stop].is_loop ? leg.step.entry : 1 - leg.step.entry;
    }
    renumber(first, end);
  }

  bool reverse_if_shorter(Place first, Place end) {
    if (first >= end || end - first > longest_move ||
        jump(exit_at(first - 1), exit_at(end - 1)) + jump(entry_at(first), entry_at(end)) >=
            jump_to(first) + jump_to(end) - least_gain_) {
      return false;
    }
    reverse(first, end);
    wake_around(first);
    wake_around(end);
    return true;
  }

  bool uncross(std::uint32_t stop) {
    const Place place = places_[stop];
    return reverse_if_shorter(0, place) || reverse_if_shorter(place + 1, std::ssize(legs_)) ||
           any_of(neighbours_[stop], [&](std::uint32_t other) {
             const auto [low, high] = std::minmax(place, places_[other]);
             return reverse_if_shorter(low, high) || reverse_if_shorter(low + 1, high + 1);
           });
  }

  // Takes a run of stops, of which this one is an end, to a gap beside one of its neighbours.
  bool move_elsewhere(std::uint32_t stop) {
    constexpr Place longest_run = 12;
    const Place place = places_[stop];
    for (Place count = 1; count <= longest_run; ++count) {
      if (move_run(stop, place, place + count) ||
          (count > 1 && move_run(stop, place + 1 - count, place + 1))) {
        return true;
      }
    }
    return false;
  }

  bool move_run(std::uint32_t stop, Place first, Place end) {
    if (first < 0 || end > std::ssize(legs_)) {
      return false;
    }
    const double saved = jump_to(first) + jump_to(end) - jump(exit_at(first - 1), entry_at(end));
    if (saved <= least_gain_) {
      return false;
    }
    for (const std::uint32_t other : neighbours_[stop]) {
      for (const Place gap : {places_[other], places_[other] + 1}) {
        if ((gap < first || gap > end) && std::abs(gap - first) <= longest_move &&
            move_if_shorter(first, end, gap, saved)) {
          return true;
        }
      }
    }
    return false;
  }

  bool move_if_shorter(Place first, Place end, Place gap, double saved) {
    constexpr std::size_t most_entries_tried = 12;
    const Spot before = exit_at(gap - 1);
    const Spot after = entry_at(gap);
    const double allowed = saved + jump(before, after) - least_gain_;
    if (end - first == 1) {
      const std::uint32_t stop = leg_at(first).step.stop;
      const auto [entry, travel] = best_entry(stop, before, after, most_entries_tried);
      if (travel >= allowed) {
        return false;
      }
      leg_at(first) = leg_for({stop, entry});
    } else {
      const double forward = jump(before, entry_at(first)) + jump(exit_at(end - 1), after);
      const double backward = jump(before, exit_at(end - 1)) + jump(entry_at(first), after);
      if (std::min(forward, backward) >= allowed) {
        return false;
      }
      if (backward < forward) {
        reverse(first, end);
      }
    }
    for (const Place changed : {first, end, gap}) {
      wake_around(changed);
    }
    const Place low = std::min(first, gap);
    const Place high = std::max(end, gap);
    std::rotate(legs_.begin() + low, legs_.begin() + (gap < first ? first : end),
                legs_.begin() + high);
    renumber(low, high);
    return true;
  }

  const std::vector<Stop>& stops_;
  Spot from_;
  std::vector<Leg> legs_;
  std::vector<Leg> best_;           ///< before the kick at hand
  std::pair<Place, Place> changed_; ///< the places that may differ from it
  std::minstd_rand chance_;         ///< the same on each run and platform
  std::vector<Place> places_;       ///< of each stop in the tour
  std::vector<std::vector<std::uint32_t>> neighbours_;
  std::vector<std::vector<BoxTree::Hit>> hits_;
  std::deque<std::uint32_t> waiting_; ///< stops near which something has changed
  std::vector<bool> is_waiting_;
  double least_gain_ = 0;
};

} // namespace

std::vector<TourStep> short_tour(const std::vector<Stop>& stops, std::optional<Point> from,
                                 std::size_t kicks) {
  return stops.empty() ? std::vector<TourStep>() : TourSearch(stops, from).run(kicks);
}

} // namespace svgnorm::geometry
