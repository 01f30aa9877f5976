#include "scene/read/filters/filters.hpp"

#include <numeric>

namespace svgnorm::scene {
namespace {

using enum FilterResult;

FilterResult over(FilterResult top, FilterResult ground) {
  return ground != shadow                   ? other
         : top == shadow                    ? shadow
         : top == source || top == shadowed ? shadowed
                                            : other;
}

// A step that lifts the alpha paints the whole region.
bool keeps_clear_parts(const FilterStep& step, const Document& document) {
  bool keeps = step.values.size() != 20 || !(step.values.back() > 0);
  for (ElementId part = step.element + 1; part < document.after(step.element); ++part) {
    keeps =
        keeps && (document.local_name(part) != "feFuncA" ||
                  (document.value(part, "type") == "linear" && !document.value(part, "intercept")));
  }
  return keeps;
}

FilterResult composed(std::string_view how, FilterResult top, FilterResult ground) {
  const bool is_tinted = how == "in" && top == flood && ground != flood && ground != other;
  return how == "over"                                             ? over(top, ground)
         : is_tinted || (has_word("in out", how) && top == shadow) ? shadow
                                                                   : other;
}

FilterResult judged(const FilterStep& step, const std::vector<FilterResult>& in,
                    const Document& document) {
  using Kind = FilterStep::Kind;
  switch (step.kind) {
  case Kind::flood: return step.is_clear ? shadow : flood;
  case Kind::blur:
  case Kind::offset:
  case Kind::morphology:
    return in[0] == source || in[0] == altered ? altered : in[0] == shadow ? shadow : other;
  case Kind::color_matrix:
  case Kind::transfer: return in[0] == shadow && keeps_clear_parts(step, document) ? shadow : other;
  case Kind::drop_shadow: return over(in[0], shadow);
  case Kind::blend: return step.variant == "normal" ? over(in[0], in[1]) : other;
  case Kind::composite: return composed(step.variant, in[0], in[1]);
  case Kind::merge:
    return std::accumulate(in.begin(), in.end(), shadow,
                           [](FilterResult below, FilterResult top) { return over(top, below); });
  default: return other;
  }
}

// With a `slope` of 1 the matrix does nothing, and with -1 it inverts the colours.
bool has_matrix(const FilterStep& step, double slope) {
  const double lift = slope < 0 ? 1 : 0;
  return step.variant == "matrix" && step.inputs[0] == FilterInput{} &&
         step.values == std::vector<double>{slope, 0, 0,     0, lift, 0, slope, 0, 0, lift,
                                            0,     0, slope, 0, lift, 0, 0,     0, 1, 0};
}

} // namespace

FilterResult result_of(const FilterGraph& graph, const Document& document) {
  std::vector<FilterResult> results;
  for (const FilterStep& step : graph) {
    std::vector<FilterResult> in;
    for (const auto [kind, earlier] : step.inputs) {
      in.push_back(kind == FilterInput::Kind::step      ? results[earlier]
                   : kind == FilterInput::Kind::graphic ? source
                   : kind == FilterInput::Kind::alpha   ? shadow
                                                        : other);
    }
    results.push_back(judged(step, in, document));
  }
  return results.empty() ? source : results.back();
}

bool hides_its_source(const FilterGraph& graph) {
  std::vector<bool> shown;
  const auto shows = [&](FilterInput input) -> bool {
    switch (input.kind) {
    case FilterInput::Kind::step: return shown[input.step];
    case FilterInput::Kind::background: return shown.empty() || shown.back(); // browsers have none
    default: return input.kind != FilterInput::Kind::alpha;
    }
  };
  for (const FilterStep& step : graph) {
    const bool only_cuts =
        step.kind == FilterStep::Kind::composite && has_word("in out", step.variant);
    shown.push_back(
        std::any_of(step.inputs.begin(), step.inputs.end() - (only_cuts ? 1 : 0), shows));
  }
  return !shown.empty() && !shown.back();
}

std::optional<MaskFilter> mask_filter_of(const FilterGraph& graph) {
  if (graph.empty() || any_of(graph, [](const FilterStep& step) { return step.has_own_region; })) {
    return std::nullopt;
  }
  MaskFilter found;
  found.inverts = has_matrix(graph[0], -1);
  const std::size_t ground = found.inverts || has_matrix(graph[0], 1) ? 1 : 0;
  const FilterInput graphic = ground == 1 ? result_of_step(0) : FilterInput{};
  found.adds_white_ground =
      graph.size() == ground + 2 && graph[ground].flood == Rgba{0xFFFFFF, 1} &&
      graph.back().kind == FilterStep::Kind::blend && graph.back().variant == "normal" &&
      graph.back().inputs == std::vector{graphic, result_of_step(ground)};
  return graph.size() == ground || found.adds_white_ground ? std::optional(found) : std::nullopt;
}

} // namespace svgnorm::scene
