#include "geometry/ruler.hpp"
#include "geometry/toolpath/arc_fit.hpp"
#include "geometry/toolpath/track.hpp"
#include "scene/machine/machine.hpp"
#include "scene/machine/operations.hpp"

namespace svgnorm::scene {
namespace {

double total_length(const std::vector<Track>& tracks) {
  return total_of(tracks, [](const Track& track) { return length_of(track.contour); });
}

void join_lines(MachineJob& job, PassContext& context, double gap) {
  for (Operation& operation : job.operations) {
    context.figures.joins += operation.key.is_engraving ? 0 : join_tracks(operation.tracks, gap);
  }
}

void dedupe_lines(MachineJob& job, PassContext& context) {
  const ErrorBudget& budget = context.outliner.budget();
  for (Operation& operation : job.operations) {
    if (!operation.key.is_engraving) {
      const double before = total_length(operation.tracks);
      dedupe_tracks(operation.tracks, {budget.for_doubles(), 4 * budget.tolerance()});
      context.figures.deduped += before - total_length(operation.tracks);
    }
  }
}

void fit_tracks_to_arcs(MachineJob& job, const ErrorBudget& budget) {
  for (Operation& operation : job.operations) {
    for (Track& track : operation.tracks) {
      track.contour = fit_arcs(track.contour, budget.for_arcs());
      job.owner_of(track).decimals = budget.arc_decimals();
    }
  }
}

// Open lines that cross may cut a part free, so they come after the closed ones.
void stage_open_lines_last(MachineJob& job) {
  for (Operation& operation : job.operations) {
    for (Track& track : operation.tracks) {
      track.stage = is_loop(track.contour) || operation.key.is_engraving ? 0 : 1;
    }
  }
}

bool has_loose_work(const MachineJob& job, const PassContext& context) {
  std::vector<Sheet::Line> lines;
  for (const Operation& operation : job.operations) {
    for (const Track& track : operation.tracks) {
      lines.push_back({&track.contour, !operation.key.is_engraving});
    }
  }
  return first_loose(lines, context.outliner.budget()).kind != LooseWork::Kind::none;
}

} // namespace

void plan_operations(Scene& scene, PassContext& context, const OperationsPlan& plan,
                     bool fits_arcs) {
  const ErrorBudget& budget = context.outliner.budget();
  const double gap = plan.gap ? tolerance_on(scene.page, plan.gap) : budget.tolerance();
  const bool is_inner_first = plan.order == TrackOrder::inner;
  bool has_late_holes = false;
  MachineJob job = job_of(std::move(scene.nodes), context, plan);
  if (is_inner_first) {
    if (plan.joins) {
      join_lines(job, context, gap); // loose edges may close around something
    }
    stage_open_lines_last(job);
    has_late_holes = plan.dedupes && stage_by_nesting(job, context); // while the outlines are whole
  }
  if (plan.dedupes) {
    dedupe_lines(job, context);
  }
  if (plan.joins) {
    join_lines(job, context, gap);
  }
  if (fits_arcs) {
    fit_tracks_to_arcs(job, budget);
  }
  if (is_inner_first) {
    has_late_holes = stage_by_nesting(job, context) || has_late_holes;
    stage_safely(job, scene, context);
  }
  if (plan.order != TrackOrder::as_drawn) {
    shorten_travel(job, context, [&] {
      return !is_inner_first || !(has_late_holes || has_loose_work(job, context));
    });
  }
  scene.nodes = nodes_of(std::move(job));
}

} // namespace svgnorm::scene
