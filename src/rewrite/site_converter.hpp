#pragma once

#include "rewrite/options.hpp"
#include "rewrite/path_site.hpp"
#include "rewrite/result.hpp"

namespace svgnorm {

/// Rewrites the path data at each site, on several threads if there is much of it.
RewriteResult convert_sites(std::span<PathSite> sites, const RewriteOptions& options,
                            PieceAllowance& allowance);

} // namespace svgnorm
