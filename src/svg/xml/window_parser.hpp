#pragma once

#include "svg/xml/markup_index.hpp"

#include <pugixml.hpp>

// pugixml writes into what it parses, and its tree is large. So it gets the text one window at a
// time, in a copy that is reused. Start tags for the open elements go before the window, and a
// probe element after it. If the parser reaches the probe, the cut was outside any comment, tag or
// section, and the probe's ancestors are the open elements.

namespace svgnorm::svg {

struct Window {
  std::size_t begin = 0;
  std::size_t end = 0;
  /// The middle of a very long attribute value, which is not copied. It is the rest of the value.
  std::size_t gap_begin = 0;
  std::size_t gap_size = 0;
};

class WindowParser {
public:
  /// `opening` is the start tags. Returns whether the probe was reached, or, for the window that
  /// ends the text and has no probe, true.
  bool parse(std::string_view text, std::string_view opening, const Window& window);

  const Window& window() const { return window_; }
  const pugi::xml_document& tree() const { return tree_; }
  const pugi::xml_parse_result& result() const { return result_; }
  pugi::xml_node probe() const { return probe_; }
  bool gap_ends_a_value() const;

  /// Where the parser stopped, in the whole text.
  std::size_t error_offset() const { return offset_of(copy_.data() + result_.offset); }
  /// Where a string of the tree stands in the whole text.
  MarkupIndex::Text located(std::string_view text) const {
    return {offset_of(text.data()), offset_of(text.data() + text.size()) - offset_of(text.data())};
  }

private:
  std::size_t offset_of(const char* pointer) const {
    const std::size_t offset =
        window_.begin + static_cast<std::size_t>(pointer - copy_.data()) - opening_size_;
    return offset < window_.gap_begin ? offset : offset + window_.gap_size;
  }

  Window window_;
  std::size_t opening_size_ = 0;
  std::string copy_;
  pugi::xml_document tree_;
  pugi::xml_parse_result result_;
  pugi::xml_node probe_;
};

} // namespace svgnorm::svg
