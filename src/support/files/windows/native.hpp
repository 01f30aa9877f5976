#pragma once

#include <windows.h>

#include <string>
#include <string_view>

namespace svgnorm::support {

std::wstring to_wide(std::string_view text);
std::string to_utf8(std::wstring_view text);

/// Absolute, and in the form that has no limit of 260 characters. A device is only what is named
/// as one: by a bare word such as NUL, or under "//./".
std::wstring native_path(const std::string& path);

/// A descriptor is 0, 1 or 2 for a standard stream, and else the number of a handle, which Windows
/// keeps above those and within 32 bits.
HANDLE handle_of(int fd);

/// Sets errno from the last error of a Windows call, and returns false.
bool fail();

/// An open file or folder that others may go on reading, writing and removing.
HANDLE open_shared(const std::string& path, DWORD access, DWORD disposition, DWORD flags = 0,
                   SECURITY_ATTRIBUTES* security = nullptr);

} // namespace svgnorm::support
