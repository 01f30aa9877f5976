#include "helpers/plans.hpp"
#include "one_font.hpp"
#include "target.hpp"

#include <sstream>

namespace {

std::string options_for_size(std::size_t size) {
  const auto one_of = [size](std::size_t period, std::initializer_list<const char*> choices) {
    return std::string(" ") +
           (size % period < choices.size() ? choices.begin()[size % period] : "");
  };
  const bool is_dxf = size % 13 < 2;
  const bool merges = size % 5 == 0;
  const bool has_lines = !merges && (is_dxf || size % 3 == 2);
  const bool unites = !merges && size % 19 < 8;
  std::string options = "--flatten -t 0.2%";
  options += merges      ? " --merge"
             : has_lines ? " --for cutter"
             : unites    ? ""
                         : one_of(3, {"--strokes outline"});
  options += has_lines ? one_of(4, {"--occlude --dedupe --join --sort inner", "--sort inner",
                                    "--occlude --dedupe --join"})
                       : "";
  options += is_dxf ? one_of(2, {"--to arc --format dxf", "--to arc --format dxf-lines"})
                    : one_of(11, {"--to quad", "--to quad", "--to quad", "--to line", "--to line",
                                  "--to arc", "--to cubic", "--to cubic", "--to cubic"});
  options += unites ? size % 19 < 3 ? " --union path" : " --union color" : "";
  options += size % 17 < 6 ? " --plain" : size % 17 < 12 ? " --text outline" : "";
  options += one_of(7, {"--size 1000"}) +
             one_of(23, {"--split-by layer", "--split-by color", "--split-by symbol"});
  options += !is_dxf && size % 23 < 6 ? " --keep var,link,*" : "";
  return options + (size % 29 < 4 ? " --trim --margin 1 --without id:a* --without color:red" : "");
}

void require_pairs_of_codes_and_values(const std::string& dxf) {
  using svgnorm::fuzz::require;
  std::istringstream lines(dxf);
  for (std::string code, value; std::getline(lines, code);) {
    require(code.size() == 3 && code.find_first_not_of(" 0123456789") == std::string::npos,
            "no group code:", code);
    const bool is_number = std::stoi(code) >= 10;
    require(std::getline(lines, value) &&
                (!is_number || value.find_first_not_of("-.0123456789e") == std::string::npos),
            "no value:", value);
  }
  require(dxf.ends_with("\nEOF\n"), "the DXF has no end");
}

} // namespace

// Any input gives an error, or a result that is well-formed.
void svgnorm::fuzz::run(std::string_view input) {
  Plan plan = test::plan_for(options_for_size(input.size()));
  plan.flattening()->fonts = one_font();
  plan.flattening()->picks.must_match = false;
  const bool is_dxf = plan.flattening()->format != OutputFormat::svg;
  std::string output;
  try {
    const Converted converted = convert(input, plan);
    output = converted.parts.empty() ? converted.bytes() : converted.parts.back().data;
  } catch (const ConvertError&) {
    return;
  }
  if (is_dxf) {
    require_pairs_of_codes_and_values(output);
    return;
  }
  try {
    api::convert(output, {});
  } catch (const ConvertError& error) {
    require(false, error.what(), output);
  }
}
