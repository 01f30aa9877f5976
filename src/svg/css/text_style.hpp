#pragma once

#include "svg/css/font_values.hpp"
#include "svg/css/length.hpp"
#include "svg/css/value.hpp"
#include <array>

namespace svgnorm::svg {

enum class Baseline : std::uint8_t {
  automatic,
  alphabetic,
  over,
  under,
  middle,
  central,
  hanging,
  mathematical
};
enum class TextAnchor : std::uint8_t { start, middle, end };
enum class WritingMode : std::uint8_t { horizontal, vertical, sideways_down, sideways_up };
enum class TextOrientation : std::uint8_t { mixed, upright, sideways };
enum class BidiMode : std::uint8_t {
  normal,
  embed,
  isolate,
  override,
  isolate_override,
  plaintext
};
enum class LetterCase : std::uint8_t { as_written, upper, lower, capitalized };
enum class ScriptShift : std::uint8_t { none, sub, super };

struct TextDecoration {
  enum Line : std::uint8_t { under, over, through };

  std::array<bool, 3> lines{};
  std::string style = "solid";
  std::optional<Length> thickness = {};
  bool is_from_font = false; ///< the thickness
};

/// The properties that an element has for itself alone.
struct OwnTextStyle {
  Baseline alignment = Baseline::automatic;
  ScriptShift script_shift = ScriptShift::none;
  Length shift = {}; ///< upwards
  BidiMode bidi = BidiMode::normal;
  TextDecoration decoration = {};
  Length inline_size = {};
  std::optional<bool> keeps_spaces = {}; ///< an outer `text` does not inherit it
};

/// The computed values of the properties that lay out text, but for the font's size.
struct TextStyle {
  FontRequest font;
  bool has_default_size = true; ///< or a multiple of it
  FontVariants variants;
  std::vector<FontSetting> features;
  bool kerns = true;
  bool may_shrink_capitals = true; ///< for small ones that the font lacks
  bool is_hasty = false;           ///< by text-rendering, which leaves out ligatures
  Length letter_spacing;
  Length word_spacing;
  LetterCase letter_case = LetterCase::as_written;
  TextAnchor anchor = TextAnchor::start;
  bool is_right_to_left = false;
  WritingMode writing_mode = WritingMode::horizontal;
  TextOrientation orientation = TextOrientation::mixed;
  Baseline dominant_baseline = Baseline::automatic;
  /// For each line, the nearest decoration that draws it.
  std::array<std::optional<TextDecoration>, 3> lines;
  std::vector<std::string> unhandled; ///< properties that may paint, and are not worked out
  std::string invalid_family;         ///< as written, for a message
  OwnTextStyle own;

  /// Takes one declaration. One that is invalid, or not for text, changes nothing.
  void apply(std::string_view name, const Terms& value, const TextStyle& parent);
};

} // namespace svgnorm::svg
