#pragma once

#include <cstddef>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace svgnorm {

/// Lines and columns count from 1, and are 0 where there is no position.
struct Diagnostic {
  std::size_t line = 0;
  std::size_t column = 0;
  std::string message;
  std::string code = {}; ///< as --allow takes it

  /// A structured binding gives the first three fields, as it did before there was a `code`.
  template <std::size_t Index>
  auto& get() & {
    return std::get<Index>(std::tie(line, column, message));
  }
  template <std::size_t Index>
  auto& get() const& {
    return std::get<Index>(std::tie(line, column, message));
  }
  template <std::size_t Index>
  auto&& get() && {
    return std::move(get<Index>());
  }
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
  std::map<std::string, std::size_t> kept;
  std::map<std::string, std::size_t> dropped;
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
  std::string label; ///< the layer, colour or id, as the drawing has it
  std::string data;
};

struct SplitResult : Result {
  std::vector<Part> parts; ///< in painting order
};

/// The command's options as fields, for designated initializers. A field that is left alone is an
/// option that is not given. Later releases may add fields, and keep the order of these.
struct TypedOptions {
  enum class Target { font, cutter, truetype, laser, plotter, cad };
  enum class Units { mm, in, pt, px };
  enum class Strokes { keep, outline, center };
  enum class ToleranceUnit { user, percent, px, mm, in };
  enum class Fit { minimax, midpoint, mean, length, area, maisonobe };
  enum class Split { equal, remainder, bisect };
  enum class Curve { cubic, quad, line, arc };
  enum class Sort { travel, inner, none };
  enum class Format { svg, dxf, dxf_lines, json };
  enum class Text { keep, outline, drop, line };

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

  std::string allow = {}; ///< codes, with commas between them
  std::string keep = {};  ///< likewise
  std::string css = {};
  std::string only = {};    ///< one to a line, since a name may hold commas
  std::string without = {}; ///< likewise
  std::string unite = {};   ///< --union
  bool trim = false;
  std::string margin = {};
  std::string page = {};
  bool size_page = false;
  std::string split_by = {};
};

struct ConvertOptions;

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
  friend SplitResult convert_to_parts(std::string_view input, const Options& options);

  std::shared_ptr<const ConvertOptions> parsed_;
};

/// `input` is a file's bytes, in any encoding and perhaps compressed, or with "--path-data" bare
/// path data. Throws Error.
Result convert(std::string_view input, const Options& options = Options());

/// The same with the parts that --split-by asks for. `data` is then all of them as one drawing, or
/// the first symbol.
SplitResult convert_to_parts(std::string_view input, const Options& options);

/// The same as `convert`, and it measures the error of the result, which takes longer.
MeasuredResult convert_and_measure(std::string_view input, const Options& options = Options());

} // namespace svgnorm

template <>
struct std::tuple_size<svgnorm::Diagnostic> : std::integral_constant<std::size_t, 3> {};
template <std::size_t Index>
struct std::tuple_element<Index, svgnorm::Diagnostic>
    : std::tuple_element<Index, std::tuple<std::size_t, std::size_t, std::string>> {};
