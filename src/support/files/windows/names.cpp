#include "support/files/paths.hpp"
#include "support/files/system.hpp"
#include "support/files/windows/native.hpp"
#include "support/glob.hpp"

#include <winternl.h>

#include <memory>

// The driver kit documents it as ZwQueryFullAttributesFile, and winternl.h leaves it out.
// NOLINTNEXTLINE(readability-identifier-naming): Windows has named it
extern "C" NTSTATUS NTAPI NtQueryFullAttributesFile(OBJECT_ATTRIBUTES* file,
                                                    FILE_NETWORK_OPEN_INFORMATION* info);

namespace svgnorm::support {
namespace {

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

// Null on failure. It needs no access to the contents.
Handle look_at(const std::string& path, DWORD flags = 0) {
  HANDLE handle =
      open_shared(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS | flags);
  return {handle == INVALID_HANDLE_VALUE ? nullptr : handle, CloseHandle};
}

// Files that a cloud service or compression stands behind have a reparse point too, of another tag.
FileKind kind_from(DWORD attributes, DWORD reparse_tag) {
  if ((attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
      IsReparseTagNameSurrogate(reparse_tag) != 0) {
    return FileKind::link;
  }
  return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::folder : FileKind::regular;
}

double milliseconds_of(LARGE_INTEGER ticks) {
  constexpr double from_1601_to_1970 = 11'644'473'600e3;
  return static_cast<double>(ticks.QuadPart) / 1e4 - from_1601_to_1970;
}

FileStatus status_from(HANDLE handle) {
  const DWORD type = GetFileType(handle);
  if (type == FILE_TYPE_CHAR || type == FILE_TYPE_PIPE) {
    return {FileKind::other};
  }
  BY_HANDLE_FILE_INFORMATION info{};
  FILE_BASIC_INFO times{};
  if (GetFileInformationByHandle(handle, &info) == 0 ||
      GetFileInformationByHandleEx(handle, FileBasicInfo, &times, sizeof times) == 0) {
    fail();
    return {};
  }
  const auto whole = [](DWORD high, DWORD low) { return std::uint64_t{high} << 32 | low; };
  return {kind_from(info.dwFileAttributes, 0),
          whole(info.nFileSizeHigh, info.nFileSizeLow),
          {info.dwVolumeSerialNumber, whole(info.nFileIndexHigh, info.nFileIndexLow)},
          milliseconds_of(times.LastWriteTime),
          milliseconds_of(times.ChangeTime)};
}

// Opening a named pipe only to look at it would use it up.
bool is_device(const std::string& path) {
  return native_path(path).starts_with(LR"(\\.\)");
}

} // namespace

bool has_windows_paths() {
  return true;
}

std::string comparable_name(std::string name) {
  const std::wstring wide = to_wide(name);
  std::wstring capitals = wide;
  const int size = static_cast<int>(wide.size());
  LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, wide.data(), size, capitals.data(), size);
  return name = to_utf8(capitals);
}

FileStatus status_of(int fd) {
  // An inherited handle may allow reading and nothing else.
  const FileStatus status = status_from(handle_of(fd));
  return status.kind == FileKind::missing && GetFileType(handle_of(fd)) == FILE_TYPE_DISK
             ? FileStatus{FileKind::other}
             : status;
}

FileStatus status_of(const std::string& path) {
  if (is_device(path)) {
    return {FileKind::other};
  }
  const Handle handle = look_at(path);
  return handle ? status_from(handle.get()) : FileStatus{};
}

// Opening each file once more would slow a batch by a fifth. GetFileAttributesEx opens none either,
// but lacks the time of change, which tells of a save that keeps the size and the time of writing.
bool looks_unchanged(const std::string& path, const FileStatus& before) {
  const std::wstring kernel_path = native_path(path).replace(0, 4, LR"(\??\)");
  UNICODE_STRING name{};
  RtlInitUnicodeString(&name, kernel_path.c_str());
  OBJECT_ATTRIBUTES file{};
  InitializeObjectAttributes(&file, &name, OBJ_CASE_INSENSITIVE, nullptr, nullptr);
  FILE_NETWORK_OPEN_INFORMATION now{};
  return NT_SUCCESS(NtQueryFullAttributesFile(&file, &now)) &&
         static_cast<std::uint64_t>(now.EndOfFile.QuadPart) == before.size &&
         milliseconds_of(now.LastWriteTime) == before.written_at &&
         milliseconds_of(now.ChangeTime) == before.changed_at;
}

FileKind kind_of(const std::string& path) {
  FILE_ATTRIBUTE_TAG_INFO info{};
  const Handle handle =
      is_device(path) ? Handle(nullptr, CloseHandle) : look_at(path, FILE_FLAG_OPEN_REPARSE_POINT);
  const bool is_link =
      handle &&
      GetFileInformationByHandleEx(handle.get(), FileAttributeTagInfo, &info, sizeof info) != 0 &&
      kind_from(info.FileAttributes, info.ReparseTag) == FileKind::link;
  return is_link ? FileKind::link : status_of(path).kind;
}

std::optional<std::string> real_path(const std::string& path) {
  const Handle handle = is_device(path) ? Handle(nullptr, CloseHandle) : look_at(path);
  if (!handle) {
    return std::nullopt;
  }
  std::wstring real(GetFinalPathNameByHandleW(handle.get(), nullptr, 0, 0) + 1, L'\0');
  real.resize(
      GetFinalPathNameByHandleW(handle.get(), real.data(), static_cast<DWORD>(real.size()), 0));
  // Some drivers cannot tell.
  return with_forward_slashes(to_utf8(real.empty() ? native_path(path) : real));
}

std::optional<std::string> link_target(const std::string& path) {
  return real_path(path);
}

bool list_folder(const std::string& path, std::vector<FolderEntry>& entries) {
  std::wstring pattern = native_path(path);
  pattern += pattern.ends_with(L'\\') ? L"*" : L"\\*";
  WIN32_FIND_DATAW found{};
  HANDLE first =
      FindFirstFileExW(pattern.c_str(), FindExInfoBasic, &found, FindExSearchNameMatch, nullptr, 0);
  if (first == INVALID_HANDLE_VALUE) {
    return GetLastError() == ERROR_FILE_NOT_FOUND || fail();
  }
  const Handle search(first, FindClose);
  do {
    std::string name = to_utf8(static_cast<const wchar_t*>(found.cFileName));
    if (name != "." && name != "..") {
      entries.push_back({std::move(name), kind_from(found.dwFileAttributes, found.dwReserved0)});
    }
  } while (FindNextFileW(first, &found) != 0);
  return GetLastError() == ERROR_NO_MORE_FILES || fail();
}

bool make_folder(const std::string& path) {
  return CreateDirectoryW(native_path(path).c_str(), nullptr) != 0 || fail();
}

// Windows has no fnmatch(), and its own patterns know no brackets.
bool matches_glob(const std::string& glob, const std::string& text) {
  return fits_glob(comparable_name(glob), comparable_name(text));
}

} // namespace svgnorm::support
