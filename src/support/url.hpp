#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace svgnorm::support {

/// Is told where an escape stands in the text, and where its byte does in the result.
using EscapeListener = std::function<void(std::size_t, std::size_t)>;

std::string percent_decoded(std::string_view text, const EscapeListener& on_escape = {});

/// Passes over what is not of the alphabet, such as line ends.
std::string base64_decoded(std::string_view text);
std::string base64_encoded(std::string_view bytes);

/// The content of a data: URL of that media type.
std::optional<std::string> data_url_content(std::string_view url, std::string_view media_type);

/// Whether it can only be a place on someone's own machine. One that starts with a slash may be on
/// a site.
bool is_local_path(std::string_view text);

} // namespace svgnorm::support
