#include "cli/build_plan.hpp"

#include "cli/output_guards.hpp"
#include "cli/prune.hpp"
#include "messages/wordings.hpp"
#include "support/files/folder_walk.hpp"
#include "support/files/paths.hpp"

#include <map>
#include <unordered_map>

namespace svgnorm::cli {
namespace {

std::string title_of(const ConvertSettings& settings) {
  return formatted("the output {}", excerpt(settings.name));
}

// Each is canonical, and is not searched for inputs.
std::vector<std::string> places_of_others(const Build& build, const Output& own) {
  std::vector<std::string> places;
  for (const Output& other : build.outputs) {
    if (&other == &own || other.settings.output.value_or("-") == "-") {
      continue;
    }
    const std::string& place = places.emplace_back(canonical(*other.settings.output));
    const auto lies_there = [&](const std::string& input) {
      return is_at_or_below(canonical(input), place);
    };
    // The outputs are built side by side, so one cannot wait for another.
    if (any_of(own.settings.inputs, lies_there) && none_of(other.settings.inputs, lies_there)) {
      throw UsageError(formatted("{} reads what {} writes: give it the sources as its input",
                                 title_of(own.settings), title_of(other.settings)));
    }
  }
  return places;
}

void apply_overrides(const Output& output, PlannedOutput& planned) {
  std::map<std::vector<std::size_t>, ConvertSettings*> known{{{}, &planned.settings.front()}};
  std::vector<bool> is_used(output.overrides.size());
  for (Route& route : planned.routes) {
    std::vector<std::size_t> matching;
    for (std::size_t one = 0; one < output.overrides.size(); ++one) {
      if (is_named_by(below(output.settings.base_folder, route.input), output.overrides[one].globs,
                      Anchored::if_it_has_a_slash)) {
        matching.push_back(one);
        is_used[one] = true;
      }
    }
    ConvertSettings*& settings = known[matching];
    if (settings == nullptr) {
      settings = &planned.settings.emplace_back(output.with_overrides(matching));
    }
    route.settings = settings;
  }
  for (std::size_t one = 0; one < is_used.size(); ++one) {
    if (!is_used[one]) {
      planned.messages.emplace_back(output.overrides[one].place, messages::idle_override());
    }
  }
}

void add_messages_on_files(PlannedOutput& planned) {
  const ConvertSettings& settings = planned.own();
  const auto add = [&](const messages::Message& message) {
    planned.messages.emplace_back(settings.place, message);
  };
  std::for_each(settings.notes.begin(), settings.notes.end(), add);
  if (planned.routes.empty() && !settings.inputs.empty()) {
    add(messages::no_input());
  }
  if (!settings.includes.empty() && !planned.routes.empty() &&
      none_of(planned.routes,
              [](const Route& route) { return route.kind == api::InputKind::source; })) {
    add(messages::idle_option(Flag{"include"},
                              "no file matches; a glob looks like '*.jsx' or '*.{jsx,vue}'"));
  }
  if (planned.routes.size() > 1 && settings.output &&
      has_word(".svg .dxf", ending_of(*settings.output))) {
    add(messages::folder_named_svg(printable(*settings.output)));
  }
}

void refuse_clashes_between(const std::list<PlannedOutput>& outputs) {
  std::unordered_map<std::string_view, const PlannedOutput*> writers;
  std::vector<FileUse> uses;
  for (const PlannedOutput& output : outputs) {
    for (const Route& route : output.routes) {
      if (route.output.empty()) {
        continue;
      }
      const auto [writer, is_new] =
          writers.try_emplace(route.output == "-" ? route.output : route.canonical_output, &output);
      if (!is_new) {
        throw PlacedError(output.own().place,
                          formatted("{} and {} would both write {}",
                                    title_of(writer->second->own()), title_of(output.own()),
                                    printable(route.output)));
      }
      uses.push_back({route.canonical_output, route.output, route.canonical_output, true});
    }
  }
  for (const PlannedOutput& output : outputs) {
    for (const Route& route : output.routes) {
      const auto writer = writers.find(route.canonical_input);
      if (writer != writers.end() && writer->second != &output) {
        throw PlacedError(writer->second->own().place,
                          formatted("{} would overwrite {}, which {} reads",
                                    title_of(writer->second->own()), printable(route.input),
                                    title_of(output.own())));
      }
    }
  }
  refuse_name_clashes(uses);
}

// The names of parts are not known yet, so each is checked when it is written.
void keep_parts_off_others(const std::list<PlannedOutput>& outputs) {
  for (const PlannedOutput& splitter : outputs) {
    for (const PlannedOutput& other : outputs) {
      if (!splitter.part_files || &other == &splitter) {
        continue;
      }
      for (const Route& route : other.routes) {
        splitter.part_files->protect(route.canonical_input);
        splitter.part_files->protect(route.canonical_output);
      }
    }
  }
}

} // namespace

void at_place_of(const ConvertSettings& settings, const std::function<void()>& work) try {
  work();
} catch (const PhrasedError& error) {
  if (settings.place.empty()) {
    throw;
  }
  throw PlacedError(settings.place, api::in_words_of(settings.plan.front_end, error.reason));
}

std::list<PlannedOutput> plan_build(const Build& build) {
  std::list<PlannedOutput> outputs;
  for (const Output& output : build.outputs) {
    PlannedOutput& planned = outputs.emplace_back();
    planned.is_chosen = output.is_chosen;
    planned.settings.push_back(output.settings);
    at_place_of(output.settings, [&] {
      static_cast<RoutePlan&>(planned) =
          plan_routes(planned.own(), places_of_others(build, output));
    });
    add_messages_on_files(planned);
    if (!output.overrides.empty()) {
      apply_overrides(output, planned);
    }
  }
  if (outputs.size() > 1) {
    refuse_clashes_between(outputs);
    keep_parts_off_others(outputs);
  }
  for (const PlannedOutput& output : outputs) {
    if (output.own().prune) {
      at_place_of(output.own(), [&] { require_safe_to_prune(output, outputs); });
    }
  }
  return outputs;
}

} // namespace svgnorm::cli
