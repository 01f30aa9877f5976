#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace svgnorm {

/// How a step's element stands to the one that the step before it matched.
enum class Relation : std::uint8_t { descendant, child, same };

/// One test: "*", ":root", a type, or a name after "." or "#".
struct SelectorStep {
  Relation relation = Relation::descendant;
  std::string key;
};

struct Selector {
  std::vector<SelectorStep> steps;
  std::uint32_t specificity = 0;
  /// False if parts were left out, so that the steps match all the selector does and maybe more.
  bool is_exact = true;
  /// The names in the parts left out.
  std::vector<std::string> dropped_words;
};

/// Reads one selector of a list.
Selector parse_selector(std::string_view text);

} // namespace svgnorm
