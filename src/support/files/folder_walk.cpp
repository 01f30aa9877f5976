#include "support/files/folder_walk.hpp"

#include "support/files/descriptor.hpp"
#include "support/files/paths.hpp"

#include <unordered_set>

namespace svgnorm::support {
namespace {

bool by_name(const FolderEntry& a, const FolderEntry& b) {
  return a.name < b.name;
}

class Walk {
public:
  explicit Walk(const WalkRules& rules) : rules_(rules) {}

  // The recursion is no deeper than a path can be long.
  void enter(const FoundFile& folder, bool is_behind_link) {
    seen_.insert(folder.canonical);
    ancestors_.push_back(folder.canonical);
    for (const FolderEntry& entry : list(folder)) {
      FoundFile file{joined(folder.path, entry.name),
                     joined(folder.relative, entry.name),
                     canonical_in(folder.canonical, entry.name),
                     {}};
      if (is_excluded(file.relative, rules_.excludes) ||
          is_excluded_as_named(below(rules_.base_folder, file.path), rules_.excludes)) {
        continue;
      }
      FileKind kind = entry.kind;
      const bool may_be_link = kind == FileKind::link;
      if (const FileKind behind = may_be_link ? status_of(file.path).kind : FileKind::missing;
          behind != FileKind::missing) {
        kind = behind;
        file.canonical = canonical(file.path);
      }
      if (kind == FileKind::folder && may_enter(file.canonical, may_be_link && is_behind_link)) {
        enter(file, is_behind_link || may_be_link);
      } else if ((kind == FileKind::regular || kind == FileKind::link) && is_wanted(file)) {
        file.is_regular = kind == FileKind::regular;
        found_.push_back(std::move(file)); // a broken link is reported when it is opened
      }
    }
    ancestors_.pop_back();
  }

  std::vector<FoundFile> take() { return std::move(found_); }

private:
  bool is_wanted(FoundFile& file) const {
    const bool has_ending = has_word(rules_.endings, ending_of(file.path));
    file.is_included = !has_ending && is_named_by(below(rules_.base_folder, file.path),
                                                  rules_.includes, Anchored::never);
    return (has_ending || file.is_included) && !has_item(rules_.skipped_files, file.canonical);
  }

  // A folder may be seen again under a link's name, but links to links could multiply forever.
  bool may_enter(const std::string& folder, bool is_second_link) const {
    const auto leads_back = [&](const std::string& ancestor) {
      return is_at_or_below(ancestor, folder);
    };
    return !has_item(rules_.skipped, folder) && !(is_second_link && seen_.contains(folder)) &&
           none_of(ancestors_, leads_back);
  }

  std::vector<FolderEntry> list(const FoundFile& folder) {
    std::vector<FolderEntry> entries;
    if (!list_folder(folder.path, entries)) {
      found_.push_back(
          {folder.path, folder.relative, folder.canonical, system_error("list the folder").what()});
    }
    // "._" files hold what macOS knows about the file of the same name.
    std::erase_if(entries, [](const FolderEntry& entry) { return entry.name.starts_with("._"); });
    std::sort(entries.begin(), entries.end(), by_name);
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
      if (matches_glob(pattern, rest) || matches_glob(pattern + "/*", rest)) {
        return true;
      }
    }
  }
  return false;
}

bool is_excluded_as_named(std::string_view path, std::span<const std::string> globs) {
  path.remove_prefix(path.starts_with("./") ? 2 : 0);
  return any_of(globs, [&](std::string_view glob) {
    const bool has_folder = contains(glob, "/") && !glob.starts_with('*');
    glob.remove_prefix(glob.starts_with("./") ? 2 : 0);
    glob.remove_suffix(glob.ends_with('/') ? 1 : 0);
    return has_folder && matches_glob(std::string(glob), std::string(path));
  });
}

bool is_named_by(std::string_view path, std::span<const std::string> globs, Anchored anchored) {
  path.remove_prefix(path.starts_with("./") ? 2 : 0);
  return any_of(globs, [&](std::string_view glob) {
    // Nearly every glob is an ending, and a large folder tries each on every file.
    if (glob.starts_with("*.") && glob.find_first_of("*?[\\", 1) == npos && !has_windows_paths()) {
      return path.ends_with(glob.substr(1));
    }
    const bool is_anchored =
        anchored == Anchored::if_it_has_a_slash && contains(glob, "/") && !glob.starts_with("**/");
    glob.remove_prefix(glob.starts_with("**/") ? 3 : glob.starts_with("./") ? 2 : 0);
    const std::string pattern(glob);
    std::string shallow = pattern; // for `/**/`, which may be no folder at all
    if (const std::size_t stars = shallow.find("/**/"); stars != npos) {
      shallow.erase(stars, 3);
    }
    for (std::size_t at = contains(glob, "/") ? 0 : folder_of(path).size(); at < path.size();
         at = is_anchored ? path.size() : skip_past(path, at, "/")) {
      const std::string rest(path.substr(at));
      if (matches_glob(pattern, rest) || (shallow != pattern && matches_glob(shallow, rest))) {
        return true;
      }
    }
    return false;
  });
}

std::vector<std::string> expand_wildcards(const std::string& pattern) {
  const std::size_t wildcard = pattern.find_first_of("*?");
  if (wildcard == npos || !has_windows_paths()) {
    return {pattern};
  }
  const std::string folder(folder_of(std::string_view(pattern).substr(0, wildcard)));
  const std::size_t end = std::min(pattern.find('/', wildcard), pattern.size());
  std::string glob;
  for (const char c : pattern.substr(folder.size(), end - folder.size())) {
    glob.append(1, c).append(c == '[' ? "[]" : ""); // a bracket is part of a name there
  }
  std::vector<FolderEntry> entries;
  list_folder(folder.empty() ? "." : folder, entries);
  std::sort(entries.begin(), entries.end(), by_name);
  std::vector<std::string> names;
  for (const FolderEntry& entry : entries) {
    if ((entry.name.starts_with('.') && !glob.starts_with('.')) ||
        !matches_glob(glob, entry.name)) {
      continue;
    }
    const std::string matched = folder + entry.name;
    if (matched.find_first_of("*?") != npos) { // no name of Windows's own has one
      continue;
    }
    for (std::string& name : expand_wildcards(matched + pattern.substr(end))) {
      if (name.find_first_of("*?") == npos && exists(name)) {
        names.push_back(name == "-" ? "./-" : std::move(name));
      }
    }
  }
  return names.empty() ? std::vector{pattern} : names;
}

std::vector<FoundFile> find_files(const std::string& folder, const WalkRules& rules) {
  Walk walk(rules);
  walk.enter({folder, "", canonical(folder), ""}, false);
  return walk.take();
}

} // namespace svgnorm::support
