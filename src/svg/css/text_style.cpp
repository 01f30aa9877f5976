#include "svg/css/text_style.hpp"
#include "support/named.hpp"
#include "svg/css/color.hpp"
#include "svg/css/component_values.hpp"
#include "svg/css/font_values.hpp"
#include "svg/css/property.hpp"

namespace svgnorm::svg {
namespace {

// Chromium does not apply these to SVG text.
constexpr std::string_view harmless_names =
    "text-align text-align-last text-indent text-justify text-overflow text-size-adjust text-wrap "
    "text-wrap-mode text-wrap-style text-decoration-color text-underline-offset text-fill-color "
    "text-stroke-color "
    "text-decoration-skip text-decoration-fill text-decoration-stroke font-smooth font-smoothing "
    "font-display";

constexpr auto baseline_names =
    std::to_array<Named<Baseline>>({{"auto", Baseline::automatic},
                                    {"baseline", Baseline::automatic},
                                    {"no-change", Baseline::automatic},
                                    {"reset-size", Baseline::automatic},
                                    {"use-script", Baseline::alphabetic},
                                    {"alphabetic", Baseline::alphabetic},
                                    {"text-before-edge", Baseline::over},
                                    {"before-edge", Baseline::over},
                                    {"text-after-edge", Baseline::under},
                                    {"after-edge", Baseline::under},
                                    {"ideographic", Baseline::under},
                                    {"middle", Baseline::middle},
                                    {"central", Baseline::central},
                                    {"hanging", Baseline::hanging},
                                    {"mathematical", Baseline::mathematical}});
constexpr auto anchor_names = std::to_array<Named<TextAnchor>>(
    {{"start", TextAnchor::start}, {"middle", TextAnchor::middle}, {"end", TextAnchor::end}});
constexpr auto writing_mode_names =
    std::to_array<Named<WritingMode>>({{"horizontal-tb", WritingMode::horizontal},
                                       {"lr", WritingMode::horizontal},
                                       {"lr-tb", WritingMode::horizontal},
                                       {"rl", WritingMode::horizontal},
                                       {"rl-tb", WritingMode::horizontal},
                                       {"tb", WritingMode::vertical},
                                       {"tb-rl", WritingMode::vertical},
                                       {"vertical-rl", WritingMode::vertical},
                                       {"vertical-lr", WritingMode::vertical},
                                       {"sideways-rl", WritingMode::sideways_down},
                                       {"sideways-lr", WritingMode::sideways_up}});
constexpr auto orientation_names =
    std::to_array<Named<TextOrientation>>({{"mixed", TextOrientation::mixed},
                                           {"upright", TextOrientation::upright},
                                           {"sideways", TextOrientation::sideways},
                                           {"sideways-right", TextOrientation::sideways}});
constexpr auto bidi_names =
    std::to_array<Named<BidiMode>>({{"normal", BidiMode::normal},
                                    {"embed", BidiMode::embed},
                                    {"isolate", BidiMode::isolate},
                                    {"bidi-override", BidiMode::override},
                                    {"isolate-override", BidiMode::isolate_override},
                                    {"plaintext", BidiMode::plaintext}});
constexpr auto case_names =
    std::to_array<Named<LetterCase>>({{"none", LetterCase::as_written},
                                      {"uppercase", LetterCase::upper},
                                      {"lowercase", LetterCase::lower},
                                      {"capitalize", LetterCase::capitalized}});
constexpr auto shift_names = std::to_array<Named<ScriptShift>>(
    {{"baseline", ScriptShift::none}, {"sub", ScriptShift::sub}, {"super", ScriptShift::super}});
constexpr auto line_names =
    std::to_array<Named<TextDecoration::Line>>({{"underline", TextDecoration::under},
                                                {"overline", TextDecoration::over},
                                                {"line-through", TextDecoration::through}});
constexpr std::string_view line_styles = "solid double dotted dashed wavy";

double bolder_than(double weight) {
  if (weight < 550) {
    return weight < 350 ? 400 : 700;
  }
  return std::max(weight, 900.0);
}

double lighter_than(double weight) {
  if (weight < 550) {
    return std::min(weight, 100.0);
  }
  return weight < 750 ? 400 : 700;
}

// Each `apply_` tells whether the property is one of its own.
struct TextDeclaration {
  TextStyle& style;
  const TextStyle& parent;
  bool is_copied;         ///< the value is a keyword such as `inherit`
  const TextStyle& other; ///< what that takes the value from
  std::string_view name;
  Tokens tokens;
  Components parts;
  std::string_view words;

  bool apply_to_font() {
    FontRequest& font = style.font;
    if (name == "font") {
      apply_font_shorthand();
    } else if (name == "font-family") {
      const std::optional<std::vector<FamilyName>> families = families_in(tokens);
      style.invalid_family = families ? "" : source_of(tokens);
      set(font.families, other.font.families, families);
    } else if (name == "font-weight") {
      set(font.weight, other.font.weight, parts.size() == 1 ? weight_in(*parts[0]) : std::nullopt);
    } else if (name == "font-stretch" || name == "font-width") {
      set(font.width, other.font.width, parts.size() == 1 ? width_of(*parts[0]) : std::nullopt);
    } else if (name == "font-style") {
      set(font.is_slanted, other.font.is_slanted, is_slanted_by(parts));
      set(font.slant, other.font.slant,
          is_slanted_by(parts)
              ? std::optional<std::optional<double>>(std::in_place, degrees_of(*parts.back()))
              : std::nullopt);
    } else if (name == "font-variation-settings") {
      set(font.variations, other.font.variations, settings_in(tokens));
    } else if (name == "font-feature-settings") {
      set(style.features, other.features, settings_in(tokens));
    } else if (name == "font-kerning") {
      set(style.kerns, other.kerns, either("auto normal", "none"));
    } else if (name == "font-optical-sizing") {
      set(font.has_optical_size, other.font.has_optical_size, either("auto", "none"));
    } else if (name == "font-synthesis") {
      set(font.may_embolden, other.font.may_embolden, std::optional(has_word(words, "weight")));
      set(font.may_slant, other.font.may_slant, std::optional(has_word(words, "style")));
      set(style.may_shrink_capitals, other.may_shrink_capitals,
          std::optional(has_word(words, "small-caps")));
    } else if (name == "font-synthesis-small-caps") {
      set(style.may_shrink_capitals, other.may_shrink_capitals, either("auto", "none"));
    } else if (name == "font-synthesis-weight") {
      set(font.may_embolden, other.font.may_embolden, either("auto", "none"));
    } else if (name == "font-synthesis-style") {
      set(font.may_slant, other.font.may_slant, either("auto", "none"));
    } else if (name.starts_with("font-variant") && is_copied) {
      style.variants.take(name, other.variants);
    } else {
      return name.starts_with("font-variant") && style.variants.set(name, words);
    }
    return true;
  }

  bool apply_to_layout() {
    if (name == "letter-spacing") {
      set(style.letter_spacing, other.letter_spacing, words == "normal" ? Length{} : length());
    } else if (name == "word-spacing") {
      set(style.word_spacing, other.word_spacing, words == "normal" ? Length{} : length());
    } else if (name == "inline-size") {
      style.own.inline_size = length().value_or(Length{});
    } else if (name == "text-anchor") {
      set(style.anchor, other.anchor, value_named(anchor_names, words));
    } else if (name == "direction") {
      set(style.is_right_to_left, other.is_right_to_left, either("rtl", "ltr"));
    } else if (name == "unicode-bidi") {
      set(style.own.bidi, other.own.bidi, value_named(bidi_names, words));
    } else if (name == "writing-mode") {
      set(style.writing_mode, other.writing_mode, value_named(writing_mode_names, words));
    } else if (name == "text-orientation") {
      set(style.orientation, other.orientation, value_named(orientation_names, words));
    } else if (name == "text-transform") {
      set(style.letter_case, other.letter_case, value_named(case_names, words));
    } else if (name == "text-rendering") {
      set(style.is_hasty, other.is_hasty,
          either("optimizespeed", "auto optimizelegibility geometricprecision"));
    } else if (name == "dominant-baseline") {
      set(style.dominant_baseline, other.dominant_baseline,
          has_word("baseline before-edge after-edge", words) ? std::nullopt
                                                             : value_named(baseline_names, words));
    } else if (name == "alignment-baseline") {
      set(style.own.alignment, other.own.alignment, value_named(baseline_names, words));
    } else if (name == "baseline-shift") {
      const std::optional<ScriptShift> named = value_named(shift_names, words);
      set(style.own.script_shift, other.own.script_shift, length() ? ScriptShift::none : named);
      set(style.own.shift, other.own.shift, named ? Length{} : length());
    } else if (name == "white-space" || name == "white-space-collapse") {
      const std::optional<bool> keeps = either("pre pre-wrap break-spaces preserve",
                                               "normal nowrap pre-line collapse preserve-breaks");
      set(style.own.keeps_spaces, other.own.keeps_spaces,
          keeps ? std::optional<std::optional<bool>>(keeps) : std::nullopt);
    } else {
      return false;
    }
    return true;
  }

  bool apply_to_decoration() {
    TextDecoration& own = style.own.decoration;
    const std::optional<TextDecoration> given =
        name.starts_with("text-decoration") ? decoration() : std::nullopt;
    if (name == "text-decoration") {
      set(own, other.own.decoration, given);
    } else if (name == "text-decoration-line") {
      set(own.lines, other.own.decoration.lines,
          given ? std::optional(given->lines) : std::nullopt);
    } else if (name == "text-decoration-style") {
      set(own.style, other.own.decoration.style,
          given ? std::optional(given->style) : std::nullopt);
    } else if (name == "text-decoration-thickness") {
      set(own.thickness, other.own.decoration.thickness,
          given ? std::optional<std::optional<Length>>(given->thickness) : std::nullopt);
      set(own.is_from_font, other.own.decoration.is_from_font, std::optional(words == "from-font"));
    } else {
      return false;
    }
    return true;
  }

private:
  template <typename Field>
  void set(Field& field, const Field& copy, const std::optional<Field>& value) const {
    field = is_copied ? copy : value.value_or(field);
  }

  std::optional<bool> either(std::string_view on, std::string_view off) const {
    return has_word(on, words) || has_word(off, words) ? std::optional(has_word(on, words))
                                                       : std::nullopt;
  }

  std::optional<Length> length() const {
    std::optional<Length> given = parts.size() == 1 ? quantity_of(*parts[0]) : std::nullopt;
    return given && is_length_unit(given->unit) ? given : std::nullopt;
  }

  std::optional<double> weight_in(const Token& token) const {
    if (token.is_ident("bolder")) {
      return bolder_than(parent.font.weight);
    }
    return token.is_ident("lighter") ? lighter_than(parent.font.weight) : weight_of(token);
  }

  std::optional<TextDecoration> decoration() const {
    TextDecoration given;
    for (const Token* const part : parts) {
      const std::string word = part->word();
      if (const std::optional<TextDecoration::Line> line = value_named(line_names, word)) {
        given.lines[*line] = true;
      } else if (has_word(line_styles, word)) {
        given.style = word;
      } else if (const std::optional<Length> thickness = quantity_of(*part)) {
        given.thickness = thickness;
      } else if (word == "from-font") {
        given.is_from_font = true;
      } else if (!has_word("none blink auto currentcolor", word) && !color_of(*part)) {
        return std::nullopt;
      }
    }
    return given;
  }

  // The size is a property of its own already.
  void apply_font_shorthand() {
    TextStyle given = is_copied ? other : TextStyle();
    if (!is_copied && !read_font_shorthand(given)) {
      return;
    }
    given.font.may_embolden = style.font.may_embolden;
    given.font.may_slant = style.font.may_slant;
    style.font = std::move(given.font);
    style.variants = given.variants;
    style.features = std::move(given.features);
    style.kerns = given.kerns;
    style.invalid_family.clear();
  }

  bool read_font_shorthand(TextStyle& given) const {
    std::size_t at = 0;
    for (; at < parts.size(); ++at) {
      const Token& part = *parts[at];
      if (part.is_ident("normal") || (part.type == TokenType::dimension && degrees_of(part))) {
        continue;
      }
      if (const std::optional<double> weight = weight_in(part); weight) {
        given.font.weight = *weight;
      } else if (const std::optional<double> width = width_of(part);
                 width && part.type == TokenType::ident) {
        given.font.width = *width;
      } else if (is_slanted_by({&part})) {
        given.font.is_slanted = true;
      } else if (!part.is_ident("small-caps") ||
                 !given.variants.set("font-variant", "small-caps")) {
        break;
      }
    }
    const bool has_size = at < parts.size() && (quantity_of(*parts[at]) ||
                                                has_word(info_of(Property::font_size).keywords,
                                                         lowercase(parts[at]->text)));
    at += at + 1 < parts.size() && parts[at + 1]->is('/') ? 3U : 1U;
    std::optional<std::vector<FamilyName>> families =
        has_size && at < parts.size() ? families_in({parts[at], tokens.data() + tokens.size()})
                                      : std::nullopt;
    given.font.families = families.value_or(std::vector<FamilyName>());
    return families.has_value();
  }
};

} // namespace

void TextStyle::apply(std::string_view name, const Terms& value, const TextStyle& parent) {
  static const TextStyle initial;
  const Tokens tokens = value.list.tokens();
  if (tokens.empty()) {
    return;
  }
  const std::string& words = value.words;
  const bool inherits =
      words == "inherit" || (has_word("unset revert", words) && is_other_inherited(name));
  const bool is_copied = inherits || has_word("initial unset revert", words);
  TextDeclaration declaration{*this, parent, is_copied,   inherits ? parent : initial,
                              name,  tokens, value.parts, words};
  if (declaration.apply_to_font() || declaration.apply_to_layout() ||
      declaration.apply_to_decoration()) {
    return;
  }
  const bool may_paint =
      (name.starts_with("font-") || name.starts_with("text-")) && !has_word(harmless_names, name);
  if (may_paint && !inherits) {
    std::erase(unhandled, name);
    if (!has_word("none normal auto initial 0 0px", words)) {
      unhandled.emplace_back(name);
    }
  }
}

} // namespace svgnorm::svg
