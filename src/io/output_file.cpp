#include "io/output_file.hpp"

#include "io/paths.hpp"
#include "io/permissions.hpp"
#include "text/edit_stream.hpp"
#include "text/format.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <charconv>
#include <climits>

namespace svgnorm {
namespace {

constexpr int most_links = 40;

std::atomic<bool> unnamed_files_work = true;

// Before Linux 6.10 only root may link a descriptor itself; others go through /proc.
bool link_descriptor(int fd, const std::string& path) {
  static std::atomic<bool> needs_proc = false;
  if (!needs_proc) {
    const bool is_linked = linkat(fd, "", AT_FDCWD, path.c_str(), AT_EMPTY_PATH) == 0;
    if (is_linked || errno != ENOENT) {
      return is_linked;
    }
    needs_proc = true;
  }
  return linkat(AT_FDCWD, formatted("/proc/self/fd/{}", fd).c_str(), AT_FDCWD, path.c_str(),
                AT_SYMLINK_FOLLOW) == 0;
}

// /dev/stdout and a shell's >(...) name an open descriptor, whatever file stands behind it.
std::optional<int> descriptor_named(std::string_view path) {
  const std::string_view folder = folder_of(path);
  const std::string_view name = base_name(path);
  int fd = 0;
  const bool is_descriptor = (folder == "/dev/fd/" || folder == "/proc/self/fd/") &&
                             std::from_chars(name.begin(), name.end(), fd).ptr == name.end();
  return is_descriptor ? std::optional(fd) : std::nullopt;
}

} // namespace

OutputFile::OutputFile(std::string path, Replaces replaces)
    : path_(std::move(path)), replaces_(replaces) {
  if (path_ == "-") {
    file_ = Descriptor(STDOUT_FILENO);
    return;
  }
  struct stat old {};
  for (int links = 0;; ++links) {
    if (const std::optional<int> fd = descriptor_named(path_)) {
      file_ = Descriptor::opened(dup(*fd));
      break;
    }
    if (replaces == Replaces::nothing || lstat(path_.c_str(), &old) != 0) {
      if (replaces == Replaces::only_copy || !open_unnamed()) {
        open_temporary(0666);
      }
      break;
    }
    if (S_ISREG(old.st_mode)) {
      open_temporary(0600);
      if (!take_permissions(file_.get(), path_, old)) {
        throw failure();
      }
      break;
    }
    if (!S_ISLNK(old.st_mode) || links == most_links) {
      file_ = Descriptor::opened(open(path_.c_str(), O_WRONLY | O_CLOEXEC));
      break;
    }
    std::array<char, PATH_MAX> target;
    const ssize_t size = readlink(path_.c_str(), target.data(), target.size());
    if (size <= 0) {
      break;
    }
    path_ = joined(target[0] == '/' ? "" : folder_of(path_),
                   {target.data(), static_cast<std::size_t>(size)});
  }
  if (!file_.is_open()) {
    throw failure();
  }
}

// A new file gets its name only when it is whole. That is cheaper than a temporary name and a
// rename, and leaves nothing behind after a kill.
bool OutputFile::open_unnamed() {
  if (!unnamed_files_work) {
    return false;
  }
  const std::string folder(folder_of(path_));
  file_ = Descriptor::opened(
      open(folder.empty() ? "." : folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666));
  if (!file_.is_open() && (errno == EOPNOTSUPP || errno == EISDIR)) {
    unnamed_files_work = false;
  }
  return is_unnamed_ = file_.is_open();
}

// Where the name is taken by now, or links are not allowed, the data goes the way of a rename.
void OutputFile::copy_to_temporary() {
  const Descriptor unnamed = std::move(file_);
  open_temporary(0666);
  Buffer block(std::size_t{1} << 18);
  ssize_t count = 0;
  for (off_t at = 0; (count = pread(unnamed.get(), block.data(), block.size(), at)) > 0;
       at += count) {
    write(block.view().substr(0, static_cast<std::size_t>(count)));
  }
  if (count < 0) {
    throw failure();
  }
}

void OutputFile::open_temporary(mode_t mode) {
  const std::string folder(folder_of(path_));
  const auto create = [&](const char* name) {
    file_ = Descriptor::opened(open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    return file_.is_open();
  };
  temporary_.emplace(folder, [&](const char* name) {
    return create(name) || (errno == ENOENT && make_folders(folder) && create(name));
  });
}

InputError OutputFile::failure() const {
  return system_error(
      formatted("write {}", path_ == "-" ? "to standard output" : printable(path_)));
}

void OutputFile::write(std::string_view bytes) {
  if (!write_all(file_.get(), bytes)) {
    throw failure();
  }
}

void OutputFile::write(std::string_view original, const EditList& edits) {
  if (edits.empty()) {
    write(original);
    return;
  }
  const Sink sink = [this](std::string_view bytes) { write(bytes); };
  EditStream stream(original, sink);
  stream.add(edits);
  stream.finish();
}

void OutputFile::commit() {
  if (is_unnamed_ && link_descriptor(file_.get(), path_)) {
    if (!file_.close()) {
      const int cause = errno;
      unlink(path_.c_str());
      errno = cause;
      throw failure();
    }
    return;
  }
  if (is_unnamed_) {
    unnamed_files_work = unnamed_files_work && errno == EEXIST;
    copy_to_temporary();
  }
  if ((temporary_ && replaces_ == Replaces::only_copy && !sync_to_disk(file_.get())) ||
      !file_.close()) {
    throw failure();
  }
  if (temporary_) {
    temporary_->rename_to(path_);
  }
}

bool can_take_back(const std::string& path) {
  return path != "-" && !is_link(path) && (!exists(path) || is_regular_file(path));
}

void write_file(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

} // namespace svgnorm
