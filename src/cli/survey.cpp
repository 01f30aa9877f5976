#include "cli/file_names.hpp"
#include "cli/output_guards.hpp"
#include "cli/routes.hpp"
#include "support/files/input_file.hpp"
#include "support/files/paths.hpp"
#include "support/files/spellings.hpp"
#include "support/format.hpp"
#include "support/threads/parallel.hpp"

#include <unordered_map>

namespace svgnorm::cli {
namespace {

// Nothing if it fails, which its own conversion will tell, or if it is a pipe, which can be read
// only once.
std::optional<api::Converted> trial_of(const Route& route, const api::Plan& plan) try {
  if (!route.error.empty() || !is_regular_file(route.input)) {
    return std::nullopt;
  }
  InputFile input(route.input, plan.max_size);
  input.read_to_end();
  api::Converted converted = api::convert(input.bytes(), plan, route.kind);
  converted.source = {};
  return converted;
} catch (const std::runtime_error&) {
  return std::nullopt;
} catch (const std::bad_alloc&) {
  return std::nullopt;
}

std::string loose_stem(const std::string& output) {
  return loose_spelling(output.substr(0, output.rfind('.')));
}

// The part b-c of a.svg and the part c of a-b.svg would be one file. No other kind of pair can be.
std::vector<const Route*> routes_that_may_clash(const std::vector<Route>& routes) {
  std::unordered_multimap<std::string, std::size_t> by_stem;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    by_stem.emplace(loose_stem(routes[index].output), index);
  }
  std::vector<bool> may_clash(routes.size());
  for (const auto& [stem, index] : by_stem) {
    const char separator = part_separator(*routes[index].settings);
    for (std::size_t dash = stem.find(separator); dash != npos;
         dash = stem.find(separator, dash + 1)) {
      for (auto [shorter, end] = by_stem.equal_range(stem.substr(0, dash)); shorter != end;
           ++shorter) {
        may_clash[index] = may_clash[shorter->second] = true;
      }
    }
  }
  std::vector<const Route*> found;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    if (may_clash[index]) {
      found.push_back(&routes[index]);
    }
  }
  return found;
}

} // namespace

void refuse_part_clashes(const std::vector<Route>& routes, std::size_t threads) {
  const std::vector<const Route*> suspects = routes_that_may_clash(routes);
  std::vector<std::vector<std::string>> paths(suspects.size());
  run_in_parallel(suspects.size(), threads, [&](std::size_t index) {
    const Route& route = *suspects[index];
    if (const std::optional<api::Converted> trial = trial_of(route, route.settings->plan)) {
      for (const Part& part : trial->parts) {
        paths[index].push_back(part_path(*route.settings, route.output, part.name));
      }
    }
  });
  std::vector<FileUse> uses;
  std::unordered_map<std::string, const Route*> writers;
  for (std::size_t index = 0; index < suspects.size(); ++index) {
    const Route& route = *suspects[index];
    for (const std::string& path : paths[index]) {
      const auto [writer, is_new] = writers.try_emplace(canonical(path), &route);
      if (!is_new) {
        throw UsageError(formatted("parts of {} and {} would both be written to {}",
                                   printable(writer->second->input), printable(route.input),
                                   printable(path)));
      }
      uses.push_back({writer->first, route.input, route.input, true});
    }
  }
  refuse_name_clashes(uses);
}

std::vector<messages::Message> check_picks(const std::vector<Route>& routes,
                                           const ConvertSettings& settings) {
  constexpr std::size_t enough_to_list = 1000;
  api::Plan plan = settings.plan;
  plan.flattening()->surveys = true;
  scene::Picks& picks = plan.flattening()->picks;
  scene::Offer listed;
  for (const Route& route : routes) {
    const std::optional<api::Converted> trial =
        route.settings == &settings ? trial_of(route, plan) : std::nullopt;
    if (!trial) {
      continue;
    }
    const scene::Offer& offer = trial->offer;
    const auto is_found = [&](const scene::Pick& pick) { return offer.has(pick); };
    std::erase_if(picks.only, is_found);
    std::erase_if(picks.without, is_found);
    if (picks.empty()) {
      return {};
    }
    if (listed.layers.size() + listed.colors.size() + listed.ids.size() < enough_to_list) {
      listed.add(offer);
    }
  }
  std::vector<messages::Message> warnings = picks.check_against(listed);
  std::erase_if(warnings, [&](const messages::Message& warning) {
    return plan.allowed.contains(warning.code.value());
  });
  return warnings;
}

} // namespace svgnorm::cli
