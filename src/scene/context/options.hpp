#pragma once

#include "arc/accuracy.hpp"
#include "scene/context/picks.hpp"
#include "support/named.hpp"

#include <array>
#include <cstdint>
#include <memory>

namespace svgnorm {

enum class StrokeMode : std::uint8_t { keep, outline, center };
enum class TextMode : std::uint8_t { keep, outline, drop, line };
enum class OutputUnit : std::uint8_t { mm, in, pt, px };

inline constexpr auto stroke_mode_names = std::to_array<Named<StrokeMode>>(
    {{"keep", StrokeMode::keep}, {"outline", StrokeMode::outline}, {"center", StrokeMode::center}});
inline constexpr auto unit_names = std::to_array<Named<OutputUnit>>({{"mm", OutputUnit::mm},
                                                                     {"in", OutputUnit::in},
                                                                     {"pt", OutputUnit::pt},
                                                                     {"px", OutputUnit::px}});

enum class TrackOrder : std::uint8_t { as_drawn, travel, inner };
enum class OutputFormat : std::uint8_t { svg, dxf, dxf_lines, json };
enum class UnionMode : std::uint8_t { none, path, color };
enum class SplitMode : std::uint8_t { none, layer, color, symbol };

/// What --keep names.
struct Keeps {
  bool fills = false; ///< of stroked shapes, as engravings
  bool variables = false;
  bool links = false;
  std::vector<std::string> attributes = {}; ///< globs
};

/// Where the drawing lies on the result's page.
struct Placing {
  bool trims = false;
  std::optional<Distance> margin = {};
  std::optional<Point> page = {}; ///< in the result's units
  bool fills_page = false;        ///< --size page

  bool is_asked() const { return trims || margin || page; }
};

/// What a target does that no flag does.
struct TargetTraits {
  bool fits_glyph = false;
  bool is_machine = false; ///< so its work is measured, also on a merged shape
  bool cuts_parts = false; ///< which a lost line would spoil
  bool is_laser = false;   ///< whose driver cuts hairlines, and engraves other lines
  bool is_plotter = false; ///< whose pen draws the edges of a fill as it does any line
};

class FontLibrary;

struct FlattenOptions {
  std::optional<OutputUnit> units; ///< what one user unit of the result is
  std::optional<double> dpi;       ///< for a source with no physical size
  std::optional<double> size;      ///< of the result's larger side, in its user units
  StrokeMode strokes = StrokeMode::keep;
  bool merge = false;
  std::optional<double> width = {}; ///< the result fits inside each size that is given
  std::optional<double> height = {};
  bool crops = true; ///< else the page grows to hold the drawing
  TargetTraits target = {};
  bool has_default_size = false; ///< `size` comes from --for

  bool is_plain = false; ///< what cannot become paths is left out

  bool occlude = false;
  bool dedupe = false;
  bool join = false;
  std::optional<Distance> gap = {}; ///< the tolerance, if it is not given
  TrackOrder order = TrackOrder::as_drawn;
  bool fits_arcs = false; ///< --to arc
  OutputFormat format = OutputFormat::svg;

  TextMode text = TextMode::keep;
  std::vector<std::string> font_paths = {}; ///< for the command, which makes `fonts` of them
  bool uses_system_fonts = true;
  std::shared_ptr<const FontLibrary> fonts = {}; ///< null for none but the drawing's own

  std::string css = {};
  std::vector<Pick> only = {};
  std::vector<Pick> without = {};
  bool must_match = true; ///< false in a batch, where another input may have what a pick names
  bool surveys = false;   ///< nothing is made but the `Offer`
  UnionMode unites = UnionMode::none;
  Keeps keeps = {};
  Placing placing = {};
  SplitMode split = SplitMode::none;

  bool writes_dxf() const {
    return format == OutputFormat::dxf || format == OutputFormat::dxf_lines;
  }
  /// The borders of --union color are fitted once, for the colours on both sides.
  bool fits_arcs_last() const { return fits_arcs && unites != UnionMode::color; }
  bool has_size() const { return size || width || height || placing.fills_page; }
  bool outlines_text() const { return text == TextMode::outline || text == TextMode::line; }
  bool has_picks() const { return !only.empty() || !without.empty(); }
  bool picks(Pick::Kind kind) const { return has_kind(only, kind) || has_kind(without, kind); }
  /// The error for a pick that names nothing of it, or nothing.
  std::string fault_with(const Offer& offer) const {
    const std::string fault = offer.fault_of(only, "--only");
    return fault.empty() ? offer.fault_of(without, "--without") : fault;
  }
  /// Nothing but paths can stay, so all that can become paths does.
  bool keeps_only_paths() const { return is_plain || merge; }
  /// The result may stand in a web page, where links and variables mean something.
  bool suits_a_page() const {
    return format == OutputFormat::svg && !merge && strokes != StrokeMode::center;
  }
  /// The paths are gathered into operations, and do not just stay as drawn.
  bool plans_operations() const { return join || dedupe || order != TrackOrder::as_drawn; }
};

} // namespace svgnorm
