#include "support/encodings/transcoder.hpp"

#include <windows.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <optional>

// A character at a time, which leaves out the encodings that shift between states.

namespace svgnorm {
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

struct Pages {
  UINT from;
  UINT to;
};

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

// In UTF-16. It is empty unless `bytes` are just one character.
std::wstring decoded(UINT page, std::string_view bytes) {
  const std::size_t unit = wide_unit_size(page);
  if (unit == 0) {
    std::array<wchar_t, 4> units{};
    const int count =
        MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(),
                            static_cast<int>(bytes.size()), units.data(), units.size());
    return {units.data(), static_cast<std::size_t>(count)};
  }
  std::wstring units;
  for (std::size_t at = 0; at + unit <= bytes.size(); at += unit) {
    std::uint32_t value = 0;
    for (std::size_t weight = 0; weight < unit; ++weight) {
      value |= std::uint32_t{static_cast<unsigned char>(bytes[at + place_in_unit(page, weight)])}
               << (8 * weight);
    }
    if (value > 0x10FFFF) {
      return {};
    }
    if (value > 0xFFFF) {
      units += static_cast<wchar_t>(0xD7C0 + (value >> 10));
    }
    units += static_cast<wchar_t>(value > 0xFFFF ? 0xDC00 + (value & 0x3FF) : value);
  }
  const bool is_whole = units.size() == 2 ? IS_SURROGATE_PAIR(units[0], units[1])
                                          : units.size() == 1 && (units[0] & 0xF800) != 0xD800;
  return is_whole ? units : std::wstring();
}

std::string encoded(UINT page, const std::wstring& character) {
  const std::size_t unit = wide_unit_size(page);
  if (unit == 0) {
    std::array<char, 8> bytes{};
    const int count =
        WideCharToMultiByte(page, 0, character.data(), static_cast<int>(character.size()),
                            bytes.data(), bytes.size(), nullptr, nullptr);
    return {bytes.data(), static_cast<std::size_t>(count)};
  }
  std::string bytes;
  for (std::size_t i = 0; i < character.size(); ++i) {
    std::uint32_t value = character[i];
    if (unit == 4 && i + 1 < character.size()) {
      value = ((value - 0xD7C0) << 10) + (character[++i] & 0x3FFU);
    }
    for (std::size_t place = 0; place < unit; ++place) {
      bytes += static_cast<char>(value >> (8 * place_in_unit(page, place)));
    }
  }
  return bytes;
}

} // namespace

Transcoder::Transcoder(const std::string& from, const std::string& to, std::size_t input_unit)
    : handle_(nullptr), input_unit_(input_unit) {
  const std::optional<UINT> source = page_named(from);
  const std::optional<UINT> target = page_named(to);
  if (source && target) {
    handle_ = new Pages{*source, *target};
  }
}

Transcoder::~Transcoder() {
  delete static_cast<Pages*>(handle_);
}

bool Transcoder::is_open() const {
  return handle_ != nullptr;
}

void Transcoder::convert(std::string_view& input, std::size_t limit, std::string& output) {
  constexpr std::size_t longest_character = 4;
  const Pages pages = *static_cast<Pages*>(handle_);
  while (!input.empty() && limit > 0) {
    std::wstring character;
    std::size_t size = 0;
    while (character.empty() && size + input_unit_ <= std::min(input.size(), longest_character)) {
      size += input_unit_;
      character = decoded(pages.from, input.substr(0, size));
    }
    const std::string bytes = character.empty() ? "?" : encoded(pages.to, character);
    if (bytes.size() > limit) {
      return;
    }
    met_bad_input_ = met_bad_input_ || character.empty();
    input.remove_prefix(character.empty() ? std::min(input_unit_, input.size()) : size);
    limit -= bytes.size();
    output += bytes;
  }
}

std::string Transcoder::convert_all(std::string_view input) {
  std::string output;
  convert(input, SIZE_MAX, output);
  return output;
}

} // namespace svgnorm
