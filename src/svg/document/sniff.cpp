#include "svg/document/sniff.hpp"

#include "support/ascii.hpp"

#include <array>

namespace svgnorm {

Phrase apparent_kind(std::string_view text) {
  using Signature = std::pair<std::string_view, std::string_view>;
  static constexpr std::array signatures{
      Signature{"\x89PNG", "a PNG image"},
      Signature{"\xFF\xD8\xFF", "a JPEG image"},
      Signature{"GIF8", "a GIF image"},
      Signature{"RIFF", "a WebP image or other RIFF file"},
      Signature{"%PDF", "a PDF or Illustrator document"},
      Signature{"%!PS", "a PostScript file"},
      Signature{"PK\x03\x04", "a ZIP archive"},
      Signature{"\x1F\x8B", "compressed twice"},
      Signature{"version https://git-lfs", "a Git LFS pointer (run git lfs pull)"},
      Signature{"data:", "a data URL"},
      Signature{"{", "JSON"},
      Signature{"<!doctype html", "an HTML page"},
      Signature{"<html", "an HTML page"}};

  text = trimmed(text.substr(byte_order_mark_size(text)));
  if (text.empty()) {
    return "empty";
  }
  for (const auto& [start, kind] : signatures) {
    if (starts_ignoring_case(text, start)) {
      return kind;
    }
  }
  if (text[0] == '<') {
    return {};
  }
  const std::string_view head = text.substr(0, 40);
  if (to_upper(head[0]) == 'M' && head.find_first_of("0123456789") < 5) {
    return phrase("bare path data (use {})", Flag{"path-data"});
  }
  return text.substr(0, 1000).find('\0') == npos ? "plain text" : "binary data";
}

} // namespace svgnorm
