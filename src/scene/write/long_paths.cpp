#include "scene/write/long_paths.hpp"

#include "support/lists.hpp"

namespace svgnorm::scene {
namespace {

using Halves = std::array<PathShare, 2>;
using Axis = double Point::*;

constexpr std::array<Axis, 2> axes{&Point::x, &Point::y};

Box hull_of(const Curve& curve) {
  Box box = box_between(curve.start(), curve.end());
  box.add(curve.points.p1);
  box.add(curve.points.p2);
  return box;
}

// One bit for each side of the box that all of the curve lies beyond.
unsigned sides_beyond(const Curve& curve, const Box& box) {
  const Box hull = hull_of(curve);
  return (hull.high.x < box.low.x ? 1U : 0U) | (hull.low.x > box.high.x ? 2U : 0U) |
         (hull.high.y < box.low.y ? 4U : 0U) | (hull.low.y > box.high.y ? 8U : 0U);
}

// A run of curves beyond one side winds around no point of the box, and neither does its chord.
void add_fill_within(const Contour& contour, const Box& box, Path& path) {
  Contour near{contour.start, {}, contour.is_closed};
  unsigned run = 0;
  for (const Curve& curve : contour.curves) {
    const unsigned sides = sides_beyond(curve, box);
    if ((run &= sides) != 0) {
      near.curves.back() = Curve::line(near.curves.back().start(), curve.end());
    } else {
      near.curves.push_back(curve);
      run = sides;
    }
  }
  path.push_back(std::move(near));
}

// `box` has grown by all that a cap or a join can reach, so the new ends cannot be seen.
void add_stroke_within(const Contour& contour, const Box& box, Path& path) {
  const auto is_beyond = [&](const Curve& curve) { return sides_beyond(curve, box) != 0; };
  std::vector<Curve> curves = contour.curves;
  const auto gap = find_if(curves, is_beyond);
  if (gap == curves.end()) {
    path.push_back(contour);
    return;
  }
  std::rotate(curves.begin(), contour.is_closed ? gap : curves.begin(), curves.end());
  for (auto first = curves.begin(); first != curves.end();) {
    const auto end = std::find_if(first, curves.end(), is_beyond);
    if (end != first) {
      path.push_back({first->start(), {first, end}});
    }
    first = std::find_if_not(end, curves.end(), is_beyond);
  }
}

std::size_t larger_count_of(const Halves& halves) {
  return std::max(segment_count(halves[0].path), segment_count(halves[1].path));
}

class Halver {
public:
  explicit Halver(const PathNode& shape)
      : pen_(shape.stroke_style), is_stroke_(shape.stroke.is_visible()),
        is_opaque_(is_opaque(tool_paint(shape))),
        reach_(is_stroke_
                   ? pen_.width *
                         std::max(pen_.join == LineJoin::miter ? pen_.miter_limit : 0, 1.5) / 2
                   : 0) {}

  // Nothing if neither half would be much shorter.
  std::optional<Halves> halves_of(const PathShare& share) const {
    const auto is_even = [&](const std::optional<Halves>& halves) {
      return halves && 8 * larger_count_of(*halves) <= 7 * segment_count(share.path);
    };
    if (std::optional<Halves> halves = in_sequence(share); is_even(halves)) {
      return halves;
    }
    for (const auto way : {&Halver::at_a_gap, &Halver::through_the_middle}) {
      std::optional<Halves> across = (this->*way)(share, axes[0]);
      std::optional<Halves> down = (this->*way)(share, axes[1]);
      if (!across || (down && larger_count_of(*down) < larger_count_of(*across))) {
        across = std::move(down);
      }
      if (is_even(across)) {
        return across;
      }
    }
    return std::nullopt;
  }

private:
  // Opaque strokes may overlap. A contour is cut with one curve in both halves, which keeps both of
  // its joins, if no cap there would stand out.
  std::optional<Halves> in_sequence(const PathShare& share) const {
    if (!is_stroke_ || !is_opaque_) {
      return std::nullopt;
    }
    const bool hides_caps =
        pen_.cap == LineCap::butt || (pen_.cap == LineCap::round && pen_.join == LineJoin::round);
    Halves halves{{{{}, share.clip}, {{}, share.clip}}};
    std::size_t room = segment_count(share.path) / 2;
    for (const Contour& contour : share.path) {
      const std::vector<Curve>& curves = contour.curves;
      if (!hides_caps || room < 2 || curves.size() <= room || curves.size() < 100) {
        halves[room > curves.size() / 2 ? 0 : 1].path.push_back(contour);
      } else {
        const auto cut = curves.begin() + static_cast<std::ptrdiff_t>(room);
        halves[0].path.push_back({contour.start, {curves.begin(), cut}});
        halves[1].path.push_back({cut[-1].start(), {cut - 1, curves.end()}});
        if (contour.is_closed) {
          halves[1].path.back().curves.push_back(curves.front());
        }
      }
      room -= std::min(room, curves.size() + 1);
    }
    return halves;
  }

  // Contours that lie apart, as words do.
  std::optional<Halves> at_a_gap(const PathShare& share, Axis axis) const {
    const Path& path = share.path;
    const std::vector<Box> boxes =
        transformed(path, [&](const Contour& contour) { return bounds_of(contour).grown(reach_); });
    const std::size_t total = segment_count(path);
    std::optional<double> best;
    std::size_t least = total;
    std::size_t before = 0;
    double end = -HUGE_VAL;
    for (const std::size_t next :
         order_by(path.size(), [&](std::size_t index) { return boxes[index].low.*axis; })) {
      if (boxes[next].low.*axis > end && std::max(before, total - before) < least) {
        least = std::max(before, total - before);
        best = end;
      }
      before += path[next].curves.size() + 1;
      end = std::max(end, boxes[next].high.*axis);
    }
    if (!best) {
      return std::nullopt;
    }
    Halves halves{{{{}, share.clip}, {{}, share.clip}}};
    for (std::size_t index = 0; index < path.size(); ++index) {
      halves[boxes[index].low.*axis > *best ? 1 : 0].path.push_back(path[index]);
    }
    return halves;
  }

  // Each half is clipped to its side. Opaque ones overlap, or a soft edge would leave a seam.
  std::optional<Halves> through_the_middle(const PathShare& share, Axis axis) const {
    const Box ink = bounds_of(share.path);
    const Box whole = share.clip.value_or(ink.grown(reach_ + ink.larger_side() / 8));
    std::vector<double> places;
    for (const Contour& contour : share.path) {
      for (const Curve& curve : contour.curves) {
        places.push_back(std::clamp(curve.end().*axis, whole.low.*axis, whole.high.*axis));
      }
    }
    const auto middle = places.begin() + static_cast<std::ptrdiff_t>(places.size() / 2);
    std::nth_element(places.begin(), middle, places.end());
    const double overlap = is_opaque_ ? whole.size().*axis / 100 : 0;
    std::array sides{whole, whole};
    sides[0].high.*axis = std::min(*middle + overlap, whole.high.*axis);
    sides[1].low.*axis = std::max(*middle - overlap, whole.low.*axis);
    Halves halves{{{{}, sides[0]}, {{}, sides[1]}}};
    for (std::size_t half = 0; half < 2; ++half) {
      const Box near = sides.at(half).grown(reach_);
      for (const Contour& contour : share.path) {
        if (bounds_of(contour).meets(near)) {
          (is_stroke_ ? add_stroke_within : add_fill_within)(contour, near, halves.at(half).path);
        }
      }
    }
    return halves;
  }

  StrokeStyle pen_;
  bool is_stroke_;
  bool is_opaque_;
  double reach_;
};

} // namespace

std::vector<PathShare> shares_that_fit(const PathNode& shape,
                                       const std::function<bool(const Path&)>& fits) {
  const Halver halver(shape);
  std::vector<PathShare> shares;
  std::vector<PathShare> waiting{{*shape.path}};
  // Where long segments cross everything, each halving nearly doubles the total.
  std::size_t allowance = 64 * segment_count(*shape.path);
  while (!waiting.empty()) {
    PathShare share = std::move(waiting.back());
    waiting.pop_back();
    allowance -= std::min(allowance, segment_count(share.path));
    std::optional<Halves> halves =
        allowance == 0 || fits(share.path) ? std::nullopt : halver.halves_of(share);
    if (halves) {
      std::move(halves->rbegin(), halves->rend(), std::back_inserter(waiting));
    } else if (!share.path.empty()) {
      shares.push_back(std::move(share));
    }
  }
  return shares;
}

} // namespace svgnorm::scene
