#pragma once

#include "svg/xml/entities.hpp"

namespace svgnorm::rewrite {

/// The SVG in a data: URL, and the way back to the URL's own spelling.
class DataUrl {
public:
  /// `offset` is that of `url` in the input.
  DataUrl(std::string_view url, std::size_t offset);

  std::string_view text() const { return decoded_.text; }
  /// In the input, of a position in the text.
  std::size_t input_offset(std::size_t position) const;
  /// False for base64 that is only a piece, or has escapes that could not be written again.
  bool can_change() const;
  /// Adds to `input_edits` what the sorted edits of the text come to. There must be one.
  void carry_edits(const EditList& edits, EditList& input_edits) const;

private:
  std::string in_base64(std::string_view bytes) const;

  std::string_view content_;
  std::size_t content_offset_ = 0;
  bool is_base64_ = false;
  svg::DecodedText decoded_;
};

} // namespace svgnorm::rewrite
