#pragma once

#include "api/convert.hpp"
#include "api/options/table.hpp"
#include "helpers/namespaces.hpp"

namespace svgnorm::test {

/// From options with spaces between them.
inline Plan plan_for(std::string_view line) {
  std::vector<std::string> words;
  for_each_part(line, " ", [&](std::string_view word) { words.emplace_back(word); });
  return make_plan(parse_settings(std::move(words)));
}

inline FlattenPlan flattening(std::string_view line) {
  return std::get<FlattenPlan>(plan_for("--flatten " + std::string(line)).work);
}

} // namespace svgnorm::test
