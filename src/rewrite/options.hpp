#pragma once

#include "normalize/options.hpp"

namespace svgnorm {

/// How much is kept about each changed path.
enum class Detail { none, measures, geometry };

struct RewriteOptions : NormalizeOptions {
  Detail detail = Detail::none;
  std::size_t threads = 1; ///< for the paths of one large input
};

} // namespace svgnorm
