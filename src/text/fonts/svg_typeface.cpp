#include "text/fonts/svg_typeface.hpp"

#include <algorithm>

namespace svgnorm {
namespace {

bool is_switched_off(std::string_view tag, std::span<const FontSetting> features) {
  const auto last = std::find_if(features.rbegin(), features.rend(),
                                 [&](const FontSetting& one) { return one.tag == tag; });
  return last != features.rend() && last->value == 0;
}

class SvgFont : public Font {
public:
  explicit SvgFont(const SvgGlyphs& font) : font_(font) {}

  FontMetrics metrics() override { return font_.metrics; }
  const GlyphOutline& outline(std::uint32_t glyph) override { return font_.glyphs[glyph].outline; }

  std::vector<ShapedGlyph> shape(const ShapingRun& run) override {
    const bool joins = !is_switched_off("liga", run.features);
    const bool kerns = !is_switched_off("kern", run.features) && !run.is_upright;
    std::vector<ShapedGlyph> shaped;
    for (std::size_t at = run.begin; at < run.end;) {
      const std::uint32_t id = glyph_for(run.context.substr(at, joins ? run.end - at : 1));
      const SvgGlyphs::Glyph& glyph = font_.glyphs[id];
      if (kerns && !shaped.empty()) {
        shaped.back().advance -= kerning_of(shaped.back().id, id);
      }
      shaped.push_back(run.is_upright
                           ? ShapedGlyph{id, at, 1, {-glyph.advance / 2, font_.metrics.ascent}}
                           : ShapedGlyph{id, at, glyph.advance, {}});
      at += std::max<std::size_t>(1, glyph.characters.size());
    }
    if (run.is_right_to_left && !run.is_upright) {
      std::reverse(shaped.begin(), shaped.end());
    }
    return shaped;
  }

private:
  // The first in the font that fits, so a ligature counts only before its letters.
  std::uint32_t glyph_for(std::u32string_view text) const {
    for (auto [entry, end] = font_.by_first_character.equal_range(text[0]); entry != end; ++entry) {
      if (text.starts_with(font_.glyphs[entry->second].characters)) {
        return entry->second;
      }
    }
    return text[0] == 0xA0 ? glyph_for(U" ") : 0;
  }

  double kerning_of(std::uint32_t first, std::uint32_t second) const {
    for (const std::size_t index : font_.glyphs[first].kernings) {
      const SvgGlyphs::Kerning& kerning = font_.kernings[index];
      if (std::binary_search(kerning.seconds.begin(), kerning.seconds.end(), second)) {
        return kerning.nearer;
      }
    }
    return 0;
  }

  const SvgGlyphs& font_;
};

class SvgTypeface : public Typeface {
public:
  explicit SvgTypeface(SvgGlyphs font) : font_(std::move(font)) {}

  bool has_character(char32_t code) const override {
    const auto [first, end] = font_.by_first_character.equal_range(code);
    return std::any_of(first, end, [&](const auto& entry) {
      return font_.glyphs[entry.second].characters.size() == 1;
    });
  }
  bool has_feature(std::string_view /*tag*/) const override { return false; }
  bool has_axis(std::string_view /*tag*/) const override { return false; }
  std::unique_ptr<Font> font(std::span<const FontSetting> /*variations*/) const override {
    return std::make_unique<SvgFont>(font_);
  }

private:
  SvgGlyphs font_;
};

} // namespace

std::unique_ptr<const Typeface> typeface_of(SvgGlyphs glyphs) {
  return std::make_unique<SvgTypeface>(std::move(glyphs));
}

} // namespace svgnorm
