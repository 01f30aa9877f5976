#include "svgnorm/convert.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <fstream>
#include <future>
#include <sstream>

namespace {

std::string drawing(const std::string& data) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg"><path d=")" + data + R"("/></svg>)";
}

const std::string arc = "M0 0A10 10 0 0 1 10 10";
const std::string cubic = "M0 0C5.519 0 10 4.481 10 10";

template <class Action>
svgnorm::Error error_of(Action action) {
  try {
    action();
  } catch (const svgnorm::Error& error) {
    return error;
  }
  return {"no error", 0, 0};
}

TEST(Library, ConvertsADocumentOrPathData) {
  const svgnorm::Result result = svgnorm::convert(drawing(arc));
  EXPECT_EQ(result.data, drawing(cubic));
  EXPECT_TRUE(result.changed);
  EXPECT_EQ(result.counts.arcs, 1);
  EXPECT_FALSE(svgnorm::convert(result.data).changed);
  EXPECT_EQ(svgnorm::convert(arc, {"--path-data"}).data, cubic);
}

TEST(Library, ConvertsAFragmentOrSource) {
  EXPECT_EQ(svgnorm::convert("<path d='" + arc + "'/>").data, "<path d='" + cubic + "'/>");
  EXPECT_EQ(svgnorm::convert_source("d = '" + arc + "';").data, "d = '" + cubic + "';");
  EXPECT_FALSE(svgnorm::convert_source("int nothing;").changed);
}

TEST(Library, PlacesWarningsAndErrors) {
  const svgnorm::Result result = svgnorm::convert("\n" + drawing(arc + "L1"));
  ASSERT_EQ(result.warnings.size(), 1);
  EXPECT_EQ(result.warnings[0].line, 2);
  EXPECT_EQ(result.warnings[0].column, 74);
  const svgnorm::Error error = error_of([] { svgnorm::convert("<svg>\n  <g></h>\n</svg>"); });
  EXPECT_TRUE(std::string(error.what()).starts_with("malformed XML")) << error.what();
  EXPECT_EQ(error.line, 2);
  EXPECT_EQ(error.column, 8);
}

TEST(Library, ARefusalIsAnErrorWithACodeThatCanBeAllowed) {
  const std::string wide = "<svg viewBox='0 0 40 1'><path d='M0 0h40v1z'/></svg>";
  svgnorm::TypedOptions options{.target = svgnorm::TypedOptions::Target::truetype};
  const svgnorm::Error error = error_of([&] { svgnorm::convert(wide, options); });
  EXPECT_EQ(error.code, "unsound");
  EXPECT_TRUE(
      std::string(error.what()).ends_with(R"(`.allow = {"unsound"}` writes it all the same)"))
      << error.what();
  options.allow = {error.code};
  EXPECT_NE(svgnorm::convert(wide, options).data.find("40000"), std::string::npos);
  EXPECT_EQ(error_of([] { svgnorm::convert("<svg>"); }).code, "");
}

TEST(Library, TheOptionsOwnTheirText) {
  svgnorm::TypedOptions options{.flatten = true};
  std::string rule = "path{fill:#123456} /* too long to stand inside the string */";
  options.css = rule + "";
  rule.assign(rule.size(), ' ');
  EXPECT_NE(svgnorm::convert(drawing("M0 0h1v1z"), options).data.find("#123456"),
            std::string::npos);
}

TEST(Library, AMessageHasACodeThatCanBeAllowed) {
  const std::string bad = drawing(arc + "L1");
  EXPECT_EQ(svgnorm::convert(bad).warnings.at(0).code, "bad-path");
  EXPECT_TRUE(svgnorm::convert(bad, {"--allow", "bad-path"}).warnings.empty());
  EXPECT_TRUE(svgnorm::convert(bad, svgnorm::TypedOptions{.allow = {"image", "bad-path"}})
                  .warnings.empty());
  EXPECT_EQ(svgnorm::convert(bad, {"--allow", "image"}).warnings.size(), 1);
}

TEST(Library, AdviceIsInTheWordsOfTheCaller) {
  using Typed = svgnorm::TypedOptions;
  const std::string page = R"(<svg xmlns="http://www.w3.org/2000/svg" width="9mm" height="9mm">)";
  const std::string part = page + R"(<circle id="a --dpi" r="9"/></svg>)";
  const auto warning_for = [](const std::string& source, const svgnorm::Options& options) {
    return svgnorm::convert(source, options).warnings.at(0).message;
  };
  EXPECT_TRUE(warning_for(part, {"--for", "laser"}).ends_with("with --no-crop"));
  EXPECT_EQ(
      warning_for(part, Typed{.target = Typed::Target::laser}),
      "<circle id=\"a --dpi\"> leaves the page, and its fill is trimmed to the edge: keep all "
      "of it with `.no_crop = true`");
  std::stringstream font;
  font << std::ifstream("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf").rdbuf();
  EXPECT_TRUE(warning_for(page + "<text y='20' font-family='Gone'>a</text></svg>",
                          svgnorm::Options{"--plain"}.with_fonts({font.str()}))
                  .ends_with("give it with `Options::with_fonts`"));
}

TEST(Library, RefusesOptionsThatAreWrongOrAboutFiles) {
  for (const std::string word : {"--fit=best", "--frob", "--in-place", "--help", "a.svg"}) {
    const std::string message = error_of([&] { return svgnorm::Options{word}; }).what();
    EXPECT_NE(message.find(word.substr(0, word.find('='))), std::string::npos) << message;
  }
}

TEST(Library, AnErrorTellsBadOptionsFromBadInput) {
  using Kind = svgnorm::Error::Kind;
  EXPECT_EQ(error_of([] { svgnorm::convert("<svg>", {"--frob"}); }).kind, Kind::options);
  EXPECT_EQ(error_of([] {
              svgnorm::convert("<svg>", {"-t", "1e-6", "-p", "1"});
            }).kind,
            Kind::options);
  const svgnorm::Error unplaced = error_of([] { svgnorm::convert("\x1F\x8B"); });
  EXPECT_TRUE(std::string(unplaced.what()).starts_with("damaged gzip")) << unplaced.what();
  EXPECT_EQ(unplaced.kind, Kind::input);
}

TEST(Library, MeasuresTheErrorOnRequest) {
  const svgnorm::MeasuredResult result = svgnorm::convert_and_measure(drawing(arc));
  EXPECT_EQ(result.data, drawing(cubic));
  EXPECT_GT(result.max_error, 1.96e-3); // no cubic is nearer to this arc
  EXPECT_LT(result.max_error, 2.5e-3);
  EXPECT_EQ(svgnorm::convert_and_measure(drawing(cubic)).max_error, 0);
  const double of_lines =
      svgnorm::convert_and_measure(drawing(arc), {"--flatten", "--to=line", "-t", "0.5"}).max_error;
  EXPECT_GT(of_lines, 0.1);
  EXPECT_LT(of_lines, 0.5);
}

using Typed = svgnorm::TypedOptions;

TEST(Library, EachFieldIsTheOptionOfItsName) {
  const std::string source = R"svg(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 400">
      <path d="m10 200a100 100 0 1 1 150 70" stroke="red" stroke-width="4"/>
      <circle cx="50" cy="50" r="30"/><path d="M0 0h9v9z" transform="scale(2)"/></svg>)svg";
  const std::vector<std::pair<Typed, std::vector<std::string>>> pairs{
      {{.target = Typed::Target::font}, {"--for=font"}},
      {{.target = Typed::Target::cutter}, {"--for=cutter"}},
      {{.target = Typed::Target::truetype}, {"--for=truetype"}},
      {{.target = Typed::Target::laser, .join = false}, {"--for=laser", "--no-join"}},
      {{.target = Typed::Target::plotter}, {"--for=plotter"}},
      {{.target = Typed::Target::cad}, {"--for=cad"}},
      {{.sort = Typed::Sort::travel}, {"--sort=travel"}},
      {{.format = Typed::Format::dxf_lines}, {"--format=dxf-lines"}},
      {{.format = Typed::Format::json}, {"--format=json"}},
      {{.only = {"color:red", "color:black"}}, {"--only=color:red", "--only=color:black"}},
      {{.without = {"color:red"}}, {"--without=color:red"}},
      {{.unite = Typed::Union::color}, {"--union=color"}},
      {{.page = "900x900", .size_page = true}, {"--page=900x900", "--size=page"}},
      {{.flatten = true}, {"--flatten"}},
      {{.units = Typed::Units::mm, .dpi = 72}, {"--units=mm", "--dpi=72"}},
      {{.units = Typed::Units::in}, {"--units=in"}},
      {{.units = Typed::Units::pt}, {"--units=pt"}},
      {{.units = Typed::Units::px}, {"--units=px"}},
      {{.size = 50}, {"--size=50"}},
      {{.strokes = Typed::Strokes::keep}, {"--strokes=keep"}},
      {{.strokes = Typed::Strokes::outline}, {"--strokes=outline"}},
      {{.strokes = Typed::Strokes::center}, {"--strokes=center"}},
      {{.merge = true}, {"--merge"}},
      {{.normalize = true}, {"-n"}},
      {{.absolute = true}, {"--absolute"}},
      {{.shapes = true}, {"--shapes"}},
      {{.transforms = true}, {"--transforms"}},
      {{.step = 22.5}, {"--step=22.5"}},
      {{.tolerance = 1e-5}, {"-t", "0.00001"}},
      {{.tolerance = 1e-5, .tolerance_unit = Typed::ToleranceUnit::percent}, {"-t", "0.00001%"}},
      {{.tolerance = 1e-5, .tolerance_unit = Typed::ToleranceUnit::px}, {"-t", "0.00001px"}},
      {{.tolerance = 1e-5, .tolerance_unit = Typed::ToleranceUnit::mm}, {"-t", "0.00001mm"}},
      {{.tolerance = 1e-5, .tolerance_unit = Typed::ToleranceUnit::in}, {"-t", "0.00001in"}},
      {{.fit = Typed::Fit::minimax, .precision = 9}, {"--fit=minimax", "-p9"}},
      {{.fit = Typed::Fit::midpoint, .precision = 9}, {"--fit=midpoint", "-p9"}},
      {{.fit = Typed::Fit::mean, .precision = 9}, {"--fit=mean", "-p9"}},
      {{.fit = Typed::Fit::length, .precision = 9}, {"--fit=length", "-p9"}},
      {{.fit = Typed::Fit::area, .precision = 9}, {"--fit=area", "-p9"}},
      {{.fit = Typed::Fit::maisonobe, .precision = 9}, {"--fit=maisonobe", "-p9"}},
      {{.split = Typed::Split::remainder}, {"--split=remainder"}},
      {{.split = Typed::Split::bisect, .to = Typed::Curve::line}, {"--split=bisect", "--to=line"}},
      {{.split = Typed::Split::equal, .to = Typed::Curve::quad}, {"--split=equal", "--to=quad"}},
      {{.to = Typed::Curve::cubic, .compact = true}, {"--to=cubic", "--compact"}}};
  const std::string by_default = svgnorm::convert(source, Typed{}).data;
  EXPECT_EQ(by_default, svgnorm::convert(source).data);
  for (const auto& [fields, words] : pairs) {
    const std::string result = svgnorm::convert(source, fields).data;
    EXPECT_EQ(result, svgnorm::convert(source, svgnorm::Options(words)).data) << words[0];
    EXPECT_NE(result, by_default) << words[0];
  }
  EXPECT_EQ(svgnorm::convert(arc, Typed{.path_data = true}).data, cubic);
  EXPECT_THROW(svgnorm::convert(source, Typed{.max_size = 0}), svgnorm::Error);
  EXPECT_THROW(svgnorm::convert(source, Typed{.max_size = 10}), svgnorm::Error);
}

TEST(Library, CountsAMachinesWorkAndGivesItsParts) {
  const std::string sheet = R"(<svg viewBox="0 0 90 50" width="90mm" height="50mm" fill="none">
      <path d="M5 5h30v10H5z" stroke="red"/><path d="M50 5h7" stroke="blue"/></svg>)";
  const svgnorm::SplitResult result = svgnorm::convert_to_parts(
      sheet, Typed{.target = Typed::Target::laser, .split_by = Typed::SplitBy::color});
  EXPECT_EQ(result.parts.size(), 2);
  const svgnorm::ToolpathFigures figures = result.counts.toolpath.value();
  EXPECT_EQ(figures.unit, "mm");
  EXPECT_EQ(figures.width, 90);
  EXPECT_DOUBLE_EQ(figures.length, 87);
  ASSERT_EQ(figures.operations.size(), 2);
  EXPECT_EQ(figures.operations[0].role, "line");
  EXPECT_EQ(svgnorm::convert("<svg viewBox='0 0 9 9'><text font-family='Gone'>a</text></svg>",
                             {"--text=outline"})
                .counts.missing_fonts.count("Gone"),
            1);
}

TEST(Library, RefusesFieldsThatAreWrong) {
  const std::vector<std::pair<Typed, std::string>> pairs{
      {{.size = -1}, "`.size`"},
      {{.dpi = 72}, "`.dpi` needs `.units`"},
      {{.tolerance = NAN}, "`.tolerance`"},
      {{.tolerance_unit = Typed::ToleranceUnit::mm}, "needs a tolerance"},
      {{.fit = static_cast<Typed::Fit>(9)}, "`.fit`"},
      {{.precision = -1}, "`.precision`"}};
  for (const auto& pair : pairs) {
    const svgnorm::Error error = error_of([&] { return svgnorm::Options(pair.first); });
    EXPECT_NE(std::string(error.what()).find(pair.second), std::string::npos) << error.what();
    EXPECT_EQ(error.kind, svgnorm::Error::Kind::options);
  }
}

TEST(Library, TakesFontsAsBytes) {
  std::stringstream font;
  font << std::ifstream("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf").rdbuf();
  const std::string label =
      R"(<svg viewBox="0 0 99 99"><text y="50" font-family="DejaVu Serif">Ab</text></svg>)";
  const svgnorm::Options options =
      svgnorm::TypedOptions{.text = svgnorm::TypedOptions::Text::outline};
  const svgnorm::Result result = svgnorm::convert(label, options.with_fonts({font.str()}));
  EXPECT_NE(result.data.find(R"(<path aria-label="Ab" d="M)"), std::string::npos) << result.data;
  EXPECT_TRUE(result.warnings.empty());
  EXPECT_EQ(svgnorm::convert(label, options).counts.kept.at("text"), 1);
  EXPECT_STREQ(error_of([&] {
                 svgnorm::convert(label, options.with_fonts({font.str(), "oops"}));
               }).what(),
               "the font number 2 is not a TrueType, OpenType, WOFF or WOFF2 font");
}

TEST(Library, OneSetOfOptionsServesManyThreads) {
  const svgnorm::Options options{"--flatten", "-t", "0.01"};
  const auto flattened = [&] { return svgnorm::convert(drawing(arc), options).data; };
  std::vector<std::future<std::string>> results(8);
  for (auto& result : results) {
    result = std::async(std::launch::async, flattened);
  }
  const std::string expected = flattened();
  EXPECT_NE(expected.find("M0 0C"), std::string::npos) << expected;
  for (auto& result : results) {
    EXPECT_EQ(result.get(), expected);
  }
}

} // namespace
