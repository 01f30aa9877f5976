#pragma once

#include "messages/findings.hpp"
#include "messages/json.hpp"

namespace svgnorm {

Json toolpath_json(const ToolpathFigures& figures);
Json counts_json(const Statistics& counts);
Json message_json(const Message& message);
Json messages_json(const Findings& findings, Severity severity);

} // namespace svgnorm
