#include "support/threads/parallel.hpp"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

namespace svgnorm::support {
namespace {

class PipelineRun {
public:
  PipelineRun(const Stages& stages, std::size_t slots) : stages_(stages), slots_(slots) {}

  void take_part() {
    for (std::size_t slot = 0; take(slot);) {
      attempt(slot, stages_.work);
      finish(slot);
    }
  }

private:
  struct Slot {
    bool is_done = false;
    std::exception_ptr failure;
  };

  template <typename Stage>
  void attempt(std::size_t slot, const Stage& stage) {
    try {
      if (!slots_[slot].failure) {
        stage(slot);
      }
    } catch (...) {
      slots_[slot].failure = std::current_exception();
    }
  }

  bool take(std::size_t& slot) {
    const std::lock_guard taking(take_mutex_);
    {
      std::unique_lock lock(mutex_);
      has_room_.wait(lock, [&] { return has_failed_ || taken_ - delivered_ < slots_.size(); });
      if (has_failed_ || is_at_end_) {
        return false;
      }
    }
    slot = taken_ % slots_.size();
    is_at_end_ = true;
    attempt(slot, [&](std::size_t) { is_at_end_ = !stages_.take(slot); });
    ++taken_;
    return !is_at_end_ || slots_[slot].failure;
  }

  // Whoever finishes the oldest item delivers it, and those after it that are done.
  void finish(std::size_t slot) {
    std::unique_lock lock(mutex_);
    slots_[slot].is_done = true;
    if (slot != delivered_ % slots_.size()) {
      return;
    }
    for (; slots_[slot].is_done; slot = delivered_ % slots_.size()) {
      lock.unlock();
      attempt(slot, stages_.deliver);
      lock.lock();
      has_room_.notify_all();
      if (slots_[slot].failure) {
        has_failed_ = true;
        std::rethrow_exception(slots_[slot].failure);
      }
      slots_[slot].is_done = false;
      ++delivered_;
    }
  }

  const Stages& stages_;
  std::vector<Slot> slots_;

  std::mutex take_mutex_; ///< guards the next two
  std::size_t taken_ = 0;
  bool is_at_end_ = false;

  std::mutex mutex_; ///< guards the rest, and `is_done`
  std::condition_variable has_room_;
  std::size_t delivered_ = 0;
  bool has_failed_ = false;
};

} // namespace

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

void run_in_stages(const Stages& stages, std::size_t threads) {
  if (threads <= 1 || !has_threads) {
    while (stages.take(0)) {
      stages.work(0);
      stages.deliver(0);
    }
    return;
  }
  PipelineRun run(stages, slots_for(threads));
  run_in_parallel(threads, threads, [&](std::size_t) { run.take_part(); });
}

} // namespace svgnorm::support
