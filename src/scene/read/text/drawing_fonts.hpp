#pragma once

#include "scene/context/log.hpp"
#include "scene/context/plan.hpp"
#include "svg/css/stylesheet.hpp"
#include "svg/css/text_style.hpp"
#include "svg/document/document.hpp"
#include "text/fonts/font_chooser.hpp"

namespace svgnorm::scene {

using namespace svg;

/// The fonts of a drawing whose text is outlined. None is looked for until one is asked for.
class DrawingFonts {
public:
  DrawingFonts(const Document& document, const ReadPlan& plan, const Stylesheet& sheet,
               FlattenLog& log)
      : document_(document), library_(plan.fonts), opens_glyphs_(plan.text == TextMode::line),
        sheet_(sheet), log_(log) {}

  /// Its messages are placed at the offset.
  text::FontChooser& at(std::size_t offset);
  /// Only after `at`.
  Phrase advice() const { return library_->advice(); }
  /// How many ems are in an `ex` or a `ch`. Nothing for another unit, or if there is no font.
  std::optional<double> ems_in(std::string_view unit, const TextStyle& style, double size);

private:
  const Document& document_;
  std::shared_ptr<const text::FontLibrary> library_;
  bool opens_glyphs_;
  const Stylesheet& sheet_;
  FlattenLog& log_;
  std::size_t offset_ = npos;
  std::unique_ptr<text::FontChooser> chooser_;
};

} // namespace svgnorm::scene
