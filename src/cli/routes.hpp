#pragma once

#include "cli/commands.hpp"
#include "cli/part_files.hpp"

namespace svgnorm::cli {

/// One input, and where its result goes.
struct Route {
  std::string input;  ///< "-" is standard input
  std::string output; ///< "-" is standard output; empty if there is none
  bool replaces_input = false;
  std::string error;                     ///< set if the route failed before it began
  bool is_regular = false;               ///< the input, as its folder lists it
  bool has_new_folder = false;           ///< so the output cannot be there yet
  const PartFiles* part_files = nullptr; ///< under --split-by, where `output` only names them
  const ConvertSettings* settings = nullptr;
  api::InputKind kind = api::InputKind::document;
  // Only where they are held against other outputs, or the output folder.
  std::string canonical_input = {};
  std::string canonical_output = {};
};

struct RoutePlan {
  std::vector<Route> routes; ///< in input order, each file once
  std::string folder;        ///< canonical; empty unless the output is a folder
  std::unique_ptr<PartFiles> part_files;
};

/// The search for inputs passes over `other_outputs`, which are canonical. Throws UsageError if one
/// result would overwrite another, or another input.
RoutePlan plan_routes(const ConvertSettings& settings,
                      const std::vector<std::string>& other_outputs);

/// As Picks::check_against, for all the inputs that have these settings. It reads only as many as
/// it must, before any is written, since a slip of the pen would leave something out of them all.
std::vector<messages::Message> check_picks(const std::vector<Route>& routes,
                                           const ConvertSettings& settings);

/// Throws UsageError if the parts of two inputs would be one file.
void refuse_part_clashes(const std::vector<Route>& routes, std::size_t threads);

} // namespace svgnorm::cli
