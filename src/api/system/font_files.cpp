#include "api/system/font_files.hpp"
#include "support/ascii.hpp"
#include "support/files/descriptor.hpp"
#include "support/files/folder_walk.hpp"
#include "support/files/paths.hpp"
#include <set>

namespace svgnorm::api {
namespace {

class FileReader : public text::FontReader {
public:
  explicit FileReader(const std::string& path) : file_(Descriptor::owned(open_for_reading(path))) {
    if (!file_.is_open()) {
      throw text::FontError(system_error("be opened").what());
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
        throw text::FontError(more == 0 ? "was cut off while it was read"
                                        : system_error("be read").what());
      }
      done += static_cast<std::size_t>(more);
    }
    return bytes;
  }

  Descriptor file_;
  std::uint64_t size_ = 0;
};

text::FontFile font_at(const std::string& path, bool is_named) {
  return {path, [path] { return std::make_unique<FileReader>(path); }, is_named};
}

// Each file once, and none that is hidden or cannot be reached. False if the folder has none.
bool add_fonts_in(const std::string& folder, std::string_view endings, std::set<std::string>& seen,
                  std::vector<text::FontFile>& fonts) {
  std::vector<FoundFile> files = find_files(folder, {endings});
  std::erase_if(files, [](const FoundFile& file) {
    return base_name(file.path).starts_with('.') || !is_regular_file(file.path);
  });
  for (const FoundFile& file : files) {
    if (seen.insert(file.canonical).second) {
      fonts.push_back(font_at(file.path, false));
    }
  }
  return !files.empty();
}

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

std::shared_ptr<const text::FontLibrary> font_library_for(std::vector<std::string> paths,
                                                          bool uses_system) {
  const auto find_given = [paths = std::move(paths)] {
    std::vector<text::FontFile> fonts;
    std::set<std::string> seen;
    for (const std::string& path : paths) {
      if (!is_folder(path)) {
        fonts.push_back(font_at(path, true));
      } else if (!add_fonts_in(path, ".ttf .otf .ttc .otc .woff .woff2 .svg", seen, fonts)) {
        fonts.push_back({"folder " + path, []() -> std::unique_ptr<text::FontReader> {
                           throw text::FontError("holds no font file");
                         }});
      }
    }
    return fonts;
  };
  // A web font would have to be unpacked whole, only to learn its name.
  const auto find_system = [] {
    std::vector<text::FontFile> fonts;
    std::set<std::string> seen;
    for (const std::string& folder : system_font_folders()) {
      add_fonts_in(folder, ".ttf .otf .ttc .otc", seen, fonts);
    }
    return fonts;
  };
  return std::make_shared<const text::FontLibrary>(
      find_given, uses_system ? text::FontLibrary::Finder(find_system) : nullptr, true);
}

} // namespace svgnorm::api
