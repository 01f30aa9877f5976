#include "helpers/plans.hpp"
#include "scene/flatten.hpp"
#include "support/format.hpp"
#include "svg/path/pen.hpp"
#include "target.hpp"

// The bytes choose a path on a small grid, where edges often coincide, and a pen and a clip for it.
// The outline, glyph or union must be made, and stay inside the clip.
void svgnorm::fuzz::run(std::string_view input) {
  constexpr std::size_t most_bytes = 40;
  input = input.substr(0, most_bytes);
  const auto next = [&] {
    const int byte = input.empty() ? 0 : static_cast<unsigned char>(input[0]);
    input.remove_prefix(input.empty() ? 0 : 1);
    return byte;
  };
  const auto point = [&] {
    const int byte = next();
    return formatted(" {} {}", byte % 16, byte / 16);
  };
  const int pen = next();
  const double width = (1 + next()) / 16.0;
  std::array<std::string, 2> data{formatted("M{}", point()), formatted("M{}", point())};
  while (!input.empty()) {
    const int choice = next();
    std::string& path = data[choice / 224];
    const char command = "MLLQCCAZ"[choice % 8];
    path += command == 'A' ? formatted("A{} 30 {} {}", point(), choice / 8 % 2, choice / 16 % 2)
                           : std::string(1, command);
    for (int count = command == 'C'   ? 3
                     : command == 'Q' ? 2
                     : command == 'Z' ? 0
                                      : 1;
         count > 0; --count) {
      path += point();
    }
  }
  const std::string text =
      formatted("<svg viewBox='0 0 15 15'><clipPath id='c'><path d='M-9-9h33v33h-33z{}' "
                "clip-rule='evenodd'/></clipPath><path d='{}' clip-path='url(#c)' "
                "fill='{}' stroke='#000' stroke-width='{}' stroke-linecap='{}' "
                "stroke-linejoin='{}' stroke-dasharray='{}'/></svg>",
                data[1], data[0], pen % 2 == 0 ? "none" : "#00f", width,
                std::array{"butt", "round", "square"}[pen % 3],
                std::array{"miter", "round", "bevel"}[pen / 3 % 3], pen % 7 == 0 ? "3 2" : "none");
  if (pen % 5 == 4) { // the fill and the stroke then differ in colour
    const FlattenPlan plan =
        test::flattening(pen % 4 == 1 ? "-t 0.05 --union path" : "-t 0.05 --union color");
    require(contains(flatten_document(text, plan).document, "</svg>"), "no result:", text);
    return;
  }
  FlattenPlan plan = test::flattening("-t 0.05 --merge");
  const bool is_glyph = pen % 5 < 2; // on a grid of a hundredth, as fine as a font's
  if (is_glyph) {
    plan.result = MergePlan{.is_glyph = true};
    plan.path.method.kind = CurveKind::quad;
    plan.path.precision = 2;
  }
  std::string result;
  try {
    result = flatten_document(text, plan).document;
  } catch (const InputError& error) {
    require(contains(error.what(), "nothing would be left"), error.what(), text);
    return;
  }
  const std::size_t start = skip_past(result, 0, " d=\"");
  const PathExtent extent =
      extent_of(std::string_view(result).substr(start, result.find('"', start) - start));
  require(!extent.has_error, "bad path data:", result);
  require(!is_glyph || result.find('C', start) == npos, "a cubic in a glyph:", text);
  require(contains(data[1], "A") || Box{{-9, -9}, {24, 24}}.grown(0.05).contains(extent.bounds),
          "outside its clip:", text);
}
