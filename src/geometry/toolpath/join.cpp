#include "geometry/box_tree.hpp"
#include "geometry/toolpath/track.hpp"
#include <tuple>

namespace svgnorm::geometry {
namespace {

// A track's start is end 2 i, and its other end 2 i + 1.
constexpr std::uint32_t no_end = UINT32_MAX;

Point place_of(const std::vector<Track>& tracks, std::uint32_t end) {
  return end % 2 == 0 ? tracks[end / 2].contour.start : end_of(tracks[end / 2].contour);
}

Point way_out_of(const std::vector<Track>& tracks, std::uint32_t end) {
  const std::vector<Curve>& curves = tracks[end / 2].contour.curves;
  return end % 2 == 0 ? curves.front().direction(0) * -1 : curves.back().direction(1);
}

// The ends of a short dash are near each other too.
bool can_close(const Contour& contour) {
  return bounds_of(contour).larger_side() > 2 * length(end_of(contour) - contour.start);
}

struct Meeting {
  bool is_of_two; ///< else a track meets itself
  double squared_distance;
  double bend;
  std::uint32_t one;
  std::uint32_t other;

  auto rank() const { return std::tie(squared_distance, is_of_two, bend, one, other); }
};

// Where several ends meet at a point, a track closes first, and else goes on as straight as it can.
std::vector<std::uint32_t> pair_ends(const std::vector<Track>& tracks, double gap) {
  constexpr std::size_t most_tried = 8;
  std::vector<std::uint32_t> ends;
  std::vector<Box> places;
  for (std::uint32_t end = 0; end < 2 * tracks.size(); ++end) {
    if (const Contour& contour = tracks[end / 2].contour; !contour.is_closed && !contour.is_dot()) {
      ends.push_back(end);
      places.push_back({place_of(tracks, end), place_of(tracks, end)});
    }
  }
  BoxTree tree(places);
  std::vector<Meeting> meetings;
  std::vector<BoxTree::Hit> hits;
  for (std::uint32_t i = 0; i < ends.size(); ++i) {
    tree.remove(i);
    tree.find_nearest(places[i].low, most_tried, gap, hits);
    for (const BoxTree::Hit& hit : hits) {
      const std::uint32_t one = ends[i];
      const std::uint32_t other = ends[hit.index];
      if (one / 2 == other / 2 ? can_close(tracks[one / 2].contour)
                               : tracks[one / 2].stage == tracks[other / 2].stage) {
        meetings.push_back({one / 2 != other / 2, hit.squared_distance,
                            dot(way_out_of(tracks, one), way_out_of(tracks, other)), one, other});
      }
    }
  }
  std::sort(meetings.begin(), meetings.end(),
            [](const Meeting& a, const Meeting& b) { return a.rank() < b.rank(); });
  std::vector<std::uint32_t> partners(2 * tracks.size(), no_end);
  for (const Meeting& meeting : meetings) {
    if (partners[meeting.one] == no_end && partners[meeting.other] == no_end) {
      partners[meeting.one] = meeting.other;
      partners[meeting.other] = meeting.one;
    }
  }
  return partners;
}

void bridge_to(Point point, Contour& contour) {
  if (point != end_of(contour)) {
    contour.curves.push_back(Curve::line(end_of(contour), point));
  }
}

// Each chain takes the place, and the direction, of its first track.
std::vector<Track> chained(std::vector<Track>& tracks, const std::vector<std::uint32_t>& partners) {
  std::vector<Track> chains;
  std::vector<bool> is_used(tracks.size());
  for (std::uint32_t track = 0; track < tracks.size(); ++track) {
    if (is_used[track]) {
      continue;
    }
    std::uint32_t first = 2 * track;
    while (partners[first] != no_end && partners[first] / 2 != track) {
      first = partners[first] ^ 1U;
    }
    const bool is_ring = partners[first] != no_end;
    first = is_ring ? 2 * track : first;
    if (partners[first ^ 1U] == no_end) {
      chains.push_back(std::move(tracks[track]));
      continue;
    }
    Track chain{{place_of(tracks, first), {}, is_ring},
                tracks[track].owner,
                tracks[track].stage,
                partners[first] == (first ^ 1U) && tracks[track].is_whole};
    for (std::uint32_t end = first; end != no_end && !is_used[end / 2]; end = partners[end ^ 1U]) {
      is_used[end / 2] = true;
      const Contour next =
          end % 2 == 0 ? std::move(tracks[end / 2].contour) : reversed(tracks[end / 2].contour);
      bridge_to(next.start, chain.contour);
      append_all(chain.contour.curves, next.curves);
    }
    if (is_ring) {
      bridge_to(chain.contour.start, chain.contour);
    }
    chains.push_back(std::move(chain));
  }
  return chains;
}

} // namespace

std::size_t join_tracks(std::vector<Track>& tracks, double gap) {
  std::size_t joins = 0;
  // A round looks at only a few ends near each, which may leave some where many meet.
  for (std::size_t found = 1; found > 0; joins += found) {
    const std::vector<std::uint32_t> partners = pair_ends(tracks, gap);
    found = (partners.size() -
             static_cast<std::size_t>(std::count(partners.begin(), partners.end(), no_end))) /
            2;
    if (found > 0) {
      tracks = chained(tracks, partners);
    }
  }
  return joins;
}

} // namespace svgnorm::geometry
