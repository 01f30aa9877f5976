#pragma once

#include "svgnorm/convert.hpp"

namespace svgnorm {

/// The fields as the command's words, so that the one table of options is all that checks them.
std::vector<std::string> option_words(const TypedOptions& fields);

} // namespace svgnorm
