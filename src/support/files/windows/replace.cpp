#include "support/files/system.hpp"
#include "support/files/windows/native.hpp"

#include <cerrno>

// Windows refuses to replace or remove a file that is read-only, or that a program has open.

namespace svgnorm::support {
namespace {

// Gives whether the file was read-only.
bool set_read_only(const std::wstring& file, bool is_read_only) {
  constexpr DWORD bit = FILE_ATTRIBUTE_READONLY;
  const DWORD old = GetFileAttributesW(file.c_str());
  if (old == INVALID_FILE_ATTRIBUTES) {
    return false;
  }
  const bool was_read_only = (old & bit) != 0;
  if (was_read_only != is_read_only) {
    SetFileAttributesW(file.c_str(), (old ^ bit) | FILE_ATTRIBUTE_NORMAL);
  }
  return was_read_only;
}

bool is_open_elsewhere(const std::wstring& file) {
  HANDLE alone = CreateFileW(file.c_str(), GENERIC_READ, 0, nullptr, OPEN_EXISTING, 0, nullptr);
  if (alone == INVALID_HANDLE_VALUE) {
    return GetLastError() == ERROR_SHARING_VIOLATION;
  }
  CloseHandle(alone);
  return false;
}

// A virus scanner or an indexer may hold either file for a moment. So may an editor that saves.
bool move_patiently(const std::wstring& from, const std::wstring& to, const std::string& target) {
  FileStatus held;
  for (DWORD wait = 1; MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == 0;
       wait *= 2) {
    if (fail(); wait > 256 || (errno != EACCES && errno != EBUSY)) {
      return false;
    }
    held = wait == 1 ? status_of(target) : held;
    Sleep(wait);
    if (!status_of(target).is_same_save(held)) {
      errno = EBUSY;
      return false;
    }
  }
  return true;
}

} // namespace

bool replace_file(const std::string& source, const std::string& target) {
  const std::wstring to = native_path(target);
  const bool was_read_only = set_read_only(to, false);
  const bool is_moved = move_patiently(native_path(source), to, target);
  const int cause = errno;
  if (was_read_only) {
    set_read_only(to, true);
  }
  // A target that is open is reported as a lack of rights.
  errno = !is_moved && cause == EACCES && is_open_elsewhere(to) ? EBUSY : cause;
  return is_moved;
}

bool remove_file(const char* path) {
  const std::wstring file = native_path(path);
  set_read_only(file, false);
  if (DeleteFileW(file.c_str()) == 0) {
    fail();
    return false;
  }
  return true;
}

} // namespace svgnorm::support
