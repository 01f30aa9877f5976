#include "support/files/paths.hpp"

#include "support/ascii.hpp"
#include "support/files/system.hpp"

#include <cerrno>

namespace svgnorm::support {

std::string_view folder_of(std::string_view path) {
  return path.substr(0, std::max(path.rfind('/') + 1, root_size(path)));
}

std::string_view base_name(std::string_view path) {
  return path.substr(folder_of(path).size());
}

std::string ending_of(std::string_view path) {
  const std::string_view name = base_name(path);
  return lowercase(name.substr(std::min(name.rfind('.'), name.size())));
}

std::string_view below(std::string_view folder, std::string_view path) {
  return path.substr(path.starts_with(folder) ? folder.size() : 0);
}

bool is_at_or_below(std::string_view path, std::string_view folder) {
  return joined(path, "").starts_with(joined(folder, ""));
}

std::string joined(std::string_view folder, std::string_view name) {
  std::string path;
  path.reserve(folder.size() + name.size() + 1);
  return std::move(
      path.append(folder).append(folder.empty() || folder.ends_with('/') ? "" : "/").append(name));
}

std::size_t root_size(std::string_view path) {
  if (has_windows_paths() && path.starts_with("//")) {
    return skip_past(path, skip_past(path, 2, "/"), "/");
  }
  const std::size_t drive = has_windows_paths() && path.size() > 1 && path[1] == ':' ? 2 : 0;
  return drive + (path.substr(drive).starts_with('/') ? 1 : 0);
}

std::string with_forward_slashes(std::string path) {
  if (has_windows_paths()) {
    std::replace(path.begin(), path.end(), '\\', '/');
    // Every path is made a long one when it is used.
    if (path.starts_with("//?/UNC/")) {
      path.erase(2, 6);
    } else if (path.starts_with("//?/") && path.find(':') == 5) {
      path.erase(0, 4);
    }
  }
  return path;
}

std::string confined(std::string_view path) {
  std::string result;
  for (std::size_t at = root_size(path); at < path.size();) {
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
  for (std::size_t existing = path.size();;
       existing = folder_of(std::string_view(path).substr(0, existing - 1)).size()) {
    if (const std::optional<std::string> real =
            real_path(existing == 0 ? "." : path.substr(0, existing))) {
      const std::string whole = joined(*real, std::string_view(path).substr(existing));
      return comparable_name(joined(whole.substr(0, root_size(whole)), confined(whole)));
    }
    if (existing <= root_size(path)) {
      return path;
    }
  }
}

std::string canonical_in(std::string_view folder, std::string_view name) {
  return comparable_name(joined(folder, name));
}

bool exists(const std::string& path) {
  return status_of(path).kind != FileKind::missing;
}

bool is_link(const std::string& path) {
  return kind_of(path) == FileKind::link;
}

bool is_regular_file(const std::string& path) {
  return status_of(path).kind == FileKind::regular;
}

bool is_small_file(const std::string& path) {
  const FileStatus status = status_of(path);
  return status.kind == FileKind::regular && status.size < 1 << 14;
}

bool is_folder(const std::string& path) {
  return status_of(path).kind == FileKind::folder;
}

bool make_folders(std::string_view folder) {
  for (std::size_t end = root_size(folder); end < folder.size();) {
    end = std::min(folder.find('/', end + 1), folder.size());
    const std::string part(folder.substr(0, end));
    if (!is_folder(part) && !make_folder(part) && errno != EEXIST) {
      return false;
    }
  }
  return true;
}

} // namespace svgnorm::support
