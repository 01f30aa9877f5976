#pragma once

#include "rewrite/context/plan.hpp"
#include "rewrite/site_batcher.hpp"
#include "support/edit_stream.hpp"

namespace svgnorm::rewrite {

/// The path data of one input. No two calls of its functions run at the same time.
struct SiteWork {
  SiteSource source;
  std::size_t input_size = 0;
  bool may_morph = false; ///< then all sites are found before any is converted
  /// Told of each site that has new pieces or held curves, in order.
  std::function<void(const PathSite&)> on_curves = {};
  /// If set, this gets the edits, and the result does not.
  EditStream* stream = nullptr;
};

/// Rewrites the path data at each site, on several threads if there is much of it.
RewriteResult convert_sites(const SiteWork& work, const RewritePlan& options,
                            PieceAllowance& allowance);

} // namespace svgnorm::rewrite
