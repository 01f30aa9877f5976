#include "support/files/system.hpp"
#include "support/files/temporary_name.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdlib>

namespace svgnorm::support {
namespace {

constexpr std::array handled_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

sigset_t handled_set() {
  sigset_t set;
  sigemptyset(&set);
  for (const int number : handled_signals) {
    sigaddset(&set, number);
  }
  return set;
}

extern "C" void end_after_cleaning_up(int number) {
  remove_temporary_files();
  std::signal(number, SIG_DFL);
  std::raise(number);
}

} // namespace

std::vector<std::string> start_process(int argc, char** argv) {
  struct sigaction action {};
  action.sa_handler = end_after_cleaning_up;
  action.sa_mask = handled_set();
  for (const int number : handled_signals) {
    struct sigaction previous {};
    if (sigaction(number, nullptr, &previous) == 0 && previous.sa_handler != SIG_IGN) {
      sigaction(number, &action, nullptr); // what nohup ignores stays ignored
    }
  }
  std::signal(SIGXFSZ, SIG_IGN); // a write past the size limit then fails like any other
  return {argv + std::min(argc, 1), argv + argc};
}

std::string environment_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

unsigned process_id() {
  return static_cast<unsigned>(getpid());
}

void Uninterrupted::hold_interruptions(bool holds) {
  thread_local sigset_t previous;
  const sigset_t handled = handled_set();
  pthread_sigmask(holds ? SIG_BLOCK : SIG_SETMASK, holds ? &handled : &previous,
                  holds ? &previous : nullptr);
}

} // namespace svgnorm::support
