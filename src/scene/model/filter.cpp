#include "scene/model/filter.hpp"

#include "support/ascii.hpp"
#include "support/lists.hpp"

#include <numeric>

namespace svgnorm::scene {
namespace {

FilterResult stacked_result(FilterResult top, FilterResult ground) {
  using enum FilterResult;
  return ground != shadow                   ? other
         : top == shadow                    ? shadow
         : top == source || top == shadowed ? shadowed
                                            : other;
}

FilterResult composed(std::string_view how, FilterResult top, FilterResult ground) {
  using enum FilterResult;
  const bool is_tinted = how == "in" && top == flood && ground != flood && ground != other;
  return how == "over"                                             ? stacked_result(top, ground)
         : is_tinted || (has_word("in out", how) && top == shadow) ? shadow
                                                                   : other;
}

FilterResult judged(const FilterStep& step, const std::vector<FilterResult>& in) {
  using enum FilterResult;
  using Kind = FilterStep::Kind;
  switch (step.kind) {
  case Kind::source: return source;
  case Kind::flood: return step.flood.is_visible() ? flood : shadow;
  case Kind::offset:
  case Kind::spread:
    return in[0] == source || in[0] == altered ? altered : in[0] == shadow ? shadow : other;
  case Kind::color:
    return !step.change.fills_clear_parts() &&
                   (in[0] == shadow ||
                    (step.change.gives_one_color() && in[0] != flood && in[0] != other))
               ? shadow
               : other;
  case Kind::blend: return step.variant == "normal" ? stacked_result(in[0], in[1]) : other;
  case Kind::composite: return composed(step.variant, in[0], in[1]);
  case Kind::merge:
    return std::accumulate(in.begin(), in.end(), shadow, [](FilterResult below, FilterResult top) {
      return stacked_result(top, below);
    });
  default: return other;
  }
}

} // namespace

FilterResult result_of(const FilterGraph& graph) {
  std::vector<FilterResult> results;
  for (const FilterStep& step : graph) {
    results.push_back(
        judged(step, transformed(step.inputs, [&](std::size_t input) { return results[input]; })));
  }
  return results.back();
}

bool hides_its_source(const FilterGraph& graph) {
  std::vector<bool> shown;
  for (const FilterStep& step : graph) {
    const bool only_cuts =
        step.kind == FilterStep::Kind::composite && has_word("in out", step.variant);
    const bool takes_colors =
        step.kind != FilterStep::Kind::color || !step.change.gives_one_color();
    shown.push_back(
        step.kind == FilterStep::Kind::source ||
        (takes_colors && std::any_of(step.inputs.begin(), step.inputs.end() - (only_cuts ? 1 : 0),
                                     [&](std::size_t input) { return shown[input]; })));
  }
  return !shown.back();
}

std::vector<std::size_t> uses_in(const FilterGraph& graph) {
  std::vector<std::size_t> uses(graph.size());
  uses.back() = 1;
  for (std::size_t step = graph.size(); step-- > 0;) {
    for (const std::size_t input : graph[step].inputs) {
      uses[input] += uses[step] > 0 ? 1 : 0;
    }
  }
  return uses;
}

} // namespace svgnorm::scene
