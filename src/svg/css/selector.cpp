#include "svg/css/selector.hpp"

#include <charconv>

namespace svgnorm::svg {
namespace {

using Kind = SimpleSelector::Kind;

// Matching recurses once for each compound. A larger selector counts as unknown.
constexpr std::size_t largest_selector = 256;

constexpr std::string_view resting_states = "link any-link defined read-only lang dir";
constexpr std::string_view other_states =
    "hover active focus focus-visible focus-within target visited checked default disabled enabled "
    "fullscreen host host-context in-range indeterminate invalid modal open optional out-of-range "
    "placeholder-shown popover-open read-write required state user-invalid user-valid valid "
    "autofill picture-in-picture -webkit-any-link -webkit-full-screen -webkit-autofill";
constexpr std::string_view pseudo_elements =
    "before after first-line first-letter selection placeholder marker backdrop part slotted "
    "highlight cue file-selector-button target-text spelling-error grammar-error";

SimpleSelector constant(Truth truth) {
  return {.kind = Kind::constant, .truth = truth};
}

bool read_integer(std::string_view text, long long& number) {
  text.remove_prefix(text.starts_with('+') ? 1 : 0);
  int value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  number = value;
  return error == std::errc{} && end == text.end();
}

bool read_an_plus_b(Tokens tokens, SimpleSelector& nth) {
  std::string text;
  for (const Token* const part : components_of(tokens)) {
    const bool joins_digits = !text.empty() && is_digit(text.back()) && is_digit(part->raw[0]);
    text.append(joins_digits ? " " : "").append(lowercase(part->raw));
  }
  text = text == "odd" ? "2n+1" : text == "even" ? "2n" : text;
  const std::size_t n = text.find('n');
  if (n == npos) {
    return read_integer(text, nth.first);
  }
  const std::string step = text.substr(0, n);
  const std::string first = text.substr(n + 1);
  return read_integer(step.empty() || !is_digit(step.back()) ? step + "1" : step, nth.step) &&
         (first.empty() || !is_digit(first[0])) &&
         read_integer(first.empty() ? "0" : first, nth.first);
}

class SelectorParser {
public:
  SelectorParser(Tokens tokens, const SelectorScope& scope, int depth)
      : rest_(tokens), scope_(scope), depth_(depth) {
    selector_.source = source_of(tokens);
  }

  /// Null if one is invalid, unless the list `forgives` that. A relative selector may start with a
  /// combinator.
  static std::shared_ptr<const SelectorList> parse_list(Tokens tokens, const SelectorScope& scope,
                                                        int depth, bool is_relative,
                                                        bool forgives) {
    auto list = std::make_shared<SelectorList>();
    for (const Tokens part : split_at_commas(tokens)) {
      if (auto parsed = SelectorParser(part, scope, depth).parse(is_relative)) {
        list->push_back(std::move(*parsed));
      } else if (!forgives) {
        return nullptr;
      }
    }
    return list;
  }

private:
  std::optional<Selector> parse(bool is_relative) {
    Combinator combinator = read_combinator(false);
    const bool starts_with_combinator = combinator != Combinator::none;
    if (starts_with_combinator && !is_relative) {
      return std::nullopt;
    }
    do {
      selector_.compounds.push_back({combinator, {}});
      if (!read_compound()) {
        return std::nullopt;
      }
      combinator = read_combinator(true);
    } while (combinator != Combinator::none);
    if (is_relative && depth_ == 0 && (starts_with_combinator || !mentions_parent())) {
      Combinator& first = selector_.compounds[0].combinator;
      first = starts_with_combinator ? first : Combinator::descendant;
      selector_.compounds.emplace_back();
      add_parent();
      std::rotate(selector_.compounds.begin(), selector_.compounds.end() - 1,
                  selector_.compounds.end());
    }
    if (selector_.size > largest_selector) {
      selector_.compounds = {{Combinator::none, {constant(Truth::maybe())}}};
      selector_.size = 1;
    }
    return rest_.empty() ? std::optional(std::move(selector_)) : std::nullopt;
  }

  bool mentions_parent() const { return contains(selector_.source, "&"); }
  bool is_next(char delim, std::size_t ahead = 0) const {
    return ahead < rest_.size() && rest_[ahead].is(delim);
  }
  bool is_next(TokenType type) const { return !rest_.empty() && rest_[0].type == type; }

  const Token& take() {
    const Token& token = rest_[0];
    rest_ = rest_.subspan(token.extent);
    return token;
  }

  bool take_if(char delim) { return is_next(delim) && take().is(delim); }

  bool take_spaces() {
    const std::size_t before = rest_.size();
    while (is_next(TokenType::whitespace)) {
      take();
    }
    return rest_.size() < before;
  }

  Combinator read_combinator(bool follows_compound) {
    const bool has_space = take_spaces();
    const Combinator combinator = take_if('>')                    ? Combinator::child
                                  : take_if('+')                  ? Combinator::next_sibling
                                  : take_if('~')                  ? Combinator::subsequent_sibling
                                  : has_space && follows_compound ? Combinator::descendant
                                                                  : Combinator::none;
    take_spaces();
    return combinator;
  }

  bool add(SimpleSelector simple, std::uint32_t specificity) {
    selector_.compounds.back().parts.push_back(std::move(simple));
    selector_.specificity += specificity;
    ++selector_.size;
    return true;
  }

  bool add_with_arguments(Kind kind, std::shared_ptr<const SelectorList> arguments, bool counts) {
    std::uint32_t highest = 0;
    for (const Selector& argument : *arguments) {
      highest = std::max(highest, argument.specificity);
      selector_.size += argument.size;
    }
    return add({.kind = kind, .arguments = std::move(arguments)}, counts ? highest : 0);
  }

  bool add_parent() {
    return scope_.parent ? add_with_arguments(Kind::is, scope_.parent, true)
                         : add({.kind = Kind::root}, 0);
  }

  // Takes "prefix|" if it is there. False for a prefix that is not declared.
  bool read_namespace(std::optional<std::string_view>& prefix) {
    const bool has_name = (is_next(TokenType::ident) || is_next('*')) && is_next('|', 1);
    if (!(has_name || is_next('|')) || is_next('=', has_name ? 2 : 1)) {
      return true;
    }
    prefix = has_name ? take().raw : "";
    take();
    const auto& known = scope_.namespace_prefixes;
    return prefix == "" || prefix == "*" || has_item(known, *prefix);
  }

  bool read_compound() {
    std::optional<std::string_view> prefix;
    if (!read_namespace(prefix)) {
      return false;
    }
    if (is_next(TokenType::ident)) {
      add({.kind = Kind::type, .name = std::string(take().text)}, type_specificity);
    } else if (take_if('*')) {
      add(constant({}), 0);
    } else if (prefix) {
      return false;
    }
    if (prefix && prefix != "*") { // namespaces are not compared
      add(constant(Truth::maybe(!prefix->empty())), 0);
    }
    while (is_next(TokenType::hash) || is_next('.') || is_next('[') || is_next(':') ||
           is_next('&')) {
      if (!read_subclass(take())) {
        return false;
      }
    }
    return !selector_.compounds.back().parts.empty();
  }

  bool read_subclass(const Token& token) {
    if (token.type == TokenType::hash) {
      return token.is_identifier &&
             add({.kind = Kind::id, .name = std::string(token.text)}, id_specificity);
    }
    if (token.is('.')) {
      return is_next(TokenType::ident) &&
             add({.kind = Kind::class_name, .name = std::string(take().text)}, class_specificity);
    }
    if (token.is('[')) {
      SimpleSelector test{.kind = Kind::attribute};
      return SelectorParser(trimmed(token.contents()), scope_, depth_).read_attribute(test) &&
             add(std::move(test), class_specificity);
    }
    return token.is('&') ? add_parent() : read_pseudo();
  }

  bool read_attribute(SimpleSelector& test) {
    std::optional<std::string_view> prefix;
    if (!read_namespace(prefix) || !is_next(TokenType::ident)) {
      return false;
    }
    test.has_namespace = prefix && !prefix->empty();
    test.name = take().text;
    take_spaces();
    if (rest_.empty()) {
      return true;
    }
    const Token& sign = take();
    test.comparison = sign.raw[0];
    if (!sign.is('=') &&
        !(sign.type == TokenType::delim && contains("~|^$*", sign.raw) && take_if('='))) {
      return false;
    }
    take_spaces();
    if (!is_next(TokenType::ident) && !is_next(TokenType::string)) {
      return false;
    }
    test.value = take().text;
    take_spaces();
    test.ignores_case = rest_.size() == 1 && rest_[0].is_ident("i");
    return rest_.empty() || test.ignores_case;
  }

  bool read_pseudo() {
    const bool is_element = take_if(':');
    if (!is_next(TokenType::ident) && !is_next(TokenType::function)) {
      return false;
    }
    const Token& token = take();
    const std::string name = lowercase(token.text);
    if (is_element || has_word("before after first-line first-letter", name)) {
      return (has_word(pseudo_elements, name) || name.starts_with("-webkit-")) &&
             add({.kind = Kind::pseudo_element, .name = name}, type_specificity);
    }
    if (has_word(resting_states, name) || has_word(other_states, name)) {
      return read_state(name);
    }
    return token.type == TokenType::function ? read_pseudo_function(name, token.contents())
                                             : read_structural(name);
  }

  bool read_state(const std::string& name) {
    if (name.ends_with("link")) {
      add({.kind = Kind::type, .name = "a"}, 0);
    }
    return add(constant(Truth::maybe(name.ends_with("link") || name == "defined")),
               class_specificity);
  }

  bool read_structural(const std::string& name) {
    if (name == "root" || name == "scope" || name == "empty") {
      return add({.kind = name == "empty" ? Kind::empty : Kind::root}, class_specificity);
    }
    if (!has_word("first-child last-child only-child first-of-type last-of-type only-of-type",
                  name)) {
      return false;
    }
    SimpleSelector nth{.kind = Kind::nth, .counts_own_type = name.ends_with("type")};
    if (name.starts_with("only")) {
      add(nth, 0);
    }
    nth.counts_from_end = !name.starts_with("first");
    return add(nth, class_specificity);
  }

  bool read_pseudo_function(const std::string& name, Tokens arguments) {
    if (has_word("nth-child nth-last-child nth-of-type nth-last-of-type", name)) {
      return read_nth(name, arguments);
    }
    if (!has_word("is where not has", name)) {
      return false;
    }
    const Kind kind = name == "not" ? Kind::negation : name == "has" ? Kind::has : Kind::is;
    if (depth_ == deepest_css_nesting) {
      return add(constant(Truth::maybe()), 0);
    }
    const std::shared_ptr<const SelectorList> list = read_list(arguments, kind);
    return list && add_with_arguments(kind, list, name != "where");
  }

  // Only :is() and :where() forgive an invalid argument.
  std::shared_ptr<const SelectorList> read_list(Tokens arguments, Kind kind) const {
    return parse_list(arguments, scope_, depth_ + 1, kind == Kind::has, kind == Kind::is);
  }

  bool read_nth(const std::string& name, Tokens arguments) {
    SimpleSelector nth{.kind = Kind::nth,
                       .counts_from_end = contains(name, "last"),
                       .counts_own_type = name.ends_with("type")};
    const Components parts = components_of(arguments);
    const auto of = find_if(parts, [](const Token* part) { return part->is_ident("of"); });
    if (of == parts.end()) {
      return read_an_plus_b(arguments, nth) && add(nth, class_specificity);
    }
    if (nth.counts_own_type || depth_ == deepest_css_nesting ||
        !read_an_plus_b({arguments.data(), *of}, nth)) {
      return false;
    }
    nth.arguments = read_list({*of + 1, arguments.data() + arguments.size()}, Kind::nth);
    return nth.arguments && add_with_arguments(Kind::is, nth.arguments, true) &&
           add(nth, class_specificity);
  }

  Tokens rest_;
  const SelectorScope& scope_;
  int depth_;
  Selector selector_;
};

} // namespace

std::shared_ptr<const SelectorList> parse_selectors(Tokens tokens, const SelectorScope& scope) {
  return SelectorParser::parse_list(tokens, scope, 0, scope.parent != nullptr, false);
}

} // namespace svgnorm::svg
