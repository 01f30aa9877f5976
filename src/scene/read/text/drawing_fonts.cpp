#include "scene/read/text/drawing_fonts.hpp"
#include "svg/css/font_values.hpp"

#include <cmath>

namespace svgnorm::scene {

text::FontChooser& DrawingFonts::at(std::size_t offset) {
  offset_ = offset;
  if (!chooser_) {
    library_ = library_ ? library_ : text::library_of({});
    std::vector<FontFaceRule> rules = transformed(sheet_.font_faces(), read_font_face);
    chooser_ = std::make_unique<text::FontChooser>(
        *library_, std::move(rules),
        text::FontMessages{
            [this](messages::Message message) { log_.say(offset_, std::move(message)); },
            [this](messages::Message message) { log_.say_of_letters(offset_, std::move(message)); },
            [this](const std::string& family) { log_.findings.counts.missing_fonts[family] = 1; }});
    chooser_->opens_glyphs = opens_glyphs_;
    const text::FontFile own{"in the drawing", {}};
    try {
      if (document_.has(Tag::glyph)) {
        chooser_->finder().add_svg_faces(text::Face::all_in(document_, own));
      }
    } catch (const text::FontError& error) {
      chooser_->finder().report(own, error.what());
    }
  }
  return *chooser_;
}

std::optional<double> DrawingFonts::ems_in(std::string_view unit, const TextStyle& style,
                                           double size) {
  const text::ChosenFont* const font = has_word("ex ch lh", unit) && text::can_shape_text()
                                           ? at(offset_).chain_for(style.font, size).primary()
                                           : nullptr;
  if (font == nullptr) {
    return std::nullopt;
  }
  const text::FontMetrics& metrics = font->metrics;
  const double scale = font->tuning.scale;
  if (unit != "lh") {
    return scale * (unit == "ex" ? metrics.x_height : metrics.zero_width);
  }
  const auto whole = [&](double ems) {
    return size > 0 ? std::round(ems * scale * size) / size : 0;
  };
  return whole(metrics.ascent) + whole(metrics.descent) + whole(metrics.line_gap); // as in Chromium
}

} // namespace svgnorm::scene
