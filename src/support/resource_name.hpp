#pragma once

#include <string>
#include <string_view>

namespace svgnorm::support {

/// Small letters, digits and underscores: "Arrows/LeftUp-2" gives "arrows_left_up_2". Any other
/// letter is spelled by its code, so that names stay apart.
std::string in_android_letters(std::string_view text);

/// The same as the name of a resource, which becomes a Java field: "ic_" goes before a digit or a
/// keyword.
std::string android_resource_name(std::string_view text);

/// Whether Android's build tools take it, as it is, for the name of a resource.
bool is_android_resource_name(std::string_view name);

} // namespace svgnorm::support
