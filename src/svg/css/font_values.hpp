#pragma once

#include "geometry/cubic.hpp"
#include "svg/css/component_values.hpp"
#include "svg/css/font_request.hpp"

namespace svgnorm::svg {

/// What an @font-face rule changes of its font.
struct FaceTuning {
  double scale = 1; ///< by size-adjust
  // In ems.
  std::optional<double> ascent = {};
  std::optional<double> descent = {};
  std::optional<double> line_gap = {};
  std::vector<FontSetting> features = {};
  std::vector<FontSetting> variations = {};

  friend bool operator==(const FaceTuning&, const FaceTuning&) = default;
};

/// A font that a drawing declares for itself.
struct FontFaceRule {
  struct Source {
    bool is_local = false; ///< `text` is the name of a face, and not an address
    std::string text;
  };

  std::string family;
  std::vector<Source> sources;
  // Where one is not given, the font's own counts.
  std::optional<Interval> weight;
  std::optional<Interval> width;
  std::optional<bool> is_slanted;
  std::vector<Interval> characters; ///< empty for all
  FaceTuning tuning;
};

/// The keywords of font-variant and its longhands that are in force.
class FontVariants {
public:
  /// `words` are in lower case. False, with no change, if one is not of that property.
  bool set(std::string_view property, std::string_view words);
  /// The property's own keywords become those that `other` has.
  void take(std::string_view property, const FontVariants& other);
  bool has(std::string_view keyword) const;
  /// All but those for small capitals, which depend on the font.
  void append_features(std::vector<FontSetting>& features) const;

private:
  std::uint64_t rows_ = 0; ///< a bit for each row of the table
};

// The grammars that the font properties share with @font-face. Each gives nothing for what is
// invalid.

std::optional<std::vector<FamilyName>> families_in(Tokens tokens);
/// Not `bolder` and `lighter`.
std::optional<double> weight_of(const Token& token);
/// In percent.
std::optional<double> width_of(const Token& token);
std::optional<bool> is_slanted_by(const Components& parts);
/// Of font-feature-settings or font-variation-settings.
std::optional<std::vector<FontSetting>> settings_in(Tokens tokens);

/// From the whole rule, as it is written.
FontFaceRule read_font_face(std::string_view rule);

} // namespace svgnorm::svg
