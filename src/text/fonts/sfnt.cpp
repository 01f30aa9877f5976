#include "text/fonts/sfnt.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"
#include "support/order.hpp"
#include "support/utf8.hpp"
#include <array>

namespace svgnorm {
namespace {

// Far above any real font. They keep a small file from costing much.
constexpr std::uint32_t most_faces = 256;
constexpr std::size_t most_names = 64;
constexpr std::size_t longest_name = 512;
constexpr std::uint32_t most_read_of_a_table = 1 << 20;

constexpr std::uint32_t macintosh = 1;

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

// Empty for a Macintosh name outside ASCII.
std::string decoded_name(std::string_view bytes, bool is_utf16) {
  if (!is_utf16) {
    return std::all_of(bytes.begin(), bytes.end(), is_ascii) ? std::string(bytes) : "";
  }
  std::string name;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    const std::uint32_t unit = big_endian(bytes, at, 2);
    append_utf8(unit >> 11 == 0x1B ? 0xFFFD : unit, name);
  }
  return name;
}

void read_names(std::string_view table, FaceInfo& face) {
  enum NameId { family = 1, full_name = 4, postscript_name = 6, typographic_family = 16 };

  constexpr std::uint32_t american_english = 0x409;
  const std::size_t count = table.size() < 6 ? 0 : big_endian(table, 2, 2);
  for (std::size_t at = 6; at < 6 + 12 * count; at += 12) {
    const std::uint32_t id = big_endian(table, at + 6, 2);
    const bool is_family = id == family || id == typographic_family;
    std::vector<std::string>& names = is_family ? face.families : face.own_names;
    const std::size_t start = big_endian(table, 4, 2) + big_endian(table, at + 10, 2);
    if ((!is_family && id != full_name && id != postscript_name) || start > table.size() ||
        names.size() == most_names) {
      continue;
    }
    const std::string name =
        decoded_name(table.substr(start, big_endian(table, at + 8, 2)).substr(0, longest_name),
                     big_endian(table, at, 2) != macintosh);
    if (is_family && (face.family.empty() || big_endian(table, at + 4, 2) == american_english)) {
      face.family = name;
    }
    if (!name.empty() && std::find(names.begin(), names.end(), lowercase(name)) == names.end()) {
      names.push_back(lowercase(name));
    }
  }
}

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

void read_axes(std::string_view table, FaceInfo& face) {
  const std::size_t count = table.empty() ? 0 : big_endian(table, 8, 2);
  for (std::size_t axis = 0; axis < count; ++axis) {
    const std::size_t at = big_endian(table, 4, 2) + axis * big_endian(table, 10, 2);
    const auto fixed = [&](std::size_t field) {
      return static_cast<std::int32_t>(big_endian(table, at + field, 4)) / 65536.0;
    };
    const Interval range{fixed(4), std::max(fixed(4), fixed(12))};
    const std::string_view tag = table.substr(at, 4);
    if (tag == "wght" || tag == "wdth") {
      (tag == "wght" ? face.weight : face.width) = range;
    } else if ((tag == "ital" || tag == "slnt") && range.low < range.high) {
      face.slant_axis = tag;
    }
  }
}

std::string name_numbered(std::string_view table, std::uint32_t id) {
  const std::size_t count = table.size() < 6 ? 0 : big_endian(table, 2, 2);
  for (std::size_t at = 6; at < 6 + 12 * count; at += 12) {
    const std::size_t start = big_endian(table, 4, 2) + big_endian(table, at + 10, 2);
    if (big_endian(table, at + 6, 2) == id && start <= table.size()) {
      return decoded_name(table.substr(start, big_endian(table, at + 8, 2)).substr(0, longest_name),
                          big_endian(table, at, 2) != macintosh);
    }
  }
  return "";
}

void read_instances(std::string_view table, std::string_view names, FaceInfo& face) {
  constexpr std::uint32_t typographic_family = 16;
  if (table.size() < 16) {
    return;
  }
  const std::size_t axes = std::min<std::size_t>(big_endian(table, 8, 2), most_names);
  const auto axis_at = [&](std::size_t axis) {
    return big_endian(table, 4, 2) + axis * big_endian(table, 10, 2);
  };
  const std::string family = name_numbered(names, typographic_family);
  for (std::size_t index = 0; index < std::min<std::size_t>(big_endian(table, 12, 2), most_names);
       ++index) {
    const std::size_t at = axis_at(axes) + index * big_endian(table, 14, 2);
    if (at + 4 + 4 * axes > table.size()) {
      return;
    }
    face.instances.push_back(
        {squeezed_name((family.empty() ? face.family : family) +
                       name_numbered(names, big_endian(table, at, 2))),
         list_of(axes, [&](std::size_t axis) {
           return FontSetting{std::string(table.substr(axis_at(axis), 4)),
                              static_cast<std::int32_t>(big_endian(table, at + 4 + 4 * axis, 4)) /
                                  65536.0};
         })});
  }
}

FaceInfo describe_face(const FontReader& file, std::uint64_t start) {
  const TableDirectory tables(file, start);
  for (const std::string_view tag : {"cmap", "head", "hhea", "hmtx", "maxp"}) {
    if (!tables.has(tag)) {
      throw FontError(formatted("is damaged: it has no {} table", tag));
    }
  }
  FaceInfo face;
  const std::string names = tables.table("name");
  read_names(names, face);
  const std::string head = tables.table("head");
  face.revision = big_endian(head, 4, 4);
  read_style(tables.table("OS/2"), head, face);
  const std::string axes = tables.table("fvar");
  read_axes(axes, face);
  read_instances(axes, names, face);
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

} // namespace svgnorm
