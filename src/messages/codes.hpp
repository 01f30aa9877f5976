#pragma once

#include "support/lists.hpp"

#include <array>
#include <cstdint>
#include <string_view>

namespace svgnorm::messages {

/// The kinds of note, warning and refusal. A name, once released, stays for good.
enum class Code : std::uint8_t {
  // clang-format off
  arc_left, bad_path, marker, tolerance, not_normalized, kept, kept_text, text, image, html,
  shadow, filter, mask, pattern, animation, css_rule, script, external, unknown, browser, color,
  faint, white, hairline, non_scaling, size, dpi, blank, font, font_choice, character,
  damaged_font, unsound, off_page, tool_line, doubled, order, dxf, ignored, files, keep, parts,
  source, android
  // clang-format on
};

struct CodeInfo {
  Code code;
  std::string_view name;
  std::string_view meaning;
};

/// The help and the manual's list are written from this.
inline constexpr auto all_codes = std::to_array<CodeInfo>({
    {Code::arc_left, "arc-left", "an arc stays"},
    {Code::bad_path, "bad-path", "path data has an error"},
    {Code::marker, "marker", "a curve stays, for the sake of its markers"},
    {Code::tolerance, "tolerance", "the tolerance may not hold"},
    {Code::not_normalized, "not-normalized", "a shape or transform stays"},
    {Code::kept, "kept", "an image, effect, pattern or HTML stays"},
    {Code::kept_text, "kept-text", "text stays text"},
    {Code::text, "text", "words are lost"},
    {Code::image, "image", "an image is lost"},
    {Code::html, "html", "HTML is lost, or gives way to its fallback"},
    {Code::shadow, "shadow", "a shadow is lost"},
    {Code::filter, "filter", "another filter, such as a blur, is lost"},
    {Code::mask, "mask", "a mask or clip is made hard, or lost"},
    {Code::pattern, "pattern", "a pattern becomes one colour"},
    {Code::animation, "animation", "animation is lost, or a curve stays for its sake"},
    {Code::css_rule, "css-rule", "a rule for :hover, @media or the like is lost"},
    {Code::script, "script", "a script is lost"},
    {Code::external, "external", "another file is not opened"},
    {Code::unknown, "unknown", "a value or property is not worked out"},
    {Code::browser, "browser", "a label or wrapped text differs in a detail"},
    {Code::color, "color", "a colour changes, or a shape vanishes in a merge"},
    {Code::faint, "faint", "a merge loses a faint part"},
    {Code::white, "white", "a white part or line is lost"},
    {Code::hairline, "hairline", "a stroke is too thin to outline"},
    {Code::non_scaling, "non-scaling", "a non-scaling stroke gets a fixed width"},
    {Code::size, "size", "a size is estimated"},
    {Code::dpi, "dpi", "the pixels in an inch are assumed"},
    {Code::blank, "blank", "the result is blank"},
    {Code::font, "font", "a font is missing"},
    {Code::font_choice, "font-choice", "a font-family is invalid"},
    {Code::character, "character", "a character cannot be drawn"},
    {Code::damaged_font, "damaged-font", "a font is damaged, or may be"},
    {Code::unsound, "unsound", "a merged shape, glyph or job is faulty"},
    {Code::off_page, "off-page", "the page cuts a part or a line"},
    {Code::tool_line, "tool-line", "a line or fill is added, opened or left out"},
    {Code::doubled, "doubled", "a tool follows a stretch twice"},
    {Code::order, "order", "a part is cut free too early"},
    {Code::dxf, "dxf", "DXF cannot hold something"},
    {Code::ignored, "ignored", "an option or trailing data has no effect"},
    {Code::files, "files", "no input is found, or an output's name is wrong or taken"},
    {Code::keep, "keep", "a variable, link or attribute is not kept"},
    {Code::parts, "parts", "a pick or a split may surprise"},
    {Code::source, "source", "a result would replace its source, and lose a part of it"},
    {Code::android, "android", "an Android drawable cannot hold something"},
});

constexpr std::string_view name_of(Code code) {
  return all_codes.at(static_cast<std::size_t>(code)).name;
}

static_assert(all_of(all_codes,
                     [](const CodeInfo& row) {
                       return &row - all_codes.data() == static_cast<int>(row.code);
                     }),
              "the rows are in the order of the enumeration");

} // namespace svgnorm::messages
