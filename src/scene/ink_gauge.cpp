#include "scene/context/error_budget.hpp"
#include "scene/pipelines.hpp"

namespace svgnorm::scene {
namespace {

// Text that is to stay text is measured by its outlines.
FlattenPlan for_a_trial(FlattenPlan plan) {
  plan.text = plan.text == TextMode::keep ? TextMode::outline : plan.text;
  plan.detail = messages::Detail::none;
  return plan;
}

Box in_shares(const Box& box, const Page& page) {
  return mapped(box.cut_to(page.frame()), page.source.from_unit_square().inverse());
}

} // namespace

InkGauge::InkGauge(const svg::Document& document, const FlattenPlan& plan)
    : plan_(for_a_trial(plan)), discarded_(log_for(document)),
      reader_(document, plan_, discarded_) {}

std::optional<Box> InkGauge::ink_of(svg::ElementId symbol, FlattenLog& log) {
  const Scene drawn = reader_.read({symbol});
  Box ink = in_shares(tight_bounds(drawn, plan_.ink_strokes), drawn.page);
  // A trial is as exact as its own page is small, so one that finds much less ink is made again.
  for (bool is_close = false; !is_close;) {
    const bool has_size = ink.larger_side() > 0;
    Scene trial = reader_.read({symbol, has_size ? std::optional(ink) : std::nullopt});
    run_pipeline(trial, plan_, discarded_);
    discarded_.dashes = 0;
    if (!ink_bounds(trial.nodes)) {
      log.say(npos, messages::unmeasured_ink());
      return std::nullopt;
    }
    const Box measured =
        tight_bounds(trial, plan_.paints_strokes() ? InkStrokes::all : InkStrokes::none);
    if (!(measured.cut_to(trial.page.frame()).larger_side() > 0)) {
      return std::nullopt;
    }
    // Where the result agrees with the drawing, the drawing's own figure is the exact one.
    const Box outer =
        in_shares(measured.grown(tolerance_on(trial.page, plan_.tolerance)), trial.page);
    const Box found = in_shares(measured, trial.page);
    is_close = has_size && found.larger_side() > ink.larger_side() / 2;
    if (has_size && outer.contains(ink)) {
      return ink;
    }
    ink = has_size ? found.cut_to(ink) : found;
  }
  return ink;
}

} // namespace svgnorm::scene
