// The order is found backwards. With all else cut, a line that is still held can be the last. Once
// it is undone more are held, and never fewer, so this finds an order whenever there is one.
#include "geometry/outline/limits.hpp"
#include "geometry/toolpath/sheet.hpp"
#include "geometry/toolpath/track.hpp"
#include "scene/machine/operations.hpp"
#include "support/lists.hpp"
#include <map>

namespace svgnorm::scene {
namespace {

// That of the lines that span the largest box. Of two that span the same, the thinner or the later.
std::string outermost_color(const std::vector<Operation>& operations) {
  constexpr double same = 1.001;
  std::map<std::string, Box> boxes;
  OperationKey best;
  double most = -1;
  for (const auto& [key, layer, tracks] : operations) {
    if (key.is_engraving || tracks.empty()) {
      continue;
    }
    Box& box = boxes[key.color];
    for (const Track& track : tracks) {
      box.add(bounds_of(track.contour), {});
    }
    const double area = box.size().x * box.size().y;
    if (area > most * same || (area * same >= most && key.width <= best.width)) {
      most = area;
      best = key;
    }
  }
  return best.color;
}

// Of the outermost colour the thinnest line comes last, since that is what a laser cuts.
std::vector<Operation> in_working_order(std::vector<Operation> operations) {
  const std::string outermost = outermost_color(operations);
  std::vector<double> ranks;
  for (const auto& [key, layer, tracks] : operations) {
    const double own = key.is_engraving ? 0 : key.color != outermost ? 1 : 2 + 1 / (1 + key.width);
    ranks.push_back(!tracks.empty() ? own : ranks.empty() ? 0 : ranks.back());
  }
  const std::vector<std::size_t> order =
      order_by(ranks.size(), [&](std::size_t i) { return ranks[i]; });
  return list_of(order.size(), [&](std::size_t i) { return std::move(operations[order[i]]); });
}

// A line that was joined or deduplicated is no contour of the drawing, so it may fall apart again.
bool take_apart(std::vector<Operation>& operations) {
  bool has_changed = false;
  for (Operation& operation : operations) {
    for (Track& track : std::exchange(operation.tracks, {})) {
      if (track.is_whole || track.contour.curves.size() == 1) {
        operation.tracks.push_back(std::move(track));
        continue;
      }
      for (const Curve& curve : track.contour.curves) {
        operation.tracks.push_back({{curve.start(), {curve}}, track.owner, track.stage, false});
      }
      has_changed = true;
    }
  }
  return has_changed;
}

// Moves the lines of some operations to the front of a job that grows backwards.
class Peeler {
public:
  Peeler(std::span<Operation> operations, double tolerance, std::vector<Operation>& reversed_job)
      : operations_(operations), reversed_job_(reversed_job),
        sheet_(gather_lines(), tolerance / 4, 2 * tolerance) {}

  /// Takes all that is mostly held, and under `takes_all` then what is held the most.
  void peel(bool takes_all) {
    for (double least = mostly_held; least >= 0;) {
      bool has_taken = false;
      most_refused_ = -1;
      for (std::size_t operation = operations_.size(); operation-- > 0;) {
        has_taken = peel_operation(operation, least) || has_taken;
      }
      least = has_taken ? mostly_held : takes_all && most_refused_ >= 0 ? most_refused_ / 2 : -1;
    }
    for (Operation& operation : operations_) {
      std::erase_if(operation.tracks,
                    [](const Track& track) { return track.contour.curves.empty(); });
    }
  }

private:
  using Indices = std::vector<std::size_t>;

  std::vector<Sheet::Line> gather_lines() {
    std::vector<Sheet::Line> lines;
    for (const Operation& operation : operations_) {
      const std::vector<Track>& tracks = operation.tracks;
      firsts_.push_back(lines.size());
      waiting_.push_back(order_by(tracks.size(), [&](std::size_t i) { return tracks[i].stage; }));
      for (const Track& track : tracks) {
        lines.push_back({&track.contour});
      }
    }
    return lines;
  }

  // A stage is looked at only when no higher one can go on.
  bool peel_operation(std::size_t operation, double least) {
    std::vector<Track>& tracks = operations_[operation].tracks;
    Indices& waiting = waiting_[operation];
    Indices admitted;
    std::vector<Indices> rounds;
    while (!waiting.empty()) {
      for (const std::uint32_t stage = tracks[waiting.back()].stage;
           !waiting.empty() && tracks[waiting.back()].stage == stage; waiting.pop_back()) {
        admitted.push_back(waiting.back());
      }
      for (Indices round; !(round = take_held(operation, admitted, least)).empty();
           least = mostly_held) {
        rounds.push_back(std::move(round));
      }
    }
    waiting.assign(admitted.rbegin(), admitted.rend());
    if (!rounds.empty()) {
      move_out(operations_[operation], rounds);
    }
    return !rounds.empty();
  }

  // Each of a round is held whichever of the others is cut. What is wholly held goes first.
  Indices take_held(std::size_t operation, Indices& admitted, double least) {
    constexpr double wholly_held = 0.99;
    const auto shares = transformed(
        admitted, [&](std::size_t track) { return sheet_.held_share(firsts_[operation] + track); });
    const double most = shares.empty() ? -1 : *std::max_element(shares.begin(), shares.end());
    most_refused_ = std::max(most_refused_, most);
    Indices taken;
    Indices left;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      (shares[i] >= (most >= wholly_held ? wholly_held : least) ? taken : left)
          .push_back(admitted[i]);
    }
    for (const std::size_t track : taken) {
      sheet_.undo(firsts_[operation] + track);
    }
    admitted = std::move(left);
    return taken;
  }

  // The tracks keep their order, and the last round is the first stage.
  void move_out(Operation& from, const std::vector<Indices>& rounds) {
    Indices all;
    for (std::size_t round = 0; round < rounds.size(); ++round) {
      for (const std::size_t track : rounds[round]) {
        from.tracks[track].stage = static_cast<std::uint32_t>(rounds.size() - 1 - round);
        all.push_back(track);
      }
    }
    std::sort(all.begin(), all.end());
    reversed_job_.push_back({from.key, from.layer, list_of(all.size(), [&](std::size_t i) {
                               return std::exchange(from.tracks[all[i]], {});
                             })});
  }

  std::span<Operation> operations_;
  std::vector<Operation>& reversed_job_;
  Indices firsts_;               ///< of each operation's lines on the sheet
  std::vector<Indices> waiting_; ///< each operation's tracks that are left, by rising stage
  Sheet sheet_;
  double most_refused_ = -1; ///< of the shares, in a pass that has taken nothing
};

bool has_tracks(std::span<const Operation> operations) {
  return any_of(operations, [](const Operation& one) { return !one.tracks.empty(); });
}

} // namespace

void stage_safely(MachineJob& job, const PassContext& context) {
  std::vector<Operation> lines;
  std::vector<Operation> empty_layers;
  for (Operation& operation : in_working_order(std::exchange(job.operations, {}))) {
    const bool is_late =
        !operation.key.is_engraving && !(lines.empty() && operation.tracks.empty());
    (!is_late                   ? job.operations
     : operation.tracks.empty() ? empty_layers
                                : lines)
        .push_back(std::move(operation));
  }
  std::vector<Operation> reversed_job;
  const auto peel = [&](std::span<Operation> operations, bool takes_all) {
    try {
      Peeler(operations, context.outliner.budget().tolerance(), reversed_job).peel(takes_all);
      return true;
    } catch (const OutlineLimit&) { // the check at the end tells of it
      return false;
    }
  };
  const bool is_known = peel(lines, false); // any line may cut
  const std::size_t whole_operations = reversed_job.size();
  const bool is_apart = is_known && take_apart(lines);
  if (is_apart) {
    peel(lines, false);
  }
  // No order is safe if every line cuts. But it can be if only the last colour does.
  for (std::size_t end = lines.size(), first = end; first > 0; end = first) {
    while (first > 0 && lines[first - 1].key.color == lines[end - 1].key.color) {
      --first;
    }
    const std::span<Operation> alike = std::span(lines).subspan(first, end - first);
    if (has_tracks(alike) && !peel(alike, true)) {
      std::copy_if(std::make_move_iterator(alike.rbegin()), std::make_move_iterator(alike.rend()),
                   std::back_inserter(reversed_job),
                   [](const Operation& one) { return !one.tracks.empty(); });
    }
  }
  for (std::size_t i = whole_operations; is_apart && i < reversed_job.size(); ++i) {
    join_tracks(reversed_job[i].tracks, context.outliner.budget().tolerance() / 1000);
  }
  std::move(reversed_job.rbegin(), reversed_job.rend(), std::back_inserter(job.operations));
  append_all(job.operations, std::move(empty_layers));
}

} // namespace svgnorm::scene
