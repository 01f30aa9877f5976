#pragma once

#include "svg/css/component_values.hpp"
#include "svg/css/font_face_rule.hpp"
#include "svg/css/font_request.hpp"

namespace svgnorm {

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

} // namespace svgnorm
