#include "support/ascii.hpp"
#include "support/files/system.hpp"
#include "support/files/windows/native.hpp"

// Straight on handles, so that nothing turns line ends or stops at Ctrl-Z.

namespace svgnorm::support {
namespace {

constexpr std::size_t largest_transfer = std::size_t{1} << 24;

// A console takes text, not bytes.
bool write_to_console(HANDLE console, std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t size =
        skip_while(bytes, std::min<std::size_t>(bytes.size(), 8192), is_continuation_byte);
    const std::wstring text = to_wide(bytes.substr(0, size));
    DWORD written = 0;
    if (WriteConsoleW(console, text.data(), static_cast<DWORD>(text.size()), &written, nullptr) ==
        0) {
      return fail();
    }
    bytes.remove_prefix(size);
  }
  return true;
}

// Empty if the file system has no access lists.
std::vector<char> access_list_of(const std::string& path) {
  const std::wstring native = native_path(path);
  DWORD size = 0;
  GetFileSecurityW(native.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  std::vector<char> descriptor(size);
  const bool is_read = size > 0 && GetFileSecurityW(native.c_str(), DACL_SECURITY_INFORMATION,
                                                    descriptor.data(), size, &size) != 0;
  return is_read ? descriptor : std::vector<char>();
}

} // namespace

int open_for_reading(const std::string& path) {
  return HandleToLong(open_shared(path, GENERIC_READ, OPEN_EXISTING));
}

int open_for_writing(const std::string& path) {
  return HandleToLong(open_shared(path, GENERIC_WRITE, OPEN_EXISTING));
}

int create_file(const char* path, const std::string* model) {
  std::vector<char> access = model != nullptr ? access_list_of(*model) : std::vector<char>();
  SECURITY_ATTRIBUTES security{sizeof security, access.empty() ? nullptr : access.data(), FALSE};
  return HandleToLong(open_shared(path, GENERIC_WRITE, CREATE_NEW, 0, &security));
}

std::ptrdiff_t read_some(int fd, char* bytes, std::size_t size) {
  DWORD count = 0;
  // A pipe's writer may send an empty message, which is not the end while the pipe is open.
  do {
    if (ReadFile(handle_of(fd), bytes, static_cast<DWORD>(std::min(size, largest_transfer)), &count,
                 nullptr) == 0) {
      return GetLastError() == ERROR_BROKEN_PIPE || fail() ? 0 : -1;
    }
  } while (count == 0 && PeekNamedPipe(handle_of(fd), nullptr, 0, nullptr, nullptr, nullptr) != 0);
  return static_cast<std::ptrdiff_t>(count);
}

std::ptrdiff_t read_at(int fd, std::uint64_t offset, char* bytes, std::size_t size) {
  LARGE_INTEGER place{};
  place.QuadPart = static_cast<LONGLONG>(offset);
  return SetFilePointerEx(handle_of(fd), place, nullptr, FILE_BEGIN) != 0 || fail()
             ? read_some(fd, bytes, size)
             : -1;
}

bool write_all(int fd, std::string_view bytes) {
  if (is_terminal(fd)) {
    return write_to_console(handle_of(fd), bytes);
  }
  for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
    const auto size = static_cast<DWORD>(std::min(bytes.size(), largest_transfer));
    if (WriteFile(handle_of(fd), bytes.data(), size, &written, nullptr) == 0) {
      return fail();
    }
  }
  return true;
}

bool sync_to_disk(int fd) {
  return FlushFileBuffers(handle_of(fd)) != 0 || GetLastError() == ERROR_INVALID_FUNCTION ||
         GetLastError() == ERROR_NOT_SUPPORTED || fail();
}

bool close_file(int fd) {
  return CloseHandle(handle_of(fd)) != 0 || fail();
}

bool is_terminal(int fd) {
  DWORD mode = 0;
  return fd <= 2 && GetConsoleMode(handle_of(fd), &mode) != 0;
}

} // namespace svgnorm::support
