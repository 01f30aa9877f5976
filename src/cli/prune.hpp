#pragma once

#include "cli/build_plan.hpp"

namespace svgnorm::cli {

/// Throws UsageError unless the output is a folder that holds no input.
void require_safe_to_prune(const PlannedOutput& output, const std::list<PlannedOutput>& all);

/// The files that --prune is to remove, in order, after a run with no failure. `parts` are the
/// outputs that --split-by gave in that run.
std::vector<std::string> stale_outputs(const std::list<PlannedOutput>& all,
                                       const std::vector<std::string>& parts);

} // namespace svgnorm::cli
