#pragma once

#include "geometry/outline/mosaic.hpp"
#include "scene/context/log.hpp"

namespace svgnorm {

/// Gives each distinct paint a tint, and works out what one looks like on another.
class Palette {
public:
  /// Paints that differ in any of this are not joined.
  struct Swatch {
    Paint paint;
    SharedMarks marks;
    std::size_t layer = 0;  ///< the caller's number
    std::size_t offset = 0; ///< of the first that had it
  };

  explicit Palette(FlattenLog& log) : log_(log) {}

  Tint tint_of(Swatch swatch);
  const Swatch& operator[](Tint tint) const { return swatches_[tint - 1]; }
  Tint faded(Tint tint, double opacity);
  Tint blended(Tint below, Tint above);

private:
  using Key = std::tuple<Paint::Kind, std::uint32_t, long, std::string,
                         std::shared_ptr<const PaintServer>, Marks, std::size_t>;

  FlattenLog& log_;
  std::vector<Swatch> swatches_;
  std::map<Key, Tint> tints_;
  std::map<std::pair<Tint, Tint>, Tint> blends_;
};

} // namespace svgnorm
