#include "support/files/spellings.hpp"

#include "support/ascii.hpp"
#include "support/files/descriptor.hpp"
#include "support/files/paths.hpp"
#include "support/files/temporary_name.hpp"

#include <cerrno>
#include <map>

namespace svgnorm::support {
namespace {

// Each name is tried as the end of a temporary file's name, and the file holds that spelling.
class SpellingTrial {
public:
  explicit SpellingTrial(const std::string& folder)
      : reserved_(folder, [this](const char* name) {
          prefix_ = name;
          return Descriptor::owned(create_file(name, nullptr)).is_open();
        }) {}
  SpellingTrial(const SpellingTrial&) = delete;
  SpellingTrial& operator=(const SpellingTrial&) = delete;

  ~SpellingTrial() {
    for (const auto& entry : first_spellings_) {
      remove_file((prefix_ + entry.first).c_str());
    }
  }

  /// Saves trying thousands of names where each is only itself.
  bool confuses_any() {
    const auto are_one = [this](const char* a, const char* b) {
      const std::string first = first_spelling(a);
      return first_spelling(b) == first;
    };
    ignores_case_ = are_one("a", "A");
    return ignores_case_ || are_one("\xC3\xA9", "e\xCC\x81");
  }

  const std::string& first_spelling(const std::string& name) {
    const auto [entry, is_new] = first_spellings_.try_emplace(name, name);
    if (is_new) {
      entry->second = tried(name);
    }
    return entry->second;
  }

private:
  std::string tried(const std::string& name) const {
    const std::string path = prefix_ + name;
    if (const Descriptor made = Descriptor::owned(create_file(path.c_str(), nullptr));
        made.is_open()) {
      write_all(made.get(), name);
      return name;
    }
    if (errno == ENAMETOOLONG) { // for the prefix, so only its case can be judged
      return ignores_case_ ? lowercase(name) : name;
    }
    const Descriptor taken = Descriptor::owned(open_for_reading(path));
    std::array<char, 1024> first;
    const std::ptrdiff_t size =
        taken.is_open() ? read_some(taken.get(), first.data(), first.size()) : 0;
    return size > 0 ? std::string(first.data(), static_cast<std::size_t>(size)) : name;
  }

  std::string prefix_;
  TemporaryName reserved_;
  bool ignores_case_ = false;
  std::map<std::string, std::string> first_spellings_;
};

std::string nearest_folder(std::string_view path) {
  std::string folder(folder_of(path));
  while (folder.size() > root_size(folder) && !is_folder(folder)) {
    folder.resize(folder_of(std::string_view(folder).substr(0, folder.size() - 1)).size());
  }
  return folder;
}

} // namespace

std::string loose_spelling(std::string_view path) {
  std::string loose(path);
  unsigned all_bits = 0;
  for (char& byte : loose) {
    all_bits |= static_cast<unsigned char>(byte);
    byte = to_lower(byte);
  }
  if (all_bits >= 0x80) {
    // With a combining accent, from U+0300, a plain letter stands for one that is not ASCII.
    for (std::size_t at = 1; at < path.size(); ++at) {
      loose[at - 1] = path[at] == '\xCC' || path[at] == '\xCD' ? path[at] : loose[at - 1];
    }
    std::erase_if(loose, [](char byte) { return !is_ascii(byte); });
  }
  return loose;
}

void unify_spellings(const std::string& place, std::span<std::string> paths) try {
  const Uninterrupted until_the_files_are_gone;
  SpellingTrial trial(nearest_folder(place));
  if (!trial.confuses_any()) {
    return;
  }
  for (std::string& path : paths) {
    std::string unified = path.substr(0, root_size(path));
    for (std::size_t at = unified.size(); at < path.size(); at = skip_past(path, at, "/")) {
      unified = joined(unified, trial.first_spelling(path.substr(at, path.find('/', at) - at)));
    }
    path = std::move(unified);
  }
} catch (const InputError&) {
  // No output can be written there either, and each will say so.
}

} // namespace svgnorm::support
