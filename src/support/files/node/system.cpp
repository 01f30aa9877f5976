#include "support/files/system.hpp"

#include "support/files/paths.hpp"
#include "support/node/host.hpp"

#include <fnmatch.h>

#include <cerrno>

namespace svgnorm::support {
namespace {

// By the number that the host gives for each.
constexpr std::array kinds{FileKind::regular, FileKind::folder, FileKind::link, FileKind::other};

int checked(int result) {
  errno = result < 0 ? -result : errno;
  return result < 0 ? -1 : result;
}

std::optional<std::string> answer_of_size(int size) {
  if (checked(size) < 0) {
    return std::nullopt;
  }
  std::string answer(static_cast<std::size_t>(size), '\0');
  host_take_answer(answer.data());
  return answer;
}

std::vector<std::string> texts_in(const std::string& answer) {
  std::vector<std::string> texts;
  for (std::size_t at = 0; at < answer.size(); at += texts.back().size() + 1) {
    texts.emplace_back(&answer[at]);
  }
  return texts;
}

FileStatus status_from_host(int fd, const char* path, bool follows_link) {
  std::array<double, 5> numbers{};
  const int kind = checked(host_status(fd, path, follows_link, numbers.data()));
  const auto whole = [&](std::size_t index) { return static_cast<std::uint64_t>(numbers[index]); };
  return kind < 0 ? FileStatus{}
                  : FileStatus{kinds[static_cast<std::size_t>(kind)],
                               whole(0),
                               {whole(1), whole(2)},
                               numbers[3],
                               numbers[4]};
}

std::optional<std::string> path_of_size(int size) {
  const std::optional<std::string> path = answer_of_size(size);
  return path ? std::optional(with_forward_slashes(*path)) : std::nullopt;
}

} // namespace

std::vector<std::string> start_process(int /*argc*/, char** /*argv*/) {
  return texts_in(answer_of_size(host_command_line()).value_or(""));
}

std::string environment_variable(const char* name) {
  return answer_of_size(host_environment(name)).value_or("");
}

unsigned process_id() {
  return static_cast<unsigned>(host_process_id());
}

// The host cleans up, from another thread.
void Uninterrupted::hold_interruptions(bool /*holds*/) {}

bool has_windows_paths() {
  static const bool is_windows = host_is_windows() != 0;
  return is_windows;
}

std::string comparable_name(std::string name) {
  return has_windows_paths() ? answer_of_size(host_capitals(name.c_str())).value_or(name)
                             : std::move(name);
}

bool matches_glob(const std::string& glob, const std::string& text) {
  return fnmatch(comparable_name(glob).c_str(), comparable_name(text).c_str(), 0) == 0;
}

FileStatus status_of(int fd) {
  return status_from_host(fd, nullptr, true);
}

FileStatus status_of(const std::string& path) {
  return status_from_host(-1, path.c_str(), true);
}

bool looks_unchanged(const std::string& path, const FileStatus& before) {
  return status_of(path) == before;
}

FileKind kind_of(const std::string& path) {
  return status_from_host(-1, path.c_str(), false).kind;
}

std::optional<std::string> real_path(const std::string& path) {
  return path_of_size(host_real_path(path.c_str()));
}

std::optional<std::string> link_target(const std::string& path) {
  return path_of_size(host_link_target(path.c_str()));
}

bool list_folder(const std::string& path, std::vector<FolderEntry>& entries) {
  const std::optional<std::string> answer = answer_of_size(host_list_folder(path.c_str()));
  for (const std::string& entry : answer ? texts_in(*answer) : std::vector<std::string>()) {
    entries.push_back({entry.substr(1), kinds[static_cast<std::size_t>(entry[0] - '0')]});
  }
  return answer.has_value();
}

bool make_folder(const std::string& path) {
  return checked(host_make_folder(path.c_str())) == 0;
}

int open_for_reading(const std::string& path) {
  return checked(host_open(path.c_str(), false));
}

int open_for_writing(const std::string& path) {
  return checked(host_open(path.c_str(), true));
}

int create_file(const char* path, const std::string* model) {
  return checked(host_create(path, model != nullptr ? model->c_str() : nullptr));
}

std::ptrdiff_t read_some(int fd, char* bytes, std::size_t size) {
  return checked(host_read(fd, bytes, size));
}

std::ptrdiff_t read_at(int fd, std::uint64_t offset, char* bytes, std::size_t size) {
  return checked(host_read_at(fd, bytes, size, static_cast<double>(offset)));
}

bool write_all(int fd, std::string_view bytes) {
  return checked(host_write(fd, bytes.data(), bytes.size())) == 0;
}

bool sync_to_disk(int fd) {
  return checked(host_sync(fd)) == 0;
}

bool close_file(int fd) {
  return checked(host_close(fd)) == 0;
}

bool is_terminal(int fd) {
  return host_is_terminal(fd) == 1;
}

bool replace_file(const std::string& source, const std::string& target) {
  return checked(host_rename(source.c_str(), target.c_str())) == 0;
}

bool remove_file(const char* path) {
  return checked(host_remove(path)) == 0;
}

} // namespace svgnorm::support
