#pragma once

#include <string_view>
#include <vector>

namespace svgnorm::svg {

/// The tags such as `<br>` in a `foreignObject` that nothing closes. HTML is written so, and XML
/// does not allow it. Each is a part of `text`.
std::vector<std::string_view> unclosed_void_tags(std::string_view text);

} // namespace svgnorm::svg
