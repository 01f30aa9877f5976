#pragma once

#include "text/fonts/font_file.hpp"
#include <optional>

namespace svgnorm::text {

/// The plain font inside a WOFF or WOFF2 file. Nothing for another file. Throws FontError.
std::optional<std::string> unpacked_font(const FontReader& file);

/// The part of that which Google's woff2 library does. `tables_start` is where the compressed
/// tables begin.
std::string unpacked_woff2(std::string_view bytes, std::size_t tables_start);

} // namespace svgnorm::text
