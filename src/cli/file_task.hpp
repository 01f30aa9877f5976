#pragma once

#include "cli/jobs.hpp"
#include "report/file_outcome.hpp"

#include <functional>

namespace svgnorm {

/// Reads, rewrites and writes one input. Whatever goes wrong is in the outcome.
/// `on_progress` is called as a stream of path data goes by, with the outcome so far.
FileOutcome run_job(const Job& job, const ConvertSettings& settings,
                    const std::function<void(const FileOutcome&)>& on_progress);

} // namespace svgnorm
