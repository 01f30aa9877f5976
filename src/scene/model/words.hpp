#pragma once

#include "text/typeset/letter.hpp"

#include <memory>

namespace svgnorm {

/// What a path spells. The marks of its letters are in the coordinates of its space.
struct Words {
  std::string text;
  std::vector<Letter> letters = {};
  /// The path as it was read. While a shape has this very one, nothing has cut it.
  std::shared_ptr<const Path> whole = {};
  double reach = 0;    ///< of the ink's edge from the marks, as by a stroke
  std::size_t run = 0; ///< its place in the order of reading, within one text
  /// The source's own label, of which no part belongs to any one contour. Each is a letter here.
  bool is_given = false;
};

Words mapped(Words words, const Affine& map);

/// With one space between words, and none around them.
std::string with_single_spaces(std::string_view text);

} // namespace svgnorm
