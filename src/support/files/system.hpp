#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// All that the command needs of a system. Each folder beside this file has one implementation.
// Paths have forward slashes, and are UTF-8 where the system has a view on that. Unless a comment
// says otherwise, a function that fails gives false or -1, and sets errno.

namespace svgnorm::support {

/// Readies the standard streams and the signals, and gives the arguments after the program's name.
std::vector<std::string> start_process(int argc, char** argv);
unsigned process_id();
/// Empty if it is not set.
std::string environment_variable(const char* name);

/// Backslashes part a path too, a drive may lead it, and the shell leaves wildcards alone.
bool has_windows_paths();
/// The same for all spellings that the system takes for one name.
std::string comparable_name(std::string name);
/// With `*`, `?` and `[a-z]`, where a slash is a letter like any other. On Windows case does not
/// count.
bool matches_glob(const std::string& glob, const std::string& text);

enum class FileKind { missing, regular, folder, link, other };

struct FileStatus {
  FileKind kind = FileKind::missing;
  std::uint64_t size = 0;
  std::array<std::uint64_t, 2> identity = {}; ///< of a regular file
  // In milliseconds since 1970.
  double written_at = 0;
  double changed_at = 0; ///< no program can set this one back, where the system has it

  friend bool operator==(const FileStatus&, const FileStatus&) = default;
  /// Leaves out `changed_at`, since a virus scanner may mark a file and write nothing.
  bool is_same_save(const FileStatus& other) const {
    return kind == other.kind && size == other.size && identity == other.identity &&
           written_at == other.written_at;
  }
};

FileStatus status_of(int fd);
/// Follows links.
FileStatus status_of(const std::string& path);
/// Whether a regular file still has the size and times that it had. `path` is no link.
bool looks_unchanged(const std::string& path, const FileStatus& before);
/// Does not follow a link at the end.
FileKind kind_of(const std::string& path);
/// Absolute and without links. Nothing unless the path exists.
std::optional<std::string> real_path(const std::string& path);
/// What a link holds, which may be a relative path.
std::optional<std::string> link_target(const std::string& path);

struct FolderEntry {
  std::string name;
  FileKind kind = FileKind::link; ///< also where the listing does not tell
};

/// Leaves out "." and "..".
bool list_folder(const std::string& path, std::vector<FolderEntry>& entries);
bool make_folder(const std::string& path);

int open_for_reading(const std::string& path);
/// For a pipe or a device that exists.
int open_for_writing(const std::string& path);
/// Fails with EEXIST if the name is taken. The file takes the owner and permissions of `model`, if
/// there is one, as far as this user and this file system allow.
int create_file(const char* path, const std::string* model);
/// A file that has no name until name_file() gives it one. Fails with ENOTSUP where there are none.
int create_unnamed_file(const std::string& folder);
bool name_file(int fd, const std::string& path);

/// Waits for at least a byte, and gives 0 at the end.
std::ptrdiff_t read_some(int fd, char* bytes, std::size_t size);
/// The same from a place in a regular file.
std::ptrdiff_t read_at(int fd, std::uint64_t offset, char* bytes, std::size_t size);
bool write_all(int fd, std::string_view bytes);
bool sync_to_disk(int fd);
/// Fails if the system reports a delayed write error.
bool close_file(int fd);
bool is_terminal(int fd);

/// In one step, so that `target` is always the old file or the new one. Where it must wait for
/// another program to let go of `target`, it fails if that program has written to it.
bool replace_file(const std::string& source, const std::string& target);
bool remove_file(const char* path);

/// A file's pages as the system holds them, which spares a copy. Another program may change them at
/// any time, and those that it cuts off then read as zeros.
class MappedFile {
public:
  /// Null if the file cannot be mapped. The descriptor must outlive the result.
  static std::unique_ptr<MappedFile> of(int fd);

  MappedFile() = default;
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  virtual ~MappedFile() = default;

  virtual std::string_view bytes() const = 0;
  /// Whether the bytes have been the same all along.
  virtual bool is_intact() const = 0;
};

/// While one is alive, an interruption is not handled on this thread.
class Uninterrupted {
public:
  Uninterrupted() { hold_interruptions(true); }
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted() { hold_interruptions(false); }

private:
  static void hold_interruptions(bool holds);
};

} // namespace svgnorm::support
