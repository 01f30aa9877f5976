#include "api/library/option_words.hpp"

#include "support/ascii.hpp"
#include "support/format.hpp"

namespace svgnorm {
namespace {

/// In the order of an enum's values.
using Spellings = std::initializer_list<std::string_view>;

// A value that the enum lacks gives a word that the option refuses.
template <typename Enum>
std::string_view spelling_of(Enum value, Spellings spellings) {
  const auto index = static_cast<std::size_t>(value);
  return index < spellings.size() ? spellings.begin()[index] : "?";
}

struct WordList {
  void flag(std::string_view name, bool is_set) {
    if (is_set) {
      words.emplace_back(name);
    }
  }

  void text(std::string_view name, std::string_view value) {
    flag(formatted("{}={}", name, value), !value.empty());
  }

  void either(std::string_view name, std::optional<bool> is_on) {
    if (is_on) {
      words.push_back(formatted("--{}{}", *is_on ? "" : "no-", name));
    }
  }

  template <typename Number>
  void number(std::string_view name, std::optional<Number> value, std::string_view unit = "") {
    if (value) {
      words.push_back(formatted("{}={}{}", name, *value, unit));
    }
  }

  template <typename Enum>
  void choice(std::string_view name, std::optional<Enum> value, Spellings spellings) {
    if (value) {
      words.push_back(formatted("{}={}", name, spelling_of(*value, spellings)));
    }
  }

  std::vector<std::string> words;
};

} // namespace

std::vector<std::string> option_words(const TypedOptions& fields) {
  if (!fields.tolerance && fields.tolerance_unit != TypedOptions::ToleranceUnit::user) {
    throw Error("tolerance_unit needs a tolerance", 0, 0, Error::Kind::options);
  }
  WordList list;
  list.choice("--for", fields.target, {"font", "cutter", "truetype", "laser", "plotter", "cad"});
  list.flag("--flatten", fields.flatten);
  list.choice("--units", fields.units, {"mm", "in", "pt", "px"});
  list.number("--dpi", fields.dpi);
  list.number("--size", fields.size);
  list.number("--width", fields.width);
  list.number("--height", fields.height);
  list.flag("--no-crop", fields.no_crop);
  list.choice("--strokes", fields.strokes, {"keep", "outline", "center"});
  list.flag("--merge", fields.merge);
  list.flag("--normalize", fields.normalize);
  list.flag("--absolute", fields.absolute);
  list.flag("--shapes", fields.shapes);
  list.flag("--transforms", fields.transforms);
  list.number("--step", fields.step);
  list.number("--tolerance", fields.tolerance,
              spelling_of(fields.tolerance_unit, {"", "%", "px", "mm", "in"}));
  list.choice("--fit", fields.fit, {"minimax", "midpoint", "mean", "length", "area", "maisonobe"});
  list.choice("--split", fields.split, {"equal", "remainder", "bisect"});
  list.choice("--to", fields.to, {"cubic", "quad", "line", "arc"});
  list.number("--precision", fields.precision);
  list.flag("--compact", fields.compact);
  list.flag("--path-data", fields.path_data);
  list.number("--max-size", fields.max_size);
  list.either("occlude", fields.occlude);
  list.either("dedupe", fields.dedupe);
  list.either("join", fields.join);
  list.number("--gap", fields.gap);
  list.choice("--sort", fields.sort, {"travel", "inner", "none"});
  list.choice("--format", fields.format, {"svg", "dxf", "dxf-lines", "json"});
  list.flag("--plain", fields.plain);
  list.choice("--text", fields.text, {"keep", "outline", "drop", "line"});
  list.text("--allow", fields.allow);
  list.text("--keep", fields.keep);
  list.text("--css", fields.css);
  for_each_part(fields.only, "\n", [&](std::string_view pick) { list.text("--only", pick); });
  for_each_part(fields.without, "\n", [&](std::string_view pick) { list.text("--without", pick); });
  list.text("--union", fields.unite);
  list.flag("--trim", fields.trim);
  list.text("--margin", fields.margin);
  list.text("--page", fields.page);
  list.flag("--size=page", fields.size_page);
  list.text("--split-by", fields.split_by);
  return std::move(list.words);
}

} // namespace svgnorm
