#include "helpers/rewriting.hpp"

namespace svgnorm::test {
namespace {

Rewritten applied(const std::string& text, RewriteResult result) {
  Rewritten rewritten{result.edits.applied_to(text), "", std::move(result)};
  for (const Message& warning : rewritten.result.messages) {
    rewritten.warnings += warning.text.text() + "\n";
  }
  return rewritten;
}

} // namespace

Rewritten rewrite_path(const std::string& data, const RewritePlan& options) {
  return applied(data, rewrite_path_lines(data, options));
}

Rewritten rewrite_svg(const std::string& text, const RewritePlan& options) {
  return applied(text, rewrite_document(text, options));
}

Rewritten rewrite_body(const std::string& body, const RewritePlan& options) {
  const std::string head = R"(<svg xmlns="http://www.w3.org/2000/svg" )"
                           R"(xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 300 400">)";
  const std::string tail = "</svg>";
  Rewritten rewritten = rewrite_svg(head + body + tail, options);
  rewritten.text =
      rewritten.text.substr(head.size(), rewritten.text.size() - head.size() - tail.size());
  return rewritten;
}

RewritePlan normalizing() {
  RewritePlan options;
  options.path.absolute = options.shapes = options.transforms = true;
  return options;
}

RewritePlan within(double tolerance, CurveKind kind) {
  RewritePlan options;
  options.tolerance = Distance{tolerance, Distance::Unit::user};
  options.path.method.kind = kind;
  return options;
}

std::size_t count_of(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

std::string attribute_in(const std::string& markup, const std::string& name) {
  const std::size_t start = skip_past(markup, 0, " " + name + "=\"");
  return markup.substr(start, markup.find('"', start) - start);
}

} // namespace svgnorm::test
