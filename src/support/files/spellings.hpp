#pragma once

#include <span>
#include <string>
#include <vector>

// A file system may take several spellings for one name: macOS's and those of memory cards ignore
// case, and some ignore how an accent is encoded. Their rules differ, so it is asked, not
// predicted.

namespace svgnorm::support {

/// The same for paths that some file system might take for one, and for few others.
std::string loose_spelling(std::string_view path);

/// Respells canonical paths so that those which are one file become equal. It tries their parts as
/// temporary files near `place`, and changes nothing if it cannot write there.
void unify_spellings(const std::string& place, std::span<std::string> paths);

} // namespace svgnorm::support
