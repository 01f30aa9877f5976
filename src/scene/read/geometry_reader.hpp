#pragma once

#include "scene/read/paths_ahead.hpp"
#include "scene/read/source_document.hpp"

namespace svgnorm {

/// The outlines of paths and shapes, in their own coordinates.
class GeometryReader {
public:
  GeometryReader(SourceDocument& source, std::size_t threads)
      : source_(source), paths_(source.document, threads) {}

  std::shared_ptr<const Path> outline_of(ElementId element, const ComputedStyle& style,
                                         Point viewport);

  /// A CSS shape, such as circle(), laid into its box.
  Path basic_shape(const Value& shape, const Box& box, const ComputedStyle& style);

private:
  std::shared_ptr<const Path> announced(ElementId element, ParsedPath parsed);

  SourceDocument& source_;
  PathsAhead paths_;
  std::unordered_map<ElementId, std::shared_ptr<const Path>> of_clones_;
};

} // namespace svgnorm
