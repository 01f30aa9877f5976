#include "api/convert.hpp"
#include "target.hpp"

namespace svgnorm::fuzz {
namespace {

std::string rewritten(std::string_view bytes, const RewritePlan& options) {
  return convert(bytes, {options}, InputKind::document).bytes();
}

} // namespace

void run(std::string_view input) {
  const RewritePlan options = options_for(input);
  std::string output;
  try {
    output = rewritten(input, options);
  } catch (const ConvertError&) {
    return;
  }
  try {
    require(rewritten(output, options) == output, "a second run changes", output);
  } catch (const ConvertError& error) {
    require(false, error.what(), output);
  }
}

} // namespace svgnorm::fuzz
