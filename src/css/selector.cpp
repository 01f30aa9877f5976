#include "css/selector.hpp"

#include "css/syntax.hpp"
#include "text/ascii.hpp"

namespace svgnorm {
namespace {

// Longer selectors are not judged, which keeps matching linear in the document.
constexpr std::size_t most_steps = 32;

std::size_t skip_name(std::string_view text, std::size_t at) {
  while (at < text.size() && (is_name_char(text[at]) || text[at] == '\\')) {
    at = std::min(at + (text[at] == '\\' ? 2 : 1), text.size());
  }
  return at;
}

// The end of the simple selector at `at`, with its arguments.
std::size_t skip_simple(std::string_view text, std::size_t at) {
  if (text[at] == '[') {
    return std::min(find_css_delimiter(text, at + 1, "]") + 1, text.size());
  }
  const std::size_t end = skip_name(text, text[at] == '\\' ? at : at + 1);
  return end < text.size() && text[end] == '('
             ? std::min(find_css_delimiter(text, end + 1, ")") + 1, text.size())
             : end;
}

bool is_judged(std::string_view simple) {
  const std::string_view name = simple.substr(simple[0] == '.' || simple[0] == '#' ? 1 : 0);
  return simple == "*" || simple == ":root" ||
         (!name.empty() && !is_digit(name[0]) &&
          std::all_of(name.begin(), name.end(), is_name_char));
}

void drop(std::string_view part, Selector& selector) {
  selector.is_exact = false;
  for (std::size_t at = 0; at < part.size(); ++at) {
    const std::size_t end = skip_while(part, at, is_name_char);
    if (end > at) {
      selector.dropped_words.push_back(lowercase(part.substr(at, end - at)));
    }
    at = end;
  }
}

void drop_steps(Selector& selector) {
  selector.is_exact = false;
  for (const SelectorStep& step : selector.steps) {
    drop(step.key, selector);
  }
  selector.steps.clear();
}

} // namespace

Selector parse_selector(std::string_view text) {
  Selector selector;
  text = css_trimmed(text);
  if (text.empty() || contains(text, "\\")) { // an escape may hold a space
    drop(text, selector);
    text = "*";
  }
  Relation relation = Relation::descendant;
  for (std::size_t at = 0; at < text.size();) {
    const char c = text[at];
    if (is_space(c) || c == '>' || text.substr(at).starts_with("/*")) {
      relation = c == '>'                                    ? Relation::child
                 : is_space(c) && relation == Relation::same ? Relation::descendant
                                                             : relation;
      at = skip_css_token(text, at);
      continue;
    }
    if (c == '+' || c == '~' || c == '|' || selector.steps.size() == most_steps) {
      drop_steps(selector);
      at += c == '+' || c == '~' || c == '|' ? 1 : 0;
      continue;
    }
    const std::size_t end = skip_simple(text, at);
    std::string_view simple = text.substr(at, end - at);
    if (!is_judged(simple)) {
      drop(simple, selector);
      simple = "*";
    }
    selector.specificity += simple == "*"          ? 0
                            : c == '#'             ? 1U << 20
                            : c == '.' || c == ':' ? 1U << 10
                                                   : 1;
    selector.steps.push_back(
        {selector.steps.empty() ? Relation::descendant : relation, std::string(simple)});
    relation = Relation::same;
    at = end;
  }
  if (selector.steps.empty()) {
    selector.is_exact = false;
    selector.steps.push_back({Relation::descendant, "*"});
  }
  return selector;
}

} // namespace svgnorm
