#include "svg/css/transform_list.hpp"

#include "support/lists.hpp"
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

// By Rodrigues' formula.
CssTransform::Rows rotation_about(std::array<double, 3> axis, double degrees) {
  const double size = std::sqrt(axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2]);
  if (!(size > 0)) {
    return CssTransform{}.rows;
  }
  const auto [x, y, z] = std::array{axis[0] / size, axis[1] / size, axis[2] / size};
  const auto [c, s] = direction_of(degrees);
  return {{{c + x * x * (1 - c), x * y * (1 - c) - z * s, x * z * (1 - c) + y * s},
           {x * y * (1 - c) + z * s, c + y * y * (1 - c), y * z * (1 - c) - x * s},
           {x * z * (1 - c) - y * s, y * z * (1 - c) + x * s, c + z * z * (1 - c)},
           {0, 0, 0, 1}}};
}

std::optional<CssTransform> deep_value(std::string_view name, const std::vector<double>& v) {
  CssTransform value{.has_depth = true};
  const std::size_t count = name == "matrix3d"     ? 16
                            : name == "rotate3d"   ? 4
                            : name.ends_with("3d") ? 3
                                                   : 1;
  if (v.size() != count) {
    return std::nullopt;
  }
  if (has_word("rotatex rotatey rotatez", name)) {
    std::array<double, 3> axis{};
    axis.at(static_cast<std::size_t>(name.back() - 'x')) = 1;
    value.rows = rotation_about(axis, v[0]);
  } else if (name == "rotate3d") {
    value.rows = rotation_about({v[0], v[1], v[2]}, v[3]);
  } else if (name == "matrix3d") {
    for (std::size_t i = 0; i < count; ++i) {
      value.rows.at(i % 4).at(i / 4) = v[i];
    }
  } else if (has_word("translate3d translatez scale3d scalez", name)) {
    for (std::size_t axis = 3 - count; axis < 3; ++axis) {
      value.rows.at(axis).at(name.starts_with("scale") ? axis : 3) = v[axis + count - 3];
    }
  } else if (name == "perspective") {
    value.rows[3][2] = -1 / std::max(v[0], 1.0);
  } else {
    return std::nullopt;
  }
  return value;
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

void CssTransform::append(const CssTransform& inner) {
  for (auto& row : rows) {
    const auto own = row;
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = own[0] * inner.rows[0][i] + own[1] * inner.rows[1][i] + own[2] * inner.rows[2][i] +
               own[3] * inner.rows[3][i] + (i < 4 ? 0 : own[i]);
    }
  }
  has_depth = has_depth || inner.has_depth;
}

bool CssTransform::append(std::string_view function, const Components& arguments) {
  const std::string name = lowercase(function);
  const bool moves = name.starts_with("translate") || name == "perspective";
  const bool turns = name.starts_with("rotate") || name.starts_with("skew");
  std::vector<double> values;
  std::vector<double> shares;
  for (const Token* const argument : arguments) {
    const Length given = quantity_of(*argument).value_or(Length{{}, "?"});
    const double fixed = to_user_units(given, {.percent = 0}).value_or(NAN);
    const double with_share = to_user_units(given, {.percent = 1}).value_or(NAN);
    const bool is_scalar = given.unit.empty() || (given.unit == "%" && name.starts_with("scale"));
    const bool is_angle = turns && (name != "rotate3d" || values.size() == 3);
    values.push_back(is_angle ? degrees_of(*argument).value_or(NAN)
                     : moves  ? (given.unit.empty() && !given.is_zero() ? NAN : fixed)
                              : (is_scalar ? with_share : NAN));
    shares.push_back(with_share - fixed);
  }
  const std::optional<Affine> flat = function_value(name, values, TransformSyntax::css);
  std::optional<CssTransform> value = flat ? of(*flat) : deep_value(name, values);
  if (!value || !all_of(values, [](double one) { return std::isfinite(one); })) {
    return false;
  }
  if (name.starts_with("translate") && name != "translatez") {
    value->rows[0][4] = name == "translatey" ? 0 : shares[0];
    value->rows[1][5] = name == "translatey" ? shares[0] : shares.size() > 1 ? shares[1] : 0;
  }
  append(*value);
  return is_all_finite(in_box({1, 1}, {1, 1}, 1));
}

bool CssTransform::append_property(std::string_view name, const Components& parts) {
  if (name == "rotate" && parts.size() == 2) { // an axis and an angle, in either order
    const std::size_t axis = parts[0]->type == TokenType::ident ? 0 : 1;
    return append("rotate" + parts[axis]->word(), {parts[1 - axis]});
  }
  return append(std::string(name) + (parts.size() > 2 ? "3d" : ""), parts);
}

Affine CssTransform::in_box(Point size, Point origin, double depth) const {
  const auto column = [&](std::size_t i) {
    return Point{rows[0][i], rows[1][i]} + origin * rows[3][i];
  };
  const Point shift =
      column(3) - origin + column(4) * size.x + column(5) * size.y - column(2) * depth;
  return {column(0).x, column(0).y, column(1).x, column(1).y, shift.x, shift.y};
}

} // namespace svgnorm::svg
