#pragma once

#include "text/fonts/typeface.hpp"

#include <map>

namespace svgnorm {

/// What an SVG font holds, in ems.
struct SvgGlyphs {
  struct Glyph {
    std::u32string characters;
    double advance = 0;
    GlyphOutline outline;
    std::vector<std::size_t> kernings = {}; ///< that it starts
  };
  struct Kerning {
    std::vector<std::uint32_t> seconds; ///< sorted
    double nearer = 0;
  };

  FontMetrics metrics;
  std::vector<Glyph> glyphs; ///< the first stands for a missing one
  std::multimap<char32_t, std::uint32_t> by_first_character;
  std::vector<Kerning> kernings;
};

std::unique_ptr<const Typeface> typeface_of(SvgGlyphs glyphs);

} // namespace svgnorm
