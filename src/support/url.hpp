#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace svgnorm::support {

std::string percent_decoded(std::string_view text);

/// The content of a data: URL of that media type.
std::optional<std::string> data_url_content(std::string_view url, std::string_view media_type);

/// Whether it can only be a place on someone's own machine. One that starts with a slash may be on
/// a site.
bool is_local_path(std::string_view text);

} // namespace svgnorm::support
