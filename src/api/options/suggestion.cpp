#include "api/options/option_parser.hpp"

#include "api/options/values.hpp"
#include "support/ascii.hpp"
#include "support/errors.hpp"
#include "support/named.hpp"

#include <array>
#include <numeric>

namespace svgnorm::api {
namespace {

// What other tools call the same thing.
constexpr auto synonyms = std::to_array<Named<std::string_view>>({{"dry-run", "check"},
                                                                  {"dryrun", "check"},
                                                                  {"overwrite", "in-place"},
                                                                  {"replace", "in-place"},
                                                                  {"write", "in-place"},
                                                                  {"verbose", "stats"},
                                                                  {"silent", "quiet"},
                                                                  {"threads", "jobs"},
                                                                  {"ignore", "exclude"},
                                                                  {"decimals", "precision"},
                                                                  {"digits", "precision"},
                                                                  {"minify", "compact"},
                                                                  {"json", "report"},
                                                                  {"out-dir", "output"},
                                                                  {"output-dir", "output"}});

// Levenshtein's.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t replaced = diagonal + (letter == b[i - 1] ? 0 : 1);
      diagonal = row[i];
      row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

const messages::CodeInfo& nearest_code(std::string_view typed) {
  const std::string given = lowercase(typed);
  // A part of its name, or a word of its meaning, ranks between one slip and two.
  const auto rank = [&](const messages::CodeInfo& code) {
    const bool is_a_part =
        given.size() > 2 && (contains(code.name, given) || contains(given, code.name));
    const bool is_meant = given.size() > 3 && contains(code.meaning, given);
    return std::min(3 * edit_distance(given, code.name), is_a_part ? 4 : is_meant ? 5 : npos);
  };
  return *std::min_element(
      messages::all_codes.begin(), messages::all_codes.end(),
      [&](const messages::CodeInfo& a, const messages::CodeInfo& b) { return rank(a) < rank(b); });
}

} // namespace

messages::Code read_code(std::string_view text) {
  const messages::CodeInfo& nearest = nearest_code(text);
  if (nearest.name != text) {
    throw UsageError(
        formatted("no code is called {}; did you mean {}? svgnorm --help lists them all",
                  excerpt(text), nearest.name));
  }
  return nearest.code;
}

void refuse_near_miss_of_kept(std::string_view name) {
  const std::string given = lowercase(name);
  for (const std::string_view word : {"fill", "var", "link"}) {
    const bool is_a_slip =
        edit_distance(given, word) <= 1 || (word == "var" && given.starts_with("variable")) ||
        std::is_permutation(given.begin(), given.end(), word.begin(), word.end());
    if (name != word && is_a_slip && name.find_first_of("*?[") == npos) {
      throw UsageError(
          formatted("expected fill, var, link or an attribute, got {}; did you mean {}?",
                    excerpt(name), word));
    }
  }
}

std::string_view option_nearest_to(std::string_view typed, std::span<const OptionInfo> options) {
  const std::string given =
      lowercase(typed.substr(skip_while(typed, 0, [](char c) { return c == '-'; })));
  const std::string_view name = value_named(synonyms, given).value_or(given);
  std::string_view best;
  std::size_t least = std::min<std::size_t>(name.size() / 2, 3);
  for (const OptionInfo& option : options) {
    const bool is_cut_short = name.size() > 2 && option.long_name.starts_with(name);
    const std::size_t distance = is_cut_short ? 0 : edit_distance(name, option.long_name);
    if (distance < least) {
      least = distance;
      best = option.long_name;
    }
  }
  return best;
}

void refuse_unknown_option(std::string_view word, std::span<const OptionInfo> options,
                           std::string_view advice) {
  const std::string_view best = option_nearest_to(word.substr(0, word.find('=')), options);
  throw UsageError(phrase("unknown option {}{}", excerpt(word),
                          best.empty() ? advice : phrase("; did you mean {}?", Flag{best})));
}

} // namespace svgnorm::api
