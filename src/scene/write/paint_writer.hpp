#pragma once

#include "scene/model/node.hpp"
#include "scene/write/definitions.hpp"

#include <functional>

namespace svgnorm {

/// Writes fills and strokes as presentation attributes, and their servers into the definitions.
class PaintWriter {
public:
  /// Gives what stands inside a pattern element.
  using PatternWriter = std::function<std::string(const Pattern&)>;

  PaintWriter(Definitions& definitions, PatternWriter content_of)
      : definitions_(definitions), content_of_(std::move(content_of)) {}

  void append_paints(const PathNode& shape, std::string& out);
  std::string text_of(const Paint& paint);

private:
  std::string gradient_id(const Gradient& gradient, const Affine& to_space);
  std::string pattern_id(const Pattern& pattern, const Affine& to_space);

  Definitions& definitions_;
  PatternWriter content_of_;
};

/// Unless it is 1, to within what eight bits can show.
void append_opacity(std::string& out, std::string_view name, double opacity);

} // namespace svgnorm
