#include "toolpath/dedupe.hpp"
#include "geometry/chords.hpp"

namespace svgnorm {
namespace {

/// On a chord, as shares of it. On a track, as the index of a curve plus a parameter of it.
struct Stretch {
  double from;
  double to;
  double length = 0;
  // How it lies to what covers it.
  double least_distance = HUGE_VAL;
  double area = 0; ///< between them; on a chord, for each unit of length
  bool is_curved = false;
};

struct Chord {
  Point from;
  Point to;
  Curve* curve;
  Stretch place; ///< on its track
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
        }
        doubled.back().to = place(std::max(reached, cover.to));
        const double gained = std::max(0.0, cover.to - std::max(reached, cover.from)) * size;
        doubled.back().length += gained;
        doubled.back().area += gained * cover.area;
        doubled.back().least_distance =
            std::min(doubled.back().least_distance, cover.least_distance);
        doubled.back().is_curved = doubled.back().is_curved || cover.is_curved;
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
             (stretch.length < limits_.shortest || is_tangent(stretch));
    });
    return doubled;
  }

private:
  // Curves that touch and part again share no stretch, though they are near for a while.
  bool is_tangent(const Stretch& stretch) const {
    return stretch.is_curved &&
           stretch.area > (stretch.least_distance + limits_.distance / 8) * stretch.length;
  }

  std::vector<Box> gather_chords(std::vector<Track>& tracks,
                                 const std::vector<std::size_t>& order) {
    std::vector<Box> boxes;
    for (const std::size_t track : order) {
      starts_.push_back(chords_.size());
      double index = 0;
      for (Curve& curve : tracks[track].contour.curves) {
        Chord chord{{}, curve.start(), &curve, {0, index}};
        for_each_chord(curve, flatness_, 1, [&](double t) {
          chord = {chord.to, curve.at(t), &curve, {chord.place.to, index + t}};
          if (!curve.is_point()) {
            boxes.push_back(box_between(chords_.emplace_back(chord).from, chord.to));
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
              cover.least_distance = std::min(distance_at(share->from), distance_at(share->to));
              cover.area = distance_at((share->from + share->to) / 2);
              cover.is_curved =
                  chord.curve->kind != Curve::Kind::line || other.curve->kind != Curve::Kind::line;
              other.curve->error =
                  std::max(other.curve->error,
                           std::max(distance_at(share->from), distance_at(share->to)) +
                               chord.curve->error + (cover.is_curved ? 2 * flatness_ : 0));
            }
          }
        },
        index);
    std::sort(covers_.begin(), covers_.end(), [](const Stretch& a, const Stretch& b) {
      return std::tie(a.from, a.to, a.area) < std::tie(b.from, b.to, b.area);
    });
    return covers_;
  }

  DedupeLimits limits_;
  double flatness_;
  std::vector<Chord> chords_;
  std::vector<std::size_t> starts_; ///< of each track's chords
  std::vector<Stretch> kept_;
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

} // namespace svgnorm
