#include "geometry/maths.hpp"
#include "scene/model/paint_mix.hpp"
#include "scene/read/filters/filters.hpp"
#include "svg/css/filter_function.hpp"

namespace svgnorm::scene {
namespace {

using ColorMatrix = ColorChange::Matrix;

constexpr ColorMatrix grey{
    {{0.213, 0.715, 0.072}, {0.213, 0.715, 0.072}, {0.213, 0.715, 0.072}, {0, 0, 0, 1}}};
constexpr ColorMatrix sepia{
    {{0.393, 0.769, 0.189}, {0.349, 0.686, 0.168}, {0.272, 0.534, 0.131}, {0, 0, 0, 1}}};
constexpr ColorMatrix quarter_turn{
    {{-0.213, -0.715, 0.928}, {0.143, 0.140, -0.283}, {-0.787, 0.715, 0.072}, {0, 0, 0, 1}}};

// Alpha stays as it is.
ColorMatrix sum_of(const ColorMatrix& one, double share, const ColorMatrix& other,
                   double other_share) {
  ColorMatrix sum = ColorChange::identity;
  for (std::size_t row = 0; row < alpha_channel; ++row) {
    for (std::size_t column = 0; column < alpha_channel; ++column) {
      sum[row][column] = share * one[row][column] + other_share * other[row][column];
    }
  }
  return sum;
}

ColorMatrix linear(double slope, double lift, double opacity = 1) {
  return {{{slope, 0, 0, 0, lift},
           {0, slope, 0, 0, lift},
           {0, 0, slope, 0, lift},
           {0, 0, 0, opacity, 0}}};
}

std::optional<ColorMatrix> matrix_of_function(std::string_view name, double amount) {
  const double share = std::min(amount, 1.0);
  const auto matrices = std::to_array<Named<ColorMatrix>>(
      {{"saturate", saturation(amount)},
       {"grayscale", saturation(1 - share)},
       {"sepia", sum_of(sepia, share, ColorChange::identity, 1 - share)},
       {"invert", linear(1 - 2 * share, share)},
       {"brightness", linear(amount, 0)},
       {"contrast", linear(amount, (1 - amount) / 2)},
       {"hue-rotate", hue_rotation(amount)},
       {"opacity", linear(1, 0, share)}});
  return value_named(matrices, name);
}

} // namespace

ColorChange::Matrix saturation(double amount) {
  return sum_of(ColorChange::identity, amount, grey, 1 - amount);
}

ColorChange::Matrix hue_rotation(double degrees) {
  const auto [sine, cosine] = maths::sin_cos(to_radians(std::fmod(degrees, 360)));
  return sum_of(saturation(cosine), 1, quarter_turn, sine);
}

void append_shadow(const DropShadow& shadow, const FilterStep& like, FilterGraph& graph) {
  using Kind = FilterStep::Kind;
  const auto add = [&](Kind kind, std::vector<std::size_t> inputs) -> FilterStep& {
    FilterStep& step = graph.emplace_back(like);
    step.kind = kind;
    step.inputs = std::move(inputs);
    step.region = kind == Kind::merge ? like.region : std::nullopt;
    return step;
  };
  const std::size_t first = graph.size();
  add(Kind::flood, {}).flood = shadow.color;
  add(Kind::composite, {first, like.inputs[0]}).variant = "in";
  add(Kind::spread, {first + 1}).way = shadow.blur;
  graph.back().is_of_a_shadow = true;
  add(Kind::offset, {first + 2}).way = shadow.shift;
  add(Kind::merge, {first + 3, like.inputs[0]});
}

void append_function(ReadState& state, const Token& function, const FilterUser& user,
                     FilterGraph& graph) {
  FilterStep step{FilterStep::Kind::other, {graph.size() - 1}, function.function_name() + "()"};
  // Chromium goes on in the light that the filter before has left, and takes colours as being in
  // it. A flood leaves sRGB.
  step.is_in_linear_light =
      graph.back().is_in_linear_light && graph.back().kind != FilterStep::Kind::flood;
  const std::optional<FilterFunction> given = read_filter_function(function, true);
  if (!given) {
    graph.push_back(std::move(step));
    return;
  }
  const auto length = [&](std::size_t at) {
    return at < given->lengths.size() ? state.source.length(given->lengths[at], 0, user.style) : 0;
  };
  if (const auto matrix = matrix_of_function(function.function_name(), given->amount)) {
    step.kind = FilterStep::Kind::color;
    step.change.matrix = *matrix;
  } else if (function.is_function("blur")) {
    step.kind = FilterStep::Kind::spread;
    step.way = {length(0), length(0)};
  } else if (const Value* const color = state.source.cascade.parser().value(
                 Property::stop_color, given->color, ValueSource::sheet)) {
    const Paint paint = state.cache.paints.flat_paint(*color, user.style, user.element);
    append_shadow({step.is_in_linear_light ? changed(paint, from_linear_light).paint : paint,
                   {length(0), length(1)},
                   {length(2), length(2)}},
                  step, graph);
    return;
  }
  graph.push_back(std::move(step));
}

} // namespace svgnorm::scene
