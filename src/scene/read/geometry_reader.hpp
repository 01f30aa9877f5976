#pragma once

#include "scene/read/source_document.hpp"
#include "svg/document/document.hpp"
#include "svg/path/geometry_text.hpp"

#include <unordered_map>

namespace svgnorm::scene {

struct ParsedPath {
  std::shared_ptr<const Path> path;
  std::optional<SyntaxError> error;

  static ParsedPath of(std::string_view data);
};

/// Parses the data of `path` elements. While they are asked for in document order it works ahead on
/// several threads, by as much as has been asked for, so at most half of the work is in vain.
class PathsAhead {
public:
  PathsAhead(const Document& document, std::size_t threads)
      : document_(document), threads_(threads) {}

  ParsedPath parse(ElementId element);

private:
  void parse_from(ElementId first);

  const Document& document_;
  std::size_t threads_;
  ElementId last_asked_ = 0;
  std::size_t bytes_in_order_ = 0;
  std::unordered_map<ElementId, ParsedPath> ready_;
};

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

} // namespace svgnorm::scene
