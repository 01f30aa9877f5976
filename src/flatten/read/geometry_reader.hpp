#pragma once

#include "flatten/read/source_document.hpp"
#include "geometry/curve.hpp"
#include "path/parser.hpp"
#include "path/read_path.hpp"

namespace svgnorm {

/// The outlines of paths and shapes, in their own coordinates.
class GeometryReader {
public:
  explicit GeometryReader(SourceDocument& source) : source_(source) {}

  std::shared_ptr<const Path> outline_of(ElementId element, const ComputedStyle& style,
                                         Point viewport);

  /// A CSS shape, such as circle(), laid into its box.
  Path basic_shape(const Value& shape, const Box& box, const ComputedStyle& style);

private:
  std::shared_ptr<const Path> read(ElementId element, std::string_view data);

  SourceDocument& source_;
  std::unordered_map<ElementId, std::shared_ptr<const Path>> of_clones_;
};

} // namespace svgnorm
