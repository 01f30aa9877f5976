#include "svg/css/color_spaces.hpp"

#include "geometry/maths.hpp"
#include "geometry/point.hpp"
#include "geometry/transfer_curve.hpp"

#include <algorithm>

// The formulas are those of CSS Color 4, by way of XYZ with the white D50. The matrices to it, that
// white and the transfer curves are as measured in Chromium. They differ from the specification's
// in the fourth digit, which decides the hue of a grey.

namespace svgnorm::svg {
namespace {

using Triple = std::array<double, 3>;
using ColorMatrix = std::array<double, 9>; // row by row

constexpr auto color_spaces = std::to_array<ColorSpaceInfo>({
    {"srgb", "rgb", "rgb", {1, 1, 1}},
    {"srgb-linear", "rgb", "rgb", {1, 1, 1}},
    {"display-p3", "rgb", "rgb", {1, 1, 1}},
    {"display-p3-linear", "rgb", "rgb", {1, 1, 1}},
    {"a98-rgb", "rgb", "rgb", {1, 1, 1}},
    {"prophoto-rgb", "rgb", "rgb", {1, 1, 1}},
    {"rec2020", "rgb", "rgb", {1, 1, 1}},
    {"xyz-d50", "xyz", "rgb", {1, 1, 1}},
    {"xyz-d65", "xyz", "rgb", {1, 1, 1}},
    {"lab", "lab", "lAB", {100, 125, 125}},
    {"oklab", "lab", "lAB", {1, 0.4, 0.4}},
    {"lch", "lch", "lch", {100, 150, 0}},
    {"oklch", "lch", "lch", {1, 0.4, 0}},
    {"hsl", "hsl", "hcl", {0, 100, 100}},
    {"hwb", "hwb", "hWK", {0, 100, 100}},
    {"rgb", "rgb", "rgb", {255, 255, 255}},
});

// clang-format off
constexpr ColorMatrix srgb_to_d50{0.43606567, 0.38514709, 0.14306640,
                                  0.22248840, 0.71687318, 0.06060791,
                                  0.01391602, 0.09707641, 0.71409606};
constexpr ColorMatrix p3_to_d50{0.515102, 0.291965, 0.157153,
                                0.241182, 0.692236, 0.0665819,
                                -0.00104941, 0.0418818, 0.784378};
constexpr ColorMatrix a98_to_d50{0.60974124, 0.20527649, 0.14918518,
                                 0.31111145, 0.62567136, 0.06321716,
                                 0.01947021, 0.06086731, 0.74456788};
constexpr ColorMatrix prophoto_to_d50{0.79767006, 0.13519393, 0.03135596,
                                      0.28803903, 0.71187448, 0.00008661,
                                      0.00000024, -0.00000144, 0.82521118};
constexpr ColorMatrix rec2020_to_d50{0.67345848, 0.16566087, 0.12509990,
                                     0.27903279, 0.67533742, 0.04562877,
                                     -0.00193139, 0.02997938, 0.79716142};
constexpr ColorMatrix d65_to_d50{1.04785726, 0.02290732, -0.05016222,
                                 0.02957045, 0.99047564, -0.01706151,
                                 -0.00924047, 0.01505292, 0.75197094};
// Oklab is Ottosson's (2020).
constexpr ColorMatrix d65_to_cones{0.8190224380, 0.3619062601, -0.1288737815,
                                   0.0329836539, 0.9292868616, 0.0361446664,
                                   0.0481771894, 0.2642395318, 0.6335478285};
constexpr ColorMatrix cones_to_oklab{0.2104542683, 0.7936177747, -0.0040720430,
                                     1.9779985324, -2.4285922420, 0.4505937096,
                                     0.0259040425, 0.7827717125, -0.8086757550};
// clang-format on
constexpr ColorMatrix same_primaries{1, 0, 0, 0, 1, 0, 0, 0, 1};
constexpr Triple d50_white{0.9642, 1, 0.8251};

struct PredefinedSpace {
  const ColorMatrix* to_d50;
  TransferCurve curve;
};

constexpr auto predefined_spaces = std::to_array<PredefinedSpace>({
    {&srgb_to_d50, srgb_curve},
    {&srgb_to_d50, {}},
    {&p3_to_d50, srgb_curve},
    {&p3_to_d50, {}},
    {&a98_to_d50, {2.2, 0, 0}},
    {&prophoto_to_d50, {1.8, 0, 0}},
    {&rec2020_to_d50, {1 / 0.45, 0.0992968268, 0.0812428583, 4.5}},
    {&same_primaries, {}},
    {&d65_to_d50, {}},
});

Triple matrix_times(const ColorMatrix& matrix, const Triple& v) {
  Triple product{};
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    product[i / 3] += matrix[i] * v[i % 3];
  }
  return product;
}

// By Cramer's rule, which spares a table of inverses.
Triple inverse_times(const ColorMatrix& matrix, const Triple& v) {
  const auto at = [&](std::size_t row, std::size_t column) {
    return matrix[row % 3 * 3 + column % 3];
  };
  ColorMatrix adjugate{};
  for (std::size_t i = 0; i < adjugate.size(); ++i) {
    const std::size_t row = i % 3;
    const std::size_t column = i / 3;
    adjugate[i] = at(row + 1, column + 1) * at(row + 2, column + 2) -
                  at(row + 1, column + 2) * at(row + 2, column + 1);
  }
  const double determinant = matrix_times(adjugate, {matrix[0], matrix[3], matrix[6]})[0];
  return matrix_times(adjugate, {v[0] / determinant, v[1] / determinant, v[2] / determinant});
}

constexpr double lab_knee = 6.0 / 29;
constexpr double lab_slope = 3 * lab_knee * lab_knee;

Triple lab_to_d50(const Triple& lab) {
  const double y = (lab[0] + 16) / 116;
  Triple xyz{y + lab[1] / 500, y, y - lab[2] / 200};
  for (std::size_t i = 0; i < 3; ++i) {
    const double root = xyz[i];
    xyz[i] = d50_white[i] * (root > lab_knee ? root * root * root : lab_slope * (root - 4.0 / 29));
  }
  return xyz;
}

Triple lab_from_d50(Triple xyz) {
  for (std::size_t i = 0; i < 3; ++i) {
    const double share = xyz[i] / d50_white[i];
    const double root = maths::cbrt(share);
    xyz[i] = root > lab_knee ? root : share / lab_slope + 4.0 / 29;
  }
  return {116 * xyz[1] - 16, 500 * (xyz[0] - xyz[1]), 200 * (xyz[1] - xyz[2])};
}

Triple base_to_d50(ColorSpace base, Triple v) {
  if (base == ColorSpace::lab) {
    return lab_to_d50(v);
  }
  if (base == ColorSpace::oklab) {
    v = inverse_times(cones_to_oklab, v);
    for (double& cone : v) {
      cone *= cone * cone;
    }
    return matrix_times(d65_to_d50, inverse_times(d65_to_cones, v));
  }
  const PredefinedSpace& space = predefined_spaces[static_cast<std::size_t>(base)];
  for (double& channel : v) {
    channel = space.curve.to_linear(channel);
  }
  return matrix_times(*space.to_d50, v);
}

Triple base_from_d50(ColorSpace base, Triple v) {
  if (base == ColorSpace::lab) {
    return lab_from_d50(v);
  }
  if (base == ColorSpace::oklab) {
    v = matrix_times(d65_to_cones, inverse_times(d65_to_d50, v));
    for (double& cone : v) {
      cone = maths::cbrt(cone);
    }
    return matrix_times(cones_to_oklab, v);
  }
  const PredefinedSpace& space = predefined_spaces[static_cast<std::size_t>(base)];
  v = inverse_times(*space.to_d50, v);
  for (double& channel : v) {
    channel = space.curve.from_linear(channel);
  }
  return v;
}

// The channels lie within `reach` of `middle`.
Triple srgb_of_hue(double hue, double middle, double reach) {
  const auto channel = [&](double peak) {
    const double distance = std::abs(std::remainder(hue - peak, 360.0));
    return middle + reach * std::clamp((90 - distance) / 30, -1.0, 1.0);
  };
  return {channel(0), channel(120), channel(240)};
}

Triple hwb_to_srgb(double hue, double white, double black) {
  if (white + black >= 1) {
    return srgb_of_hue(0, white / (white + black), 0);
  }
  return srgb_of_hue(hue, (1 + white - black) / 2, (1 - white - black) / 2);
}

Triple srgb_to_hsl_or_hwb(ColorSpace space, const Triple& rgb) {
  const auto top = static_cast<std::size_t>(std::max_element(rgb.begin(), rgb.end()) - rgb.begin());
  const double most = rgb[top];
  const double least = std::min({rgb[0], rgb[1], rgb[2]});
  const bool is_grey = most - least < 1e-12; // but for rounding, on a scale where white is 1
  const double lean = is_grey ? 0 : (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / (most - least);
  const double hue = is_grey ? 0 : 120 * static_cast<double>(top) + 60 * lean;
  if (space == ColorSpace::hwb) {
    return {normal_hue(hue), 100 * least, 100 - 100 * most};
  }
  const double lightness = (most + least) / 2;
  const double room = std::min(lightness, 1 - lightness);
  const double saturation = is_grey || room == 0 ? 0 : (most - lightness) / room;
  return {normal_hue(saturation < 0 ? hue + 180 : hue), 100 * std::abs(saturation),
          100 * lightness};
}

// The space of which this one is only another spelling.
ColorSpace base_of(ColorSpace space) {
  switch (space) {
  case ColorSpace::lch: return ColorSpace::lab;
  case ColorSpace::oklch: return ColorSpace::oklab;
  case ColorSpace::hsl:
  case ColorSpace::hwb:
  case ColorSpace::rgb: return ColorSpace::srgb;
  default: return space;
  }
}

Triple to_base(ColorSpace space, const Triple& v) {
  switch (space) {
  case ColorSpace::lch:
  case ColorSpace::oklch: {
    const auto [sine, cosine] = maths::sin_cos(to_radians(v[2]));
    return {v[0], v[1] * cosine, v[1] * sine};
  }
  case ColorSpace::hsl:
    return srgb_of_hue(v[0], v[2] / 100, v[1] / 100 * std::min(v[2], 100 - v[2]) / 100);
  case ColorSpace::hwb: return hwb_to_srgb(v[0], v[1] / 100, v[2] / 100);
  case ColorSpace::rgb: return {v[0] / 255, v[1] / 255, v[2] / 255};
  default: return v;
  }
}

Triple from_base(ColorSpace space, const Triple& v) {
  switch (space) {
  case ColorSpace::lch:
  case ColorSpace::oklch:
    return {v[0], maths::hypot(v[1], v[2]), normal_hue(to_degrees(maths::atan2(v[2], v[1])))};
  case ColorSpace::hsl:
  case ColorSpace::hwb: return srgb_to_hsl_or_hwb(space, v);
  case ColorSpace::rgb: return {v[0] * 255, v[1] * 255, v[2] * 255};
  default: return v;
  }
}

} // namespace

const ColorSpaceInfo& info_of(ColorSpace space) {
  return color_spaces[static_cast<std::size_t>(space)];
}

std::optional<ColorSpace> color_space_named(std::string_view name) {
  for (std::size_t i = 0; i < color_spaces.size(); ++i) {
    if (color_spaces[i].name == (name == "xyz" ? "xyz-d65" : name)) {
      return static_cast<ColorSpace>(i);
    }
  }
  return std::nullopt;
}

double normal_hue(double degrees) {
  const double rest = zero_if_missing(std::fmod(degrees, 360));
  return rest < 0 ? std::fmod(rest + 360, 360) : rest;
}

SpaceColor in_space(SpaceColor color, ColorSpace space) {
  for (double& channel : color.channels) {
    channel = zero_if_missing(channel);
  }
  if (color.space == space) {
    return color;
  }
  Triple v = to_base(color.space, {color.channels[0], color.channels[1], color.channels[2]});
  if (base_of(color.space) != base_of(space)) {
    v = base_from_d50(base_of(space), base_to_d50(base_of(color.space), v));
  }
  v = from_base(space, v);
  if (color.space == ColorSpace::oklab && space == ColorSpace::oklch) {
    v[2] = std::remainder(v[2], 360); // on this way alone, Chromium's hue has a sign
  }
  std::transform(v.begin(), v.end(), color.channels.begin(), zero_if_missing); // after an overflow
  return {space, color.channels};
}

} // namespace svgnorm::svg
