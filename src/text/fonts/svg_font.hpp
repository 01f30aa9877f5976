#pragma once

#include "text/fonts/sfnt.hpp"
#include "text/fonts/typeface.hpp"

namespace svgnorm {

class XmlDocument;

struct SvgFace {
  FaceInfo info;
  std::unique_ptr<const Typeface> typeface;
};

inline constexpr std::size_t most_svg_glyphs = 65535;
/// The glyphs that the `hkern` elements of one font name, counted each time.
inline constexpr std::size_t most_kerned_glyphs = 4'000'000;

/// The fonts of SVG 1.1, section 20, that name a family. They need nothing more of the document.
/// Throws FontError.
std::vector<SvgFace> svg_faces_of(const XmlDocument& document);

} // namespace svgnorm
