#pragma once

#include "cli/settings.hpp"

namespace svgnorm {

/// The names in the file that --files-from gives. Throws UsageError.
std::vector<std::string> read_names(const std::string& list, const ConvertSettings& settings);

} // namespace svgnorm
