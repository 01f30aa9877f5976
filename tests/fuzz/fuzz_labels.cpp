#include "helpers/plans.hpp"
#include "one_font.hpp"
#include "target.hpp"

#include <array>

namespace {

constexpr std::array<std::string_view, 8> elements{"div", "p", "span", "b", "sub", "font size='+1'",
                                                   "h1",  "u"};
constexpr std::array<std::string_view, 24> styles{
    "",
    "display:flex;align-items:center;justify-content:end",
    "display:table;height:100%",
    "display:table-cell;vertical-align:middle",
    "display:inline-block",
    "display:inline",
    "display:block",
    "white-space:pre",
    "white-space:nowrap",
    "white-space:break-spaces",
    "word-break:break-all",
    "overflow-wrap:anywhere",
    "width:0",
    "width:300%;margin:-9px auto",
    "max-height:3px;overflow:hidden",
    "font-size:0",
    "font:900px/0 serif",
    "direction:rtl",
    "background:red;padding:5%",
    "border:9px solid;box-sizing:border-box;height:1px",
    "text-transform:uppercase;text-align:center",
    "letter-spacing:-30px",
    "visibility:hidden",
    "background:linear-gradient(red,blue 9%)"};
constexpr std::array<std::string_view, 8> words{
    " ", "\n", "<br/>", "a-b", "fi", "\u05E9\u05DC", "\u00DF\u0301", "\u65E5\u672C"};

// Bytes seldom make well-formed HTML, so each is taken for a step that does.
std::string html_of(std::string_view input) {
  std::string html;
  std::vector<std::string_view> open;
  const auto close = [&] {
    html.append("</").append(open.back()).append(">");
    open.pop_back();
  };
  for (std::size_t at = 0; at + 1 < input.size(); at += 2) {
    const auto step = static_cast<unsigned char>(input[at]);
    const auto detail = static_cast<unsigned char>(input[at + 1]);
    if (step % 3 == 0) {
      const std::string_view element = elements.at(step / 3U % elements.size());
      html.append("<")
          .append(element)
          .append(" style='")
          .append(styles.at(detail % styles.size()))
          .append("'>");
      open.push_back(element.substr(0, element.find(' ')));
    } else if (step % 3 == 1 || open.empty()) {
      html += words.at(detail % words.size());
    } else {
      close();
    }
  }
  while (!open.empty()) {
    close();
  }
  return html;
}

} // namespace

// Any label gives an error, or a result that is well-formed.
void svgnorm::fuzz::run(std::string_view input) {
  constexpr std::size_t longest = 120;
  Plan options = test::plan_for("--plain -t 1");
  options.flattening()->fonts = one_font();
  std::string output;
  try {
    output = convert("<svg viewBox='0 0 99 99'><foreignObject width='60' height='60'><div "
                     "xmlns='http://www.w3.org/1999/xhtml'>" +
                         html_of(input.substr(input.size() - std::min(input.size(), longest))) +
                         "</div></foreignObject></svg>",
                     options)
                 .bytes();
  } catch (const ConvertError&) {
    return;
  }
  require(!contains(output, "nan") && output.ends_with("</svg>\n"),
          "the result is not whole:", output);
}
