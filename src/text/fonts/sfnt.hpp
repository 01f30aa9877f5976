#pragma once

#include "geometry/cubic.hpp"
#include "svg/css/font_request.hpp"
#include "text/fonts/font_file.hpp"
#include <optional>
#include <vector>

namespace svgnorm::text {

// The little of OpenType that choosing a font needs. HarfBuzz reads the rest.

struct TablePlace {
  std::uint32_t offset = 0;
  std::uint32_t size = 0;
  std::uint32_t checksum = 0;
};

/// A place on a variable font's axes that has a name, such as Bold.
struct NamedInstance {
  std::string name; ///< with the family's, in lower case and with only letters and digits
  std::vector<svg::FontSetting> variations;
};

/// As `NamedInstance` spells it.
std::string squeezed_name(std::string_view name);

/// What a face says of itself. An interval has a width only in a variable font.
struct FaceInfo {
  std::string family;                 ///< as it is shown
  std::vector<std::string> families;  ///< all that it answers to, in lower case
  std::vector<std::string> own_names; ///< its full and PostScript names, in lower case
  Interval weight{400, 400};
  Interval width{100, 100}; ///< in percent
  bool is_slanted = false;
  std::string slant_axis; ///< "ital" or "slnt", if it has one
  std::vector<NamedInstance> instances;
  bool has_outlines = false;
  bool is_svg = false;
  std::uint32_t revision = 0;
  unsigned index = 0; ///< in its collection
  TablePlace character_map;
  TablePlace outlines;
};

/// From those two tables, through HarfBuzz. An axis takes the place of the face's one weight or
/// width.
void read_names_and_axes(const std::string& name, const std::string& fvar, FaceInfo& face);

/// Of a TrueType or CFF font, or a collection of them. Throws FontError.
std::vector<FaceInfo> describe_faces(const FontReader& file);

/// Whether a table of outlines has its checksum. Some sound fonts do not. Throws FontError if it
/// also has a long run of zeros, as a failed disk or download leaves.
bool has_right_checksum(std::string_view file, TablePlace table);

/// The plain font inside a WOFF or WOFF2 file. Nothing for another file. Throws FontError.
std::optional<std::string> unpacked_font(const FontReader& file);

/// The part of that which Google's woff2 library does. `tables_start` is where the compressed
/// tables begin.
std::string unpacked_woff2(std::string_view bytes, std::size_t tables_start);

} // namespace svgnorm::text
