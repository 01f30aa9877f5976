#include "cli/output_guards.hpp"

#include "support/files/spellings.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"

#include <unordered_map>

namespace svgnorm::cli {
namespace {

std::string role_of(const FileUse& use) {
  if (use.source.empty()) {
    return printable(use.name);
  }
  return formatted("the {} {}", use.is_written ? "result of" : "input", printable(use.name));
}

void refuse_clash_among(std::vector<const FileUse*>& alike) {
  const auto written = find_if(alike, [](const FileUse* use) { return use->is_written; });
  const auto is_spelled_otherwise = [&](const FileUse* use) {
    return use->canonical != alike[0]->canonical;
  };
  if (written == alike.end() || none_of(alike, is_spelled_otherwise)) {
    return;
  }
  const std::string place((*written)->canonical);
  std::sort(alike.begin(), alike.end(), [](const FileUse* a, const FileUse* b) {
    return std::pair(a->name, a->is_written) < std::pair(b->name, b->is_written);
  });
  auto paths =
      list_of(alike.size(), [&](std::size_t i) { return std::string(alike[i]->canonical); });
  unify_spellings(place, paths);
  std::unordered_map<std::string, const FileUse*> writers;
  for (std::size_t i = 0; i < alike.size(); ++i) {
    if (alike[i]->is_written) {
      writers.try_emplace(paths[i], alike[i]);
    }
  }
  for (std::size_t i = 0; i < alike.size(); ++i) {
    const auto writer = writers.find(paths[i]);
    if (writer == writers.end() || writer->second == alike[i]) {
      continue;
    }
    const bool is_own_input =
        !alike[i]->source.empty() && alike[i]->source == writer->second->source;
    if (!is_own_input) {
      throw UsageError(formatted("{} and {} would be one file: their names differ only in case or "
                                 "accents, which this file system ignores",
                                 role_of(*writer->second), role_of(*alike[i])));
    }
  }
}

} // namespace

void refuse_name_clashes(const std::vector<FileUse>& uses) {
  // Sorting small numbers keeps this cheap for a large batch, where hardly any names are alike.
  auto keyed = transformed(uses, [](const FileUse& use) {
    return std::pair(std::hash<std::string>()(loose_spelling(use.canonical)), &use);
  });
  std::sort(keyed.begin(), keyed.end());
  std::vector<const FileUse*> alike;
  for (std::size_t i = 0; i < keyed.size(); ++i) {
    alike.push_back(keyed[i].second);
    if (i + 1 == keyed.size() || keyed[i + 1].first != keyed[i].first) {
      refuse_clash_among(alike);
      alike.clear();
    }
  }
}

} // namespace svgnorm::cli
