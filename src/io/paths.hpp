#pragma once

#include <string>
#include <string_view>

// File names, as strings: std::filesystem::path costs more than converting an icon does.

namespace svgnorm {

/// Up to and with the last slash. Empty for a bare name.
std::string_view folder_of(std::string_view path);
std::string_view base_name(std::string_view path);
std::string joined(std::string_view folder, std::string_view name);

/// The path as a relative one that cannot leave a folder: no root, ".", or "..".
std::string confined(std::string_view path);

/// Absolute and without links, as far as the path exists.
std::string canonical(const std::string& path);

bool exists(const std::string& path);
bool is_link(const std::string& path);
bool is_regular_file(const std::string& path);
/// A regular file of under 16 KiB.
bool is_small_file(const std::string& path);
bool is_folder(const std::string& path);

/// Makes the folder and those above it. False, with errno set, on failure.
bool make_folders(std::string_view folder);

} // namespace svgnorm
