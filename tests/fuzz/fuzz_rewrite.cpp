#include "rewrite/rewrite.hpp"
#include "target.hpp"
#include "xml/encoding.hpp"

namespace svgnorm::fuzz {
namespace {

std::string rewritten(std::string_view bytes, const RewriteOptions& options) {
  const SourceText source(bytes, detect_xml_encoding(bytes));
  return source.to_byte_edits(rewrite_document(source.text(), options).edits).applied_to(bytes);
}

} // namespace

void run(std::string_view input) {
  const RewriteOptions options = options_for(input);
  std::string output;
  try {
    output = rewritten(input, options);
  } catch (const InputError&) {
    return;
  }
  try {
    require(rewritten(output, options) == output, "a second run changes", output);
  } catch (const InputError& error) {
    require(false, error.what(), output);
  }
}

} // namespace svgnorm::fuzz
