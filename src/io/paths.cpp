#include "io/paths.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>

namespace svgnorm {

std::string_view folder_of(std::string_view path) {
  return path.substr(0, path.rfind('/') + 1);
}

std::string_view base_name(std::string_view path) {
  return path.substr(path.rfind('/') + 1);
}

std::string joined(std::string_view folder, std::string_view name) {
  std::string path;
  path.reserve(folder.size() + name.size() + 1);
  return std::move(
      path.append(folder).append(folder.empty() || folder.ends_with('/') ? "" : "/").append(name));
}

std::string confined(std::string_view path) {
  std::string result;
  for (std::size_t at = 0; at < path.size();) {
    const std::string_view part = path.substr(at, path.find('/', at) - at);
    if (part == "..") {
      result.resize(std::max<std::size_t>(folder_of(result).size(), 1) - 1);
    } else if (!part.empty() && part != ".") {
      result = joined(result, part);
    }
    at += part.size() + 1;
  }
  return result;
}

std::string canonical(const std::string& path) {
  std::array<char, PATH_MAX> resolved;
  std::size_t existing = path.size();
  while (realpath(existing == 0 ? "." : path.substr(0, existing).c_str(), resolved.data()) ==
         nullptr) {
    if (existing == 0) {
      return path;
    }
    existing = folder_of(std::string_view(path).substr(0, existing - 1)).size();
  }
  return joined("/", confined(joined(resolved.data(), std::string_view(path).substr(existing))));
}

bool exists(const std::string& path) {
  return access(path.c_str(), F_OK) == 0;
}

bool is_link(const std::string& path) {
  struct stat status {};
  return lstat(path.c_str(), &status) == 0 && S_ISLNK(status.st_mode);
}

bool is_regular_file(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

bool is_small_file(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) && status.st_size < 1 << 14;
}

bool is_folder(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

bool make_folders(std::string_view folder) {
  for (std::size_t end = 0; end < folder.size();) {
    end = std::min(folder.find('/', end + 1), folder.size());
    const std::string part(folder.substr(0, end));
    if (!is_folder(part) && mkdir(part.c_str(), 0777) != 0 && errno != EEXIST) {
      return false;
    }
  }
  return true;
}

} // namespace svgnorm
