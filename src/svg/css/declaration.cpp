#include "svg/css/declaration.hpp"

#include "support/named.hpp"

namespace svgnorm::svg {
namespace {

// Names that set one longhand as far as it matters here.
constexpr auto aliases = std::to_array<Named<Property>>({{"mask-image", Property::mask},
                                                         {"offset", Property::offset_path},
                                                         {"animation", Property::animation_name}});

// The size in the `font` shorthand, which a bare number, being a weight, is not.
Tokens font_size_in(Tokens font) {
  const Components parts = components_of(font);
  for (const Token* const part : parts) {
    const bool is_keyword = has_word(info_of(Property::font_size).keywords, part->word());
    if (is_keyword || part->type == TokenType::percentage || part->type == TokenType::function ||
        (part->type == TokenType::dimension && !equals_ignoring_case(part->text, "deg"))) {
      return {part, part->extent};
    }
  }
  return font;
}

// The colour in the `background` shorthand; all of it if that is one word, or holds a variable.
Tokens color_in(Tokens background) {
  const auto is_variable = [](const Token& token) { return token.is_function("var"); };
  for (const Token* const part : components_of(background)) {
    if (part->is_ident("currentcolor") || color_of(*part)) {
      return {part, part->extent};
    }
  }
  const bool is_wide = background.size() == 1 &&
                       has_word("inherit initial unset revert", lowercase(background[0].text));
  static const TokenList transparent("transparent");
  return is_wide || any_of(background, is_variable) ? background : transparent.tokens();
}

bool has_image(Tokens background) {
  return any_of(background, [](const Token& token) {
    const std::string name = token.function_name();
    return url_of(token) || contains(name, "gradient") || contains(name, "image");
  });
}

} // namespace

const Value* DeclarationParser::value(Property property, std::string_view text, ValueSource source,
                                      std::optional<Tokens> tokens) {
  if (const auto found = known_.find({property, source, text}); found != known_.end()) {
    return found->second;
  }
  std::optional<Value> parsed = tokens ? parse_value(property, *tokens, source)
                                       : parse_value(property, TokenList(text).tokens(), source);
  if (!parsed) {
    return nullptr;
  }
  const Value* const kept = keep(std::move(*parsed));
  return known_
      .emplace(Key{property, source,
                   kept->text == text ? std::string_view(kept->text) : kept_name(text)},
               kept)
      .first->second;
}

void DeclarationParser::expand(std::string_view name, Tokens tokens, ValueSource source,
                               Declaration declaration, std::vector<Declaration>& out) {
  const auto add = [&](Property property, Tokens part) {
    declaration.property = property;
    declaration.value = value(property, source_of(part), source, part);
    if (declaration.value != nullptr) {
      out.push_back(declaration);
      out.back().applies = declaration.applies & declaration.value->is_valid;
    }
  };
  if (const std::optional<Property> property = property_named(name)) {
    declaration.source = source_of(tokens);
    add(*property, tokens);
  } else if (const std::optional<Property> longhand = value_named(aliases, name)) {
    add(*longhand, tokens);
    if (name == "animation") { // for its timing, which a later animation-name leaves
      declaration.name = "animation";
      add(Property::other, tokens);
    }
  } else if (name == "marker") {
    for (const Property marker : marker_properties) {
      add(marker, tokens);
    }
  } else if (name == "all") {
    const Value* const wide = value(Property::other, source_of(tokens), source, tokens);
    for (const PropertyInfo& info : all_properties()) {
      if (wide != nullptr && (wide->kind != Value::Kind::unknown || !wide->is_valid.certainly)) {
        add(info.property, tokens);
      }
    }
  } else {
    if (name == "font") {
      add(Property::font_size, font_size_in(tokens));
    } else if (name == "background") {
      add(Property::background_color, color_in(tokens));
      if (!has_image(tokens)) {
        return;
      }
    }
    declaration.name = kept_name(name);
    add(name.starts_with("--") ? Property::custom : Property::other, tokens);
  }
}

void DeclarationParser::parse(Tokens tokens, ValueSource source, std::vector<Declaration>& out) {
  const Components parts = components_of(tokens);
  if (parts.size() < 2 || parts[0]->type != TokenType::ident || !parts[1]->is(':')) {
    return;
  }
  Declaration declaration;
  declaration.origin = source == ValueSource::sheet ? Origin::rule : Origin::style_attribute;
  declaration.important = parts.back()->is_ident("important") && parts[parts.size() - 2]->is('!');
  const Tokens given =
      trimmed(Tokens(parts[1] + 1, declaration.important ? parts[parts.size() - 2]
                                                         : tokens.data() + tokens.size()));
  const std::string_view written = parts[0]->text;
  std::string name = written.starts_with("--") ? std::string(written) : lowercase(written);
  if (name.starts_with("-webkit-")) {
    name.erase(0, 8);
  }
  // Only browsers know prefixed names, and names in capitals or with escapes.
  declaration.applies =
      name == parts[0]->raw || name.starts_with("--") ? Truth{} : Truth::maybe(true);
  expand(name, given, source, declaration, out);
}

void DeclarationParser::parse_all(Tokens tokens, ValueSource source,
                                  std::vector<Declaration>& out) {
  while (!tokens.empty()) {
    const std::size_t end = find_delim(tokens, ";");
    parse(tokens.first(end), source, out);
    tokens = tokens.subspan(std::min(end + 1, tokens.size()));
  }
}

} // namespace svgnorm::svg
