#pragma once

#include "cli/routes.hpp"

#include <list>

namespace svgnorm::cli {

/// An output with all that is known of it before any file is converted.
struct PlannedOutput : RoutePlan {
  bool is_chosen = true;
  /// Its own, and then those with overrides. Its routes point to these.
  std::list<ConvertSettings> settings;
  /// Of the output as a whole, each with the place in the configuration that it is about.
  std::vector<std::pair<std::string, messages::Message>> messages;

  const ConvertSettings& own() const { return settings.front(); }
};

/// Plans every output, chosen or not, and holds them against each other. Throws UsageError or
/// PlacedError, and then nothing has been written.
std::list<PlannedOutput> plan_build(const Build& build);

/// Does the work. An error of it gets the output's place in the configuration, if there is one.
void at_place_of(const ConvertSettings& settings, const std::function<void()>& work);

} // namespace svgnorm::cli
