#pragma once

#include "scene/definitions.hpp"
#include "scene/kept_writer.hpp"

namespace svgnorm {

/// Writes fills and strokes as presentation attributes, and their servers into the definitions.
class PaintPrinter {
public:
  PaintPrinter(Definitions& definitions, KeptWriter& kept, FlattenLog& log)
      : definitions_(definitions), kept_(kept), log_(log) {}

  /// `decimals` are those of the space.
  void append_paints(const Drawn& drawn, int decimals, std::string& out);
  std::string text_of(const Paint& paint, int decimals, std::size_t offset);

private:
  std::string gradient_id(const Gradient& gradient, const Affine& to_space, int decimals);
  std::string pattern_id(const Pattern& pattern, const Affine& to_space);

  Definitions& definitions_;
  KeptWriter& kept_;
  FlattenLog& log_;
};

} // namespace svgnorm
