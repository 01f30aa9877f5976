#include "text/fonts/sfnt.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"
#include <array>

namespace svgnorm::text {
namespace {

// Far above any real font. They keep a small file from costing much.
constexpr std::uint32_t most_faces = 256;
constexpr std::uint32_t most_read_of_a_table = 1 << 20;

class TableDirectory {
public:
  TableDirectory(const FontReader& file, std::uint64_t start) : file_(file) {
    const std::string version = file.size() < 4 ? "" : file.read(start, 4);
    if (version != std::string_view("\0\1\0\0", 4) && version != "OTTO" && version != "true") {
      throw FontError("is not a TrueType, OpenType, WOFF or WOFF2 font");
    }
    records_ = file.read(start + 12, record_size * big_endian(file.read(start + 4, 2), 0, 2));
    std::uint64_t end = 0;
    for (std::size_t at = 0; at < records_.size(); at += record_size) {
      end = std::max(end, std::uint64_t{place_at(at).offset} + place_at(at).size);
    }
    file.require_range(0, end);
  }

  TablePlace place_of(std::string_view tag) const {
    for (std::size_t at = 0; at < records_.size(); at += record_size) {
      if (records_.compare(at, 4, tag) == 0) {
        return place_at(at);
      }
    }
    return {};
  }
  bool has(std::string_view tag) const { return place_of(tag).size > 0; }
  std::string table(std::string_view tag) const {
    const TablePlace place = place_of(tag);
    return place.size == 0 ? ""
                           : file_.read(place.offset, std::min(place.size, most_read_of_a_table));
  }

private:
  static constexpr std::size_t record_size = 16;

  TablePlace place_at(std::size_t at) const {
    return {big_endian(records_, at + 8, 4), big_endian(records_, at + 12, 4),
            big_endian(records_, at + 4, 4)};
  }

  const FontReader& file_;
  std::string records_;
};

void read_style(std::string_view os2, std::string_view head, FaceInfo& face) {
  constexpr std::array widths{50.0, 62.5, 75.0, 87.5, 100.0, 112.5, 125.0, 150.0, 200.0};
  if (os2.size() >= 64) {
    const std::uint32_t weight = big_endian(os2, 4, 2);
    face.weight.low = face.weight.high = weight == 0 ? 400 : weight * (weight < 10 ? 100 : 1);
    const std::uint32_t width = big_endian(os2, 6, 2) - 1;
    face.width.low = face.width.high = width < widths.size() ? widths[width] : 100;
    constexpr std::uint32_t italic_or_oblique = 0x201;
    face.is_slanted = (big_endian(os2, 62, 2) & italic_or_oblique) != 0;
    return;
  }
  const std::uint32_t style = big_endian(head, 44, 2);
  face.weight.low = face.weight.high = (style & 1) != 0 ? 700 : 400;
  face.is_slanted = (style & 2) != 0;
}

FaceInfo describe_face(const FontReader& file, std::uint64_t start) {
  const TableDirectory tables(file, start);
  for (const std::string_view tag : {"cmap", "head", "hhea", "hmtx", "maxp"}) {
    if (!tables.has(tag)) {
      throw FontError(formatted("is damaged: it has no {} table", tag));
    }
  }
  FaceInfo face;
  const std::string head = tables.table("head");
  face.revision = big_endian(head, 4, 4);
  read_style(tables.table("OS/2"), head, face);
  read_names_and_axes(tables.table("name"), tables.table("fvar"), face);
  face.has_outlines =
      (tables.has("glyf") && tables.has("loca")) || tables.has("CFF ") || tables.has("CFF2");
  face.character_map = tables.place_of("cmap");
  face.outlines = tables.place_of(tables.has("glyf")   ? "glyf"
                                  : tables.has("CFF ") ? "CFF "
                                                       : "CFF2");
  return face;
}

} // namespace

std::vector<FaceInfo> describe_faces(const FontReader& file) {
  if (file.size() < 4 || file.read(0, 4) != "ttcf") {
    return {describe_face(file, 0)};
  }
  const std::uint32_t count = big_endian(file.read(8, 4), 0, 4);
  if (count == 0 || count > most_faces) {
    throw FontError(formatted("is damaged: it claims to hold {} faces", count));
  }
  const std::string offsets = file.read(12, std::uint64_t{4} * count);
  std::vector<FaceInfo> faces;
  for (unsigned index = 0; index < count; ++index) {
    faces.emplace_back(describe_face(file, big_endian(offsets, std::size_t{4} * index, 4))).index =
        index;
  }
  return faces;
}

bool has_right_checksum(std::string_view file, TablePlace table) {
  constexpr std::size_t longest_zeros = 255; // half of the smallest block that a disk loses
  const std::string_view bytes =
      file.substr(std::min<std::size_t>(table.offset, file.size()), table.size);
  std::array<std::uint32_t, 4> sums{}; // of each byte of the 32-bit words
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    sums[at % 4] += static_cast<unsigned char>(bytes[at]);
  }
  const bool is_right =
      (sums[0] << 24) + (sums[1] << 16) + (sums[2] << 8) + sums[3] == table.checksum;
  if (!is_right && contains(bytes, std::string(longest_zeros + 1, '\0'))) {
    throw FontError("is damaged: some of its outlines are overwritten with zeros");
  }
  return is_right;
}

std::string squeezed_name(std::string_view name) {
  std::string squeezed = lowercase(name);
  std::erase_if(squeezed, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return squeezed;
}

} // namespace svgnorm::text
