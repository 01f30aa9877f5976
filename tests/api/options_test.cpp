#include "helpers/plans.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

MachinePlan machine(std::string_view line) {
  return std::get<MachinePlan>(flattening(line).result);
}

template <typename Result>
bool makes(std::string_view line) {
  return std::holds_alternative<Result>(flattening(line).result);
}

std::string refusal_of(std::string_view line) {
  try {
    plan_for(line);
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "none";
}

TEST(Options, OnlyThoseThatRebuildTheFileFlatten) {
  for (const char* line :
       {"", "-n -t 0.1", "--to line", "--no-join", "--font a.ttf", "--no-system-fonts"}) {
    EXPECT_EQ(plan_for(line).flattening(), nullptr) << line;
  }
  for (const char* line : {"--size 9", "--no-crop", "--gap 1", "--format svg", "--text drop"}) {
    EXPECT_NE(plan_for(line).flattening(), nullptr) << line;
  }
}

TEST(Options, ThePlanSaysWhatKindOfResultIsMade) {
  for (const char* line :
       {"", "--plain", "--union color", "--format json", "--for cutter --strokes outline"}) {
    EXPECT_TRUE(makes<PicturePlan>(line)) << line;
  }
  for (const char* line :
       {"--merge", "--for font", "--for laser --merge", "--merge --format dxf"}) {
    EXPECT_TRUE(makes<MergePlan>(line)) << line;
  }
  for (const char* line :
       {"--strokes center", "--join", "--occlude", "--format dxf", "--for cad --union color"}) {
    EXPECT_TRUE(makes<MachinePlan>(line)) << line;
  }
}

TEST(Options, AnOptionBesideATargetWinsInEitherOrder) {
  EXPECT_EQ(flattening("-p 2 --for truetype").path.precision, 2);
  EXPECT_EQ(flattening("--for truetype -p 2").path.precision, 2);
  EXPECT_TRUE(std::get<MergePlan>(flattening("--for truetype").result).is_glyph);
  EXPECT_FALSE(std::get<MergePlan>(flattening("--for truetype --to cubic").result).is_glyph);
  EXPECT_FALSE(flattening("--for font --width 50").page.size);
  EXPECT_TRUE(makes<MachinePlan>("--for font --strokes center"));
  EXPECT_TRUE(makes<MergePlan>("--for font --strokes outline"));
  EXPECT_TRUE(flattening("--for cutter --merge").paints_strokes());
  EXPECT_FALSE(flattening("--for cad --to line").fits_arcs);
  EXPECT_FALSE(machine("--no-dedupe --for laser").operations.value().dedupes);
  EXPECT_TRUE(machine("--no-dedupe --for laser").operations.value().joins);
}

TEST(Options, EachMachineGetsItsOwnDecisions) {
  EXPECT_EQ(machine("--for laser").covering, Covering::cuts_out_fills);
  EXPECT_EQ(machine("--for plotter").covering, Covering::hides_all);
  EXPECT_EQ(machine("--for cutter").covering, Covering::nothing);
  EXPECT_EQ(machine("--for laser").stroked_fills, StrokedFills::dropped_with_a_warning);
  EXPECT_EQ(machine("--for cad").stroked_fills, StrokedFills::dropped);
  EXPECT_EQ(machine("--for cad --keep fill").stroked_fills, StrokedFills::engraved);
  EXPECT_TRUE(flattening("--for cutter").cuts_parts);
  EXPECT_FALSE(flattening("--for plotter").cuts_parts);
}

TEST(Options, DxfMeansCadUnlessSomethingElseIsSaid) {
  EXPECT_TRUE(flattening("--format dxf").fits_arcs && machine("--format dxf").operations);
  EXPECT_TRUE(flattening("--format dxf --for laser").fits_arcs);
  EXPECT_FALSE(flattening("--format dxf --for cutter").fits_arcs);
  EXPECT_EQ(flattening("--format dxf --to line").page.unit, "mm");
}

TEST(Options, EachFrontEndNamesThemInItsOwnWay) {
  const Phrase advice = phrase("{} --trim: {}, {} or {}", "--dpi", Flag{"split-by", "layer"},
                               Flag{"no-join"}, Flag{"width", "9"});
  EXPECT_EQ(in_words_of(FrontEnd::command, advice),
            "--dpi --trim: --split-by layer, --no-join or --width 9");
  EXPECT_EQ(
      in_words_of(FrontEnd::cpp_fields, advice),
      "--dpi --trim: `.split_by = TypedOptions::SplitBy::layer`, `.join = false` or `.width = 9`");
  EXPECT_EQ(in_words_of(FrontEnd::javascript, advice),
            "--dpi --trim: `splitBy: 'layer'`, `join: false` or `width: 9`");
  EXPECT_EQ(in_words_of(FrontEnd::page, advice.slice(advice.text().find("--no"))),
            "--no-join (on the command line) or \"Width\" 9");
}

TEST(Options, EachCodeCanBeAllowedAlone) {
  for (const CodeInfo& one : all_codes) {
    const EnumSet<Code> allowed = plan_for("--allow " + std::string(one.name)).allowed;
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
