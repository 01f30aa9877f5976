#include "svg/css/font_values.hpp"
#include "support/named.hpp"
#include "svg/css/component_values.hpp"

namespace svgnorm::svg {
namespace {

bool is_generic_family(std::string_view name) {
  return has_word("serif sans-serif monospace cursive fantasy system-ui ui-serif ui-sans-serif "
                  "ui-monospace ui-rounded math emoji fangsong -apple-system",
                  name);
}

constexpr auto width_names = std::to_array<Named<double>>({{"ultra-condensed", 50},
                                                           {"extra-condensed", 62.5},
                                                           {"condensed", 75},
                                                           {"semi-condensed", 87.5},
                                                           {"normal", 100},
                                                           {"semi-expanded", 112.5},
                                                           {"expanded", 125},
                                                           {"extra-expanded", 150},
                                                           {"ultra-expanded", 200}});

std::optional<Interval> range_in(const Components& parts,
                                 std::optional<double> (*read)(const Token&)) {
  const std::optional<double> first = read(*parts.front());
  const std::optional<double> last = read(*parts.back());
  if (!first || !last) {
    return std::nullopt;
  }
  return Interval{std::min(*first, *last), std::max(*first, *last)};
}

double hex_number(std::string_view digits, int wildcard) {
  double number = 0;
  for (const char digit : digits) {
    number = 16 * number + (digit == '?' ? wildcard : hex_value(digit));
  }
  return number;
}

// The tokenizer takes U+1E00 for other things, so this reads the text.
std::vector<Interval> characters_in(std::string_view text) {
  std::vector<Interval> ranges;
  for_each_part(text, ",", [&](std::string_view range) {
    if (starts_ignoring_case(range, "u+")) {
      range.remove_prefix(2);
      const std::size_t dash = range.find('-');
      ranges.push_back(
          {hex_number(range.substr(0, dash), 0), hex_number(range.substr(dash + 1), 15)});
    }
  });
  return ranges;
}

bool names_an_unread_format(const Token* part) {
  const Components words =
      part->is_function("format") ? components_of(part->contents()) : Components();
  const std::string format = words.empty() ? "" : lowercase(words[0]->text);
  return !words.empty() && !has_word("truetype opentype woff woff2 collection svg",
                                     format.substr(0, format.rfind("-variations")));
}

std::vector<FontFaceRule::Source> sources_in(Tokens tokens) {
  std::vector<FontFaceRule::Source> sources;
  for (const Tokens entry : split_at_commas(tokens)) {
    const Components parts = components_of(entry);
    if (parts.empty() || any_of(parts, names_an_unread_format)) {
      continue;
    }
    if (const std::optional<std::string_view> address = url_of(*parts[0])) {
      sources.push_back({false, std::string(*address)});
    } else if (parts[0]->is_function("local")) {
      for (FamilyName& face :
           families_in(parts[0]->contents()).value_or(std::vector<FamilyName>())) {
        sources.push_back({true, std::move(face.name)});
      }
    }
  }
  return sources;
}

void read_descriptor(std::string_view name, Tokens value, FontFaceRule& face) {
  const Components parts = components_of(value);
  if (name == "font-family") {
    const std::vector<FamilyName> families = families_in(value).value_or(std::vector<FamilyName>());
    face.family = families.size() == 1 ? families[0].name : face.family;
  } else if (name == "src") {
    face.sources = sources_in(value);
  } else if (name == "font-weight") {
    face.weight = range_in(parts, weight_of);
  } else if (name == "font-stretch" || name == "font-width") {
    face.width = range_in(parts, width_of);
  } else if (name == "font-style") {
    face.is_slanted = is_slanted_by(parts);
  } else if (name == "unicode-range") {
    face.characters = characters_in(source_of(value));
  } else if (name == "size-adjust" && parts[0]->type == TokenType::percentage) {
    face.tuning.scale = width_of(*parts[0]).value_or(100) / 100;
  } else if (has_word("ascent-override descent-override line-gap-override", name) &&
             parts[0]->type == TokenType::percentage) {
    FaceTuning& tuning = face.tuning;
    (name[0] == 'a'   ? tuning.ascent
     : name[0] == 'd' ? tuning.descent
                      : tuning.line_gap) = width_of(*parts[0]).value_or(0) / 100;
  } else if (name == "font-feature-settings" || name == "font-variation-settings") {
    (name == "font-feature-settings" ? face.tuning.features : face.tuning.variations) =
        settings_in(value).value_or(std::vector<FontSetting>());
  }
}

} // namespace

std::optional<std::vector<FamilyName>> families_in(Tokens tokens) {
  std::vector<FamilyName> families;
  for (const Tokens entry : split_at_commas(tokens)) {
    const Components parts = components_of(entry);
    if (parts.size() == 1 && parts[0]->type == TokenType::string) {
      families.push_back({std::string(parts[0]->text)});
      continue;
    }
    std::string name;
    for (const Token* const part : parts) {
      if (part->type != TokenType::ident) {
        return std::nullopt;
      }
      name.append(name.empty() ? "" : " ").append(part->text);
    }
    if (name.empty()) {
      return std::nullopt;
    }
    const bool is_generic = is_generic_family(lowercase(name));
    families.push_back({is_generic ? lowercase(name) : name, is_generic});
  }
  return families;
}

std::optional<double> weight_of(const Token& token) {
  if (token.is_ident("normal") || token.is_ident("bold")) {
    return token.is_ident("bold") ? 700 : 400;
  }
  const Length given = quantity_of(token).value_or(Length{});
  const double weight = given.number.to_double();
  return given.unit.empty() && weight >= 1 && weight <= 1000 ? std::optional(weight) : std::nullopt;
}

std::optional<double> width_of(const Token& token) {
  if (token.type == TokenType::percentage && !(token.number < Decimal{})) {
    return std::min(token.number.to_double(), 1e4);
  }
  return value_named(width_names, token.word());
}

std::optional<bool> is_slanted_by(const Components& parts) {
  if (parts.size() > 1 && parts[0]->is_ident("oblique")) {
    constexpr double least_slant = 14; // below which Chromium takes the upright face
    const std::optional<double> degrees = degrees_of(*parts.back());
    return degrees ? std::optional(*degrees >= least_slant) : std::nullopt;
  }
  if (parts.size() != 1 || !has_word("normal italic oblique", parts[0]->word())) {
    return std::nullopt;
  }
  return !parts[0]->is_ident("normal");
}

std::optional<std::vector<FontSetting>> settings_in(Tokens tokens) {
  std::vector<FontSetting> settings;
  if (lone_word_of(tokens) == "normal") {
    return settings;
  }
  for (const Tokens entry : split_at_commas(tokens)) {
    const Components parts = components_of(entry);
    if (parts.empty() || parts.size() > 2 || parts[0]->type != TokenType::string ||
        parts[0]->text.size() != 4) {
      return std::nullopt;
    }
    const Token& last = *parts.back();
    const double switched = last.is_ident("off") ? 0 : 1;
    settings.push_back({std::string(parts[0]->text),
                        last.type == TokenType::number ? last.number.to_double() : switched});
  }
  return settings;
}

FontFaceRule read_font_face(std::string_view rule) {
  const TokenList list(rule);
  const std::size_t block = find_delim(list.tokens(), "{");
  FontFaceRule face;
  for (Tokens rest = block < list.tokens().size() ? list.tokens()[block].contents() : Tokens();
       !rest.empty();) {
    const std::size_t end = find_delim(rest, ";");
    const Components parts = components_of(rest.first(end));
    if (parts.size() > 2 && parts[0]->type == TokenType::ident && parts[1]->is(':')) {
      read_descriptor(lowercase(parts[0]->text), trimmed(Tokens(parts[2], rest.data() + end)),
                      face);
    }
    rest = rest.subspan(std::min(end + 1, rest.size()));
  }
  return face;
}

} // namespace svgnorm::svg
