#pragma once

#include "geometry/curve.hpp"
#include "svg/css/font_request.hpp"
#include "text/fonts/font_file.hpp"
#include "text/unicode/unicode.hpp"
#include <span>

namespace svgnorm::text {

// All that svgnorm asks of HarfBuzz. Lengths are in ems, with y pointing down.

/// False in a build without HarfBuzz, where nothing else here may be called.
bool can_shape_text();

struct FontMetrics {
  double ascent = 0;
  double descent = 0; ///< above 0 below the baseline
  double x_height = 0.5;
  double zero_width = 0.5;
  double line_gap = 0;
  double underline = 0; ///< its thickness
};

struct ShapingRun {
  std::u32string_view context; ///< the letters around it decide how its ends join
  std::size_t begin = 0;
  std::size_t end = 0;
  Script script = 0;
  bool is_right_to_left = false;
  bool is_upright = false; ///< in a vertical line
  std::string_view language = {};
  std::span<const svg::FontSetting> features = {};
};

struct ShapedGlyph {
  std::uint32_t id = 0;    ///< 0 if the font lacks it
  std::size_t cluster = 0; ///< its first character, in the context
  double advance = 0;
  Point offset;
};

struct GlyphOutline {
  Path path;
  Path lines; ///< the same for a pen: with the contours that have no inside, and no closing lines
  bool is_lines = false; ///< the font means it so
  Box bounds;
  bool runs_backwards = false; ///< against TrueType's direction, as CFF does
  bool has_color = false;
  bool is_damaged = false;
};

/// A face at one place of its variation axes. Not for use by two threads at once.
class Font {
public:
  virtual ~Font() = default;

  virtual FontMetrics metrics() = 0;
  /// In the order of drawing: from left to right, or downwards.
  virtual std::vector<ShapedGlyph> shape(const ShapingRun& run) = 0;
  virtual const GlyphOutline& outline(std::uint32_t glyph) = 0;
};

/// One face of a font file. Any number of threads may use it.
class Typeface {
public:
  /// Throws FontError.
  static std::unique_ptr<const Typeface> of(const std::shared_ptr<const std::string>& file,
                                            unsigned index);
  /// From a `cmap` table alone, and good only for `has_character`.
  static std::unique_ptr<const Typeface> of_character_map(std::string table);

  virtual ~Typeface() = default;

  virtual bool has_character(char32_t code) const = 0;
  virtual bool has_feature(std::string_view tag) const = 0;
  virtual bool has_axis(std::string_view tag) const = 0;
  /// The result must not outlive this.
  virtual std::unique_ptr<Font> font(std::span<const svg::FontSetting> variations) const = 0;
};

} // namespace svgnorm::text
