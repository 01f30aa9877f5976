#pragma once

#include <optional>

#include "support/edits.hpp"

namespace svgnorm::svg {

struct Encoding {
  std::string name;     ///< for iconv; empty if the bytes can be read as they are
  std::size_t unit = 1; ///< bytes in a code unit
  bool big_endian = false;

  /// The bytes of text that is all ASCII.
  std::string widened(std::string_view ascii) const;
};

/// UTF-16 or UTF-32, by a byte-order mark or a first `<`, as in XML 1.0, appendix F, and pugixml.
Encoding wide_encoding_of(std::string_view bytes);

/// The same, or else the one that the XML declaration names.
Encoding xml_encoding_of(std::string_view bytes);

/// A file's bytes, and their text in UTF-8 or another encoding that leaves ASCII alone.
/// The text is only read: edits are carried back to the bytes, so the rest is never re-encoded.
class SourceText {
public:
  /// Throws InputError.
  SourceText(std::string_view bytes, Encoding encoding);

  bool is_decoded() const { return decoded_.has_value(); }
  std::string_view text() const { return decoded_ ? *decoded_ : bytes_; }

  /// Throws InputError if a letter of an unknown encoding may end in a backslash, as in Shift_JIS.
  /// CSS would read that as an escape, and lose what the name refers to.
  void require_sound_names() const;

  /// Turns sorted edits of the text into edits of the bytes. Throws InputError.
  EditList to_byte_edits(EditList edits) const;

private:
  std::string_view bytes_;
  Encoding encoding_;
  std::optional<std::string> decoded_;
};

} // namespace svgnorm::svg
