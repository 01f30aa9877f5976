#pragma once

#include <optional>
#include <string>

namespace svgnorm::support {

/// Nothing if the system lacks one of the encodings, or if the bytes are not valid in theirs.
std::optional<std::string> transcoded(std::string_view bytes, const std::string& from,
                                      const std::string& to);

} // namespace svgnorm::support
