#pragma once

#include <string>
#include <string_view>

// File names, as strings: std::filesystem::path costs more than converting an icon does.

namespace svgnorm::support {

/// Up to and with the last slash. Empty for a bare name.
std::string_view folder_of(std::string_view path);
std::string_view base_name(std::string_view path);
/// In lower case, with its dot. Empty if the name has none.
std::string ending_of(std::string_view path);
/// Without `folder`, if the path starts with that.
std::string_view below(std::string_view folder, std::string_view path);
/// Both are canonical.
bool is_at_or_below(std::string_view path, std::string_view folder);
std::string joined(std::string_view folder, std::string_view name);

/// How much of the path's start ties it to a place: "/", and on Windows "C:" or "//server/share/".
std::size_t root_size(std::string_view path);
/// A path as the user gave it, in the form that all other functions take.
std::string with_forward_slashes(std::string path);

/// The path as a relative one that cannot leave a folder: no root, ".", or "..".
std::string confined(std::string_view path);

/// The same for every name of a file: absolute and without links, as far as the path exists. It is
/// for comparing, not for opening.
std::string canonical(const std::string& path);
/// Of a name that is no link, in a canonical folder.
std::string canonical_in(std::string_view folder, std::string_view name);

bool exists(const std::string& path);
bool is_link(const std::string& path);
bool is_regular_file(const std::string& path);
/// A regular file of under 16 KiB.
bool is_small_file(const std::string& path);
bool is_folder(const std::string& path);

/// Makes the folder and those above it. False, with errno set, on failure.
bool make_folders(std::string_view folder);

} // namespace svgnorm::support
