#include "svgnorm/paths.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <fstream>
#include <numbers>
#include <sstream>

namespace {

svgnorm::paths::Drawing stored_drawing() {
  std::stringstream text;
  text << std::ifstream(SVGNORM_TESTDATA "/../tests/stored/paths-1.json").rdbuf();
  return svgnorm::paths::read(text.str());
}

TEST(Paths, TheFirstVersionOpensWhole) {
  const svgnorm::paths::Drawing stored = stored_drawing();
  EXPECT_EQ(std::tie(stored.width, stored.height, stored.unit), std::tuple(40.0, 20.0, "mm"));
  const svgnorm::paths::Path& dee = stored.paths.at(0);
  EXPECT_EQ(std::tie(dee.id, dee.layer, dee.link, dee.attributes.at("class")),
            std::tuple("dee", "Cut", "more.html", "big"));
  const svgnorm::paths::Gradient gradient =
      dee.fill.value_or(svgnorm::paths::Fill{}).gradient.value_or(svgnorm::paths::Gradient{});
  EXPECT_EQ(gradient.stops.at(1).opacity, 0.5);
  EXPECT_EQ(dee.contours.at(0).segments.at(1).radius, 4);
  EXPECT_NEAR(dee.length, 24 + 2 * std::numbers::pi, 1e-9);
  EXPECT_EQ(stored.paths.at(1).stroke.value_or(svgnorm::paths::Stroke{}).dashes,
            (std::vector<double>{1, 2}));
  EXPECT_FALSE(stored.paths.at(1).fill);
}

TEST(Paths, APlaceAtALength) {
  const svgnorm::paths::Drawing stored = stored_drawing();
  const double half = std::sqrt(0.5);
  for (const auto& [path, length, x, y, dx, dy] :
       std::vector<std::tuple<std::size_t, double, double, double, double, double>>{
           {0, 4 + std::numbers::pi, 6 + 4 * half, 6 - 4 * half, half, half},
           {1, -1, 20, 5, 1, 0},
           {1, 4, 23, 6, 0, 1},
           {1, 99, 23, 9, 0, 1}}) {
    const auto [point, tangent] = svgnorm::paths::place_at(stored.paths.at(path), length);
    EXPECT_LT(std::hypot(point.x - x, point.y - y) + std::hypot(tangent.x - dx, tangent.y - dy),
              1e-9)
        << length;
  }
}

TEST(Paths, OtherJsonIsRefused) {
  for (const char* const text : {"", "[]", R"({"version":2})", R"({"version":1,"totals":{}})"}) {
    EXPECT_THROW(svgnorm::paths::read(text), svgnorm::Error) << text;
  }
}

TEST(Paths, PartsAreValues) {
  const std::string two =
      R"(<svg viewBox="0 0 9 9"><path d="M0 0H5V5Z" fill="red"/><path d="M0 0H3V3Z"/></svg>)";
  const svgnorm::Options options({.format = svgnorm::TypedOptions::Format::json,
                                  .without = {"color:red", "color:#f00"},
                                  .trim = true,
                                  .split_by = svgnorm::TypedOptions::SplitBy::color});
  const std::vector<svgnorm::Part> parts = svgnorm::convert_to_parts(two, options).parts;
  ASSERT_EQ(parts.size(), 1U);
  EXPECT_EQ(std::tie(parts[0].name, parts[0].label), std::tuple("000000", "#000000"));
  EXPECT_EQ(svgnorm::paths::read(parts[0].data).width, 3);
  EXPECT_THROW(svgnorm::convert(two, options), svgnorm::Error);
}

} // namespace
