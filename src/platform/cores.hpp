#pragma once

#include <cstddef>

namespace svgnorm {

/// How many cores this process may run on.
std::size_t usable_cores();

} // namespace svgnorm
