#include "text/fonts/sfnt.hpp"
#include <utility>
#include <zlib.h>

namespace svgnorm::text {
namespace {

constexpr std::size_t woff_header_size = 44;

void put_number(std::string& bytes, std::size_t at, std::size_t number) {
  for (std::size_t i = 0; i < 4; ++i) {
    bytes[at + i] = static_cast<char>(number >> (24 - 8 * i));
  }
}

void inflate_to(std::string_view packed, char* table, std::uint32_t size) {
  uLongf made = size;
  if (uncompress(reinterpret_cast<Bytef*>(table), &made,
                 reinterpret_cast<const Bytef*>(packed.data()),
                 static_cast<uLong>(packed.size())) != Z_OK ||
      made != size) {
    throw FontError("is damaged: one of its tables cannot be decompressed");
  }
}

// By "WOFF File Format 2.0", section 4.2.
std::size_t end_of_woff2_collection(std::string_view bytes, std::size_t at) {
  const auto take = [&](std::size_t size) {
    return big_endian(bytes, std::exchange(at, at + size), size);
  };
  const auto take_255_number = [&] {
    const std::uint32_t code = take(1);
    if (code == 253) {
      return take(2);
    }
    return code < 253 ? code : take(1) + (code == 255 ? 253 : 506);
  };
  take(4); // the version
  for (std::uint32_t font = take_255_number(); font > 0; --font) {
    const std::uint32_t tables = take_255_number();
    take(4); // the flavour
    for (std::uint32_t table = 0; table < tables; ++table) {
      take_255_number();
    }
  }
  return at;
}

struct Woff2Tables {
  std::size_t start;
  std::uint64_t size; ///< what the decoder would allocate at once, whatever the header says
};

// By "WOFF File Format 2.0", section 4.1.
Woff2Tables woff2_tables(std::string_view bytes) {
  constexpr std::uint32_t glyf = 10;
  constexpr std::uint32_t loca = 11;
  constexpr std::uint32_t own_tag = 63;
  std::size_t at = 48;
  const auto take_length = [&] {
    std::uint64_t length = 0;
    std::uint32_t byte = 0x80;
    for (int count = 0; count < 5 && byte >= 0x80; ++count) {
      byte = big_endian(bytes, at++, 1);
      length = length << 7 | (byte & 0x7F);
    }
    return length;
  };
  std::uint64_t total = 0;
  for (std::uint32_t table = big_endian(bytes, 12, 2); table > 0; --table) {
    const std::uint32_t flags = big_endian(bytes, at++, 1);
    const std::uint32_t kind = flags & own_tag;
    const std::string_view tag = bytes.substr(at, kind == own_tag ? 4 : 0);
    at += tag.size();
    const bool holds_glyphs = kind == glyf || kind == loca || tag == "glyf" || tag == "loca";
    const bool is_transformed = (flags >> 6 == 0) == holds_glyphs;
    const std::uint64_t original = take_length();
    total += std::max(original, is_transformed ? take_length() : 0);
  }
  return {bytes.substr(4, 4) == "ttcf" ? end_of_woff2_collection(bytes, at) : at, total};
}

// By "WOFF File Format 1.0", W3C, 2012.
std::string unpacked_woff(const FontReader& file, std::string_view header) {
  constexpr std::size_t entry_size = 20;
  const std::size_t count = big_endian(header, 12, 2);
  const std::string entries = file.read(woff_header_size, entry_size * count);
  std::uint64_t total = 0;
  for (std::size_t at = 0; at < entries.size(); at += entry_size) {
    total += big_endian(entries, at + 12, 4);
  }
  require_font_size(total);
  std::string font(12 + 16 * count, '\0');
  font.replace(0, 4, header.substr(4, 4)).replace(4, 2, header.substr(12, 2));
  for (std::size_t table = 0; table < count; ++table) {
    const std::string_view entry = std::string_view(entries).substr(table * entry_size, entry_size);
    const std::uint32_t size = big_endian(entry, 12, 4);
    if (big_endian(entry, 8, 4) > size) {
      throw FontError("is damaged: one of its tables is larger when compressed");
    }
    const std::string packed = file.read(big_endian(entry, 4, 4), big_endian(entry, 8, 4));
    const std::size_t start = font.size();
    font.replace(12 + 16 * table, 4, entry.substr(0, 4));
    font.replace(12 + 16 * table + 4, 4, entry.substr(16, 4)); // its checksum
    put_number(font, 12 + 16 * table + 8, start);
    put_number(font, 12 + 16 * table + 12, size);
    font.resize(start + (std::size_t{size} + 3) / 4 * 4);
    if (packed.size() == size) {
      font.replace(start, size, packed);
    } else {
      inflate_to(packed, &font[start], size);
    }
  }
  return font;
}

} // namespace

std::optional<std::string> unpacked_font(const FontReader& file) {
  const std::string signature = file.size() < 4 ? "" : file.read(0, 4);
  if (signature != "wOFF" && signature != "wOF2") {
    return std::nullopt;
  }
  const std::string header = file.read(0, woff_header_size);
  file.require_range(0, big_endian(header, 8, 4));
  require_font_size(big_endian(header, 16, 4));
  if (signature == "wOFF") {
    return unpacked_woff(file, header);
  }
  const std::shared_ptr<const std::string> bytes = file.whole();
  const Woff2Tables tables = woff2_tables(*bytes);
  require_font_size(tables.size);
  return unpacked_woff2(*bytes, tables.start);
}

} // namespace svgnorm::text
