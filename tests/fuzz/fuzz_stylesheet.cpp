#include "svg/css/path_functions.hpp"
#include "svg/document/analysis.hpp"
#include "target.hpp"

// The input is the sheet of a fixed document, every property of which must get a value.
void svgnorm::fuzz::run(std::string_view input) {
  for (const std::string_view data : find_css_paths(input).in_path_functions) {
    require(data.begin() >= input.begin() && data.end() <= input.end(), "not a part of", input);
  }
  std::string css(input.substr(contains(input, "<style>") ? skip_past(input, 0, "<style>") : 0));
  std::erase(css, '\0');
  const std::string text = "<svg><style>" + xml_escaped(css) +
                           "</style><g id='g' class='a'><rect/><path id='a' class='a b' d='M0 "
                           "0'/></g><use href='#g'/></svg>";
  const Document document(text);
  const Analysis analysis(document);
  for (const PropertyInfo& info : all_properties()) {
    analysis.styles.computed(4, info.property).for_each([&](const Value& value) {
      require(value.kind != Value::Kind::variable && value.kind != Value::Kind::inherit,
              "not resolved:", value.text);
    });
  }
}
