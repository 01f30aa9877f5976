#pragma once

#include "cli/report/file_outcome.hpp"
#include "cli/routes.hpp"

#include <functional>

namespace svgnorm::cli {

/// Each is given the index of a route.
struct RouteListener {
  /// As a stream of path data goes by, with the outcome so far.
  std::function<void(std::size_t, const FileOutcome&)> on_progress;
  std::function<void(std::size_t, FileOutcome)> on_done;
};

/// Reads, rewrites and writes the inputs from `first` to before `end`. Whatever goes wrong is in
/// an outcome.
void run_routes(const std::vector<Route>& routes, std::size_t first, std::size_t end,
                const RouteListener& listener);

} // namespace svgnorm::cli
