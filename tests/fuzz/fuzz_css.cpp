#include "css/stylesheet.hpp"
#include "target.hpp"

void svgnorm::fuzz::run(std::string_view input) {
  const auto require_inside = [&](std::string_view part) {
    require(part.empty() || (part.begin() >= input.begin() && part.end() <= input.end()),
            "not a part of", input);
  };
  for (const std::string_view data : find_path_functions(input)) {
    require_inside(data);
  }
  for (const CssDeclaration& declaration : parse_declarations(input)) {
    require_inside(parse_url(declaration.value).value_or(CssUrl{declaration.value, ""}).address);
  }
  Stylesheet sheet;
  sheet.add(input.substr(contains(input, "<style>") ? skip_past(input, 0, "<style>") : 0), false);
  std::vector<Stylesheet::KeyId> keys;
  for (const char* key : {"*", "g", "path", ".a", "#a"}) {
    sheet.add_key(key, keys);
  }
  SelectorMatcher matcher(sheet);
  for (int depth = 0; depth < 4; ++depth) {
    SelectorMatcher::Nodes matched = matcher.match(keys);
    for (const Stylesheet::NodeId node : matched) {
      for (const Declared& declared : sheet.node(node).declarations.winners()) {
        require_inside(declared.value);
      }
    }
    matcher.open(std::move(matched));
  }
}
