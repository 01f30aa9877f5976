#include "rewrite/morph_plan.hpp"

#include "svg/path/pen.hpp"

#include <utility>

namespace svgnorm::rewrite {
namespace {

/// The numbers of an arc, as an animation mixes them.
struct ArcNumbers {
  Point radii;
  Point chord; ///< along the ellipse's own axes
  double degrees = 0;
  std::array<bool, 2> flags{};

  bool is_a_point() const { return radii == Point{} && chord == Point{}; }
  bool is_straight() const { return radii.x == 0 || radii.y == 0; }
};

// One entry for each segment that is converted, which is empty unless that is an arc.
std::vector<std::optional<ArcNumbers>> converted_segments_of(const PathSite& site,
                                                             arc::CurveKind kind) {
  std::vector<std::optional<ArcNumbers>> found;
  PathParser parser(site.data, site.syntax);
  Pen pen;
  for (Segment segment; parser.next(segment);) {
    const AbsoluteSegment& drawn = pen.draw(segment);
    if (drawn.command == 'A') {
      const auto& numbers = segment.numbers;
      const double degrees = numbers[2].to_double();
      found.emplace_back(
          ArcNumbers{{numbers[0].to_double(), numbers[1].to_double()},
                     Affine::rotation(-degrees).map_vector((drawn.end() - drawn.start).to_point()),
                     degrees,
                     {numbers[3].is_zero(), numbers[4].is_zero()}});
    } else if (is_converted(drawn.command, kind)) {
      found.emplace_back();
    }
  }
  return found;
}

// An animation mixes an arc's radii and ends, but a curve's points. The two agree only if one arc
// is the other, moved and stretched along the ellipse's axes: each point is then linear in the
// radii.
bool mixes_as_its_points_do(const ArcNumbers& a, const ArcNumbers& b) {
  if (a.degrees != b.degrees || a.flags != b.flags) {
    return false;
  }
  if (a.is_a_point() || b.is_a_point()) {
    return true;
  }
  if (a.is_straight() || b.is_straight()) {
    return (a.radii.x == 0 && b.radii.x == 0) || (a.radii.y == 0 && b.radii.y == 0);
  }
  const Point one{a.chord.x / a.radii.x, a.chord.y / a.radii.y};
  const Point other{b.chord.x / b.radii.x, b.chord.y / b.radii.y};
  constexpr double noise = 1e-12;
  return std::min({a.radii.x, a.radii.y, b.radii.x, b.radii.y}) > 0 &&
         length(one - other) <= noise * length(one);
}

std::vector<std::size_t> first_counts_of(std::span<const PathSite* const> frames,
                                         arc::CurveKind kind) {
  std::vector<std::optional<ArcNumbers>> models = converted_segments_of(*frames[0], kind);
  std::vector<std::size_t> counts(models.size(), 1);
  for (const PathSite* const frame : frames) {
    const std::vector<std::optional<ArcNumbers>> own = converted_segments_of(*frame, kind);
    for (std::size_t i = 0; i < own.size(); ++i) {
      const std::optional<ArcNumbers>& arc = own[i];
      std::optional<ArcNumbers>& model = models[i];
      if (!arc || !model) {
        continue;
      }
      // A sum of two arcs adds up their angles and flags too.
      if (frame->adds_up || !mixes_as_its_points_do(*model, *arc)) {
        counts[i] = PathTask::held_by_morph;
      }
      model = model->is_a_point() ? arc : model;
    }
  }
  return counts;
}

} // namespace

MorphPlans plan_morphs(std::span<const PathSite* const> keyframes, arc::CurveKind kind,
                       const KeyframeTrial& try_out) {
  std::map<MorphPlans::key_type, std::vector<const PathSite*>> alike;
  for (const PathSite* const site : keyframes) {
    alike[morph_key(*site)].push_back(site);
  }
  MorphPlans plans;
  std::map<MorphPlans::key_type, std::vector<MorphPlan*>> by_result;
  for (const auto& [key, frames] : alike) {
    MorphPlan& plan = plans[key];
    plan.counts = first_counts_of(frames, kind);
    // Twice, since a later frame may raise a count that an earlier one's markers cannot have.
    std::string result;
    for (int round = 0; round < 2; ++round) {
      for (const PathSite* const frame : frames) {
        result = try_out(*frame, plan.counts);
      }
    }
    by_result[{key.first, command_sequence(result, frames[0]->syntax)}].push_back(&plan);
  }
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const auto& [result, sharing] : by_result) {
      const auto written = plans.find(result);
      const bool is_taken = written != plans.end() && written->second.stays_as_written;
      for (MorphPlan* const plan : sharing) {
        if (!plan->stays_as_written && (sharing.size() > 1 || is_taken)) {
          plan->stays_as_written = has_changed = true;
        }
      }
    }
  }
  return plans;
}

HeldCurves curves_in(const PathSite& site, arc::CurveKind kind) {
  HeldCurves held{.cause = site.carries_text ? HeldCurves::Cause::text : HeldCurves::Cause::morph};
  for (const std::optional<ArcNumbers>& arc : converted_segments_of(site, kind)) {
    ++(arc ? held.arcs : held.beziers);
  }
  return held;
}

} // namespace svgnorm::rewrite
