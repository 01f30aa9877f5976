#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace svgnorm::svg {

/// The declarations that the HTML standard's own sheet gives an element, for those that labels use.
/// Nothing for any other.
std::optional<std::string_view> html_defaults_for(std::string_view element);

/// The declaration that an attribute such as `color` stands for. Empty if there is none.
std::string html_hint_for(std::string_view element, std::string_view attribute,
                          std::string_view value);

} // namespace svgnorm::svg
