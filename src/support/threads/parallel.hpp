#pragma once

#include <cstddef>
#include <functional>

namespace svgnorm {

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

} // namespace svgnorm
