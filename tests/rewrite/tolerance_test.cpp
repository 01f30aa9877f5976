#include "helpers/rewriting.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

constexpr const char* half_circle = R"(<path id="p" d="M0 0A1 1 0 0 1 2 0"/>)";

// The number of chords tells the tolerance that the path was given.
std::size_t chords_within(double tolerance) {
  return rewrite_body(half_circle, within(tolerance, CurveKind::line)).result.counts.pieces;
}

std::string with_path(std::string body) {
  return body.replace(body.find('@'), 1, half_circle);
}

TEST(Tolerance, CountsAfterEverythingThatEnlarges) {
  for (
      const char* body :
      {R"x(<g transform="scale(5)"><g transform="rotate(30) scale(1 2)">@</g></g>)x",
       R"x(<g style="transform:scale(10)">@</g>)x",
       R"(<svg viewBox="0 0 3 3" width="10%" height="99">@</svg>)",
       R"x(@<use href="#p" transform="scale(10)"/><use href="#p" transform="scale(2)"/>)x",
       R"x(<defs>@<use id="u" href="#p" transform="scale(2)"/></defs><use href="#u" transform="scale(5)"/>)x",
       R"(<symbol id="s" viewBox="0 0 4 4">@</symbol><use xlink:href="#s" width="40" height="40"/>)",
       R"x(<marker id="m" viewBox="0 0 3 3" markerWidth="6" markerHeight="6">@</marker><line stroke-width="5" marker-end="url(#m)"/>)x",
       R"x(<marker id="m">@</marker><defs><line id="l"/></defs><use href="#l"/><use href="#l" stroke-width="10" marker-end="url(#m)"/>)x",
       R"x(<pattern id="a">@</pattern><pattern id="b" href="#a" patternTransform="scale(10)"/><rect fill="url(#b)"/>)x",
       R"x(<pattern id="a" patternContentUnits="objectBoundingBox">@</pattern><rect width="10" height="3" fill="url(#a)"/>)x",
       R"x(<clipPath id="c" clipPathUnits="objectBoundingBox">@</clipPath><g clip-path="url(#c)"><circle r="5"/></g>)x",
       R"x(<mask id="m">@</mask><rect mask="url(#m)" transform="scale(10)"/>)x"}) {
    const Rewritten rewritten = rewrite_body(with_path(body), within(0.01, CurveKind::line));
    EXPECT_EQ(rewritten.result.counts.pieces, chords_within(0.001)) << body;
    EXPECT_EQ(rewritten.warnings, "");
  }
  EXPECT_GT(chords_within(0.001), 3 * chords_within(0.02));
}

TEST(Tolerance, WarnsWhereTheScaleIsNotKnown) {
  const std::string grows =
      with_path(R"(<g><animateTransform attributeName="transform" type="scale" to="9"/>@</g>)");
  const std::string spins =
      with_path(R"(<g><animateTransform attributeName="transform" type="rotate" to="9"/>@</g>)");
  EXPECT_TRUE(contains(rewrite_body(grows, within(0.01)).warnings, "tolerance may not hold"));
  EXPECT_EQ(rewrite_body(spins, within(0.01)).warnings, "");
}

TEST(Tolerance, Units) {
  using Unit = Distance::Unit;
  const std::vector<std::tuple<std::string, Distance, double>> rows{
      {R"(viewBox="0 0 10 20" width="100" height="200")", {0.01, Unit::pixel}, 0.001},
      {R"(viewBox="0 0 9.6 9.6" width="1in")", {0.01, Unit::pixel}, 0.001},
      {R"(viewBox="0 0 10 20" width="100%")", {0.01, Unit::pixel}, 0.01},
      {R"(viewBox="0 0 10 20" width="500" height="500")", {0.0001, Unit::share}, 0.002},
      {R"(width="30" height="20")", {0.0001, Unit::share}, 0.003},
      {"", {0.0001, Unit::share}, 0.0002}};
  for (const auto& [size, given, in_units] : rows) {
    RewritePlan options = within(0, CurveKind::line);
    options.tolerance = given;
    EXPECT_EQ(rewrite_svg(with_path("<svg " + size + ">@</svg>"), options).result.counts.pieces,
              chords_within(in_units))
        << size;
  }
  RewritePlan lines;
  lines.path.method.kind = CurveKind::line;
  EXPECT_EQ(rewrite_body(half_circle, lines).result.counts.pieces, chords_within(0.2));
}

} // namespace
} // namespace svgnorm::test
