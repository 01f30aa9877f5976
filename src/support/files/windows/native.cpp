#include "support/files/windows/native.hpp"

#include <algorithm>
#include <array>
#include <cerrno>

namespace svgnorm::support {
namespace {

std::wstring full_path(const std::wstring& given) {
  std::wstring full(GetFullPathNameW(given.c_str(), 0, nullptr, nullptr), L'\0');
  full.resize(
      GetFullPathNameW(given.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
  return full;
}

} // namespace

std::wstring to_wide(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  wide.resize(static_cast<std::size_t>(
      MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string to_utf8(std::wstring_view text) {
  std::string bytes(3 * text.size(), '\0');
  const int size = static_cast<int>(text.size());
  bytes.resize(static_cast<std::size_t>(WideCharToMultiByte(
      CP_UTF8, 0, text.data(), size, bytes.data(), 3 * size, nullptr, nullptr)));
  return bytes;
}

std::wstring native_path(const std::string& path) {
  const std::wstring given = to_wide(path);
  std::wstring full = full_path(given);
  // Windows takes icons/aux.svg for the device AUX, but only at the end of a path.
  const bool asks_for_device =
      path.starts_with("//./") || path.find_first_of("./") == std::string::npos;
  if (full.starts_with(LR"(\\.\)") && !asks_for_device) {
    full = full_path(given + L"/_");
    full.resize(std::max<std::size_t>(full.size(), 2) - 2);
  }
  if (full.empty() || full.starts_with(LR"(\\.\)") || full.starts_with(LR"(\\?\)")) {
    return full; // such as a pipe, or NUL
  }
  return full.starts_with(LR"(\\)") ? full.replace(0, 1, LR"(\\?\UNC)")
                                    : full.insert(0, LR"(\\?\)");
}

HANDLE handle_of(int fd) {
  constexpr std::array standard{STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  return fd >= 0 && fd <= 2 ? GetStdHandle(standard[static_cast<std::size_t>(fd)])
                            : LongToHandle(fd);
}

bool fail() {
  switch (GetLastError()) {
  case ERROR_FILE_NOT_FOUND:
  case ERROR_PATH_NOT_FOUND:
  case ERROR_INVALID_NAME:
  case ERROR_INVALID_DRIVE:
  case ERROR_BAD_NETPATH:
  case ERROR_BAD_NET_NAME: errno = ENOENT; break;
  case ERROR_FILE_EXISTS:
  case ERROR_ALREADY_EXISTS: errno = EEXIST; break;
  case ERROR_ACCESS_DENIED:
  case ERROR_WRITE_PROTECT: errno = EACCES; break;
  case ERROR_SHARING_VIOLATION:
  case ERROR_LOCK_VIOLATION: errno = EBUSY; break;
  case ERROR_DISK_FULL:
  case ERROR_HANDLE_DISK_FULL: errno = ENOSPC; break;
  case ERROR_BROKEN_PIPE:
  case ERROR_PIPE_NOT_CONNECTED:
  case ERROR_NO_DATA: errno = EPIPE; break;
  case ERROR_FILENAME_EXCED_RANGE: errno = ENAMETOOLONG; break;
  case ERROR_DIRECTORY: errno = ENOTDIR; break;
  case ERROR_INVALID_HANDLE: errno = EBADF; break;
  default: errno = EIO;
  }
  return false;
}

HANDLE open_shared(const std::string& path, DWORD access, DWORD disposition, DWORD flags,
                   SECURITY_ATTRIBUTES* security) {
  const std::wstring native = native_path(path);
  HANDLE handle =
      CreateFileW(native.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                  security, disposition, flags, nullptr);
  if (handle == INVALID_HANDLE_VALUE) {
    fail();
  }
  return handle;
}

} // namespace svgnorm::support
