#include "api/convert.hpp"
#include "one_font.hpp"
#include "target.hpp"

#include <sstream>

namespace {

void choose_parts(std::size_t choice, svgnorm::FlattenOptions& options) {
  if (!options.merge && choice % 19 < 8) {
    options.is_plain = true;
    options.unites = choice % 19 < 3 ? svgnorm::UnionMode::path : svgnorm::UnionMode::color;
  }
  if (choice % 23 < 6) {
    options.split = static_cast<svgnorm::SplitMode>(choice % 23 % 4);
    options.keeps = {.variables = true, .links = true, .attributes = {"*"}};
  }
  if (choice % 29 < 4) {
    options.placing = {.trims = true,
                       .margin = svgnorm::Distance{1, svgnorm::Distance::Unit::user}};
    options.without = {{svgnorm::Pick::Kind::id, "a*", ""},
                       {svgnorm::Pick::Kind::color, "#ff0000", ""}};
    options.must_match = false;
  }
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
  ConvertOptions options;
  options.flatten.emplace();
  options.flatten->strokes = stroke_mode_names[input.size() % 3].value;
  options.flatten->merge = input.size() % 5 == 0;
  options.flatten->size = input.size() % 7 == 0 ? std::optional(1000) : std::nullopt;
  options.path.method.kind = curve_names[input.size() % 11 % 3].value;
  if (options.flatten->strokes == StrokeMode::center && !options.flatten->merge) {
    options.flatten->occlude = options.flatten->dedupe = options.flatten->join =
        input.size() % 2 == 0;
    options.flatten->order = input.size() % 4 < 2 ? TrackOrder::inner : TrackOrder::as_drawn;
  }
  options.flatten->fonts = one_font();
  options.flatten->is_plain = input.size() % 17 < 6;
  options.flatten->text =
      options.flatten->merge || input.size() % 17 < 12 ? TextMode::outline : TextMode::keep;
  options.flatten->fits_arcs = input.size() % 13 < 3;
  options.tolerance = Distance{0.002, Distance::Unit::share};
  const bool is_dxf = options.flatten->fits_arcs && options.flatten->text == TextMode::outline &&
                      (options.flatten->merge || options.flatten->strokes == StrokeMode::center);
  if (is_dxf) {
    options.flatten->format = input.size() % 2 == 0 ? OutputFormat::dxf : OutputFormat::dxf_lines;
    options.flatten->is_plain = true;
    options.path.method.kind = CurveKind::line;
  }
  choose_parts(input.size(), *options.flatten);
  std::string output;
  try {
    const Converted converted = convert(input, options);
    output = converted.parts.empty() ? converted.bytes() : converted.parts.back().document;
  } catch (const ConvertError&) {
    return;
  }
  if (is_dxf) {
    require_pairs_of_codes_and_values(output);
    return;
  }
  try {
    convert(output, {});
  } catch (const ConvertError& error) {
    require(false, error.what(), output);
  }
}
