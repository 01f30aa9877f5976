#include "api/convert.hpp"
#include "rewrite/source/scanner.hpp"
#include "support/gzip.hpp"
#include "support/url.hpp"
#include "target.hpp"

namespace svgnorm::fuzz {
namespace {

// The seeds are documents, so each is also tried as code, with its quotes escaped, and in a URL.
std::vector<std::string> forms_of(std::string_view input) {
  std::string escaped;
  for (const char c : input) {
    escaped.append(c == '"' ? "\\" : "").append(c == '\n' ? "\\n" : std::string(1, c));
  }
  return {std::string(input), formatted("x = \"{}\";", escaped),
          formatted("url(`data:image/svg+xml,{}`)", input),
          formatted("url(data:image/svg+xml;base64,{})", base64_encoded(input))};
}

void check(const std::string& text, const RewritePlan& options) {
  std::vector<SourceFind> finds = scan_source(text);
  std::size_t end = 0;
  for (const SourceFind& find : finds) {
    require(end <= find.begin && find.begin < find.end && find.end <= text.size(),
            "the finds are not in order", text);
    end = find.end;
  }
  try {
    const Converted converted = convert(text, {options}, InputKind::source);
    // A document also follows its entities, which the scanner does not know.
    const bool is_plain =
        !contains(text, "<") && wide_encoding_of(text).name.empty() && !is_gzip(text);
    for (const Edit edit : converted.edits) {
      const SourceFind* const find = find_at(finds, std::max<std::size_t>(edit.end(), 1) - 1);
      require(!is_plain || (find != nullptr && find->kind != SourceFind::Kind::partial &&
                            find->begin <= edit.offset),
              "a byte outside whole path data changes", text);
    }
    const std::string output = converted.bytes();
    require(convert(output, {options}, InputKind::source).bytes() == output, "a second run changes",
            text);
  } catch (const ConvertError&) {
    return;
  }
}

} // namespace

void run(std::string_view input) {
  RewritePlan options = options_for(input);
  options.shapes = options.transforms = false;
  for (const std::string& text : forms_of(input)) {
    check(text, options);
  }
}

} // namespace svgnorm::fuzz
