#include "svg/css/color_calc.hpp"

#include "geometry/maths.hpp"
#include "support/named.hpp"
#include "svg/css/component_values.hpp"

#include <limits>
#include <numbers>

namespace svgnorm::svg {
namespace {

using CalcArguments = std::vector<double>;

constexpr double calc_infinity = std::numeric_limits<double>::infinity();
constexpr auto calc_constants =
    std::to_array<Named<double>>({{"e", std::numbers::e},
                                  {"pi", std::numbers::pi},
                                  {"infinity", calc_infinity},
                                  {"-infinity", -calc_infinity},
                                  {"nan", std::numeric_limits<double>::quiet_NaN()}});

double rounded_to_step(std::string_view strategy, double value, double step) {
  const double steps = value / std::abs(step);
  double whole = std::floor(steps + 0.5);
  if (strategy == "up") {
    whole = std::ceil(steps);
  } else if (strategy == "down") {
    whole = std::floor(steps);
  } else if (strategy == "to-zero") {
    whole = std::trunc(steps);
  }
  return whole == 0 ? whole : whole * std::abs(step);
}

// Exact at right angles, where the tangent must be infinite.
double circular_function(std::string_view name, double degrees) {
  auto [sine, cosine] = maths::sin_cos(to_radians(std::fmod(degrees, 360)));
  if (std::fmod(degrees, 90) == 0) {
    sine = std::round(sine) + 0.0;
    cosine = std::round(cosine) + 0.0;
  }
  if (name == "tan") {
    return sine / cosine;
  }
  return name == "sin" ? sine : cosine;
}

double folded_arguments(std::string_view name, const CalcArguments& arguments) {
  double result = name == "hypot" ? 0 : arguments[0];
  for (const double argument : arguments) {
    if (name == "hypot") {
      result = maths::hypot(result, argument);
    } else {
      result = name == "min" ? std::min(result, argument) : std::max(result, argument);
    }
  }
  return result;
}

std::optional<ChannelValue> call_with_one(std::string_view name, ChannelValue given) {
  const double x = given.value;
  const bool is_number = given.type == ChannelValue::number;
  if (has_word("calc -webkit-calc abs", name)) {
    return ChannelValue{name == "abs" ? std::abs(x) : x, given.type};
  }
  if (name == "sign") {
    return ChannelValue{x == 0 ? x : std::copysign(1.0, x)};
  }
  if (has_word("sin cos tan", name) && (is_number || given.type == ChannelValue::angle)) {
    return ChannelValue{circular_function(name, is_number ? to_degrees(x) : x)};
  }
  if (has_word("asin acos atan", name) && is_number) {
    const double other_side = name == "atan" ? 1 : std::sqrt((1 - x) * (1 + x));
    const double degrees = to_degrees(maths::atan2(x, other_side));
    return ChannelValue{name == "acos" ? 90 - degrees : degrees, ChannelValue::angle};
  }
  if (name == "sqrt" && is_number) {
    return ChannelValue{std::sqrt(x)};
  }
  if (has_word("exp log", name) && is_number) {
    return ChannelValue{name == "exp" ? maths::exp(x) : maths::log(x)};
  }
  return std::nullopt;
}

std::optional<ChannelValue> call_with_two(std::string_view name, double x, double y,
                                          ChannelValue::Powers type) {
  if (has_word("mod rem", name)) {
    const double rest = std::fmod(x, y);
    const bool wraps = name == "mod" && rest != 0 && (rest < 0) != (y < 0);
    return ChannelValue{wraps ? rest + y : rest, type};
  }
  if (name == "atan2" && type != ChannelValue::percentage) {
    return ChannelValue{to_degrees(maths::atan2(x, y)), ChannelValue::angle};
  }
  if (has_word("pow log", name) && type == ChannelValue::number) {
    return ChannelValue{name == "pow" ? maths::pow(x, y) : maths::log(x) / maths::log(y)};
  }
  return std::nullopt;
}

// All the arguments have the one type.
std::optional<ChannelValue> call_with(std::string_view name, std::string_view strategy,
                                      const CalcArguments& x, ChannelValue::Powers type) {
  if (has_word("min max hypot", name)) {
    return ChannelValue{folded_arguments(name, x), type};
  }
  if (name == "round" && (x.size() == 2 || (x.size() == 1 && type == ChannelValue::number))) {
    return ChannelValue{rounded_to_step(strategy, x[0], x.size() == 2 ? x[1] : 1), type};
  }
  if (name == "clamp" && x.size() == 3) {
    return ChannelValue{std::max(x[0], std::min(x[1], x[2])), type};
  }
  if (name == "progress" && x.size() == 3) {
    return ChannelValue{std::clamp((x[0] - x[1]) / (x[2] - x[1]), 0.0, 1.0)};
  }
  if (x.size() == 1) {
    return call_with_one(name, {x[0], type});
  }
  return x.size() == 2 ? call_with_two(name, x[0], x[1], type) : std::nullopt;
}

} // namespace

std::optional<ChannelValue> ChannelCalculator::read(const Token& token) {
  if (token.type == TokenType::ident || token.is('(')) { // constants need a function around them
    return keyword(token);
  }
  std::optional<ChannelValue> result = operand(token);
  if (result && std::isnan(result->value)) {
    result->value = 0;
  }
  return result;
}

std::optional<ChannelValue> ChannelCalculator::keyword(const Token& token) const {
  std::size_t channel = token.is_ident("alpha") ? SpaceColor::alpha : npos;
  if (token.type == TokenType::ident && token.text.size() == 1) {
    channel = keywords_.find(lowercase(token.text));
  }
  if (!origin_ || channel == npos) {
    return std::nullopt;
  }
  return ChannelValue{origin_->channels[channel]};
}

std::optional<ChannelValue> ChannelCalculator::operand(const Token& token) {
  const double number = token.number.to_double();
  switch (token.type) {
  case TokenType::number: return ChannelValue{number};
  case TokenType::percentage: return ChannelValue{number, ChannelValue::percentage};
  case TokenType::function: return call(token);
  case TokenType::ident: {
    const std::optional<double> constant = value_named(calc_constants, lowercase(token.text));
    return constant ? ChannelValue{*constant} : keyword(token);
  }
  case TokenType::dimension: {
    if (const std::optional<double> degrees = degrees_of(token)) {
      return ChannelValue{*degrees, ChannelValue::angle};
    }
    const std::optional<double> pixels = pixels_per(lowercase(token.text));
    is_known_ = is_known_ && pixels;
    return ChannelValue{number * pixels.value_or(1), ChannelValue::length};
  }
  default: return token.is('(') ? sum(token.contents()) : std::nullopt;
  }
}

std::optional<ChannelValue> ChannelCalculator::product(const Components& parts, std::size_t& at) {
  std::optional<ChannelValue> result = at < parts.size() ? operand(*parts[at++]) : std::nullopt;
  for (; result && at + 1 < parts.size() && (parts[at]->is('*') || parts[at]->is('/')); at += 2) {
    const std::optional<ChannelValue> factor = operand(*parts[at + 1]);
    if (!factor) {
      return std::nullopt;
    }
    const bool divides = parts[at]->is('/');
    has_cancelled_units_ =
        has_cancelled_units_ || (divides && factor->type != ChannelValue::number);
    result->value = divides ? result->value / factor->value : result->value * factor->value;
    for (std::size_t i = 0; i < factor->type.size(); ++i) {
      result->type[i] += divides ? -factor->type[i] : factor->type[i];
    }
  }
  return result;
}

std::optional<ChannelValue> ChannelCalculator::sum(Tokens tokens) {
  const Components parts = components_of(tokens);
  std::size_t at = 0;
  std::optional<ChannelValue> result = product(parts, at);
  while (result && at < parts.size()) {
    const Token* const sign = parts[at++];
    const std::optional<ChannelValue> term = product(parts, at);
    if (!term || !(sign->is('+') || sign->is('-')) || term->type != result->type ||
        sign[-1].type != TokenType::whitespace || sign[1].type != TokenType::whitespace) {
      return std::nullopt;
    }
    result->value += sign->is('-') ? -term->value : term->value;
  }
  return result;
}

std::optional<ChannelValue> ChannelCalculator::call(const Token& function) {
  const std::string name = lowercase(function.text);
  const std::vector<Tokens> arguments = split_at_commas(function.contents());
  const std::string strategy = lone_word_of(arguments[0]);
  const bool has_strategy = name == "round" && has_word("nearest up down to-zero", strategy);
  CalcArguments values;
  std::optional<ChannelValue::Powers> type;
  bool has_nan = false;
  for (std::size_t i = has_strategy ? 1 : 0; i < arguments.size(); ++i) {
    if (name == "clamp" && i != 1 && lone_word_of(arguments[i]) == "none") {
      values.push_back(i == 0 ? -calc_infinity : calc_infinity);
      continue;
    }
    const std::optional<ChannelValue> argument = sum(arguments[i]);
    if (!argument || type.value_or(argument->type) != argument->type) {
      return std::nullopt;
    }
    type = argument->type;
    has_nan = has_nan || std::isnan(argument->value);
    values.push_back(argument->value);
  }
  std::optional<ChannelValue> result =
      type ? call_with(name, strategy, values, *type) : std::nullopt;
  if (result && has_nan) {
    result->value = NAN;
  }
  return result;
}

} // namespace svgnorm::svg
