#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace svgnorm::rewrite {

/// Something in a source file that holds path data, or may.
struct SourceFind {
  enum class Kind : std::uint8_t {
    whole,   ///< a string or an element's text that is path data, and nothing else
    partial, ///< it has an arc, and is only a part of some path data
    url,     ///< SVG in a data: URL, from its "data:" on
  };

  Kind kind = Kind::whole;
  std::size_t begin = 0;
  std::size_t end = 0;
  std::size_t arcs = 0; ///< of one that is no URL
  bool has_escapes = false;
  bool is_taken = false; ///< by a document around it, which knows more of it
};

/// In order. The time is linear in the size of the text.
std::vector<SourceFind> scan_source(std::string_view text);

/// The one that holds that position, or null.
SourceFind* find_at(std::vector<SourceFind>& finds, std::size_t offset);

/// The size of XAML's F0 or F1 at the start of path data, with any blanks before it, or 0.
std::size_t fill_rule_size(std::string_view data);

} // namespace svgnorm::rewrite
