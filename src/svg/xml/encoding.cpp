#include "svg/xml/encoding.hpp"

#include "support/encodings/transcoder.hpp"
#include "support/errors.hpp"
#include "support/format.hpp"

namespace svgnorm {
namespace {

using namespace std::string_view_literals;

std::string declared_encoding(std::string_view text) {
  text.remove_prefix(skip_spaces(text, 0));
  if (!text.starts_with("<?xml")) {
    return {};
  }
  text = text.substr(0, text.find('>'));
  const std::size_t quote = text.find_first_of("\"'", skip_past(text, 0, "encoding"));
  if (quote == npos) {
    return {};
  }
  const std::size_t end =
      skip_while(text, quote + 1, [](char c) { return is_name_char(c) || c == '.' || c == ':'; });
  return lowercase(text.substr(quote + 1, end - quote - 1));
}

bool reads_ascii_as_ascii(const std::string& encoding) {
  constexpr std::string_view markup = "<?xml a='\"'/>";
  Transcoder transcoder(encoding, "UTF-8", 1);
  return transcoder.is_open() && transcoder.convert_all(markup) == markup;
}

} // namespace

Encoding detect_wide_encoding(std::string_view bytes) {
  const auto is_at = [&](std::size_t at, std::string_view part) {
    return bytes.size() > at && bytes.substr(at).starts_with(part);
  };
  const auto is_text = [&](std::size_t at) {
    return bytes.size() > at && (is_space(bytes[at]) || bytes[at] == '<' || is_letter(bytes[at]));
  };
  if (is_at(0, "\xFF\xFE\0\0"sv) || (is_text(0) && is_at(1, "\0\0\0"sv))) {
    return {"UTF-32LE", 4, false};
  }
  if (is_at(0, "\0\0\xFE\xFF"sv) || (is_at(0, "\0\0\0"sv) && is_text(3))) {
    return {"UTF-32BE", 4, true};
  }
  if (is_at(0, "\xFF\xFE") || (is_text(0) && is_at(1, "\0"sv))) {
    return {"UTF-16LE", 2, false};
  }
  if (is_at(0, "\xFE\xFF") || (is_at(0, "\0"sv) && is_text(1))) {
    return {"UTF-16BE", 2, true};
  }
  return {};
}

Encoding detect_xml_encoding(std::string_view bytes) {
  if (Encoding wide = detect_wide_encoding(bytes); !wide.name.empty()) {
    return wide;
  }
  if (bytes.starts_with("\x4C\x6F\xA7\x94")) { // "<?xm" in EBCDIC
    Transcoder transcoder("IBM037", "UTF-8", 1);
    return {transcoder.is_open() ? declared_encoding(transcoder.convert_all(bytes.substr(0, 200)))
                                 : "IBM037"};
  }
  const std::string declared = declared_encoding(bytes.substr(0, 1000));
  const auto is_plain = [](char c) { return is_ascii(c) && c != '\x1B' && c != '\x0E'; };
  if (declared.empty() || declared == "utf-8" ||
      std::all_of(bytes.begin(), bytes.end(), is_plain)) {
    return {};
  }
  // Its letters look like markup, so it must be decoded or refused.
  if (declared.starts_with("iso-2022-")) {
    return {declared};
  }
  // The declaration was just read as ASCII, so an encoding that would read it otherwise is wrong.
  return {reads_ascii_as_ascii(declared) ? declared : ""};
}

SourceText::SourceText(std::string_view bytes, Encoding encoding)
    : bytes_(bytes), encoding_(std::move(encoding)) {
  if (encoding_.name.empty()) {
    return;
  }
  Transcoder decoder(encoding_.name, "UTF-8", encoding_.unit);
  if (!decoder.is_open()) {
    throw InputError(formatted("this system cannot read {}", printable(encoding_.name)));
  }
  decoded_ = decoder.convert_all(bytes);
  if (decoder.met_bad_input() && encoding_.unit == 1) {
    // The declaration is wrong, but the markup may well be plain.
    encoding_ = {};
    decoded_ = {};
  }
}

EditList SourceText::carried_over(const EditList& edits, Reading reading) const {
  Transcoder decoder(encoding_.name, "UTF-8", encoding_.unit);
  Transcoder encoder("UTF-8", encoding_.name, 1);
  std::string_view unread = bytes_;
  std::size_t text_read = 0;
  std::string scratch;
  const auto byte_offset = [&](std::size_t text_offset) {
    if (reading == Reading::as_a_stream) {
      scratch.clear();
      decoder.convert(unread, text_offset - text_read, scratch);
      text_read += scratch.size();
    }
    while (reading == Reading::in_slices && text_read < text_offset && !unread.empty()) {
      // A byte gives at most three. A slice never ends before an accent.
      const std::size_t least =
          std::clamp<std::size_t>((text_offset - text_read) / 3, 1, unread.size());
      const std::size_t size = skip_while(unread, least, [](char c) { return !is_ascii(c); });
      text_read += decoder.convert_all(unread.substr(0, size)).size();
      unread.remove_prefix(size);
    }
    return bytes_.size() - unread.size();
  };
  EditList result;
  for (const Edit edit : edits) {
    const std::size_t begin = byte_offset(edit.offset);
    // musl reads some encodings that it cannot write. ASCII needs no encoder, and the caller
    // checks.
    result.replace(begin, byte_offset(edit.end()) - begin,
                   encoder.is_open() ? encoder.convert_all(edit.text) : std::string(edit.text));
  }
  return result;
}

EditList SourceText::to_byte_edits(EditList edits) const {
  if (encoding_.name.empty()) {
    return edits;
  }
  for (const Reading reading : {Reading::as_a_stream, Reading::in_slices}) {
    EditList result = carried_over(edits, reading);
    // Encodings that shift between states, or join letters, could make a splice read differently.
    if (encoding_.unit != 1 || result.empty() ||
        SourceText(result.applied_to(bytes_), encoding_).decoded_ == edits.applied_to(decoded_)) {
      return result;
    }
  }
  throw InputError(formatted("cannot edit this {} text safely: save the file as UTF-8",
                             printable(encoding_.name)));
}

} // namespace svgnorm
