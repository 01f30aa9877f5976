#pragma once

#include "geometry/chords.hpp"
#include "scene/model/node.hpp"

namespace svgnorm::scene {

/// Of the paths, in their space.
ChordIndex edges_of(std::span<const PathNode* const> shapes, double flatness);

/// Tells from the edges of a result which letters are still there, whatever has been done to them.
class LetterFinder {
public:
  LetterFinder(std::vector<const PathNode*> shapes, double tolerance)
      : shapes_(std::move(shapes)), tolerance_(tolerance) {}

  /// Empty if no letter is left. `path` is what has become of the words' own.
  std::string what_is_left_of(const Words& words, const std::shared_ptr<const Path>& path);

private:
  bool is_on_an_edge(const text::Letter& letter, double reach);

  std::vector<const PathNode*> shapes_;
  double tolerance_;
  std::optional<ChordIndex> edges_;
};

/// For a label that needs no further check. Null for an empty text.
std::shared_ptr<const Words> final_words(std::string text);

} // namespace svgnorm::scene
