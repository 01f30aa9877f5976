#include "support/ascii.hpp"
#include "support/format.hpp"
#include "support/named.hpp"
#include "svg/css/length.hpp"
#include "svg/css/stylesheet.hpp"

#include <array>

namespace svgnorm::svg {
namespace {

constexpr auto html_rules = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"div body html section", "display:block"},
    {"p", "display:block;margin:1em 0"},
    {"ul menu", "display:block;margin:1em 0;padding-inline-start:40px;list-style-type:disc"},
    {"ol", "display:block;margin:1em 0;padding-inline-start:40px;list-style-type:decimal"},
    {"li", "display:list-item"},
    {"blockquote", "display:block;margin:1em 40px"},
    {"center", "display:block;text-align:center"},
    {"pre", "display:block;margin:1em 0;font-family:monospace;white-space:pre"},
    {"h1", "display:block;font-weight:bold;font-size:2em;margin:.67em 0"},
    {"h2", "display:block;font-weight:bold;font-size:1.5em;margin:.83em 0"},
    {"h3", "display:block;font-weight:bold;font-size:1.17em;margin:1em 0"},
    {"h4", "display:block;font-weight:bold;margin:1.33em 0"},
    {"h5", "display:block;font-weight:bold;font-size:.83em;margin:1.67em 0"},
    {"h6", "display:block;font-weight:bold;font-size:.67em;margin:2.33em 0"},
    {"hr", "display:block;margin:.5em auto;height:2px;background:#c4c4c4"}, // for its inset border
    {"span font br a label", ""},
    {"b strong", "font-weight:bolder"},
    {"i em cite var", "font-style:italic"},
    {"u ins", "text-decoration:underline"},
    {"s strike del", "text-decoration:line-through"},
    {"code tt kbd", "font-family:monospace"},
    {"small", "font-size:smaller"},
    {"big", "font-size:larger"},
    {"sub", "vertical-align:sub;font-size:smaller"},
    {"sup", "vertical-align:super;font-size:smaller"},
    {"style script title meta head", "display:none"},
});

std::string font_size_hint(std::string_view value) {
  constexpr std::array sizes{"x-small", "small",    "medium",   "large",
                             "x-large", "xx-large", "xxx-large"};
  const std::optional<Length> given = parse_length(value);
  const bool is_relative = value.starts_with('+') || value.starts_with('-');
  return given ? formatted("font-size:{}",
                           sizes.at(static_cast<std::size_t>(std::clamp(
                               given->number.to_double() + (is_relative ? 2 : -1), 0.0, 6.0))))
               : "";
}

} // namespace

std::optional<std::string_view> html_defaults_for(std::string_view element) {
  for (const auto& [names, declarations] : html_rules) {
    if (has_word(names, element)) {
      return declarations;
    }
  }
  return std::nullopt;
}

std::string_view html_defaults_for_inner_list(std::string_view element, std::size_t depth) {
  return element == "ol" ? ";margin:0"
         : depth == 1    ? ";margin:0;list-style-type:circle"
                         : ";margin:0;list-style-type:square";
}

std::string html_hint_for(std::string_view element, std::string_view attribute,
                          std::string_view value) {
  if (contains(value, ";")) {
    return "";
  }
  if (element == "font" && attribute == "size") {
    return font_size_hint(value);
  }
  if (element == "font" && (attribute == "color" || attribute == "face")) {
    return formatted("{}:{}", attribute == "face" ? "font-family" : "color", value);
  }
  if (element == "hr" && attribute == "size" && value == "1") {
    return "height:1px;background:#9a9a9a";
  }
  if (has_word("ol ul li", element) && attribute == "type") {
    constexpr auto styles = std::to_array<Named<std::string_view>>({{"1", "decimal"},
                                                                    {"a", "lower-alpha"},
                                                                    {"A", "upper-alpha"},
                                                                    {"i", "lower-roman"},
                                                                    {"I", "upper-roman"}});
    return formatted("list-style-type:{}", value_named(styles, value).value_or(value));
  }
  if (attribute == "hidden") {
    return "display:none";
  }
  return attribute == "align" || attribute == "dir"
             ? formatted("{}:{}", attribute == "dir" ? "direction" : "text-align", value)
             : "";
}

} // namespace svgnorm::svg
