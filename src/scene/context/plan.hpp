#pragma once

#include "arc/accuracy.hpp"
#include "messages/findings.hpp"
#include "scene/context/picks.hpp"
#include "scene/model/ink_strokes.hpp"

#include <variant>

// What flattening is to do. `make_plan` has drawn every conclusion from the options and the target,
// so each field here is one decision, and none names a target.

namespace svgnorm::text {
class FontLibrary;
}

namespace svgnorm::scene {

enum class TextMode : std::uint8_t { keep, outline, drop, line };
enum class UnionMode : std::uint8_t { none, path, color };
enum class SplitMode : std::uint8_t { none, layer, color, symbol, operation };
enum class TrackOrder : std::uint8_t { as_drawn, travel, inner };
enum class OutputFormat : std::uint8_t { svg, dxf, dxf_lines, json, android };

/// Where the drawing lies on the result's page.
struct Placing {
  bool trims = false;
  std::optional<arc::Distance> margin = {};
  std::optional<Point> page = {}; ///< in the result's units
  bool fills_page = false;        ///< --size page
  bool has_true_size = false;     ///< as a part has, so scaling is no way to make it fit

  bool is_asked() const { return trims || margin || page; }
};

/// The result's page.
struct PagePlan {
  Affine transform = {};            ///< of the drawing and its page, before all else
  std::string_view unit = {};       ///< of one user unit; empty if it has none
  std::optional<double> dpi = {};   ///< for a source with no physical size
  std::optional<double> size = {};  ///< of the larger side, in the result's units
  std::optional<double> width = {}; ///< the result fits inside each size that is given
  std::optional<double> height = {};
  bool expects_a_square = false;  ///< `size` was not the user's choice
  bool crops = true;              ///< else the page grows to hold the drawing
  bool has_small_numbers = false; ///< if no size is asked for
  Placing placing = {};

  bool has_size() const { return size || width || height || placing.fills_page; }
};

/// How a document becomes a scene.
struct ReadPlan : arc::Accuracy {
  messages::Detail detail = messages::Detail::none;
  std::size_t threads = 1;
  PagePlan page = {};
  std::string css = {};
  Picks picks = {};
  SplitMode split = SplitMode::none;

  TextMode text = TextMode::keep;
  std::shared_ptr<const text::FontLibrary> fonts = {}; ///< null for none but the drawing's own
  bool keeps_only_paths = false;                       ///< so all that can become paths does
  bool refuses_wrong_letters = false;
  InkStrokes ink_strokes = InkStrokes::all;
  bool reads_hairlines = false; ///< Inkscape's, which a browser draws with their fallback width
  bool reads_unpicked = false;  ///< what --only leaves out, since it may hide what stays
  bool takes_groups_for_layers = false; ///< in a file with none of Inkscape's layers
  bool keeps_empty_layers = false;

  bool keeps_variables = false;   ///< and light-dark(), in paints
  bool keeps_root_paints = false; ///< on the root, for its paths to inherit
  bool keeps_links = false;
  std::vector<std::string> kept_attributes = {}; ///< globs
  bool notes_lost_attributes = false;            ///< of an unknown program, which they may steer
  int images_around = 0;

  /// Else a shape's fill and stroke stay together, whatever their order.
  bool paints_strokes() const { return ink_strokes == InkStrokes::all; }
  bool outlines_text() const { return text == TextMode::outline || text == TextMode::line; }
  bool uses_fonts() const { return outlines_text() || page.placing.trims; }
};

/// How lines are gathered into a machine's operations.
struct OperationsPlan {
  bool dedupes = false;
  bool joins = false;
  std::optional<arc::Distance> gap = {}; ///< the tolerance, if it is not given
  TrackOrder order = TrackOrder::as_drawn;
  bool strokes_fills = false; ///< the edges of a fill become lines like any other
  bool empty_layers_pause = false;
};

/// The same picture, for a renderer.
struct PicturePlan {
  bool outlines_strokes = false;
  UnionMode unites = UnionMode::none;
  bool fixes_paints = false;    ///< so that none depends on a default, or on the page around
  bool has_simple_pens = false; ///< with no dashes, and no elliptical gradient
};

/// One path for all the ink, for a font or a solid.
struct MergePlan {
  bool is_glyph = false; ///< whole-number quadratics that never touch
  bool is_for_a_machine = false;
  std::optional<OperationsPlan> operations = {};
};

/// What becomes of the fill of a shape that has a stroke too.
enum class StrokedFills : std::uint8_t { dropped, dropped_with_a_warning, engraved };
/// What a fill does to the work under it.
enum class Covering : std::uint8_t { nothing, cuts_out_fills, hides_all };
/// Which white paints are bare material, and no work. None is if all is white.
enum class Paper : std::uint8_t { none, fills, fills_and_their_strokes, all };

/// The lines that a machine's tool follows, in order.
struct MachinePlan {
  UnionMode unites = UnionMode::none;
  StrokedFills stroked_fills = StrokedFills::dropped;
  Covering covering = Covering::nothing;
  Paper paper = Paper::none;
  bool draws_hairlines = false;
  bool welds_engravings = false;
  std::optional<OperationsPlan> operations = {}; ///< else the paths stay as drawn
  bool checks_picture = false;
  bool checks_order = false;
};

struct FlattenPlan : ReadPlan {
  std::variant<PicturePlan, MergePlan, MachinePlan> result = {};
  OutputFormat format = OutputFormat::svg;
  bool fits_arcs = false; ///< the result has only lines and circular arcs
  bool widths_are_operations = false;
  bool cuts_parts = false; ///< which a lost or added line would spoil
  bool cuts_fills = false; ///< along their edges, so they are no engravings
  bool has_pen = false;    ///< which gives a line its width, and may draw it twice
  bool measures_work = false;
  bool surveys = false; ///< nothing is made but the `Offer`
};

} // namespace svgnorm::scene
