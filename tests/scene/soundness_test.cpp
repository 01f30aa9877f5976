#include "helpers/overlap_oracle.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"
#include "svgnorm/convert.hpp"

#include <gtest/gtest.h>

#include <random>

namespace svgnorm::test {
namespace {

// On a page of 1,000. Parts start near each other's points, so that they overlap by little.
class RandomDrawing {
public:
  explicit RandomDrawing(unsigned seed) : dice_(seed) {}

  std::string whole_number_path() {
    std::string data;
    for (int count = 1 + below(4); count > 0; --count) {
      data += below(2) == 0 ? box() : contour();
    }
    return data;
  }

  std::string painted_parts() {
    std::string body;
    for (int count = 1 + below(4); count > 0; --count) {
      const std::string data = below(3) == 0 ? box() : contour();
      const std::array paints{"", "fill-rule='evenodd'", "fill='#fff'", "fill='none' stroke='#000'",
                              "stroke='#fff'"};
      const std::string_view paint = paints.at(body.empty() ? below(2) * 3 : below(5));
      const double width = 0.5 + below(400) / 10.0;
      const int turn = below(4) * below(3);
      body += formatted("<path d='{}' {} stroke-width='{}' transform='rotate({} 500 500)'/>", data,
                        paint, width, turn);
    }
    return body;
  }

private:
  int below(int end) { return static_cast<int>(dice_() % static_cast<unsigned>(end)); }

  std::pair<int, int> place() {
    const bool is_near = !places_.empty() && below(2) == 0;
    const auto [x, y] =
        is_near ? places_[below(static_cast<int>(places_.size()))] : std::pair(300, 300);
    const int reach = is_near ? 1 << below(5) : 250;
    const int across = below(2 * reach + 1) - reach;
    return places_.emplace_back(x + across, y + below(2 * reach + 1) - reach);
  }

  std::string point() {
    const auto [x, y] = place();
    return formatted("{} {}", x, y);
  }

  std::string box() {
    const auto [x, y] = place();
    const int right = x + 1 + below(200);
    const int bottom = y + 1 + below(200);
    places_.emplace_back(right, bottom);
    return below(8) == 0 ? formatted("M{0} {1}L{0} {3}L{2} {3}L{2} {1}Z", x, y, right, bottom)
                         : formatted("M{0} {1}L{2} {1}L{2} {3}L{0} {3}Z", x, y, right, bottom);
  }

  std::string contour() {
    std::string data = "M" + point();
    const int kinds = 1 + below(3);
    for (int count = 2 + below(3); count > 0; --count) {
      const int controls = below(kinds);
      data += "LQC"[controls] + point();
      for (int control = 0; control < controls; ++control) {
        data += " " + point();
      }
    }
    return data + "Z";
  }

  std::mt19937 dice_;
  std::vector<std::pair<int, int>> places_;
};

std::string on_a_page(const std::string& body) {
  return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1000 1000'>" + body + "</svg>";
}

ink_oracle::Figure figure_in(const std::string& document) {
  const std::size_t start = skip_past(document, 0, " d=\"");
  return ink_oracle::read_plain_data(document.substr(start, document.find('"', start) - start));
}

// Each takes 1,000 seeds, so that the cores can share them.
class MergedShapes : public testing::TestWithParam<unsigned> {};

TEST_P(MergedShapes, NeverOverlapUnannounced) {
  const std::vector<std::pair<Options, double>> modes{{{"--for", "truetype"}, 1.5},
                                                      {{"--merge"}, 0.2},
                                                      {{"--for", "truetype"}, 1.5},
                                                      {{"--for", "font", "-t", "2"}, 2},
                                                      {{"--merge", "--to", "line", "-t", "1"}, 1},
                                                      {{"--merge", "--to", "quad", "-t", "3"}, 3},
                                                      {{"--merge", "-p", "0", "-t", "2"}, 2}};
  int judged = 0;
  int overlapping_sources = 0;
  for (unsigned seed = 1000 * GetParam(); seed < 1000 * (GetParam() + 1); ++seed) {
    RandomDrawing drawing(seed);
    const auto& [options, tolerance] = modes[seed % modes.size()];
    const std::string data = seed % 2 == 0 ? drawing.whole_number_path() : "";
    const std::string source =
        on_a_page(data.empty() ? drawing.painted_parts() : "<path d='" + data + "'/>");
    overlapping_sources += find_overlap(ink_oracle::read_plain_data(data), tolerance) ? 1 : 0;
    try {
      const Result result = convert(source, options);
      if (std::none_of(result.warnings.begin(), result.warnings.end(),
                       [](const Diagnostic& warning) { return warning.code == "unsound"; })) {
        ++judged;
        EXPECT_FALSE(find_overlap(figure_in(result.data), tolerance)) << "seed " << seed << "\n"
                                                                      << source << "\n"
                                                                      << result.data;
      }
    } catch (const Error& error) {
      EXPECT_TRUE(error.code == "unsound" || contains(error.what(), "nothing would be left"))
          << error.what() << "\n"
          << source;
    }
  }
  RecordProperty("judged", judged);
  EXPECT_GT(judged, 900);
  EXPECT_GT(overlapping_sources, 300) << "the oracle is blind";
}

INSTANTIATE_TEST_SUITE_P(Seeded, MergedShapes, testing::Range(0U, 5U));

TEST(OverlapOracle, MeasuresTheDepth) {
  const ink_oracle::Figure squares =
      ink_oracle::read_plain_data("M0 0L500 0L500 500L0 500ZM486 486L986 486L986 986L486 986Z");
  EXPECT_TRUE(find_overlap(squares, 13));
  EXPECT_FALSE(find_overlap(squares, 14.1));
}

TEST(MergedShape, SquaresThatOverlapAtACornerBecomeOneContour) {
  for (const auto& [options, corner] :
       {std::pair(Options{"--for", "truetype"}, 486), std::pair(Options{"--for", "truetype"}, 499),
        std::pair(Options{"--merge"}, 495)}) {
    const Result result = convert(
        on_a_page(formatted("<path d='M0 0h500v500h-500zM{0} {0}h500v500h-500z'/>", corner)),
        options);
    EXPECT_EQ(figure_in(result.data).size(), 1) << result.data;
    EXPECT_TRUE(result.warnings.empty());
    EXPECT_FALSE(convert(result.data, options).changed);
  }
}

} // namespace
} // namespace svgnorm::test
