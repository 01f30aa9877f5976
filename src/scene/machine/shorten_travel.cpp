#include "geometry/toolpath/tour.hpp"
#include "scene/machine/operations.hpp"
#include "support/lists.hpp"

namespace svgnorm::scene {
namespace {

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
  contour.start = contour.curves.back().end(); // two curves of a cut outline only nearly meet
  return contour;
}

// Plans each operation in turn, and moves nothing.
class TourPlanner {
public:
  explicit TourPlanner(const MachineJob& job) {
    // Any job gets about a second of this, at most.
    constexpr double most_kicks = 12'000;
    constexpr double most_per_stop = 10;
    double tracks = 1;
    for (const Operation& operation : job.operations) {
      tracks += static_cast<double>(operation.tracks.size());
    }
    kicks_per_stop_ = std::min(most_per_stop, most_kicks / tracks);
  }

  /// A step's stop is the index of a track.
  std::vector<TourStep> plan(const Operation& operation) {
    tracks_ = &operation.tracks;
    std::vector<Visit> visits;
    for (std::uint32_t track = 0; track < tracks_->size(); ++track) {
      if (track == 0 || !operation.key.is_engraving ||
          (*tracks_)[track].owner != (*tracks_)[track - 1].owner) {
        visits.push_back({track, track, 0});
      }
      visits.back().end = track + 1;
      visits.back().stage = std::max(visits.back().stage, (*tracks_)[track].stage);
    }
    tour_by_stages(visits);
    return std::exchange(steps_, {});
  }

  double travel() const { return travel_; }

private:
  /// One track, or a fill of several, which is found by its first and then toured by itself.
  struct Visit {
    std::uint32_t first;
    std::uint32_t end;
    std::uint32_t stage;
  };

  void tour_by_stages(const std::vector<Visit>& visits) {
    const std::vector<std::size_t> order =
        order_by(visits.size(), [&](std::size_t index) { return visits[index].stage; });
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
      std::vector<Stop> stops;
      for (; end < order.size() && visits[order[end]].stage == visits[order[first]].stage; ++end) {
        stops.push_back(stop_for((*tracks_)[visits[order[end]].first].contour));
      }
      const auto kicks =
          static_cast<std::size_t>(kicks_per_stop_ * static_cast<double>(stops.size()));
      for (const TourStep step : short_tour(stops, at_, kicks)) {
        take(visits[order[first + step.stop]], stops[step.stop], step.entry);
      }
    }
  }

  void take(const Visit& visit, const Stop& stop, std::uint32_t entry) {
    if (visit.end - visit.first > 1) {
      tour_by_stages(list_of(visit.end - visit.first, [&](std::size_t index) {
        const auto track = static_cast<std::uint32_t>(visit.first + index);
        return Visit{track, track + 1, (*tracks_)[track].stage};
      }));
      return;
    }
    steps_.push_back({visit.first, entry});
    travel_ += length(stop.entries[entry] - at_.value_or(stop.entries[entry]));
    at_ = stop.entries[stop.is_loop ? entry : 1 - entry];
  }

  const std::vector<Track>* tracks_ = nullptr;
  std::vector<TourStep> steps_;
  std::optional<Point> at_; ///< where the tool is
  double travel_ = 0;
  double kicks_per_stop_ = 0;
};

double travel_in(const MachineJob& job) {
  double sum = 0;
  std::optional<Point> at;
  for (const Operation& operation : job.operations) {
    for (const Track& track : operation.tracks) {
      sum += length(track.contour.start - at.value_or(track.contour.start));
      at = end_of(track.contour);
    }
  }
  return sum;
}

} // namespace

void shorten_travel(MachineJob& job, PassContext& context, const std::function<bool()>& may_stay) {
  TourPlanner planner(job);
  const auto plans =
      transformed(job.operations, [&](const Operation& one) { return planner.plan(one); });
  const double saved = travel_in(job) - planner.travel();
  if (saved <= 0 && may_stay()) {
    return;
  }
  context.figures.travel_saved = saved;
  for (std::size_t operation = 0; operation < plans.size(); ++operation) {
    std::vector<Track>& tracks = job.operations[operation].tracks;
    tracks = list_of(tracks.size(), [&](std::size_t place) {
      const TourStep step = plans[operation][place];
      Track track = std::move(tracks[step.stop]);
      track.contour = entered_at(step.entry, std::move(track.contour));
      return track;
    });
  }
}

} // namespace svgnorm::scene
