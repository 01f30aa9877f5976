#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace svgnorm::support {

struct FoundFile {
  std::string path;
  std::string relative;  ///< to the folder that was walked
  std::string canonical; ///< the same for every name that leads to the file
  std::string error;     ///< set for a folder that cannot be listed
  bool is_regular = false;
};

struct WalkRules {
  std::string_view endings; ///< in lower case, with spaces between them
  std::span<const std::string> excludes = {};
  std::string skipped_folder = {}; ///< canonical
};

/// Whether a glob matches the path, or any run of its parts.
bool is_excluded(std::string_view path, std::span<const std::string> globs);

/// Where the shell leaves `*` and `?` to the program, the names that match. Else, or if none does,
/// the pattern itself.
std::vector<std::string> expand_wildcards(const std::string& pattern);

/// The files with one of the endings in and below a folder, sorted by name in each folder.
/// Links are followed, but never around a loop.
std::vector<FoundFile> find_files(const std::string& folder, const WalkRules& rules);

} // namespace svgnorm::support
