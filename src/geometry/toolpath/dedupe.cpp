#include <tuple>

#include "geometry/chords.hpp"
#include "geometry/toolpath/track.hpp"
#include "support/lists.hpp"

namespace svgnorm::geometry {
namespace {

/// On a chord, as shares of it. On a track, as the index of a curve plus a parameter of it.
struct Stretch {
  double from;
  double to;
  double length = 0;
  // How it lies to what covers it.
  double least_distance = HUGE_VAL;
  double area = 0; ///< between them; on a chord, for each unit of length
  double distance_at_start = 0;
  double distance_at_end = 0;
  bool is_curved = false;
};

struct Share {
  double from;
  double to;
};

struct Chord {
  Point from;
  Point to;
  Curve* curve; ///< null if nothing is near it
  Share place;  ///< on its track
  std::uint32_t first_kept = 0;
  std::uint32_t end_kept = 0;
};

// The share of `chord` that lies along the line between two points, if any.
std::optional<Stretch> share_along(const Chord& chord, Point from, Point to, double distance) {
  constexpr double parallel = 0.03; // sines
  constexpr double nearly_parallel = 0.35;
  const Point way = chord.to - chord.from;
  const Point other = to - from;
  const double along = dot(way, other);
  if (std::abs(cross(way, other)) >= nearly_parallel * std::abs(along)) {
    return std::nullopt;
  }
  const auto [first, last] =
      std::minmax({dot(from - chord.from, other) / along, dot(to - chord.from, other) / along});
  Stretch share{std::max(first, 0.0), std::min(last, 1.0)};
  const double start_aside = cross(other, chord.from - from) / length(other);
  const double drift = cross(other, way) / length(other);
  if (std::max(std::abs(start_aside + drift * share.from),
               std::abs(start_aside + drift * share.to)) > distance) {
    if (drift == 0 || std::abs(cross(way, other)) > parallel * std::abs(along)) {
      return std::nullopt;
    }
    const auto [enters, leaves] =
        std::minmax({(-distance - start_aside) / drift, (distance - start_aside) / drift});
    share = {std::max(share.from, enters), std::min(share.to, leaves)};
  }
  return share.from < share.to - 1e-9 ? std::optional(share) : std::nullopt;
}

// For each curve in turn: it bends little, and its box meets only those of the curves that it runs
// on from and into.
std::vector<bool> lone_curves(const std::vector<Track>& tracks,
                              const std::vector<std::size_t>& order, DedupeLimits limits) {
  std::vector<const Curve*> curves;
  for (const std::size_t track : order) {
    for (const Curve& curve : tracks[track].contour.curves) {
      curves.push_back(&curve);
    }
  }
  if (none_of(curves, [](const Curve* curve) { return curve->is_bezier(); })) {
    return std::vector<bool>(curves.size());
  }
  const auto box_of = [&](std::size_t i) {
    return bounds_of(Contour{curves[i]->start(), {*curves[i]}});
  };
  const auto runs_on = [](const Curve& before, const Curve& after) {
    return before.end() == after.start() && dot(before.chord(), after.chord()) >= 0;
  };
  const BoxTree tree(list_of(curves.size(), box_of));
  return list_of(curves.size(), [&](std::size_t i) {
    const Curve& own = *curves[i];
    const auto is_stranger = [&](std::size_t other) {
      return other != i && !runs_on(own, *curves[other]) && !runs_on(*curves[other], own);
    };
    return own.is_bezier() && dot(own.direction(0), own.direction(1)) >= 0 &&
           length(own.chord()) > limits.distance &&
           !tree.any_meeting(box_of(i).grown(limits.distance), is_stranger);
  });
}

class Deduper {
public:
  Deduper(std::vector<Track>& tracks, const std::vector<std::size_t>& order, DedupeLimits limits)
      : limits_(limits), flatness_(limits.distance / 10), tree_(gather_chords(tracks, order)) {}

  /// For each track in turn.
  std::vector<Stretch> doubled_stretches(std::size_t rank) {
    std::vector<Stretch> doubled;
    double fresh = 0; // since the last doubled stretch
    double whole = 0;
    for (std::size_t index = starts_[rank]; index < starts_[rank + 1]; ++index) {
      Chord& chord = chords_[index];
      const double size = length(chord.to - chord.from);
      const auto place = [&](double share) {
        return share == 1 ? chord.place.to
                          : chord.place.from + (chord.place.to - chord.place.from) * share;
      };
      double reached = 0;
      chord.first_kept = static_cast<std::uint32_t>(kept_.size());
      for (const Stretch& cover : covers_of(index)) {
        if (cover.from > reached) {
          kept_.push_back({reached, cover.from});
          fresh += (cover.from - reached) * size;
        }
        // Chords of one curve leave a crumb uncovered at each of their joints.
        if (doubled.empty() || fresh > limits_.distance) {
          doubled.push_back(
              {doubled.empty() && fresh < limits_.distance / 4 ? 0 : place(cover.from), 0});
          doubled.back().distance_at_start = cover.distance_at_start;
        }
        Stretch& stretch = doubled.back();
        if (cover.to >= reached) {
          stretch.distance_at_end = cover.distance_at_end;
        }
        stretch.to = place(std::max(reached, cover.to));
        const double gained = std::max(0.0, cover.to - std::max(reached, cover.from)) * size;
        stretch.length += gained;
        stretch.area += gained * cover.area;
        stretch.least_distance = std::min(stretch.least_distance, cover.least_distance);
        stretch.is_curved = stretch.is_curved || cover.is_curved;
        reached = std::max(reached, cover.to);
        fresh = 0;
      }
      if (reached < 1) {
        kept_.push_back({reached, 1});
      }
      chord.end_kept = static_cast<std::uint32_t>(kept_.size());
      fresh += (1 - reached) * size;
      whole += size;
    }
    if (!doubled.empty() && fresh < limits_.distance / 4) {
      doubled.back().to = HUGE_VAL;
    }
    std::erase_if(doubled, [&](const Stretch& stretch) {
      return stretch.length < 0.9 * whole &&
             (stretch.length < limits_.shortest || only_grazes(stretch));
    });
    keep_all_but(rank, doubled);
    return doubled;
  }

private:
  // Lines that drift together and apart again share no stretch, though they are near for a while.
  // Straight ones that share one may differ by rounding, but not by half the limit where it ends.
  bool only_grazes(const Stretch& stretch) const {
    const double at_an_end = std::max(stretch.distance_at_start, stretch.distance_at_end);
    const bool is_wedge =
        stretch.area > (stretch.least_distance + limits_.distance / 8) * stretch.length;
    const bool fades_out =
        at_an_end > 0.99 * limits_.distance && stretch.least_distance > limits_.distance / 2;
    return fades_out || (is_wedge && (stretch.is_curved || at_an_end > limits_.distance / 2));
  }

  // Later tracks meet just what stays of this one, with no crumbs and no chord that is gone.
  void keep_all_but(std::size_t rank, std::span<const Stretch> removed) {
    if (starts_[rank] < starts_[rank + 1]) {
      kept_.resize(chords_[starts_[rank]].first_kept);
    }
    for (std::size_t index = starts_[rank]; index < starts_[rank + 1]; ++index) {
      Chord& chord = chords_[index];
      const auto share = [&](double place) {
        return (place - chord.place.from) / (chord.place.to - chord.place.from);
      };
      while (!removed.empty() && removed[0].to <= chord.place.from) {
        removed = removed.subspan(1);
      }
      chord.first_kept = static_cast<std::uint32_t>(kept_.size());
      double reached = 0;
      for (auto gone = removed.begin(); gone != removed.end() && gone->from < chord.place.to;
           ++gone) {
        if (share(gone->from) > reached) {
          kept_.push_back({reached, share(gone->from)});
        }
        reached = share(gone->to);
      }
      if (reached < 1) {
        kept_.push_back({reached, 1});
      }
      chord.end_kept = static_cast<std::uint32_t>(kept_.size());
      if (chord.first_kept == chord.end_kept) {
        tree_.remove(static_cast<std::uint32_t>(index));
      }
    }
  }

  // A curve that nothing comes near is one chord with no box, which saves most of those of text.
  std::vector<Box> gather_chords(std::vector<Track>& tracks,
                                 const std::vector<std::size_t>& order) {
    const std::vector<bool> is_alone = lone_curves(tracks, order, limits_);
    std::vector<Box> boxes;
    std::size_t curves = 0;
    for (const std::size_t track : order) {
      starts_.push_back(chords_.size());
      double index = 0;
      for (Curve& curve : tracks[track].contour.curves) {
        Chord chord{{}, curve.start(), &curve, {0, index}};
        const bool is_skipped = is_alone[curves++];
        for_each_chord(curve, is_skipped ? HUGE_VAL : flatness_, 1, [&](double t) {
          chord = {
              chord.to, curve.at(t), is_skipped ? nullptr : &curve, {chord.place.to, index + t}};
          if (!curve.is_point()) {
            chords_.push_back(chord);
            boxes.push_back(is_skipped ? Box{} : box_between(chord.from, chord.to));
          }
        });
        ++index;
      }
    }
    starts_.push_back(chords_.size());
    return boxes;
  }

  // Only what is kept covers, so that a line cannot creep away by small steps.
  const std::vector<Stretch>& covers_of(std::size_t index) {
    const Chord& chord = chords_[index];
    covers_.clear();
    if (chord.curve == nullptr) {
      return covers_;
    }
    tree_.for_each_meeting(
        box_between(chord.from, chord.to).grown(limits_.distance),
        [&](std::size_t earlier) {
          const Chord& other = chords_[earlier];
          for (std::uint32_t part = other.first_kept; part < other.end_kept; ++part) {
            const std::optional<Stretch> share =
                share_along(chord, lerp(other.from, other.to, kept_[part].from),
                            lerp(other.from, other.to, kept_[part].to), limits_.distance);
            if (share) {
              Stretch& cover = covers_.emplace_back(*share);
              const auto distance_at = [&](double t) {
                return distance_to_segment(lerp(chord.from, chord.to, t), other.from, other.to);
              };
              cover.distance_at_start = distance_at(share->from);
              cover.distance_at_end = distance_at(share->to);
              cover.is_curved = !chord.curve->is_line() || !other.curve->is_line();
              const double midway = distance_at((share->from + share->to) / 2);
              const double mean_of_ends = (cover.distance_at_start + cover.distance_at_end) / 2;
              const bool crosses = !cover.is_curved && midway < 0.99 * mean_of_ends;
              cover.least_distance =
                  crosses ? 0 : std::min(cover.distance_at_start, cover.distance_at_end);
              cover.area = (midway + (crosses ? mean_of_ends : midway)) / 2;
              other.curve->error =
                  std::max(other.curve->error,
                           std::max(cover.distance_at_start, cover.distance_at_end) +
                               chord.curve->error + (cover.is_curved ? 2 * flatness_ : 0));
            }
          }
        },
        index);
    std::sort(covers_.begin(), covers_.end(), [](const Stretch& a, const Stretch& b) {
      return std::tie(a.from, a.to, a.area, a.distance_at_start) <
             std::tie(b.from, b.to, b.area, b.distance_at_start);
    });
    return covers_;
  }

  DedupeLimits limits_;
  double flatness_;
  std::vector<Chord> chords_;
  std::vector<std::size_t> starts_; ///< of each track's chords
  std::vector<Share> kept_;
  std::vector<Stretch> covers_;
  BoxTree tree_;
};

void append_part(const Contour& whole, double from, double to, std::vector<Curve>& curves) {
  for (auto index = static_cast<std::size_t>(from); static_cast<double>(index) < to; ++index) {
    const double first = std::max(from - static_cast<double>(index), 0.0);
    const double last = std::min(to - static_cast<double>(index), 1.0);
    const Curve& curve = whole.curves[index];
    if (first == 0 && last == 1) {
      curves.push_back(curve);
    } else if (last - first > 1e-9) {
      curves.emplace_back(curve.between(first, last)).error = curve.error;
    }
  }
}

void append_without(Track track, const std::vector<Stretch>& removed, std::vector<Track>& left) {
  if (removed.empty()) {
    left.push_back(std::move(track));
    return;
  }
  const Contour& whole = track.contour;
  const auto end = static_cast<double>(whole.curves.size());
  const bool wraps = whole.is_closed && removed.front().from > 0 && removed.back().to < end;
  for (std::size_t gap = wraps ? 1 : 0; gap <= removed.size(); ++gap) {
    Contour part;
    append_part(whole, gap == 0 ? 0 : std::min(removed[gap - 1].to, end),
                gap == removed.size() ? end : removed[gap].from, part.curves);
    if (wraps && gap == removed.size()) {
      append_part(whole, 0, removed[0].from, part.curves);
    }
    if (!part.curves.empty()) {
      part.start = part.curves[0].start();
      left.push_back({std::move(part), track.owner, track.stage, false});
    }
  }
}

} // namespace

void dedupe_tracks(std::vector<Track>& tracks, DedupeLimits limits) {
  // A part must not come free early by its neighbours' cuts, so the later stage keeps a shared
  // edge.
  const std::vector<std::size_t> order =
      order_by(tracks.size(), [&](std::size_t track) { return -1.0 * tracks[track].stage; });
  Deduper deduper(tracks, order, limits);
  std::vector<std::vector<Stretch>> removed(tracks.size());
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    removed[order[rank]] = deduper.doubled_stretches(rank);
  }
  std::vector<Track> left;
  for (std::size_t track = 0; track < tracks.size(); ++track) {
    append_without(std::move(tracks[track]), removed[track], left);
  }
  tracks = std::move(left);
}

} // namespace svgnorm::geometry
