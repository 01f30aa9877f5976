#include "support/threads/parallel.hpp"

#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

namespace svgnorm {

void run_in_parallel(std::size_t count, std::size_t threads,
                     const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::mutex failure_mutex;
  std::size_t failed_index = count;
  std::exception_ptr failure;
  const auto take_work = [&] {
    for (std::size_t index = next++; index < count; index = next++) {
      try {
        work(index);
      } catch (...) {
        next = count;
        const std::lock_guard lock(failure_mutex);
        if (index < failed_index) {
          failed_index = index;
          failure = std::current_exception();
        }
      }
    }
  };
  std::vector<std::thread> helpers;
  try {
    while (has_threads && helpers.size() + 1 < std::min(threads, count)) {
      helpers.emplace_back(take_work);
    }
  } catch (const std::exception&) {
    // No room for another thread: those that did start do the work.
  }
  take_work();
  for (std::thread& helper : helpers) {
    helper.join();
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

} // namespace svgnorm
