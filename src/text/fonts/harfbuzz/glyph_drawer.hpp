#pragma once

#include "text/fonts/typeface.hpp"
#include <hb.h>

namespace svgnorm::text {

/// HarfBuzz counts in whole numbers. This many make an em.
inline constexpr int units_per_em = 1 << 16;

GlyphOutline draw_glyph(hb_font_t* font, std::uint32_t glyph);

} // namespace svgnorm::text
