#include "arc/center_form.hpp"
#include "arc/cubic_split.hpp"
#include "arc/deviation.hpp"
#include "arc/recent_arcs.hpp"
#include "helpers/namespaces.hpp"
#include "rewrite/path/splitter.hpp"
#include "rewrite/rewrite.hpp"
#include "svg/path/number.hpp"
#include "svg/path/parser.hpp"
#include "svg/path/short_number.hpp"

#include <gtest/gtest.h>

#include <random>

// Each fast way must give what the general way gives.

namespace svgnorm::test {
namespace {

// Mostly well-formed, with every kind of separator and number, and now and then a stray byte.
std::string random_path(std::minstd_rand& chance, std::size_t most_segments = 8) {
  const auto pick = [&](std::initializer_list<std::string_view> texts) {
    return texts.begin()[chance() % texts.size()];
  };
  const auto one_of = [&](std::string_view bytes) { return bytes[chance() % bytes.size()]; };
  std::string data;
  for (std::size_t segments = 1 + chance() % most_segments; segments > 0; --segments) {
    const char letter = data.empty() ? one_of("Mm") : one_of("MmLlHhVvCcSSsQqTtZzAaaaa");
    data.append(1, letter).append(pick({"", "", " "}));
    const int count = argument_count(letter) * (chance() % 4 == 0 ? 2 : 1);
    for (int i = 0; i < count; ++i) {
      const bool is_flag = to_upper(letter) == 'A' && (i % 7 == 3 || i % 7 == 4);
      data += is_flag ? pick({"0", "1"}) : pick({"1", "23", "-4", "+5", ".6", "-.7", "8.", "9.25"});
      data += chance() % 50 == 0 ? "e1" : "";
      data += chance() % 20 == 0 ? "" : pick({" ", " ", ",", " , ", "\t"});
    }
  }
  if (chance() % 3 == 0) {
    data.insert(chance() % data.size(), 1, one_of(",.-e1 zL#"));
  }
  return data;
}

std::string outcome_of(std::string_view data, RewritePlan options, Detail detail) {
  options.detail = detail;
  const RewriteResult result = rewrite_path_lines(data, options);
  std::string text = result.edits.applied_to(data);
  for (const Message& warning : result.messages) {
    text += "\n" + std::to_string(warning.offset) + warning.text.text();
  }
  const Statistics& counts = result.counts;
  for (const std::size_t count : {counts.paths, counts.arcs, counts.curves, counts.pieces}) {
    text.append(" ").append(std::to_string(count));
  }
  return text;
}

TEST(Skimming, ChangesNeitherOutputNorWarnings) {
  std::minstd_rand chance;
  RewritePlan options;
  for (int round = 0; round < 20'000; ++round) {
    const std::string data = random_path(chance);
    options.path.spelling = round % 2 == 0 ? Spelling::plain : Spelling::compact;
    // The preview needs every position, so it skims nothing.
    ASSERT_EQ(outcome_of(data, options, Detail::none), outcome_of(data, options, Detail::geometry))
        << data;
  }
}

TEST(Skimming, StopsBeforeWhatNeedsTheParser) {
  const std::string huge = "M0 0h1v" + std::string(400, '9');
  const std::string repeated = "M0 0h1" + std::string(400, ' ') + "1";
  const std::vector<std::tuple<std::string_view, std::size_t, char>> rows{
      {repeated, 407, 'h'},  {"M0 0h1z", 7, 'z'}, {"M0 0h1 , a1", 6, 'h'}, {"M0 0h1v1e3", 6, 'h'},
      {"M0 0h1L1z", 6, 'h'}, {"h1", 0, '\0'},     {"M0 0 1", 0, '\0'},     {huge, 6, 'h'}};
  for (const auto& [data, position, letter] : rows) {
    PathParser parser(data);
    EXPECT_EQ(parser.skim(), letter) << data;
    EXPECT_EQ(parser.position(), position) << data;
  }
}

TEST(CuttingAPath, ChangesNeitherOutputNorWarningsNorCounts) {
  std::minstd_rand chance;
  for (int round = 0; round < 6'000; ++round) {
    const std::string data = random_path(chance, 30);
    RewritePlan whole;
    whole.path.spelling = chance() % 2 == 0 ? Spelling::plain : Spelling::compact;
    whole.path.absolute = chance() % 3 == 0;
    whole.path.method.kind = chance() % 4 == 0 ? CurveKind::quad : CurveKind::cubic;
    whole.path.precision = chance() % 4 == 0 ? std::optional(2) : std::nullopt;
    RewritePlan cut = whole;
    cut.batch_size = 1 + chance() % 30;
    cut.threads = round % 20 == 0 ? 3 : 1;
    ASSERT_EQ(outcome_of(data, cut, Detail::none), outcome_of(data, whole, Detail::none)) << data;
  }
}

TEST(CuttingAPath, PrefersMovesAndNeverPartsASmoothCurveFromItsMirror) {
  const auto cuts_of = [](std::string_view data) {
    std::string marked;
    for (PathSplitter splitter(data, {}, 6); !splitter.is_at_end();) {
      const PathPart part = splitter.next();
      marked.append(data.substr(part.begin, part.end - part.begin)).append("|");
    }
    return marked;
  };
  EXPECT_EQ(cuts_of("M0 0h1h2h3M1 1z"), "M0 0h1h2h3|M1 1z|");
  EXPECT_EQ(cuts_of("m0 0h1t1 1s1 1 2 2h2"), "m0 0h1t1 1s1 1 2 2|h2|");
}

TEST(ArcDeviation, IsJustAboveWhatASearchFinds) {
  std::minstd_rand chance;
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(chance() % 10'001) / 10'000;
  };
  int answered = 0;
  for (int round = 0; round < 3'000; ++round) {
    const double height = round % 2 == 0 ? 1 : between(0.1, 1);
    const CenterArc arc =
        arc_between(Affine::rotation(between(0, 360)) * Affine::scaling(9, 9 * height),
                    between(0, 7), between(0.05, 6));
    const Method method{round % 3 == 0   ? CurveKind::cubic
                        : round % 3 == 1 ? CurveKind::quad
                                         : CurveKind::line};
    std::vector<Point> points;
    append_pieces(
        arc, plan_arc(arc.sweep, method, Split::equal, {.error = std::pow(10, between(-4, -1.5))}),
        method.kind, points);
    const double shake = std::pow(10, between(-6, -2));
    for (Point& point : std::span(points).first(points.size() - 1)) {
      point = point + Point{between(-1, 1), between(-1, 1)} * shake;
    }
    std::vector<Cubic> pieces;
    for (std::size_t i = 0; i < points.size(); i += degree_of(method.kind)) {
      pieces.push_back(Cubic::from_points(i == 0 ? Point{} : points[i - 1],
                                          std::span(points).subspan(i, degree_of(method.kind))));
    }
    if (const std::optional<double> direct = arc_deviation(arc, pieces)) {
      ++answered;
      const double searched = search_deviation(arc, pieces); // 0.8% to 1.2% above the truth
      ASSERT_GE(*direct, searched / 1.008) << round;
      ASSERT_LE(*direct, searched * 1.035) << round;
    }
  }
  EXPECT_GT(answered, 2'000);
}

TEST(ForecastPieces, KeepTheToleranceAndAreNearlyAsFewAsSearchedOnes) {
  std::minstd_rand chance;
  const auto any_point = [&] {
    return Point{static_cast<double>(chance() % 9) - 4, static_cast<double>(chance() % 9) - 4};
  };
  for (const CurveKind kind : {CurveKind::line, CurveKind::quad}) {
    std::vector<Point> searched;
    std::size_t forecast_points = 0;
    for (int round = 0; round < 500; ++round) {
      const Cubic curve{{}, any_point(), any_point(), any_point()};
      const double tolerance = round % 2 == 0 ? 0.03 : 0.003;
      append_longest_pieces(curve, kind, tolerance, searched);
      std::vector<Point> points;
      const double bound = append_few_pieces(curve, kind, tolerance, points);
      forecast_points += points.size();
      std::vector<Cubic> pieces;
      for (std::size_t i = 0; i < points.size(); i += degree_of(kind)) {
        pieces.push_back(Cubic::from_points(i == 0 ? Point{} : points[i - 1],
                                            std::span(points).subspan(i, degree_of(kind))));
      }
      ASSERT_LE(bound, tolerance);
      ASSERT_LE(search_deviation(curve, pieces), 1.013 * bound + 1e-7) << round;
    }
    EXPECT_LE(static_cast<double>(forecast_points), 1.06 * static_cast<double>(searched.size()));
  }
}

TEST(ShortNumber, IsSpelledLikeAnyOther) {
  std::mt19937_64 chance;
  for (int round = 0; round < 200'000; ++round) {
    const std::size_t decimals = chance() % 7;
    const auto digits =
        static_cast<std::int64_t>(chance() / 2) % powers_of_ten[chance() % (7 + decimals)];
    const std::int64_t zeros = powers_of_ten[chance() % 6];
    const Decimal number{Int128{digits / zeros} * zeros * (round % 2 == 0 ? 1 : -1),
                         -static_cast<int>(decimals)};
    std::array<char, short_number_room> text{};
    char* const end = write_short_number(text.data(), number);
    ASSERT_NE(end, nullptr) << to_text(number);
    ASSERT_EQ(std::string(text.data(), end), to_text(number));
  }
}

TEST(ShortNumber, LeavesLongerOnesToTheGeneralWay) {
  const std::vector<Decimal> numbers{{1'000'000, 0}, {-10'000'000, -1},          {1, -7},
                                     {1, 1},         {(Int128{1} << 64) + 1, 0}, {INT64_MIN, -6}};
  for (const Decimal& number : numbers) {
    std::array<char, short_number_room> text{};
    EXPECT_EQ(write_short_number(text.data(), number), nullptr) << to_text(number);
  }
}

TEST(RecentArcs, ChangeNoOutput) {
  std::minstd_rand chance;
  for (int round = 0; round < 12; ++round) {
    std::string lines;
    for (int line = 0; line < 40; ++line) {
      // Each path has a size of its own, and so, for quadratics and lines, a tolerance.
      lines += "M0 0h" + std::to_string(1 + chance() % 3 * 40);
      for (int arc = 0; arc < 5; ++arc) {
        lines += std::string(1, "aaaA"[chance() % 4]) + std::to_string(chance() % 3) + " 2 0 " +
                 std::to_string(chance() % 2) + " 1 1.5 " + std::to_string(chance() % 3) +
                 (chance() % 4 == 0 ? "s1 1 2 0" : "");
      }
      lines += "\n";
    }
    RewritePlan options;
    options.path.spelling = round % 2 == 0 ? Spelling::plain : Spelling::compact;
    options.path.method.kind =
        std::array{CurveKind::cubic, CurveKind::quad, CurveKind::line}[round % 3];
    options.path.precision = round % 5 == 0 ? std::optional(4) : std::nullopt;
    // The preview needs each arc's geometry, so it recalls none.
    ASSERT_EQ(outcome_of(lines, options, Detail::none),
              outcome_of(lines, options, Detail::geometry));
  }
}

TEST(RecentArcs, HoldAnArcUnderItsOwnNumbersAndTolerance) {
  RecentArcs arcs;
  const RoundedPoints stored{.digits = {{1, 2}, {3, 4}}, .count = 1, .decimals = 3};
  RoundedPoints found;
  for (int i = 0; i < 100 && !arcs.find("2 2 0 012 2", {}, found); ++i) {
    arcs.store(stored);
  }
  EXPECT_EQ(std::tie(found.digits, found.count, found.decimals),
            std::tie(stored.digits, stored.count, stored.decimals));
  EXPECT_FALSE(arcs.find("2 2 0 012 3", {}, found));
  EXPECT_FALSE(arcs.find("2 2 0 012 2", {.distance = 0.1}, found));
  EXPECT_FALSE(arcs.find("2 2 0 012 2", {.distance = 0.1}, found)) << "nothing was stored";
}

TEST(DecimalMagnitude, StepsAtEachPowerOfTen) {
  for (int exponent = -30; exponent <= 30; ++exponent) {
    for (const double factor : {1.000001, 1.9, 2.1, 5.0, 9.99999}) {
      EXPECT_EQ(decimal_magnitude(factor * std::pow(10.0, exponent)), exponent) << factor;
    }
  }
}

} // namespace
} // namespace svgnorm::test
