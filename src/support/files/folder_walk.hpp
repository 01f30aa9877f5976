#pragma once

#include <cstdint>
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
  bool is_included = false; ///< by a glob, and not by its ending
};

struct WalkRules {
  std::string_view endings; ///< in lower case, with spaces between them
  std::span<const std::string> excludes = {};
  std::span<const std::string> includes = {};
  std::vector<std::string> skipped = {};           ///< canonical folders
  std::span<const std::string> skipped_files = {}; ///< canonical too
  std::string_view base_folder = {};               ///< that a glob with a slash may start from
};

/// Whether a glob matches the path, or any run of its parts.
bool is_excluded(std::string_view path, std::span<const std::string> globs);

/// Whether a glob that starts with a folder matches all of the path.
bool is_excluded_as_named(std::string_view path, std::span<const std::string> globs);

enum class Anchored : std::uint8_t { never, if_it_has_a_slash };

/// Whether a glob matches the last parts of the path, or all of them where it is anchored.
bool is_named_by(std::string_view path, std::span<const std::string> globs, Anchored anchored);

/// Where the shell leaves `*` and `?` to the program, the names that match. Else, or if none does,
/// the pattern itself.
std::vector<std::string> expand_wildcards(const std::string& pattern);

/// The files that have one of the endings, or are included, in and below a folder, sorted by name
/// in each folder. Links are followed, but never around a loop.
std::vector<FoundFile> find_files(const std::string& folder, const WalkRules& rules);

} // namespace svgnorm::support
