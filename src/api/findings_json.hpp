#pragma once

#include "api/convert.hpp"
#include "messages/json.hpp"

namespace svgnorm {

Json toolpath_json(const ToolpathFigures& figures);
Json counts_json(const Counts& counts);
Json message_json(const Message& message);
Json messages_json(const std::vector<Message>& messages);

} // namespace svgnorm
