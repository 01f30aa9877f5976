#include "scene/model/words.hpp"

#include "support/ascii.hpp"

namespace svgnorm {

Words mapped(Words words, const Affine& map) {
  for (Letter& letter : words.letters) {
    for (Point& mark : letter.marks) {
      mark = map.map(mark);
    }
  }
  words.reach *= map.largest_scale();
  return words;
}

std::string with_single_spaces(std::string_view text) {
  std::string words;
  for_each_part(text, spaces, [&](std::string_view word) {
    words.append(words.empty() ? "" : " ").append(word);
  });
  return words;
}

} // namespace svgnorm
