// The order is found backwards. With all else cut, a line that is still held can be the last. Once
// it is undone more are held, and never fewer, so this finds an order whenever there is one. Where
// there is none, the part of a line that is held becomes a line of its own.
#include "geometry/ruler.hpp"
#include "scene/machine/operations.hpp"
#include "support/lists.hpp"

namespace svgnorm::scene {
namespace {

// Moves the lines of some operations to the front of a job that grows backwards.
class Peeler {
public:
  Peeler(std::span<const Operation> operations, const Path& printed, const ErrorBudget& budget)
      : operations_(operations), tolerance_(budget.tolerance()), overshoot_(2 * tolerance_),
        split_decimals_(budget.arc_decimals()),
        sheet_(transformed(printed, [](const Contour& one) { return Sheet::Line{&one}; }),
               tolerance_ / 4, overshoot_),
        cut_of_(sheet_.stretches().size()), held_sides_(cut_of_.size()) {
    for (const Operation& operation : operations) {
      const std::vector<Track>& tracks = operation.tracks;
      Indices& waiting = waiting_.emplace_back(
          order_by(tracks.size(), [&](std::size_t i) { return tracks[i].stage; }));
      for (std::size_t& cut : waiting) {
        cut += cuts_.size();
      }
      for (const Track& track : tracks) {
        const Contour& contour = printed[cuts_.size()];
        add_cut({&track, &contour, sheet_.run_of(cuts_.size()), 0,
                 static_cast<double>(contour.curves.size())});
      }
    }
    // A bridge that is narrower than the tolerance holds nothing.
    sheet_.watch(tolerance_, [this](std::uint32_t stretch) {
      Cut& cut = cuts_[cut_of_[stretch]];
      cut.held += ++held_sides_[stretch] == 1 ? sheet_.stretches()[stretch].length : 0;
      cut.opening.reset();
    });
  }
  Peeler(const Peeler&) = delete;
  Peeler& operator=(const Peeler&) = delete;

  std::vector<Operation> reversed_job() && {
    while (peel_whole_cuts() || (!has_split_ && measure_exactly()) || peel_by_splitting()) {
    }
    for (std::size_t operation = operations_.size(); operation-- > 0;) {
      move_out(operation, {waiting_[operation]}); // dust, which is finer than the grid can tell
    }
    return std::move(reversed_job_);
  }

private:
  using Indices = std::vector<std::size_t>;

  /// A row of stretches that are held.
  struct Opening {
    Sheet::Run row = {};
    Sheet::Run clear = {}; ///< without those that the rest of the cut would overshoot
    double gain = 0;       ///< the length along which that wins new pieces
  };

  /// A track, or a part of one.
  struct Cut {
    const Track* track;
    const Contour* printed;
    Sheet::Run run;
    // On that contour, as `Stretch::from` is.
    double from;
    double to;
    double length = 0;
    double held = 0;        ///< of that, what lies beside the rim
    double exact_share = 0; ///< with what is held through the cut itself, when last measured
    std::optional<Opening> opening = {}; ///< the best, until more is held

    double share() const { return length > 0 ? std::max(held / length, exact_share) : 1; }
  };

  std::size_t add_cut(const Cut& added) {
    Cut& cut = cuts_.emplace_back(added);
    for (std::uint32_t stretch = cut.run.first; stretch < cut.run.end; ++stretch) {
      cut_of_[stretch] = static_cast<std::uint32_t>(cuts_.size() - 1);
      cut.length += sheet_.stretches()[stretch].length;
      cut.held += held_sides_[stretch] > 0 ? sheet_.stretches()[stretch].length : 0;
    }
    return cuts_.size() - 1;
  }

  bool peel_whole_cuts() {
    bool has_taken = false;
    for (std::size_t operation = operations_.size(); operation-- > 0;) {
      has_taken = peel(operation, false) || has_taken;
    }
    return has_taken;
  }

  bool measure_exactly() {
    bool is_any_held = false;
    for (const Indices& waiting : waiting_) {
      for (const std::size_t cut : waiting) {
        cuts_[cut].exact_share = sheet_.held_share(cuts_[cut].run);
        is_any_held = is_any_held || cuts_[cut].share() >= mostly_held;
      }
    }
    return is_any_held;
  }

  // One operation goes as far as it can, so that the machine's settings change seldom.
  bool peel_by_splitting() {
    has_split_ = true;
    for (std::size_t operation = operations_.size(); operation-- > 0;) {
      if (peel(operation, true)) {
        return true;
      }
    }
    return false;
  }

  // A stage is looked at only when no higher one can go on.
  bool peel(std::size_t operation, bool may_split) {
    Indices& waiting = waiting_[operation];
    Indices admitted;
    std::vector<Indices> rounds;
    const auto take_round = [&] {
      Indices round = take_held(admitted);
      round = round.empty() && may_split && waiting.empty() ? split_off_held(admitted) : round;
      for (const std::size_t cut : round) {
        sheet_.undo(cuts_[cut].run);
      }
      return round;
    };
    while (!waiting.empty()) {
      for (const std::uint32_t stage = cuts_[waiting.back()].track->stage;
           !waiting.empty() && cuts_[waiting.back()].track->stage == stage; waiting.pop_back()) {
        admitted.push_back(waiting.back());
      }
      for (Indices round; !(round = take_round()).empty();) {
        rounds.push_back(std::move(round));
      }
    }
    waiting.assign(admitted.rbegin(), admitted.rend());
    move_out(operation, rounds);
    return !rounds.empty();
  }

  // Each of a round is held whichever of the others is cut. What is wholly held goes first.
  Indices take_held(Indices& admitted) const {
    constexpr double wholly_held = 0.99;
    constexpr double well_held = 0.7; // a margin for the parts, whose ends add to the cuts
    const bool has_wholly_held =
        any_of(admitted, [&](std::size_t cut) { return cuts_[cut].share() >= wholly_held; });
    const double least = has_wholly_held ? wholly_held : has_split_ ? well_held : mostly_held;
    Indices taken;
    std::erase_if(admitted, [&](std::size_t cut) {
      return cuts_[cut].share() >= least && (taken.push_back(cut), true);
    });
    return taken;
  }

  Opening opening_of(Sheet::Run row, Sheet::Run whole) const {
    const std::vector<Sheet::Stretch>& stretches = sheet_.stretches();
    Opening opening{row, row};
    auto& [first, end] = opening.clear;
    for (double gap = 0; row.first != whole.first && first < end &&
                         (gap += stretches[first].length) < overshoot_;) {
      ++first;
    }
    for (double gap = 0;
         row.end != whole.end && first < end && (gap += stretches[end - 1].length) < overshoot_;) {
      --end;
    }
    for (std::uint32_t index = first; index < end; ++index) {
      opening.gain += held_sides_[index] == 1 ? stretches[index].length : 0;
    }
    return opening;
  }

  Opening best_opening(Sheet::Run run) const {
    Opening best;
    for (std::uint32_t first = run.first, end = first; first < run.end; first = ++end) {
      while (end < run.end && held_sides_[end] > 0) {
        ++end;
      }
      if (end > first) {
        const Opening opening = opening_of({first, end}, run);
        best = opening.gain > best.gain ? opening : best;
      }
    }
    return best;
  }

  double length_of_run(Sheet::Run run) const {
    return total_of(
        std::span(sheet_.stretches()).subspan(run.first, run.end - run.first),
        [](const Sheet::Stretch& stretch) { return static_cast<double>(stretch.length); });
  }

  // What would be left at an end goes with the row, if it is too short to be a cut of its own.
  Opening with_stubs(Opening opening, Sheet::Run whole) const {
    const double longest = std::min(3 * overshoot_, length_of_run(opening.row) / 4);
    if (length_of_run({whole.first, opening.row.first}) < longest) {
      opening.row.first = opening.clear.first = whole.first;
    }
    if (length_of_run({opening.row.end, whole.end}) < longest) {
      opening.row.end = opening.clear.end = whole.end;
    }
    return opening;
  }

  // Only the best openings are taken, since each may spare the other lines a split.
  Indices split_off_held(Indices& admitted) {
    constexpr double nearly = 0.75;
    const std::vector<Opening> openings = transformed(admitted, [&](std::size_t index) {
      Cut& cut = cuts_[index];
      return cut.opening ? *cut.opening : cut.opening.emplace(best_opening(cut.run));
    });
    double most = 0;
    for (const Opening& opening : openings) {
      most = std::max(most, opening.gain);
    }
    Indices taken;
    Indices left;
    for (std::size_t i = 0; i < openings.size(); ++i) {
      if (openings[i].gain <= nearly * most) {
        left.push_back(admitted[i]);
        continue;
      }
      const Cut whole = cuts_[admitted[i]];
      const auto [row, clear, gain] = with_stubs(openings[i], whole.run);
      const bool has_head = row.first > whole.run.first;
      const bool has_tail = row.end < whole.run.end;
      const double from =
          has_head ? std::max(sheet_.stretches()[row.first].from, whole.from) : whole.from;
      const double to = has_tail ? std::min(sheet_.stretches()[row.end].from, whole.to) : whole.to;
      taken.push_back(add_cut({whole.track, whole.printed, clear, from, to}));
      if (has_head) {
        left.push_back(add_cut(
            {whole.track, whole.printed, {whole.run.first, clear.first}, whole.from, from}));
      }
      if (has_tail) {
        left.push_back(
            add_cut({whole.track, whole.printed, {clear.end, whole.run.end}, to, whole.to}));
      }
    }
    admitted = std::move(left);
    return taken;
  }

  // Whole tracks keep their order. The last round is the first stage.
  void move_out(std::size_t operation, const std::vector<Indices>& rounds) {
    std::vector<std::pair<std::size_t, std::uint32_t>> staged;
    for (std::size_t round = 0; round < rounds.size(); ++round) {
      for (const std::size_t cut : rounds[round]) {
        staged.emplace_back(cut, rounds.size() - 1 - round);
      }
    }
    std::sort(staged.begin(), staged.end());
    Operation moved{operations_[operation].key, operations_[operation].layer};
    std::vector<Track> parts;
    for (const auto& [index, stage] : staged) {
      const Cut& cut = cuts_[index];
      if (cut.from == 0 && cut.to == static_cast<double>(cut.printed->curves.size())) {
        moved.tracks.emplace_back(*cut.track).stage = stage;
      } else if (Contour part = part_between(*cut.printed, cut.from, cut.to);
                 length_of(part) > tolerance_) { // or its neighbours are near enough to all of it
        parts.push_back({std::move(part), cut.track->owner, stage, false});
      }
    }
    join_tracks(parts, tolerance_ / 1000); // a closed contour was parted at its start too
    for (Track& part : parts) {
      moved.tracks.emplace_back(std::move(part)).decimals = split_decimals_;
    }
    if (has_split_) {
      std::stable_sort(moved.tracks.begin(), moved.tracks.end(),
                       [](const Track& a, const Track& b) { return a.stage < b.stage; });
    }
    if (!moved.tracks.empty()) {
      reversed_job_.push_back(std::move(moved));
    }
  }

  std::span<const Operation> operations_;
  double tolerance_;
  double overshoot_;
  int split_decimals_; ///< enough that a part stays on the line that it came from
  Sheet sheet_;
  std::vector<Cut> cuts_;
  std::vector<std::uint32_t> cut_of_; ///< for each stretch
  std::vector<std::uint8_t> held_sides_;
  std::vector<Indices> waiting_; ///< each operation's cuts that are left, by rising stage
  std::vector<Operation> reversed_job_;
  bool has_split_ = false;
};

} // namespace

std::vector<Operation> peeled(std::span<const Operation> operations, const Path& printed,
                              const ErrorBudget& budget) {
  return Peeler(operations, printed, budget).reversed_job();
}

} // namespace svgnorm::scene
