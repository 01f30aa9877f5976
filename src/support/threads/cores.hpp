#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace svgnorm::inline support {

/// How many cores this process can keep busy, given its affinity and its container's CPU quota.
std::size_t usable_cores();

/// The least CPU quota of this process's control groups, in cores, rounded up. `root` goes before
/// the paths in /proc and /sys.
std::optional<std::size_t> cpu_quota(const std::string& root = "");

} // namespace svgnorm::inline support
