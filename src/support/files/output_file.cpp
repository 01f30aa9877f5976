#include "support/files/output_file.hpp"

#include "support/edit_stream.hpp"
#include "support/files/paths.hpp"
#include "support/format.hpp"

#include <atomic>
#include <cerrno>
#include <charconv>

namespace svgnorm::support {
namespace {

constexpr int most_links = 40;

std::atomic<bool> unnamed_files_work = true;

// /dev/stdout and a shell's >(...) name an open descriptor, whatever file stands behind it.
std::optional<int> descriptor_named(std::string_view path) {
  const std::string_view folder = folder_of(path);
  const std::string_view name = base_name(path);
  const char* const end = name.data() + name.size();
  int fd = 0;
  const bool is_descriptor = (folder == "/dev/fd/" || folder == "/proc/self/fd/") &&
                             std::from_chars(name.data(), end, fd).ptr == end;
  return is_descriptor ? std::optional(fd) : std::nullopt;
}

} // namespace

OutputFile::OutputFile(std::string path, Replaces replaces)
    : path_(std::move(path)), replaces_(replaces) {
  if (path_ == "-") {
    file_ = Descriptor::borrowed(standard_output);
    return;
  }
  for (int links = 0;; ++links) {
    if (const std::optional<int> fd = descriptor_named(path_)) {
      file_ = Descriptor::borrowed(*fd);
      break;
    }
    const FileKind kind = replaces == Replaces::nothing ? FileKind::missing : kind_of(path_);
    if (kind == FileKind::missing) {
      if (replaces == Replaces::only_copy || !open_unnamed()) {
        open_temporary(nullptr);
      }
      break;
    }
    if (kind == FileKind::regular) {
      open_temporary(&path_);
      break;
    }
    if (kind != FileKind::link || links == most_links) {
      file_ = Descriptor::owned(open_for_writing(path_));
      break;
    }
    const std::optional<std::string> target = link_target(path_);
    if (!target) {
      break;
    }
    path_ = joined(root_size(*target) > 0 ? "" : folder_of(path_), *target);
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
  file_ = Descriptor::owned(create_unnamed_file(folder.empty() ? "." : folder));
  if (!file_.is_open() && errno == ENOTSUP) {
    unnamed_files_work = false;
  }
  return is_unnamed_ = file_.is_open();
}

// Where the name is taken by now, or links are not allowed, the data goes the way of a rename.
void OutputFile::copy_to_temporary() {
  const Descriptor unnamed = std::move(file_);
  open_temporary(nullptr);
  Buffer block(std::size_t{1} << 18);
  std::ptrdiff_t count = 0;
  std::uint64_t copied = 0;
  while ((count = read_at(unnamed.get(), copied, block.data(), block.size())) > 0) {
    write(block.view().substr(0, static_cast<std::size_t>(count)));
    copied += static_cast<std::uint64_t>(count);
  }
  if (count < 0) {
    throw failure();
  }
}

void OutputFile::open_temporary(const std::string* model) {
  const std::string folder(folder_of(path_));
  const auto create = [&](const char* name) {
    file_ = Descriptor::owned(create_file(name, model));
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

void OutputFile::commit(const InputFile* source) {
  if (is_unnamed_ && name_file(file_.get(), path_)) {
    if (!file_.close()) {
      const int cause = errno;
      remove_file(path_.c_str());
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
  // Last of all, since the sync may take long.
  if (temporary_ && source != nullptr && !source->is_still_at(path_)) {
    throw InputError("not replaced: another program has changed it since it was read");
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

} // namespace svgnorm::support
