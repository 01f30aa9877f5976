#include "helpers/namespaces.hpp"
#include "scene/model/paint_mix.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

Paint flat_paint(std::uint32_t rgb, double alpha = 1) {
  return {Paint::Kind::color, {rgb, alpha}};
}

Paint black_to_white(Point from, Point to) {
  Gradient gradient;
  gradient.from = from;
  gradient.to = to;
  gradient.stops = std::make_shared<const std::vector<GradientStop>>(
      std::vector<GradientStop>{{0, flat_paint(0)}, {1, flat_paint(0xFFFFFF)}});
  return {Paint::Kind::server, {}, {}, make_server(std::move(gradient), {})};
}

TEST(PaintMix, BlendsAsTheStandardSays) {
  const auto blended = [](std::string_view mode, double alpha = 1) {
    return mixed(flat_paint(0xFF8000), flat_paint(0x4080C0, alpha), blending(mode)).paint.color.rgb;
  };
  EXPECT_EQ(blended("multiply"), 0x404000U);
  EXPECT_EQ(blended("difference"), 0xBF00C0U);
  EXPECT_EQ(blended("plus-lighter"), 0xFFFFC0U);
  EXPECT_EQ(blended("darken", 0), 0xFF8000U);
}

TEST(PaintMix, ParallelGradientsGiveOneThatFollowsTheirProduct) {
  const MixedPaint result =
      mixed(black_to_white({0, 0}, {10, 0}), black_to_white({20, 5}, {5, 5}), blending("multiply"));
  EXPECT_TRUE(result.is_exact);
  const Gradient& gradient = *server_of<Gradient>(result.paint);
  EXPECT_NEAR(gradient.to.x - gradient.from.x, 20, 1e-9);
  EXPECT_GT(gradient.stops->size(), 4U);
  for (const GradientStop& stop : *gradient.stops) {
    const double x = 20 * stop.offset;
    EXPECT_NEAR(stop.paint.color.rgb & 0xFF,
                255 * std::min(x / 10, 1.0) * std::min((20 - x) / 15, 1.0), 1);
  }
}

TEST(PaintMix, GradientsThatCrossAreNotExact) {
  EXPECT_FALSE(
      mixed(black_to_white({0, 0}, {10, 0}), black_to_white({0, 0}, {0, 10}), blending("multiply"))
          .is_exact);
}

TEST(PaintMix, TheCurrentColourStaysOnlyIfNothingChangesIt) {
  const Paint current{Paint::Kind::current_color, {0, 0.5}};
  const MixedPaint twice = mixed(current, current, laid_over);
  EXPECT_TRUE(twice.is_exact && twice.paint.kind == Paint::Kind::current_color);
  EXPECT_EQ(twice.paint.color.alpha, 0.75);
  EXPECT_TRUE(mixed(flat_paint(0xFF0000), current, laid_over).is_exact);
  EXPECT_FALSE(mixed(current, flat_paint(0xFF0000), laid_over).is_exact);
}

} // namespace
} // namespace svgnorm::test
