#include "svg/xml/encoding.hpp"

#include "support/encodings/transcode.hpp"
#include "support/errors.hpp"
#include "support/format.hpp"
#include "support/named.hpp"

namespace svgnorm::svg {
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

#ifdef __EMSCRIPTEN__
constexpr std::string_view cp932 = "sjis"; // the nearest that musl has
#else
constexpr std::string_view cp932 = "cp932";
#endif
// Editors and browsers take these names for the wider code pages of Windows.
constexpr auto wider_encodings = std::to_array<Named<std::string_view>>(
    {{"shift_jis", cp932}, {"windows-31j", cp932}, {"gb2312", "gbk"}, {"euc-kr", "cp949"}});

bool is_all_ascii(std::string_view text) {
  return all_of(text, is_ascii);
}

std::ptrdiff_t count_delimiters(std::string_view text) {
  return std::count_if(text.begin(), text.end(),
                       [](char c) { return c == '<' || c == '>' || c == '"' || c == '\''; });
}

// ISO-2022 shifts to letters that look like markup. XML allows these bytes for nothing else.
bool has_shifts(std::string_view bytes) {
  return contains(bytes, "\x1B") || contains(bytes, "\x0E");
}

} // namespace

std::string Encoding::widened(std::string_view ascii) const {
  std::string bytes(unit * ascii.size(), '\0');
  for (std::size_t at = 0; at < ascii.size(); ++at) {
    bytes[unit * at + (big_endian ? unit - 1 : 0)] = ascii[at];
  }
  return bytes;
}

Encoding wide_encoding_of(std::string_view bytes) {
  const auto starts_with = [&](std::string_view mark, std::string_view bracket) {
    return bytes.starts_with(mark) || bytes.starts_with(bracket);
  };
  return starts_with("\xFF\xFE\0\0"sv, "<\0\0\0"sv)   ? Encoding{"UTF-32LE", 4, false}
         : starts_with("\0\0\xFE\xFF"sv, "\0\0\0<"sv) ? Encoding{"UTF-32BE", 4, true}
         : starts_with("\xFF\xFE", "<\0"sv)           ? Encoding{"UTF-16LE", 2, false}
         : starts_with("\xFE\xFF", "\0<"sv)           ? Encoding{"UTF-16BE", 2, true}
                                                      : Encoding{};
}

Encoding xml_encoding_of(std::string_view bytes) {
  if (Encoding wide = wide_encoding_of(bytes); !wide.name.empty()) {
    return wide;
  }
  const std::string declared = declared_encoding(bytes.substr(0, 1000));
  const bool is_plain =
      declared.empty() || declared == "utf-8" || (is_all_ascii(bytes) && !has_shifts(bytes));
  return {is_plain ? "" : std::string(value_named(wider_encodings, declared).value_or(declared))};
}

SourceText::SourceText(std::string_view bytes, Encoding encoding)
    : bytes_(bytes), encoding_(std::move(encoding)) {
  if (encoding_.name.empty()) {
    return;
  }
  decoded_ = transcoded(bytes, encoding_.name, "UTF-8");
  if (encoding_.unit > 1 || (encoding_.name.starts_with("iso-2022-") && has_shifts(bytes))) {
    if (!decoded_) {
      throw InputError(formatted("{} {}: save the file as UTF-8",
                                 encoding_.unit > 1 ? "it is not valid" : "this system cannot read",
                                 printable(encoding_.name)));
    }
  } else if (decoded_ && count_delimiters(*decoded_) != count_delimiters(bytes)) {
    decoded_.reset(); // no such encoding hides them in a letter, so the file is mislabelled
  }
}

void SourceText::require_sound_names() const {
  for (std::size_t at = bytes_.find('\\', 1); !decoded_ && at != npos;
       at = bytes_.find('\\', at + 1)) {
    if (!is_ascii(bytes_[at - 1])) {
      if (!transcoded(bytes_, "UTF-8", "UTF-8")) {
        throw InputError("its encoding is not the one that it declares: save the file as UTF-8",
                         at);
      }
      return;
    }
  }
}

// Edits start and end in ASCII, and each run of that stands in the bytes as it does in the text.
EditList SourceText::to_byte_edits(EditList edits) const {
  if (!decoded_ || edits.empty()) {
    return edits;
  }
  const std::string_view text = *decoded_;
  std::size_t run_end = 0;
  std::size_t run_end_in_bytes = 0;
  bool is_sound = true;
  const auto byte_offset = [&](std::size_t offset) {
    while (is_sound && run_end < offset) {
      const std::size_t start = skip_while(text, run_end, [](char c) { return !is_ascii(c); });
      run_end = skip_while(text, start, is_ascii);
      const std::string run = encoding_.widened(text.substr(start, run_end - start));
      const std::size_t found = run.empty() ? bytes_.size() : bytes_.find(run, run_end_in_bytes);
      is_sound = found != npos && start <= offset;
      run_end_in_bytes = found + run.size();
    }
    return run_end_in_bytes - (run_end - offset) * encoding_.unit;
  };
  EditList result;
  for (const Edit edit : edits) {
    const std::size_t begin = byte_offset(edit.offset);
    const std::size_t end = byte_offset(edit.end());
    if (is_sound) {
      result.replace(begin, end - begin,
                     is_all_ascii(edit.text)
                         ? encoding_.widened(edit.text)
                         : transcoded(edit.text, "UTF-8", encoding_.name).value_or(""));
    }
  }
  if (!is_sound ||
      transcoded(result.applied_to(bytes_), encoding_.name, "UTF-8") != edits.applied_to(text)) {
    throw InputError(formatted("cannot edit this {} text safely: save the file as UTF-8",
                               printable(encoding_.name)));
  }
  return result;
}

} // namespace svgnorm::svg
