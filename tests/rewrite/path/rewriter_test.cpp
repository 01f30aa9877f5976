#include "helpers/oracle.hpp"
#include "helpers/rewriting.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

using Rows = std::vector<std::array<const char*, 3>>;

void expect_rows(const Rows& rows, const RewritePlan& options) {
  for (const auto& [name, data, expected] : rows) {
    EXPECT_EQ(rewrite_path(data, options).text, expected) << name;
    EXPECT_EQ(rewrite_path(expected, options).text, expected) << name << ", second run";
  }
}

RewritePlan absolute(std::optional<int> precision = std::nullopt) {
  RewritePlan options;
  options.path.absolute = true;
  options.path.precision = precision;
  return options;
}

oracle::Real deviation(const std::string& data, const std::string& result) {
  return oracle::distance(oracle::read(data), oracle::read(result));
}

TEST(Rewriter, RespellsOnlyArcsAndWhatTheyAffect) {
  expect_rows({{"a flag is one character", "M2 2a4 4 0 014 4", "M2 2c2.2077 0 4 1.7923 4 4"},
               {"other segments keep their bytes", "M 0,0 A10 10 0 0 1 10 10 l 1e0,+2.50z",
                "M 0,0 C5.519 0 10 4.481 10 10 l 1e0,+2.50z"},
               {"S mirrors nothing", "M0 0A10 10 0 0 1 10 10S20 20 30 10",
                "M0 0C5.519 0 10 4.481 10 10C10 10 20 20 30 10"},
               {"a repeat of s gets its letter", "M0 0a10 10 0 0 1 10 10s1 1 2 0,1-1 2 0",
                "M0 0c5.519 0 10 4.481 10 10c0 0 1 1 2 0s1-1 2 0"},
               {"zero radius", "M1 1A7 0 0 0 1 9 4", "M1 1L9 4"},
               {"negative radius", "M0 0A-6 6 0 0 1 12 0",
                "M0 0C0 -3.3115 2.6885 -6 6 -6C9.3115 -6 12 -3.3115 12 0"},
               {"equal ends", "M3 3A4 4 0 1 1 3 3S5 5 6 3", "M3 3L3 3S5 5 6 3"},
               {"ends equal as decimals", "m.1.2h.2A5 5 0 1 1 .3.2", "m.1.2h.2L0.3 0.2"},
               {"radii grow together", "M0 0A1 2 0 0 1 20 0",
                "M0 0C0 -11.038 4.481 -20 10 -20C15.519 -20 20 -11.038 20 0"},
               {"just under a half turn", "M0 0A10.001 10.001 0 0 1 20 0",
                "M0 0C0.077 -5.464 4.535 -9.86 10 -9.86C15.465 -9.86 19.923 -5.464 20 0"},
               {"a flat arc keeps its bulge", "M0 0A1000000 1000000 0 0 1 100 0",
                "M0 0C33.33333 -0.00167 66.66667 -0.00167 100 0"},
               {"a stray number stays", "M0 0A10 10 0 0 1 10 10L20 5 7",
                "M0 0C5.519 0 10 4.481 10 10L20 5 7"},
               {"six numbers stay an error", "M0 0a10 10 0 0 1 10 10 5 5 0 0 1 3",
                "M0 0c5.519 0 10 4.481 10 10 a5 5 0 0 1 3"},
               {"junk does not become an exponent", "M0 0A0 0 0 0 0 1 1e1e5", "M0 0L1 10 e5"}},
              {});
}

TEST(Rewriter, WarnsAtTheError) {
  const Rewritten rewritten = rewrite_path("M0 0A5 5 0 0 1 10 0L20 5 7 z");
  ASSERT_EQ(rewritten.result.messages.size(), 1);
  EXPECT_EQ(rewritten.result.messages[0].offset, 27);
  EXPECT_EQ(rewrite_path("none").warnings, "");
}

TEST(Rewriter, NeverWritesWhatADoubleCannotHold) {
  for (const std::string data : {"M0 0A1e308 1e308 0 1 1 1 0", "M-1e308 0A1 1 0 0 1 1e308 0",
                                 "M0 0A1e300 1e-300 0 0 1 1 1"}) {
    const Rewritten rewritten = rewrite_path(data);
    EXPECT_EQ(rewritten.text, data);
    EXPECT_TRUE(contains(rewritten.warnings, "arc left"));
  }
}

TEST(Rewriter, KeepsTheBoundFarFromTheOrigin) {
  EXPECT_EQ(
      rewrite_path("M1e15 0A.01 .01 0 0 1 1000000000000000.01 .01").text,
      "M1e15 0C1000000000000000.005519 0 1000000000000000.01 0.004481 1000000000000000.01 0.01");
}

TEST(Rewriter, ConvertsBeforeItRounds) {
  RewritePlan options;
  options.path.precision = 3;
  const std::string data = "M10 0A10 10 0 1 1 9.9996 0";
  const std::string result = rewrite_path(data, options).text;
  EXPECT_LT(deviation(data, result), 0.003);
  EXPECT_TRUE(result.ends_with(" 9.9996 0"));
}

TEST(Rewriter, RelativePiecesAddUpExactly) {
  const std::string relative = rewrite_path("M0 0a1 1 0 1 1 .123456789012345678901 -.7l1 1").text;
  EXPECT_TRUE(rewrite_path(relative, absolute()).text.ends_with("L1.123456789012345678901 0.3"));
}

TEST(Rewriter, Absolute) {
  expect_rows({{"sums are decimal", "M0 0l.1 1 .2 1-.3-2z", "M0 0L0.1 1 L0.3 2L0 0Z"},
               {"every segment has its letter", "M1 1,2 2 3 3", "M1 1L2 2 L3 3"},
               {"smooth curves", "M0 0c0 1 1 2 2 2s2 1 2 2q1 0 1 1t1 1",
                "M0 0C0 1 1 2 2 2C3 2 4 3 4 4Q5 4 5 5Q5 6 6 6"},
               {"after a close", "m5 5h1zm1 1V9", "M5 5L6 5ZM6 6L6 9"}},
              absolute());
  expect_rows(
      {{"rounding never adds up", "M0 0h.14h.14h.14h.14h.14", "M0 0L0.1 0L0.3 0L0.4 0L0.6 0L0.7 0"},
       {"level lines stay level", "M0 .123h5", "M0 0.1L5 0.1"},
       {"absolute numbers too", "M3.06e-15,-50L1.26 2C1 1 2 2 3 3.04", "M0 -50L1.3 2C1 1 2 2 3 3"},
       {"but none is respelled in vain", "M.5,1L2,3", "M.5,1L2,3"}},
      absolute(1));
}

TEST(Rewriter, Compact) {
  RewritePlan options;
  options.path.spelling = Spelling::compact;
  expect_rows({{"half circle", "M0 0a1 1 0 0 1 2 0", "M0 0c0-.5519.4481-1 1-1 .5519 0 1 .4481 1 1"},
               {"two arcs", "M0 0a1 1 0 0 0-1 1 1 1 0 0 0 1 1",
                "M0 0c-.5519 0-1 .4481-1 1 0 .5519.4481 1 1 1"}},
              options);
}

TEST(Rewriter, DotsSurviveEveryOption) {
  RewritePlan compact = absolute(0);
  compact.path.spelling = Spelling::compact;
  for (const RewritePlan& options : {RewritePlan{}, compact, normalizing(),
                                     within(1, CurveKind::quad), within(1, CurveKind::line)}) {
    const oracle::Outline dots = oracle::read(rewrite_path("M4 4h0M9 4z", options).text);
    ASSERT_EQ(dots.size(), 2);
    EXPECT_EQ(dots[0].points, std::vector(2, oracle::Vec(4, 4)));
    EXPECT_EQ(dots[1].points, std::vector(2, oracle::Vec(9, 4)));
  }
}

TEST(Rewriter, TAfterANewQuadraticMirrorsNothing) {
  for (const char* before : {"M0 0A10 10 0 0 1 10 10", "M0 0C5 0 10 5 10 10"}) {
    EXPECT_TRUE(rewrite_path(before + std::string("T30 10"), within(0.1, CurveKind::quad))
                    .text.ends_with("Q10 10 30 10"));
  }
}

std::size_t pieces_of(const std::string& data, const RewritePlan& options) {
  return rewrite_path(data, options).result.counts.pieces;
}

TEST(Rewriter, AStepIsStrictAndTheDefaultIsNot) {
  const std::string wide_corner = "M0 0A10 10 0 0 1 10.03 10.03";
  RewritePlan options;
  EXPECT_EQ(pieces_of(wide_corner, options), 1);
  options.path.step = pi / 2;
  EXPECT_EQ(pieces_of(wide_corner, options), 2);
  EXPECT_EQ(pieces_of("M0 0A.7 .7 0 0 1 .7 .7", options), 1);
  options.path.step = pi / 8;
  const std::string half = "M0 0A10 10 0 0 1 20 0";
  EXPECT_LT(deviation(half, rewrite_path(half, options).text), 1.06 * 10 * 4.7431e-8);
  options.tolerance = Distance{1};
  EXPECT_EQ(pieces_of(half, options), 8);
}

TEST(Rewriter, RemainderTakesWholeStepsFirst) {
  RewritePlan options;
  options.path = {
      .method = {CurveKind::line}, .split = Split::remainder, .step = pi / 2, .precision = 3};
  EXPECT_EQ(rewrite_path("M5 0A5 5 0 0 1 -3 4", options).text, "M5 0L0 5L-3 4");
  EXPECT_EQ(pieces_of("M1 0A1 1 0 0 1 -.000001 1", options), 1) << "a sliver joins the last piece";
}

TEST(Rewriter, AToleranceTakesTheFewestPieces) {
  const std::string half = "M0 0A100 100 0 0 1 200 0";
  EXPECT_EQ(pieces_of(half, within(1.4)), 1);
  EXPECT_EQ(pieces_of(half, within(0.02)), 2);
  EXPECT_EQ(pieces_of(half, within(0.019)), 3);
  EXPECT_EQ(pieces_of(half, within(0.01, CurveKind::line)), 112);
  RewritePlan bisect = within(0.01, CurveKind::line);
  bisect.path.split = Split::bisect;
  EXPECT_EQ(pieces_of(half, bisect), 128);
}

// An arc's pieces are known to be the fewest, and this cubic is that arc to within 0.02%.
TEST(Rewriter, CubicsTakeCloseToTheFewestPieces) {
  for (const CurveKind kind : {CurveKind::line, CurveKind::quad}) {
    const std::size_t fewest = pieces_of("M0 0A100 100 0 0 1 100 100", within(1e-4, kind));
    EXPECT_LE(pieces_of("M0 0C55.19 0 100 44.81 100 100", within(1e-4, kind)), fewest * 1.1 + 1);
  }
}

TEST(Rewriter, KeepsTheToleranceAtCuspsAndLoops) {
  for (const char* data :
       {"M0 0C100 100 0 100 100 0", "M0 0C150 100 -50 100 100 0", "M0 0C200 0 -100 0 100 0",
        "M0 0C90 90 -90 90 0 0", "M0 0C0 0 50 50 50 50", "M1 1C1 1 1 1 1 1", "M0 0Q100 0 0 0"}) {
    for (const CurveKind kind : {CurveKind::line, CurveKind::quad}) {
      const std::string result = rewrite_path(data, within(0.01, kind)).text;
      EXPECT_LE(deviation(data, result), 0.01) << data;
      EXPECT_FALSE(contains(result, "C"));
    }
  }
}

TEST(Rewriter, QuadraticsMeetSmoothly) {
  const oracle::Outline quads =
      oracle::read(rewrite_path("M0 0C60 0 0 60 60 60S90 20 120 20a30 10 0 0 1 0 20",
                                within(0.05, CurveKind::quad))
                       .text);
  ASSERT_GT(quads.size(), 6);
  for (std::size_t i = 1; i < quads.size(); ++i) {
    const oracle::Vec in = quads[i - 1].points[2] - quads[i - 1].points[1];
    EXPECT_LT(std::abs(std::arg((quads[i].points[1] - quads[i].points[0]) / in)), 0.02);
  }
}

TEST(Rewriter, RefusesWhatCannotBeHad) {
  EXPECT_THROW(rewrite_path("M0 0A1e6 1e6 0 1 1 1 0", within(1e-6, CurveKind::line)), InputError);
  EXPECT_THROW(rewrite_path("M0 0C0 1e6 1e6 1e6 1e6 0", within(1e-8, CurveKind::line)), InputError);
  EXPECT_THROW(rewrite_path("M0 0A1 1 0 1 1 1 0", within(1e-18)), InputError);
}

} // namespace
} // namespace svgnorm::test
