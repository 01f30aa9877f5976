#include "svg/transform_list.hpp"

#include "svg/length.hpp"
#include "text/format.hpp"

namespace svgnorm {
namespace {

// In pixels or degrees.
std::optional<double> argument_value(const Length& argument, TransformSyntax syntax) {
  if (syntax == TransformSyntax::attribute && !argument.unit.empty()) {
    return std::nullopt;
  }
  const double number = argument.number.to_double();
  return argument.unit == "deg"    ? number
         : argument.unit == "rad"  ? to_degrees(number)
         : argument.unit == "grad" ? number * 0.9
         : argument.unit == "turn" ? number * 360
                                   : to_user_units(argument);
}

double slope_of(double degrees) {
  const Point direction = direction_of(degrees);
  return direction.y / direction.x;
}

std::optional<Affine> function_value(std::string_view name, const std::vector<double>& v,
                                     TransformSyntax syntax) {
  const std::size_t count = v.size();
  if (name == "matrix" && count == 6) {
    return Affine{v[0], v[1], v[2], v[3], v[4], v[5]};
  }
  if (name == "rotate" && count == 3) {
    return Affine::translation({v[1], v[2]}) * Affine::rotation(v[0]) *
           Affine::translation({-v[1], -v[2]});
  }
  if (count != 1 && count != 2) {
    return std::nullopt;
  }
  const double second = count == 2 ? v[1] : 0;
  const bool is_css = syntax == TransformSyntax::css;
  struct Function {
    std::string_view name;
    bool is_allowed;
    Affine value;
  };
  const std::array functions{
      Function{"translate", true, Affine::translation({v[0], second})},
      Function{"scale", true, Affine::scaling(v[0], v.back())},
      Function{"rotate", count == 1, Affine::rotation(v[0])},
      Function{"skewX", count == 1, {1, 0, slope_of(v[0]), 1}},
      Function{"skewY", count == 1, {1, slope_of(v[0]), 0, 1}},
      Function{"skew", is_css, {1, slope_of(second), slope_of(v[0]), 1}},
      Function{"translateX", is_css && count == 1, Affine::translation({v[0], 0})},
      Function{"translateY", is_css && count == 1, Affine::translation({0, v[0]})},
      Function{"scaleX", is_css && count == 1, Affine::scaling(v[0], 1)},
      Function{"scaleY", is_css && count == 1, Affine::scaling(1, v[0])}};
  for (const Function& function : functions) {
    if (function.name == name && function.is_allowed) {
      return function.value;
    }
  }
  return std::nullopt;
}

} // namespace

std::optional<Affine> parse_transform(std::string_view text, TransformSyntax syntax) {
  Affine product;
  text = trimmed(text);
  if (text == "none") {
    return product;
  }
  if (text.ends_with(',')) {
    return std::nullopt;
  }
  for (; !text.empty(); skip_separator(text)) {
    const std::size_t open = text.find('(');
    const std::size_t close = text.find(')');
    if (close == npos || open > close) {
      return std::nullopt;
    }
    const std::string_view inside = trimmed(text.substr(open + 1, close - open - 1));
    std::vector<double> values;
    for (const Length& argument : parse_lengths(inside).value_or(std::vector<Length>{})) {
      values.push_back(argument_value(argument, syntax).value_or(NAN));
    }
    const std::optional<Affine> value =
        function_value(trimmed(text.substr(0, open)), values, syntax);
    if (!value || inside.ends_with(',')) {
      return std::nullopt;
    }
    product = product * *value;
    text.remove_prefix(close + 1);
  }
  const auto& [a, b, c, d, e, f] = product;
  const bool is_number = is_finite({a, b}) && is_finite({c, d}) && is_finite({e, f});
  return is_number ? std::optional(product) : std::nullopt;
}

std::string transform_text(const Affine& map) {
  // What is tiny beside the scale is the noise of a product that should have been zero.
  const auto text = [&](double value) {
    const bool is_noise = std::abs(value) < 1e-13 * map.largest_scale();
    return to_text(Decimal::significant(is_noise ? 0 : value, 10));
  };
  if (map.is_translation()) {
    return formatted("translate({} {})", text(map.e), text(map.f));
  }
  return formatted("matrix({} {} {} {} {} {})", text(map.a), text(map.b), text(map.c), text(map.d),
                   text(map.e), text(map.f));
}

} // namespace svgnorm
