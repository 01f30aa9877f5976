#pragma once

#include <string_view>

namespace svgnorm::scene {

/// In each drawable, so that --prune can tell it from those that people keep in the same folder.
/// Stored files have it, so it never changes.
inline constexpr std::string_view android_mark = "<!-- Written by svgnorm. -->";

} // namespace svgnorm::scene
