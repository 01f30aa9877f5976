#pragma once

#include "api/options/targets.hpp"
#include "scene/context/plan.hpp"
#include "support/enum_set.hpp"
#include "support/errors.hpp"

namespace svgnorm::api {

/// Where a message is shown. packages/npm/src/api.js has the numbers of its two.
enum class FrontEnd : std::uint8_t {
  command,
  cpp_words,
  cpp_fields,
  javascript,
  page,
  configuration
};

/// With each option that it names as the front end's own flag, field or control.
std::string in_words_of(FrontEnd front_end, const Phrase& message);

/// The options that say how to convert, in the order of their table.
enum class Option : std::uint8_t {
  // clang-format off
  path_data, max_size, step, tolerance, fit, split, to, precision, compact, absolute, shapes,
  transforms, normalize, flatten, target, units, dpi, size, width, height, no_crop, strokes, merge,
  plain, text, font, no_system_fonts, css, only, without, unite, keep, transform, trim, margin, page, split_by,
  occlude, dedupe, join, gap, sort, no_occlude, no_dedupe, no_join, format, allow
  // clang-format on
};

enum class HighestCurve : std::uint8_t { cubic, quad, line, arc, cubic_only };
enum class StrokeMode : std::uint8_t { keep, outline, center, hairline };

inline constexpr auto unit_names = std::to_array<Named<std::string_view>>(
    {{"mm", "mm"}, {"in", "in"}, {"pt", "pt"}, {"px", "px"}});

struct GivenLength {
  double number = 0;
  std::string unit; ///< empty for the result's own
};

// These read the values that pick, size and place. Each throws UsageError with what it expected.
scene::Pick read_pick(std::string_view text);
/// Gives the text back, if it holds a rule.
std::string_view read_css(std::string_view text);
Affine read_transform(std::string_view text);
GivenLength read_length(std::string_view text);
GivenLength read_margin(std::string_view text);
std::array<GivenLength, 2> read_page(std::string_view text);

/// What the user asked for, with no conclusion drawn. Every front end fills these in.
struct Settings {
  /// Takes an option, with the text of its value unless it is a flag. Throws UsageError.
  void give(Option option, std::string_view value = "");
  /// The same for one that follows from others, so that `has` stays false.
  void imply(Option option, std::string_view value = "");
  bool has(Option option) const { return given.contains(option); }
  bool is_on(Option flag) const { return in_effect.contains(flag); }

  FrontEnd front_end = FrontEnd::command;
  EnumSet<Option> given = {};
  EnumSet<Option> in_effect = {}; ///< given or implied

  std::size_t max_size = default_size_limit;
  std::optional<double> step = {}; ///< in radians
  std::optional<arc::Distance> tolerance = {};
  arc::Fit fit = arc::Fit::minimax;
  arc::Split split = arc::Split::equal;
  HighestCurve to = HighestCurve::cubic;
  std::optional<int> precision = {};

  std::optional<Target> target = {};
  std::string_view units = {};
  std::optional<double> dpi = {};
  std::optional<GivenLength> size = {};
  bool fills_page = false;
  std::optional<GivenLength> width = {};
  std::optional<GivenLength> height = {};
  StrokeMode strokes = StrokeMode::keep;
  std::optional<scene::TextMode> text = {};
  std::vector<std::string> font_paths = {};

  std::string css = {};
  scene::Picks picks = {};
  scene::UnionMode unites = scene::UnionMode::none;
  bool keeps_fills = false;
  bool keeps_variables = false;
  bool keeps_links = false;
  std::vector<std::string> kept_attributes = {};
  Affine transform = {};
  std::optional<GivenLength> margin = {};
  std::optional<std::array<GivenLength, 2>> page = {};
  scene::SplitMode split_by = scene::SplitMode::none;

  std::optional<arc::Distance> gap = {};
  scene::TrackOrder order = scene::TrackOrder::as_drawn;
  scene::OutputFormat format = scene::OutputFormat::svg;
  EnumSet<messages::Code> allowed = {};
};

} // namespace svgnorm::api
