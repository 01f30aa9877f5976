#include "svg/css/font_values.hpp"
#include "target.hpp"
#include "text/fonts/library.hpp"

// Any bytes give a FontError, or faces that can be matched. The seeds come from make_font_seeds.py.
void svgnorm::fuzz::run(std::string_view input) {
  read_font_face(input);
  try {
    for (const std::unique_ptr<Face>& face :
         Face::all_in(font_in_memory("", std::make_shared<const std::string>(input)))) {
      const FaceInfo& info = face->info();
      require(info.weight.low <= info.weight.high && info.width.low <= info.width.high,
              "a range runs backwards");
      require(info.is_svg || info.character_map.size > 0, "a face has no character map");
      face->has_character('a');
      const std::unique_ptr<Font> font = face->typeface().font({});
      for (const ShapedGlyph& glyph : font->shape({U"a x", 0, 3})) {
        const GlyphOutline& outline = font->outline(glyph.id);
        require(is_finite(outline.bounds.size()) && std::isfinite(font->metrics().x_height),
                "a glyph has no finite size");
      }
    }
  } catch (const FontError& error) {
    require(*error.what() != '\0', "an error has no cause");
  }
}
