#pragma once

#include "support/namespaces.hpp"

#include <functional>
#include <optional>
#include <string>

namespace svgnorm::support {

#ifdef __wasm__
inline constexpr bool has_threads = false;
#else
inline constexpr bool has_threads = true;
#endif

/// Calls `work` for each index below `count`, on up to `threads` threads, the caller's included.
/// If calls throw, the exception of the lowest index is rethrown, so the outcome never depends on
/// the number of threads.
void run_in_parallel(std::size_t count, std::size_t threads,
                     const std::function<void(std::size_t)>& work);

/// Work that is handed out and gathered in order, and done side by side in between. Each item has
/// one of a few slots, which is used again once the item is delivered.
struct Stages {
  /// Puts the next item into the slot, or returns false at the end. One call runs at a time.
  std::function<bool(std::size_t slot)> take;
  std::function<void(std::size_t slot)> work;
  /// One call runs at a time, in the order of `take`.
  std::function<void(std::size_t slot)> deliver;
};

/// Enough that no thread waits for a slower one's item to be delivered.
constexpr std::size_t slots_for(std::size_t threads) {
  return threads > 1 ? 3 * threads : 1;
}

/// If calls throw, the exception of the first such item is rethrown, and no later one is delivered.
void run_in_stages(const Stages& stages, std::size_t threads);

/// How many cores this process can keep busy, given its affinity and its container's CPU quota.
std::size_t usable_cores();

/// The least CPU quota of this process's control groups, in cores, rounded up. `root` goes before
/// the paths in /proc and /sys.
std::optional<std::size_t> cpu_quota(const std::string& root = "");

} // namespace svgnorm::support
