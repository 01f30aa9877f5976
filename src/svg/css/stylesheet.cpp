#include "svg/css/stylesheet.hpp"

#include <cmath>
#include <utility>

namespace svgnorm::svg {
namespace {

// At-rules that hold no style rules.
constexpr std::string_view inert_at_rules =
    "charset page counter-style font-feature-values font-palette-values color-profile "
    "view-transition position-try";

bool feature_holds_at_rest(const Token& block) {
  const Components parts = components_of(block.contents());
  if (parts.size() != 3 || !parts[1]->is(':')) {
    return parts.size() == 1 && parts[0]->is_ident("color");
  }
  // A drawing may be shown at any size: it counts as large.
  return parts[2]->is_ident("light") || parts[2]->is_ident("no-preference") ||
         (parts[0]->is_ident("forced-colors") && parts[2]->is_ident("none")) ||
         parts[0]->is_ident("min-width") || parts[0]->is_ident("min-height");
}

Truth query_applies(Tokens query) {
  Truth result;
  bool is_negated = false;
  bool is_alternative = false;
  for (const Token* const part : components_of(query)) {
    if (part->is_ident("not")) {
      is_negated = true;
    } else if (part->is_ident("or")) {
      is_alternative = true;
    } else if (!part->is_ident("and") && !part->is_ident("only") && !part->is_ident("all")) {
      const Truth term =
          Truth::maybe(part->is('(') ? feature_holds_at_rest(*part) : part->is_ident("screen"));
      result = is_alternative ? result | term : result & term;
    }
  }
  return is_negated ? ~result : result;
}

} // namespace

Truth media_applies(Tokens queries) {
  Truth result = Truth::of(false);
  for (const Tokens query : split_at_commas(queries)) {
    result = result | query_applies(query);
  }
  return result;
}

void Stylesheet::add(std::string_view css, Truth applies) {
  namespace_prefixes_.clear();
  read_block(TokenList(css).tokens(), {applies, nullptr, "", 0});
}

// Inside a style rule, declarations and rules may alternate.
void Stylesheet::read_block(Tokens tokens, const Context& context) {
  if (context.depth > deepest_css_nesting) {
    is_incomplete_ = true;
    return;
  }
  std::vector<Declaration> declarations;
  while (!tokens.empty()) {
    const Token& first = tokens[0];
    if (first.type == TokenType::whitespace ||
        (first.type == TokenType::html_comment_mark && context.depth == 0)) {
      tokens = tokens.subspan(1);
      continue;
    }
    const bool is_at_rule = first.type == TokenType::at_keyword;
    const bool is_custom =
        context.selectors && first.type == TokenType::ident && first.text.starts_with("--");
    const std::size_t stop = find_delim(tokens, is_custom                         ? ";"
                                                : is_at_rule || context.selectors ? ";{"
                                                                                  : "{");
    const bool has_block = stop < tokens.size() && tokens[stop].is('{');
    const std::size_t end = stop < tokens.size() ? stop + tokens[stop].extent : stop;
    if (is_at_rule || has_block) {
      add_rule(std::exchange(declarations, {}), context);
    }
    if (is_at_rule) {
      read_at_rule(tokens.first(end), context);
    } else if (has_block) {
      read_style_rule(tokens.first(stop), tokens[stop].contents(), context);
    } else if (context.selectors) {
      parser_.parse(tokens.first(stop), ValueSource::sheet, declarations);
    }
    tokens = tokens.subspan(end);
  }
  add_rule(std::move(declarations), context);
}

void Stylesheet::add_rule(std::vector<Declaration> declarations, const Context& context) {
  if (!declarations.empty()) {
    rules_.push_back({context.selectors, std::move(declarations), context.applies,
                      context.layer.empty() ? SIZE_MAX : layer_number(context.layer)});
  }
}

std::size_t Stylesheet::layer_number(const std::string& name) {
  return layers_.try_emplace(name, layers_.size()).first->second;
}

void Stylesheet::read_style_rule(Tokens prelude, Tokens block, Context context) {
  if (auto selectors = parse_selectors(prelude, {context.selectors, namespace_prefixes_})) {
    has_nested_rules_ = has_nested_rules_ || context.selectors;
    // Only browsers know nested rules.
    context.applies = context.applies & (context.selectors ? Truth::maybe(true) : Truth{});
    context.selectors = std::move(selectors);
    ++context.depth;
    read_block(block, context);
  }
}

void Stylesheet::read_at_rule(Tokens rule, Context context) {
  const std::string name = lowercase(rule[0].text);
  const std::size_t stop = find_delim(rule, ";{");
  const Tokens prelude = trimmed(rule.subspan(1, stop - 1));
  const Tokens block = stop < rule.size() ? rule[stop].contents() : Tokens();
  const bool starts_with_name = !prelude.empty() && prelude[0].type == TokenType::ident;
  ++context.depth;
  if (name == "import") {
    is_incomplete_ = true;
  } else if (name == "namespace") {
    namespace_prefixes_.emplace_back(starts_with_name ? prelude[0].text : "");
  } else if (name == "property") {
    read_registration(starts_with_name ? prelude[0].text : "", block);
  } else if (name == "font-face") {
    if (context.applies.at_rest) {
      font_faces_.push_back(source_of(rule));
    }
  } else if (name.ends_with("keyframes")) {
    read_keyframes(prelude, block);
  } else if (name == "layer") {
    const std::string outer = context.layer;
    for (const Tokens layer : split_at_commas(prelude)) {
      context.layer =
          outer + "." +
          (layer.empty() ? std::to_string(layers_.size()) : std::string(source_of(layer)));
      layer_number(context.layer);
    }
    context.applies = context.applies & Truth::maybe(true);
    read_block(block, context);
  } else if (!has_word(inert_at_rules, name)) {
    const bool is_supported = name == "supports" && !starts_with_name; // which would be "not"
    context.applies =
        context.applies & (name == "media" ? media_applies(prelude) : Truth::maybe(is_supported));
    read_block(block, context);
  }
}

void Stylesheet::read_registration(std::string_view name, Tokens block) {
  std::vector<Declaration> descriptors;
  parser_.parse_all(block, ValueSource::sheet, descriptors);
  std::map<std::string_view, std::string> given;
  for (const Declaration& descriptor : descriptors) {
    given[descriptor.name] = descriptor.value->text;
  }
  const std::string inherits = lowercase(given["inherits"]);
  const std::string& initial = given["initial-value"];
  if (has_word("true false", inherits) && !given["syntax"].empty() &&
      (!initial.empty() || contains(given["syntax"], "*"))) {
    registered_[std::string(name)] = {inherits == "true",
                                      initial.empty() ? std::nullopt : std::optional(initial),
                                      given["syntax"]};
  }
}

// A later rule of the same name replaces it, though not in every renderer.
void Stylesheet::read_keyframes(Tokens prelude, Tokens block) {
  Keyframes& frames = keyframes_[std::string(prelude.empty() ? "" : prelude[0].text)];
  frames.first.clear();
  frames.last.clear();
  std::vector<std::vector<Declaration>*> lists{&frames.all};
  for (const Token* const part : components_of(block)) {
    const double share = part->type == TokenType::percentage ? part->number.to_double() : NAN;
    if (part->is_ident("from") || part->is_ident("to") || share == 0 || share == 100) {
      lists.push_back(part->is_ident("from") || share == 0 ? &frames.first : &frames.last);
    } else if (part->is('{')) {
      for (std::vector<Declaration>* const list : std::exchange(lists, {&frames.all})) {
        parser_.parse_all(part->contents(), ValueSource::sheet, *list);
      }
    }
  }
}

} // namespace svgnorm::svg
