#pragma once

#include "cli/commands.hpp"
#include "cli/part_files.hpp"

namespace svgnorm::cli {

/// One input, and where its result goes.
struct Route {
  std::string input;  ///< "-" is standard input
  std::string output; ///< "-" is standard output; empty if there is none
  bool replaces_input = false;
  std::string error;           ///< set if the route failed before it began
  bool is_regular = false;     ///< the input, as its folder lists it
  bool has_new_folder = false; ///< so the output cannot be there yet
  std::shared_ptr<const PartFiles> part_files =
      {}; ///< under --split-by, where `output` only names them
};

/// In input order, each file once. Throws UsageError if one result would overwrite another, or
/// another input.
std::vector<Route> plan_routes(const ConvertSettings& settings);

/// As Picks::check_against, for all the inputs together. It reads only as many as it must, before
/// any is written, since a slip of the pen would leave something out of them all.
std::vector<messages::Message> check_picks(const std::vector<Route>& routes, api::Plan plan);

/// Throws UsageError if the parts of two inputs would be one file.
void refuse_part_clashes(const std::vector<Route>& routes, const api::Plan& plan,
                         std::size_t threads);

} // namespace svgnorm::cli
