#include "io/folder_walk.hpp"

#include "io/descriptor.hpp"
#include "io/paths.hpp"

#include <dirent.h>
#include <fnmatch.h>
#include <sys/stat.h>

#include <memory>
#include <unordered_set>

namespace svgnorm {
namespace {

struct Entry {
  std::string name;
  unsigned char type;
};

bool has_svg_extension(std::string_view name) {
  return ends_ignoring_case(name, ".svg") || ends_ignoring_case(name, ".svgz");
}

bool matches(const std::string& glob, const std::string& path) {
  return fnmatch(glob.c_str(), path.c_str(), 0) == 0;
}

class Walk {
public:
  explicit Walk(const WalkRules& rules) : rules_(rules) {}

  // The recursion is no deeper than a path can be long.
  void enter(const FoundFile& folder, bool is_behind_link) {
    seen_.insert(folder.canonical);
    ancestors_.push_back(folder.canonical);
    for (const Entry& entry : list(folder)) {
      FoundFile file{joined(folder.path, entry.name),
                     joined(folder.relative, entry.name),
                     joined(folder.canonical, entry.name),
                     {}};
      if (is_excluded(file.relative, rules_.excludes) || is_excluded_as_named(file.path)) {
        continue;
      }
      unsigned char type = entry.type;
      const bool may_be_link = type == DT_LNK || type == DT_UNKNOWN;
      if (struct stat status{}; may_be_link && stat(file.path.c_str(), &status) == 0) {
        type = static_cast<unsigned char>(IFTODT(status.st_mode));
        file.canonical = canonical(file.path);
      }
      if (type == DT_DIR && may_enter(file.canonical, may_be_link && is_behind_link)) {
        enter(file, is_behind_link || may_be_link);
      } else if ((type == DT_REG || type == DT_LNK) && has_svg_extension(entry.name)) {
        found_.push_back(std::move(file)); // a broken link is reported when it is opened
      }
    }
    ancestors_.pop_back();
  }

  std::vector<FoundFile> take() { return std::move(found_); }

private:
  bool is_excluded_as_named(const std::string& path) const {
    return std::any_of(
        rules_.excludes.begin(), rules_.excludes.end(), [&](const std::string& glob) {
          return contains(glob, "/") && !glob.starts_with('*') && matches(glob, path);
        });
  }

  // A folder may be seen again under a link's name, but links to links could multiply forever.
  bool may_enter(const std::string& folder, bool is_second_link) const {
    const auto leads_back = [&](const std::string& ancestor) {
      return joined(ancestor, "").starts_with(joined(folder, ""));
    };
    return folder != rules_.skipped_folder && !(is_second_link && seen_.contains(folder)) &&
           std::none_of(ancestors_.begin(), ancestors_.end(), leads_back);
  }

  std::vector<Entry> list(const FoundFile& folder) {
    std::vector<Entry> entries;
    const std::unique_ptr<DIR, int (*)(DIR*)> stream(opendir(folder.path.c_str()), closedir);
    while (stream) {
      errno = 0;
      const dirent* const entry = readdir(stream.get());
      if (entry == nullptr) {
        break;
      }
      const std::string_view name = static_cast<const char*>(entry->d_name);
      // "._" files hold what macOS knows about the file of the same name.
      if (name != "." && name != ".." && !name.starts_with("._")) {
        entries.push_back({std::string(name), entry->d_type});
      }
    }
    if (errno != 0) {
      found_.push_back(
          {folder.path, folder.relative, folder.canonical, system_error("list the folder").what()});
    }
    std::sort(entries.begin(), entries.end(),
              [](const Entry& a, const Entry& b) { return a.name < b.name; });
    return entries;
  }

  const WalkRules& rules_;
  std::vector<std::string> ancestors_;
  std::unordered_set<std::string> seen_;
  std::vector<FoundFile> found_;
};

} // namespace

bool is_excluded(std::string_view path, std::span<const std::string> globs) {
  for (std::string_view glob : globs) {
    glob.remove_prefix(glob.starts_with("**/") ? 3 : glob.starts_with("./") ? 2 : 0);
    glob.remove_suffix(glob.ends_with('/') ? 1 : 0);
    const std::string pattern(glob);
    for (std::size_t at = 0; at < path.size(); at = skip_past(path, at, "/")) {
      const std::string rest(path.substr(at));
      if (matches(pattern, rest) || matches(pattern + "/*", rest)) {
        return true;
      }
    }
  }
  return false;
}

std::vector<FoundFile> find_svg_files(const std::string& folder, const WalkRules& rules) {
  Walk walk(rules);
  walk.enter({folder, "", canonical(folder), ""}, false);
  return walk.take();
}

} // namespace svgnorm
