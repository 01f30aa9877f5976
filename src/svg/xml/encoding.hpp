#pragma once

#include "support/edits.hpp"

#include <string>

namespace svgnorm {

struct Encoding {
  std::string name;     ///< for iconv; empty if the bytes can be read as they are
  std::size_t unit = 1; ///< bytes in a code unit
  bool big_endian = false;
};

/// Finds UTF-16 and UTF-32 by a byte-order mark, or by the zeros in a first ASCII character.
Encoding detect_wide_encoding(std::string_view bytes);

/// The same, then the XML declaration (XML 1.0, appendix F).
Encoding detect_xml_encoding(std::string_view bytes);

/// A file's bytes, and their text in UTF-8 or another encoding that leaves ASCII alone.
/// The text is only read: edits are carried back to the bytes, so the rest is never re-encoded.
class SourceText {
public:
  SourceText(std::string_view bytes, Encoding encoding);

  bool is_decoded() const { return !encoding_.name.empty(); }
  std::string_view text() const { return encoding_.name.empty() ? bytes_ : decoded_; }

  /// Turns sorted edits of the text into edits of the bytes.
  EditList to_byte_edits(EditList edits) const;

private:
  /// A decoder that keeps a state must run as a stream. One that holds a letter back, in case an
  /// accent follows, must be emptied after each slice.
  enum class Reading { as_a_stream, in_slices };

  EditList carried_over(const EditList& edits, Reading reading) const;

  std::string_view bytes_;
  Encoding encoding_;
  std::string decoded_;
};

} // namespace svgnorm
