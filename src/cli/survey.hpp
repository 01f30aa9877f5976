#pragma once

#include "cli/routes.hpp"

namespace svgnorm {

/// Throws UsageError if an --only or --without names nothing in any input. It reads only as many as
/// it must, before any is written, since a slip of the pen would leave something out of them all.
void require_picks_to_match(const std::vector<Route>& routes, Plan plan);

/// Throws UsageError if the parts of two inputs would be one file.
void refuse_part_clashes(const std::vector<Route>& routes, const Plan& plan, std::size_t threads);

} // namespace svgnorm
