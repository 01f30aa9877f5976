#include "scene/read/filters/filters.hpp"

#include "geometry/maths.hpp"
#include "support/lists.hpp"
#include "support/named.hpp"
#include "svg/css/component_values.hpp"

namespace svgnorm::scene {
namespace {

using ColorMatrix = ColorChange::Matrix;

constexpr ColorMatrix unchanged = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
constexpr ColorMatrix grey = {
    {{0.213, 0.715, 0.072, 0}, {0.213, 0.715, 0.072, 0}, {0.213, 0.715, 0.072, 0}}};
constexpr ColorMatrix sepia = {
    {{0.393, 0.769, 0.189, 0}, {0.349, 0.686, 0.168, 0}, {0.272, 0.534, 0.131, 0}}};
constexpr ColorMatrix quarter_turn = {
    {{-0.213, -0.715, 0.928, 0}, {0.143, 0.140, -0.283, 0}, {-0.787, 0.715, 0.072, 0}}};

ColorMatrix sum_of(const ColorMatrix& one, double share, const ColorMatrix& other,
                   double other_share) {
  ColorMatrix sum{};
  for (std::size_t i = 0; i < 12; ++i) {
    sum.at(i / 4).at(i % 4) =
        share * one.at(i / 4).at(i % 4) + other_share * other.at(i / 4).at(i % 4);
  }
  return sum;
}

ColorMatrix saturation(double amount) {
  return sum_of(unchanged, amount, grey, 1 - amount);
}

ColorMatrix hue_rotation(double degrees) {
  const auto [sine, cosine] = maths::sin_cos(to_radians(std::fmod(degrees, 360)));
  return sum_of(saturation(cosine), 1, quarter_turn, sine);
}

ColorMatrix linear(double slope, double lift) {
  return {{{slope, 0, 0, lift}, {0, slope, 0, lift}, {0, 0, slope, lift}}};
}

std::optional<ColorMatrix> matrix_of_function(std::string_view name, double amount) {
  const double share = std::min(amount, 1.0);
  const auto matrices =
      std::to_array<Named<ColorMatrix>>({{"saturate", saturation(amount)},
                                         {"grayscale", saturation(1 - share)},
                                         {"sepia", sum_of(sepia, share, unchanged, 1 - share)},
                                         {"invert", linear(1 - 2 * share, share)},
                                         {"brightness", linear(amount, 0)},
                                         {"contrast", linear(amount, (1 - amount) / 2)},
                                         {"hue-rotate", hue_rotation(amount)},
                                         {"opacity", unchanged}});
  return value_named(matrices, name);
}

std::optional<double> amount_in(const Token& function, bool is_angle) {
  const Components parts = components_of(function.contents());
  if (parts.size() != 1) {
    return parts.empty() ? std::optional(is_angle ? 0.0 : 1.0) : std::nullopt;
  }
  const std::optional<Length> given = is_angle ? std::nullopt : quantity_of(*parts[0]);
  if (given && (given->unit.empty() || given->unit == "%")) {
    return given->number.to_double() / (given->unit.empty() ? 1 : 100);
  }
  return is_angle ? degrees_of(*parts[0]) : std::nullopt;
}

constexpr double steepest = 255;

// It would blow up the last bit of a colour, which a browser rounds in its own way.
bool is_steep(const ColorChange& change) {
  return any_of(change.steps, [](const ColorChange::Step& step) {
    return any_of(step.matrix, [](const auto& row) {
      return !(std::abs(row[0]) + std::abs(row[1]) + std::abs(row[2]) <= steepest);
    });
  });
}

double number_in(const Document& document, ElementId element, std::string_view name,
                 double initial) {
  const std::vector<double> given = numbers_in(document, element, name);
  return given.size() == 1 ? given[0] : initial;
}

// Each of these tells whether it has worked out its step, as the last of `change`.

bool fade(double opacity, ColorChange& change) {
  change.opacity *= opacity;
  return opacity >= 0 && opacity <= 1;
}

bool take_flood(const FilterStep& step, ColorChange& change) {
  const auto [rgb, alpha] = step.flood.value_or(Rgba{});
  change.steps.back() = {{{{0, 0, 0, (rgb >> 16) / 255.0},
                           {0, 0, 0, (rgb >> 8 & 0xFF) / 255.0},
                           {0, 0, 0, (rgb & 0xFF) / 255.0}}}};
  return step.flood && fade(alpha, change);
}

bool take_matrix(const FilterStep& step, ColorChange& change) {
  const std::vector<double>& values = step.values;
  ColorMatrix& matrix = change.steps.back().matrix;
  if (step.variant != "matrix") {
    matrix = step.variant == "saturate" ? saturation(values.size() == 1 ? values[0] : 1)
                                        : hue_rotation(values.size() == 1 ? values[0] : 0);
    return has_word("saturate hueRotate", step.variant);
  }
  if (values.size() != 20) {
    return true;
  }
  for (std::size_t row = 0; row < 3; ++row) {
    matrix.at(row) = {values[5 * row], values[5 * row + 1], values[5 * row + 2],
                      values[5 * row + 4]};
  }
  const auto is_zero = [&](std::size_t at) { return values[at] == 0; };
  constexpr std::array<std::size_t, 7> tied_to_alpha{3, 8, 13, 15, 16, 17, 19};
  return all_of(tied_to_alpha, is_zero) && fade(values[18], change);
}

ColorChange::Curve curve_of_channel(const Document& document, ElementId function) {
  constexpr std::size_t samples = 1021; // four to each value of a byte
  const std::string_view type = document.value_or_empty(function, "type");
  std::vector<double> table = numbers_in(document, function, "tableValues");
  if (type == "table" || !has_word("linear gamma discrete", type) ||
      (type == "discrete" && table.empty())) {
    return type == "table" ? table : ColorChange::Curve();
  }
  const bool is_linear = type == "linear";
  const double factor = number_in(document, function, is_linear ? "slope" : "amplitude", 1);
  const double lift = number_in(document, function, is_linear ? "intercept" : "offset", 0);
  const double exponent = is_linear ? 1 : number_in(document, function, "exponent", 1);
  return list_of(samples, [&](std::size_t i) {
    const double value = static_cast<double>(i) / (samples - 1);
    return type == "discrete"
               ? table[std::min(table.size() - 1, static_cast<std::size_t>(
                                                      value * static_cast<double>(table.size())))]
               : factor * (value > 0 ? maths::pow(value, exponent) : 0) + lift;
  });
}

bool take_transfer(const Document& document, ElementId step, ColorChange& change) {
  for (const ElementId function : document.children(step)) {
    const std::string_view name = document.local_name(function);
    const std::string_view type = document.value(function, "type").value_or("identity");
    if (has_word("feFuncR feFuncG feFuncB", name)) {
      change.steps.back().curves.at(std::string_view("RGB").find(name.back())) =
          curve_of_channel(document, function);
    } else if (name == "feFuncA" && type != "identity" &&
               !(type == "linear" && number_in(document, function, "intercept", 0) == 0 &&
                 fade(number_in(document, function, "slope", 1), change))) {
      return false;
    }
  }
  return true;
}

bool take_step(const FilterStep& step, const Document& document, ColorChange& change) {
  change.steps.back().is_in_linear_light = step.is_in_linear_light;
  switch (step.kind) {
  case FilterStep::Kind::color_matrix: return take_matrix(step, change);
  case FilterStep::Kind::transfer: return take_transfer(document, step.element, change);
  default:
    return step.kind == FilterStep::Kind::offset &&
           number_in(document, step.element, "dx", 0) == 0 &&
           number_in(document, step.element, "dy", 0) == 0;
  }
}

} // namespace

std::optional<ColorChange> color_change_of(const FilterGraph& graph, const Document& document) {
  ColorChange change;
  FilterInput chain; // what the steps so far have made of the source
  const auto continues_from = [&](FilterInput input) {
    const bool starts_anew = input.kind <= FilterInput::Kind::alpha;
    if (starts_anew) {
      change = {};
      change.steps.resize(input.kind == FilterInput::Kind::alpha ? 1 : 0, {linear(0, 0)});
    }
    change.steps.emplace_back();
    return starts_anew || input == chain;
  };
  bool is_known = !graph.empty();
  for (std::size_t at = 0; is_known && at < graph.size(); chain = result_of_step(at++)) {
    const FilterStep& step = graph[at];
    if (step.kind != FilterStep::Kind::flood) {
      is_known = !step.inputs.empty() && continues_from(step.inputs[0]) &&
                 take_step(step, document, change);
    } else if (at + 1 == graph.size()) {
      change = {.steps = {{}}, .fills_region = true};
      is_known = take_flood(step, change);
    } else { // the next step must cut it to the source's shape
      const FilterStep& cut = graph[++at];
      is_known = cut.variant == "in" && cut.kind == FilterStep::Kind::composite &&
                 cut.inputs[0] == result_of_step(at - 1) && continues_from(cut.inputs[1]) &&
                 take_flood(step, change);
    }
    is_known = is_known && !step.has_own_region && !graph[at].has_own_region;
  }
  return is_known && !is_steep(change) ? std::optional(std::move(change)) : std::nullopt;
}

std::optional<ColorChange> color_change_of(const Components& functions) {
  ColorChange change;
  for (const Token* const part : functions) {
    const std::string name = lowercase(part->text);
    const std::optional<double> amount =
        part->type == TokenType::function ? amount_in(*part, name == "hue-rotate") : std::nullopt;
    const std::optional<ColorMatrix> matrix =
        amount && std::isfinite(*amount) ? matrix_of_function(name, *amount) : std::nullopt;
    if (!amount || !matrix) {
      return std::nullopt;
    }
    change.steps.push_back({*matrix});
    change.opacity *= name == "opacity" ? std::clamp(*amount, 0.0, 1.0) : 1;
  }
  return change;
}

} // namespace svgnorm::scene
