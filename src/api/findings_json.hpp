#pragma once

#include "messages/findings.hpp"
#include "messages/json.hpp"

namespace svgnorm::api {

messages::Json toolpath_json(const ToolpathFigures& figures);
messages::Json counts_json(const Statistics& counts);
messages::Json message_json(const messages::Message& message);
messages::Json messages_json(const messages::Findings& findings, messages::Severity severity);

} // namespace svgnorm::api
