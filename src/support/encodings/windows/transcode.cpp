#include "support/encodings/transcode.hpp"

#include <windows.h>

#include <array>
#include <cstdlib>

// Windows has no iconv. Its own calls go by way of UTF-16.

namespace svgnorm::support {
namespace {

// Windows has numbers for these, but converts none of them.
constexpr UINT utf16_le = 1200;
constexpr UINT utf16_be = 1201;
constexpr UINT utf32_le = 12000;
constexpr UINT utf32_be = 12001;

constexpr auto named_pages = std::to_array<std::pair<std::string_view, UINT>>(
    {{"utf8", CP_UTF8},     {"utf16le", utf16_le}, {"utf16be", utf16_be}, {"utf32le", utf32_le},
     {"utf32be", utf32_be}, {"latin1", 28591},     {"latin2", 28592},     {"latin9", 28605},
     {"shiftjis", 932},     {"sjis", 932},         {"windows31j", 932},   {"gbk", 936},
     {"gb2312", 936},       {"gb18030", 54936},    {"big5", 950},         {"euckr", 949},
     {"eucjp", 20932},      {"koi8r", 20866},      {"koi8u", 21866},      {"macintosh", 10000}});

std::optional<UINT> page_named(const std::string& spelling) {
  std::string name;
  for (const char c : spelling) {
    if (c != '-' && c != '_') {
      name += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
  }
  for (const auto& [known, page] : named_pages) {
    if (name == known) {
      return page;
    }
  }
  for (const std::string_view family : {"windows", "cp", "ibm", "iso8859"}) {
    if (name.starts_with(family)) {
      const UINT page =
          std::strtoul(&name[family.size()], nullptr, 10) + (family == "iso8859" ? 28590 : 0);
      return page < 50'000 && IsValidCodePage(page) != 0 ? std::optional(page) : std::nullopt;
    }
  }
  return std::nullopt;
}

std::size_t wide_unit_size(UINT page) {
  return page == utf16_le || page == utf16_be ? 2 : page == utf32_le || page == utf32_be ? 4 : 0;
}

// Where the byte of that weight stands in a unit.
std::size_t place_in_unit(UINT page, std::size_t weight) {
  return page == utf16_be || page == utf32_be ? wide_unit_size(page) - 1 - weight : weight;
}

std::optional<std::wstring> decoded(UINT page, std::string_view bytes) {
  const std::size_t unit = wide_unit_size(page);
  std::wstring text(unit == 0 ? bytes.size() : 0, L'\0');
  if (unit == 0) {
    const int size = static_cast<int>(bytes.size());
    text.resize(
        MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), size, text.data(), size));
    return text.empty() && size > 0 ? std::nullopt : std::optional(text);
  }
  for (; bytes.size() >= unit; bytes.remove_prefix(unit)) {
    char32_t code = 0;
    for (std::size_t weight = 0; weight < unit; ++weight) {
      code |= char32_t{static_cast<unsigned char>(bytes[place_in_unit(page, weight)])}
              << 8 * weight;
    }
    if (code > 0xFFFF) {
      text += static_cast<wchar_t>(0xD7C0 + (code >> 10));
    }
    text += static_cast<wchar_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code);
  }
  return bytes.empty() ? std::optional(text) : std::nullopt;
}

std::optional<std::string> encoded(UINT page, std::wstring_view text) {
  const std::size_t unit = wide_unit_size(page);
  std::string bytes(unit == 0 ? 4 * text.size() : 0, '\0');
  if (unit == 0) {
    bytes.resize(WideCharToMultiByte(page, page == CP_UTF8 ? WC_ERR_INVALID_CHARS : 0, text.data(),
                                     static_cast<int>(text.size()), bytes.data(),
                                     static_cast<int>(bytes.size()), nullptr, nullptr));
    return bytes.empty() && !text.empty() ? std::nullopt : std::optional(bytes);
  }
  for (std::size_t at = 0; at < text.size(); ++at) {
    char32_t code = text[at];
    if (unit == 4 && IS_HIGH_SURROGATE(code) && at + 1 < text.size()) {
      code = ((code - 0xD7C0) << 10) + (text[++at] & 0x3FF);
    }
    for (std::size_t place = 0; place < unit; ++place) {
      bytes += static_cast<char>(code >> 8 * place_in_unit(page, place));
    }
  }
  return bytes;
}

} // namespace

std::optional<std::string> transcoded(std::string_view bytes, const std::string& from,
                                      const std::string& to) {
  const std::optional<UINT> source = page_named(from);
  const std::optional<UINT> target = page_named(to);
  const std::optional<std::wstring> text =
      source && target ? decoded(*source, bytes) : std::nullopt;
  return text ? encoded(*target, *text) : std::nullopt;
}

} // namespace svgnorm::support
