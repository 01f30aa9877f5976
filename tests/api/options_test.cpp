#include "api/options/conversion_options.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

ConvertOptions parsed(std::string_view line) {
  std::vector<std::string> words;
  for_each_part(line, " ", [&](std::string_view word) { words.emplace_back(word); });
  return parse_conversion(std::move(words));
}

FlattenOptions flattening(std::string_view line) {
  return parsed(line).flatten.value_or(FlattenOptions{});
}

std::string refusal_of(std::string_view line) {
  try {
    parsed(line);
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "none";
}

TEST(Options, OnlyThoseThatRebuildTheFileFlatten) {
  for (const char* line : {"", "-n -t 0.1", "--to line", "--no-join"}) {
    EXPECT_FALSE(parsed(line).flatten) << line;
  }
  for (const char* line : {"--size 9", "--no-crop", "--gap 1", "--format svg", "--text drop"}) {
    EXPECT_TRUE(parsed(line).flatten) << line;
  }
}

TEST(Options, AnOptionBesideATargetWinsInEitherOrder) {
  EXPECT_EQ(parsed("-p 2 --for truetype").path.precision, 2);
  EXPECT_EQ(parsed("--for truetype -p 2").path.precision, 2);
  EXPECT_FALSE(flattening("--for truetype --to cubic").target.fits_glyph);
  EXPECT_FALSE(flattening("--for font --width 50").size);
  EXPECT_FALSE(flattening("--for font --strokes center").merge);
  EXPECT_TRUE(flattening("--for font --strokes outline").merge);
  EXPECT_EQ(flattening("--for cutter --merge").strokes, StrokeMode::keep);
  EXPECT_FALSE(flattening("--for cad --to line").fits_arcs);
  EXPECT_FALSE(flattening("--no-dedupe --for laser").dedupe);
  EXPECT_TRUE(flattening("--no-dedupe --for laser").join);
}

TEST(Options, DxfMeansCadUnlessSomethingElseIsSaid) {
  EXPECT_TRUE(flattening("--format dxf").fits_arcs && flattening("--format dxf").join);
  EXPECT_FALSE(flattening("--format dxf --for laser").fits_arcs);
  EXPECT_EQ(flattening("--format dxf --to line").units, OutputUnit::mm);
}

TEST(Options, EachCodeCanBeAllowedAlone) {
  for (const CodeInfo& one : all_codes) {
    const EnumSet<Code> allowed = parse_conversion({"--allow", std::string(one.name)}).allowed;
    for (const CodeInfo& other : all_codes) {
      EXPECT_EQ(allowed.contains(other.code), one.code == other.code) << one.name;
    }
  }
}

TEST(Options, ValuesHaveTheirUnits) {
  EXPECT_DOUBLE_EQ(read_step("pi/4"), pi / 4);
  EXPECT_DOUBLE_EQ(read_angle("0.25turn"), 90);
  EXPECT_DOUBLE_EQ(read_tolerance("0.5in").value, 48);
  EXPECT_EQ(read_tolerance("2%").unit, Distance::Unit::share);
  EXPECT_EQ(read_size("2KiB"), 2048);
}

TEST(Options, AMistakeIsNamed) {
  for (const auto& [line, words] : std::vector<std::array<std::string, 2>>{
           {"--tolerence 1", "did you mean --tolerance?"},
           {"--for lazer", "expected one of font|truetype|"},
           {"--size 5em", "or a length such as 100mm"},
           {"--join --no-join", "choose one of --join and --no-join"},
           {"--merge --strokes keep", "leave out --strokes"},
           {"--format dxf --to quad", "DXF holds no Bezier curves"},
           {"--to arc", "add --flatten"},
           {"--allow shadows", "did you mean shadow?"},
           {"--allow image,kept_text", "did you mean kept-text?"},
           {"--allow=,", "expected a code"},
           {"--dpi 72", "--dpi needs --units"}}) {
    EXPECT_TRUE(contains(refusal_of(line), words)) << refusal_of(line);
  }
}

} // namespace
} // namespace svgnorm::test
