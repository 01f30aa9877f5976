#include "svg/css/component_values.hpp"

namespace svgnorm::svg {
namespace {

// A sum over the units that cannot be compared before layout.
struct Sum {
  double absolute = 0;
  double percent = 0;
  double em = 0;
  bool has_unit = false;

  Sum times(double factor) const {
    return {absolute * factor, percent * factor, em * factor, has_unit};
  }
};

std::optional<Sum> evaluate(const Token& token, int depth);

std::optional<Sum> evaluate_product(const Components& parts, std::size_t& at, int depth) {
  std::optional<Sum> product = at < parts.size() ? evaluate(*parts[at++], depth) : std::nullopt;
  for (; product && at + 1 < parts.size() && (parts[at]->is('*') || parts[at]->is('/')); at += 2) {
    const std::optional<Sum> factor = evaluate(*parts[at + 1], depth);
    const bool divides = parts[at]->is('/');
    if (!factor || (factor->has_unit && (divides || product->has_unit))) {
      return std::nullopt;
    }
    product = factor->has_unit ? factor->times(product->absolute)
                               : product->times(divides ? 1 / factor->absolute : factor->absolute);
  }
  return product;
}

std::optional<Sum> evaluate_sum(Tokens tokens, int depth) {
  const Components parts = components_of(tokens);
  std::size_t at = 0;
  std::optional<Sum> sum = evaluate_product(parts, at, depth);
  while (sum && at < parts.size()) {
    const Token* const sign = parts[at++];
    const std::optional<Sum> term = evaluate_product(parts, at, depth);
    if (!term || !(sign->is('+') || sign->is('-')) || term->has_unit != sum->has_unit ||
        sign[-1].type != TokenType::whitespace || sign[1].type != TokenType::whitespace) {
      return std::nullopt;
    }
    const Sum added = term->times(sign->is('-') ? -1 : 1);
    sum = {sum->absolute + added.absolute, sum->percent + added.percent, sum->em + added.em,
           sum->has_unit};
  }
  return sum;
}

std::optional<Sum> evaluate_comparison(const Token& function, int depth) {
  std::vector<double> values;
  std::optional<bool> has_unit;
  for (const Tokens argument : split_at_commas(function.contents())) {
    const std::optional<Sum> sum = evaluate_sum(argument, depth);
    if (!sum || sum->percent != 0 || sum->em != 0 || has_unit == !sum->has_unit) {
      return std::nullopt;
    }
    has_unit = sum->has_unit;
    values.push_back(sum->absolute);
  }
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const double value = function.is_function("min")   ? *least
                       : function.is_function("max") ? *most
                       : values.size() == 3 ? std::max(values[0], std::min(values[1], values[2]))
                                            : NAN;
  return Sum{value, 0, 0, has_unit == true};
}

std::optional<Sum> evaluate(const Token& token, int depth) {
  const double number = token.number.to_double();
  if (token.type == TokenType::number) {
    return Sum{number};
  }
  if (token.type == TokenType::percentage) {
    return Sum{0, number, 0, true};
  }
  if (token.type == TokenType::dimension) {
    const std::string unit = lowercase(token.text);
    return unit == "em" ? Sum{0, 0, number, true}
                        : Sum{number * pixels_per(unit).value_or(NAN), 0, 0, true};
  }
  if (depth == deepest_css_nesting) {
    return std::nullopt;
  }
  if (token.is_function("calc") || (token.is('(') && depth > 0)) {
    return evaluate_sum(token.contents(), depth + 1);
  }
  const bool compares =
      token.is_function("min") || token.is_function("max") || token.is_function("clamp");
  return compares ? evaluate_comparison(token, depth + 1) : std::nullopt;
}

} // namespace

std::optional<Length> quantity_of(const Token& token) {
  if (token.type == TokenType::number || token.type == TokenType::percentage ||
      token.type == TokenType::dimension) {
    return Length{token.number, lowercase(token.text)};
  }
  const std::optional<Sum> sum = evaluate(token, 0);
  if (!sum || !std::isfinite(sum->absolute + sum->percent + sum->em)) {
    return std::nullopt;
  }
  if (sum->absolute == 0 && sum->em == 0 && sum->percent != 0) {
    return Length{Decimal::significant(sum->percent, 12), "%"};
  }
  return Length{Decimal::significant(sum->absolute, 12), sum->has_unit ? "px" : "", sum->percent,
                sum->em};
}

std::optional<double> degrees_of(const Token& token) {
  const double number = token.number.to_double();
  if (token.type != TokenType::dimension) {
    return token.type == TokenType::number && number == 0 ? std::optional(0.0) : std::nullopt;
  }
  const std::string unit = lowercase(token.text);
  return unit == "deg"    ? std::optional(number)
         : unit == "rad"  ? std::optional(to_degrees(number))
         : unit == "grad" ? std::optional(number * 0.9)
         : unit == "turn" ? std::optional(number * 360)
                          : std::nullopt;
}

} // namespace svgnorm::svg
