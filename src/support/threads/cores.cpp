#include "support/threads/parallel.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <thread>

#ifdef SVGNORM_HAS_AFFINITY
#include <sched.h>
#endif

namespace svgnorm::support {
namespace {

// Empty if the file cannot be read.
std::string start_of_file(const std::string& path) {
  std::array<char, 4096> bytes;
  std::size_t size = 0;
  if (std::FILE* const file = std::fopen(path.c_str(), "r")) {
    size = std::fread(bytes.data(), 1, bytes.size(), file);
    std::fclose(file);
  }
  return {bytes.data(), size};
}

// Version 2 has "QUOTA PERIOD" in one file, and version 1 a file for each. No limit is "max" or -1.
std::optional<std::size_t> quota_in(const std::string& folder, bool is_version_2) {
  std::string text = start_of_file(folder + (is_version_2 ? "/cpu.max" : "/cpu.cfs_quota_us"));
  if (!is_version_2 && !text.empty()) {
    text.append(" ").append(start_of_file(folder + "/cpu.cfs_period_us"));
  }
  char* rest = nullptr;
  const long long quota = std::strtoll(text.c_str(), &rest, 10);
  const long long period = std::strtoll(rest, nullptr, 10);
  return quota > 0 && period > 0 ? std::optional(static_cast<std::size_t>((quota - 1) / period + 1))
                                 : std::nullopt;
}

std::size_t allowed_cores() {
#ifdef SVGNORM_HAS_AFFINITY
  if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return static_cast<std::size_t>(CPU_COUNT(&cores));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

} // namespace

// Each line is "number:controllers:path". A container may show only the end of that path, as its
// root, so each level up to the root is tried.
std::optional<std::size_t> cpu_quota(const std::string& root) {
  std::optional<std::size_t> least;
  const std::string groups = start_of_file(root + "/proc/self/cgroup");
  for (std::string_view rest = groups; !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    line.remove_prefix(line.find(':') + 1);
    const std::string controllers(line.substr(0, line.find(':')));
    if (!controllers.empty() &&
        std::string(",").append(controllers).append(",").find(",cpu,") == std::string::npos) {
      continue;
    }
    const std::string mount = root + "/sys/fs/cgroup" + (controllers.empty() ? "" : "/cpu");
    for (std::string path(line.substr(line.find(':') + 1));; path.resize(path.rfind('/'))) {
      if (const std::optional<std::size_t> quota = quota_in(mount + path, controllers.empty())) {
        least = std::min(*quota, least.value_or(*quota));
      }
      if (path.size() < 2 || !path.starts_with('/')) {
        break;
      }
    }
  }
  return least;
}

std::size_t usable_cores() {
  const std::size_t allowed = allowed_cores();
#ifdef SVGNORM_HAS_AFFINITY
  return allowed == 1 ? 1 : std::min(allowed, cpu_quota().value_or(allowed));
#else
  return allowed;
#endif
}

} // namespace svgnorm::support
