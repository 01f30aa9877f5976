#include "io/font_files.hpp"
#include "base/ascii.hpp"
#include "io/descriptor.hpp"
#include "io/paths.hpp"
#include <set>

namespace svgnorm {
namespace {

class FileReader : public FontReader {
public:
  explicit FileReader(const std::string& path) : file_(Descriptor::owned(open_for_reading(path))) {
    if (!file_.is_open()) {
      throw FontError(system_error("be opened").what());
    }
    size_ = status_of(file_.get()).size;
  }

  std::uint64_t size() const override { return size_; }

private:
  std::string read_within(std::uint64_t offset, std::size_t count) const override {
    std::string bytes(count, '\0');
    for (std::size_t done = 0; done < count;) {
      const std::ptrdiff_t more = read_at(file_.get(), offset + done, &bytes[done], count - done);
      if (more <= 0) {
        throw FontError(more == 0 ? "was cut off while it was read"
                                  : system_error("be read").what());
      }
      done += static_cast<std::size_t>(more);
    }
    return bytes;
  }

  Descriptor file_;
  std::uint64_t size_ = 0;
};

struct FontWalk {
  std::string_view endings;
  std::vector<FontFile> files = {};
  std::set<std::string> entered = {};

  void add(const std::string& path, bool is_named) {
    files.push_back({path, [path] { return std::make_unique<FileReader>(path); }, is_named});
  }

  // In the order of the names, which is the same on every system.
  void enter(const std::string& folder) {
    std::vector<FolderEntry> entries;
    if (!list_folder(folder, entries) || !entered.insert(canonical(folder)).second) {
      return;
    }
    std::map<std::string, FileKind> sorted;
    for (FolderEntry& entry : entries) {
      sorted.emplace(std::move(entry.name), entry.kind);
    }
    for (const auto& [name, listed_kind] : sorted) {
      const std::string path = joined(folder, name);
      const FileKind kind = listed_kind == FileKind::link ? status_of(path).kind : listed_kind;
      if (kind == FileKind::folder) {
        enter(path);
      } else if (kind == FileKind::regular && !name.starts_with('.') &&
                 has_word(endings,
                          lowercase(name.substr(std::min(name.rfind('.'), name.size()))))) {
        add(path, false);
      }
    }
  }
};

std::vector<std::string> system_font_folders() {
  std::vector<std::string> folders;
  const auto add_below = [&](std::string_view base, std::string_view name) {
    if (!base.empty()) {
      folders.push_back(joined(with_forward_slashes(std::string(base)), name));
    }
  };
  if (has_windows_paths()) {
    add_below(environment_variable("LOCALAPPDATA"), "Microsoft/Windows/Fonts");
    add_below(environment_variable("WINDIR"), "Fonts");
    return folders;
  }
  const std::string home = environment_variable("HOME");
  add_below(environment_variable("XDG_DATA_HOME"), "fonts");
  for (const std::string_view name : {".local/share/fonts", ".fonts", "Library/Fonts"}) {
    add_below(home, name);
  }
  for_each_part(environment_variable("XDG_DATA_DIRS") + ":/usr/local/share:/usr/share", ":",
                [&](std::string_view base) { add_below(base, "fonts"); });
  folders.insert(folders.end(), {"/Library/Fonts", "/System/Library/Fonts"});
  return folders;
}

} // namespace

std::shared_ptr<const FontLibrary> font_library_for(std::vector<std::string> paths,
                                                    bool uses_system) {
  const auto find_given = [paths = std::move(paths)] {
    FontWalk walk{".ttf .otf .ttc .otc .woff .woff2"};
    for (const std::string& path : paths) {
      if (!is_folder(path)) {
        walk.add(path, true);
        continue;
      }
      const std::size_t before = walk.files.size();
      const bool is_new = !walk.entered.contains(canonical(path));
      walk.enter(path);
      if (is_new && walk.files.size() == before) {
        walk.files.push_back({"folder " + path, []() -> std::unique_ptr<FontReader> {
                                throw FontError("holds no font file");
                              }});
      }
    }
    return std::move(walk.files);
  };
  // A web font would have to be unpacked whole, only to learn its name.
  const auto find_system = [] {
    FontWalk walk{".ttf .otf .ttc .otc"};
    for (const std::string& folder : system_font_folders()) {
      walk.enter(folder);
    }
    return std::move(walk.files);
  };
  return std::make_shared<const FontLibrary>(
      find_given, uses_system ? FontLibrary::Finder(find_system) : nullptr, true);
}

} // namespace svgnorm
