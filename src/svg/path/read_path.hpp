#pragma once

#include "geometry/curve.hpp"
#include "svg/path/parser.hpp"

namespace svgnorm {

/// As far as a renderer draws it. `error` gets what stopped it.
Path read_path_data(std::string_view data, std::optional<SyntaxError>& error);

} // namespace svgnorm
