#pragma once

#include "text/fonts/library.hpp"

namespace svgnorm::api {

/// Of the files and folders that --font names, and then perhaps the system's. It looks at none yet.
std::shared_ptr<const text::FontLibrary> font_library_for(std::vector<std::string> paths,
                                                          bool uses_system);

} // namespace svgnorm::api
