#pragma once

#include "rewrite/context/plan.hpp"
#include "rewrite/path/splitter.hpp"
#include "rewrite/path_site.hpp"

#include <functional>

namespace svgnorm::rewrite {

/// Appends the sites in the next stretch of the input, or returns false at its end.
using SiteSource = std::function<bool(std::vector<PathSite>&)>;

struct SitePart : PathPart {
  arc::Tolerance tolerance;
};

/// A thread's share of the work: several sites, or a part of a single long one.
struct SiteBatch {
  std::vector<PathSite> sites;
  std::optional<SitePart> part;
};

/// Deals sites into batches of about equal size, each of which lies after those before it. The
/// batches do not depend on the number of threads.
class SiteBatcher {
public:
  SiteBatcher(const SiteSource& source, const RewritePlan& options)
      : source_(source), options_(options) {}

  /// False at the end.
  bool next(SiteBatch& batch);

private:
  bool is_to_be_cut(const PathSite& site) const;
  void gather(std::vector<PathSite>& sites);
  void put_off_long_site(std::vector<PathSite>& sites);

  const SiteSource& source_;
  const RewritePlan& options_;
  bool has_more_ = true;
  std::vector<PathSite> put_off_; ///< those that lie after the long site
  PathSite long_site_;
  arc::Tolerance long_tolerance_;
  std::optional<PathSplitter> splitter_;
};

} // namespace svgnorm::rewrite
