#include "svg/css/transform_list.hpp"

#include "svg/css/component_values.hpp"

namespace svgnorm::svg {
namespace {

bool is_all_finite(const Affine& map) {
  return is_finite({map.a, map.b}) && is_finite({map.c, map.d}) && is_finite({map.e, map.f});
}

double slope_of(double degrees) {
  const Point direction = direction_of(degrees);
  return direction.y / direction.x;
}

enum class TransformSyntax { attribute, css };

std::optional<Affine> function_value(std::string_view name, const std::vector<double>& v,
                                     TransformSyntax syntax) {
  const std::size_t count = v.size();
  if (name == "matrix" && count == 6) {
    return Affine{v[0], v[1], v[2], v[3], v[4], v[5]};
  }
  if (name == "rotate" && count == 3 && syntax == TransformSyntax::attribute) {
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
    if (function.is_allowed &&
        (is_css ? equals_ignoring_case(function.name, name) : function.name == name)) {
      return function.value;
    }
  }
  return std::nullopt;
}

} // namespace

std::optional<Affine> parse_transform(std::string_view text) {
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
    const std::vector<double> values = parse_reals(inside);
    const std::optional<Affine> value =
        function_value(trimmed(text.substr(0, open)), values, TransformSyntax::attribute);
    if (!value || inside.ends_with(',')) {
      return std::nullopt;
    }
    product = product * *value;
    text.remove_prefix(close + 1);
  }
  return is_all_finite(product) ? std::optional(product) : std::nullopt;
}

bool CssTransform::append(std::string_view function, const Components& arguments) {
  const std::string name = lowercase(function);
  const bool moves = name.starts_with("translate");
  const bool turns = name.starts_with("rotate") || name.starts_with("skew");
  std::vector<double> values;
  std::vector<double> shares;
  for (const Token* const argument : arguments) {
    const Length given = quantity_of(*argument).value_or(Length{{}, "?"});
    const double fixed = to_user_units(given, {.percent = 0}).value_or(NAN);
    const double with_share = to_user_units(given, {.percent = 1}).value_or(NAN);
    const bool is_scalar = given.unit.empty() || (given.unit == "%" && name != "matrix");
    values.push_back(turns   ? degrees_of(*argument).value_or(NAN)
                     : moves ? (given.unit.empty() && !given.is_zero() ? NAN : fixed)
                             : (is_scalar ? with_share : NAN));
    shares.push_back(with_share - fixed);
  }
  const std::optional<Affine> value = function_value(name, values, TransformSyntax::css);
  if (!value || !is_all_finite(map * *value)) {
    return false;
  }
  if (moves) {
    const Affine share = function_value(name, shares, TransformSyntax::css).value_or(Affine{});
    per_width = per_width + map.map_vector({share.e, 0});
    per_height = per_height + map.map_vector({0, share.f});
  }
  map = map * *value;
  return true;
}

} // namespace svgnorm::svg
