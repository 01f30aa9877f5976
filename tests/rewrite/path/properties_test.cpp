#include "helpers/namespaces.hpp"
#include "helpers/oracle.hpp"
#include "helpers/rewriting.hpp"
#include "support/format.hpp"
#include "svg/path/parser.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

// CTest fixes the seed through RC_PARAMS. Run the binary by itself for new cases.

namespace svgnorm::test {
namespace {

int between(int low, int high) {
  return *rc::gen::resize(100, rc::gen::inRange(low, high + 1));
}
bool maybe() {
  return between(0, 1) == 1;
}

// Small whole numbers often, since those make half turns, cusps and equal ends.
std::string number(int scale) {
  return maybe() ? formatted("{}e{} ", between(-3, 3), scale)
                 : formatted("{}e{} ", between(-50000, 50000), scale - 4);
}

std::string segment(char command, int scale) {
  std::string text(1, maybe() ? command : to_lower(command));
  if (command == 'A') {
    const std::string rx = number(scale + between(0, 1) * between(-2, 3));
    text += formatted("{}{}{} {} {} ", rx, maybe() ? rx : number(scale), between(-400, 400),
                      between(0, 1), between(0, 1));
  }
  for (int i = 0; i < (command == 'A' ? 2 : argument_count(command)); ++i) {
    text += number(scale);
  }
  return text;
}

std::string path(int scale) {
  std::string data = segment('M', scale) + segment(maybe() ? 'A' : 'C', scale);
  for (int more = between(0, 3); more > 0; --more) {
    data += segment("MLHVCSQTAAZ"[between(0, 10)], scale);
  }
  return data;
}

RewritePlan any_accuracy(double tolerance) {
  RewritePlan options =
      within(tolerance, curve_names.at(static_cast<std::size_t>(3 - between(1, 3))).value);
  options.path.method.fit = fit_names.at(static_cast<std::size_t>(between(0, 5))).value;
  options.path.split =
      static_cast<Split>(between(0, options.path.method.kind == CurveKind::line ? 2 : 1));
  options.path.spelling = maybe() ? Spelling::plain : Spelling::compact;
  options.path.absolute = maybe();
  if (between(0, 3) == 0) {
    options.path.step = to_radians(between(10, 180));
  }
  return options;
}

// A share of the outline's size, so that the pieces stay few enough to measure.
double tolerance_for_outline(const oracle::Outline& outline) {
  oracle::Real size = 0;
  for (const oracle::Curve& curve : outline) {
    size = std::max({size, curve.bend / 10, std::abs(curve.at(1) - curve.at(0))});
  }
  RC_PRE(size > 1e-15);
  return static_cast<double>(size) * between(1, 9) * std::pow(10, between(-4, -2));
}

TEST(Property, AnArcStaysInTheDefaultBound) {
  EXPECT_TRUE(rc::check([] {
    const int scale = between(-9, 9);
    const std::string data = segment('M', scale) + segment('A', scale);
    RewritePlan options;
    options.path.split = maybe() ? Split::equal : Split::remainder;
    const std::string result = rewrite_path(data, options).text;
    RC_LOG() << data << " became " << result;
    const oracle::Outline source = oracle::read(data);
    RC_ASSERT(result.find_first_of("Aa") == npos);
    RC_ASSERT(oracle::distance(source, oracle::read(result)) <=
              source[0].default_bound + std::pow(10.0L, scale - 15));
  }));
}

TEST(Property, TheToleranceHoldsAfterTransformsAndIsReported) {
  EXPECT_TRUE(rc::check([] {
    const std::string data = path(between(-3, 3));
    oracle::Matrix m;
    std::generate(m.begin(), m.end(), [] { return between(-300, 300) / 100.0L; });
    RC_PRE(std::abs(m[0] * m[3] - m[1] * m[2]) > 0.5);
    const oracle::Outline source = oracle::read(data, m);
    const double tolerance = tolerance_for_outline(source);
    RewritePlan options = any_accuracy(tolerance);
    options.transforms = maybe();
    options.detail = Detail::measures;
    if (between(0, 3) == 0) {
      options.path.precision = decimals_within(tolerance / 7);
    }
    const std::string body =
        formatted(R"x(<g transform="matrix({} {} {} {} {} {})"><path d="{}"/></g>)x", m[0], m[1],
                  m[2], m[3], m[4], m[5], data);
    const Rewritten rewritten = rewrite_body(body, options);
    RC_LOG() << body << " became " << rewritten.text << " within " << tolerance;
    const std::string result = attribute_in(rewritten.text, "d");
    const oracle::Real error = oracle::distance(
        source, options.transforms ? oracle::read(result) : oracle::read(result, m));
    const double reported =
        rewritten.result.records.empty() ? 0 : rewritten.result.records[0].error;
    RC_ASSERT(error <= tolerance);
    RC_ASSERT(error <= reported * 1.0001 + tolerance * 1e-8);
    RC_ASSERT(reported <= tolerance);
    RC_ASSERT(rewrite_body(rewritten.text, options).text == rewritten.text);
  }));
}

TEST(Property, TheReportedErrorOfASegmentIsWithinFivePercent) {
  EXPECT_TRUE(rc::check([] {
    const std::string data = segment('M', 0) + segment(maybe() ? 'A' : 'C', 0);
    const oracle::Outline source = oracle::read(data);
    const double tolerance = tolerance_for_outline(source);
    RewritePlan options = any_accuracy(tolerance);
    options.detail = Detail::measures;
    const Rewritten rewritten = rewrite_path(data, options);
    RC_PRE(!rewritten.result.records.empty());
    RC_LOG() << data << " became " << rewritten.text;
    const oracle::Real error = oracle::distance(source, oracle::read(rewritten.text));
    RC_ASSERT(rewritten.result.records[0].error <= 1.05 * error + tolerance * 1e-8);
  }));
}

TEST(Property, ASecondRunChangesNothing) {
  EXPECT_TRUE(rc::check([] {
    std::string data = path(0);
    data.insert(between(0, static_cast<int>(data.size())), 1, " ,.e-0a!"[between(0, 7)]);
    RewritePlan options;
    options.path.absolute = maybe();
    options.path.spelling = maybe() ? Spelling::plain : Spelling::compact;
    const Rewritten first = rewrite_path(data, options);
    const Rewritten second = rewrite_path(first.text, options);
    RC_LOG() << data;
    RC_ASSERT(second.text == first.text);
    RC_ASSERT(second.result.messages.size() == first.result.messages.size());
  }));
}

} // namespace
} // namespace svgnorm::test
