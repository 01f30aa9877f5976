#pragma once

#include "messages/ledger.hpp"
#include "rewrite/normalize/options.hpp"

namespace svgnorm {

struct RewriteOptions : NormalizeOptions {
  Detail detail = Detail::none;
  std::size_t threads = 1; ///< for one large input
  /// How much path data a thread takes at a time: worth its while, and still in its cache.
  std::size_t batch_size = std::size_t{1} << 17;
};

} // namespace svgnorm
