#pragma once

#include <cstddef>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace svgnorm {

/// Lines and columns count from 1, and are 0 where there is no position.
struct Diagnostic {
  std::size_t line = 0;
  std::size_t column = 0;
  std::string message;
  std::string code = {}; ///< as --allow takes it
};

/// The options are wrong, the input cannot be converted, or its result is refused.
struct Error : std::runtime_error {
  enum class Kind {
    input,   ///< another input may do, with the same options
    options, ///< no input would
  };

  Error(const std::string& message, std::size_t at_line, std::size_t at_column,
        Kind of_kind = Kind::input, std::string its_code = {})
      : std::runtime_error(message), line(at_line), column(at_column), kind(of_kind),
        code(std::move(its_code)) {}

  std::size_t line;
  std::size_t column;
  Kind kind;
  std::string code; ///< of a refusal, as --allow takes it; else empty
};

/// What a machine does with one setting.
struct OperationFigures {
  std::string layer; ///< its whole path, as in Cut/Holes
  std::string color;
  std::string role; ///< "engraving" or "line"
  // Of a laser's lines; else 0.
  double width = 0;
  double opacity = 0;

  double length = 0;
  std::size_t contours = 0;
};

/// What a machine does, in the result's units.
struct ToolpathFigures {
  double width = 0; ///< of the page
  double height = 0;
  std::string unit; ///< empty if the result has none
  double length = 0;
  double travel = 0;
  std::size_t open = 0;
  std::size_t closed = 0;
  // What the passes saved.
  double occluded = 0;
  double deduped = 0;
  std::size_t joins = 0;
  double travel_saved = 0;

  double drawn_width = 0; ///< of the box around the lines
  double drawn_height = 0;
  std::size_t lines = 0; ///< segments
  std::size_t arcs = 0;
  std::vector<OperationFigures> operations = {}; ///< in order
};

/// As in the JSON report.
struct Statistics {
  std::size_t arcs = 0;
  std::size_t curves = 0;
  std::size_t pieces = 0;
  std::size_t arcs_left = 0;
  std::size_t shapes = 0;
  std::size_t shapes_left = 0;
  std::size_t transforms = 0;
  std::size_t transforms_left = 0;
  /// By kind, when flattening.
  std::map<std::string, std::size_t> kept = {};
  std::map<std::string, std::size_t> dropped = {};
  std::optional<ToolpathFigures> toolpath = {};
  std::map<std::string, std::size_t> missing_fonts = {}; ///< how many files want each family
  std::size_t paths = 0;                                 ///< that changed
};

struct Result {
  std::string data; ///< never compressed
  bool changed = false;
  std::vector<Diagnostic> warnings;
  std::vector<Diagnostic> notes;
  Statistics counts;
};

struct MeasuredResult : Result {
  double max_error = 0; ///< as in the JSON report, in the root's user units
};

/// One file of --split-by.
struct Part {
  std::string name;  ///< safe in the name of a file, and unlike the others where case is ignored
  std::string label; ///< the layer, colour, id or operation, as the drawing has it
  std::string data;
};

struct SplitResult : Result {
  std::vector<Part> parts; ///< in painting order
};

/// The command's options as fields, for designated initializers. A field that is left alone is an
/// option that is not given. Later releases may add fields, and keep the order of these.
struct TypedOptions {
  enum class Target { font, truetype, cutter, laser, plotter, cad, android };
  enum class Units { mm, in, pt, px };
  enum class Strokes { keep, outline, center, hairline };
  enum class ToleranceUnit { user, percent, px, mm, in };
  enum class Fit { minimax, midpoint, mean, length, area, maisonobe };
  enum class Split { equal, remainder, bisect };
  enum class Curve { cubic, quad, line, arc, cubic_only };
  enum class Sort { travel, inner, none };
  enum class Format { svg, dxf, dxf_lines, json, android };
  enum class Text { keep, outline, drop, line };
  enum class Union { path, color };
  enum class SplitBy { layer, color, symbol, operation };

  // No word or iterator converts to the first field, so a list of those never means this struct.
  std::optional<Target> target = std::nullopt; ///< --for
  bool flatten = false;
  std::optional<Units> units = std::nullopt;
  std::optional<double> dpi = std::nullopt;
  std::optional<double> size = std::nullopt;
  std::optional<double> width = std::nullopt;
  std::optional<double> height = std::nullopt;
  bool no_crop = false;
  std::optional<Strokes> strokes = std::nullopt;
  bool merge = false;

  bool normalize = false;
  bool absolute = false;
  bool shapes = false;
  bool transforms = false;

  std::optional<double> step = std::nullopt; ///< in degrees
  std::optional<double> tolerance = std::nullopt;
  ToleranceUnit tolerance_unit = ToleranceUnit::user;
  std::optional<Fit> fit = std::nullopt;
  std::optional<Split> split = std::nullopt;
  std::optional<Curve> to = std::nullopt;
  std::optional<int> precision = std::nullopt;
  bool compact = false;

  bool path_data = false;
  std::optional<std::size_t> max_size = std::nullopt; ///< in bytes

  // False takes one out of a target.
  std::optional<bool> occlude = std::nullopt;
  std::optional<bool> dedupe = std::nullopt;
  std::optional<bool> join = std::nullopt;
  std::optional<double> gap = std::nullopt; ///< in the result's units
  std::optional<Sort> sort = std::nullopt;
  std::optional<Format> format = std::nullopt;

  bool plain = false;
  std::optional<Text> text = std::nullopt;

  std::vector<std::string> allow = {}; ///< codes, as a Diagnostic or an Error has them
  std::vector<std::string> keep = {};
  std::string css = {};
  std::vector<std::string> only = {};
  std::vector<std::string> without = {};
  std::optional<Union> unite = std::nullopt; ///< --union
  bool trim = false;
  std::string margin = {};
  std::string page = {};
  bool size_page = false;
  std::optional<SplitBy> split_by = std::nullopt;
  std::string transform = {}; ///< an SVG transform list
};

namespace api {
struct Plan;
}

/// The command's options that say how to convert, such as {"--for", "font", "-t", "0.5"}. They are
/// checked once, here, and may then serve any number of calls, on any threads.
class Options {
public:
  Options() : Options(std::vector<std::string>()) {}
  /// Each of these throws Error.
  explicit Options(std::vector<std::string> words);
  Options(std::initializer_list<std::string> words) : Options(std::vector<std::string>(words)) {}
  Options(const TypedOptions& fields);

  /// The same options with these fonts, each the bytes of a font file, in place of any before. The
  /// library never looks for the system's. Each font is loaded once, when text first needs it.
  Options with_fonts(std::vector<std::string> files) const;

private:
  friend MeasuredResult convert_and_measure(std::string_view input, const Options& options);
  friend Result convert(std::string_view input, const Options& options);
  friend Result convert_source(std::string_view input, const Options& options);
  friend SplitResult convert_to_parts(std::string_view input, const Options& options);

  std::shared_ptr<const api::Plan> plan_;
};

/// `input` is a file's bytes, in any encoding and perhaps compressed, or with "--path-data" bare
/// path data. Throws Error.
Result convert(std::string_view input, const Options& options = Options());

/// `input` is a file of any language, such as JSX, HTML, CSS or JSON. The path data in its strings
/// is converted, and it is no error if there is none. Throws Error.
Result convert_source(std::string_view input, const Options& options = Options());

/// As `convert`, with the parts that --split-by asks for. `data` is then all of them as one
/// drawing, or the first symbol.
SplitResult convert_to_parts(std::string_view input, const Options& options);

/// The same as `convert`, and it measures the error of the result, which takes longer.
MeasuredResult convert_and_measure(std::string_view input, const Options& options = Options());

} // namespace svgnorm
