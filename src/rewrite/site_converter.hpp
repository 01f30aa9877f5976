#pragma once

#include "rewrite/context/plan.hpp"
#include "rewrite/morph_plan.hpp"
#include "rewrite/site_batcher.hpp"

namespace svgnorm::rewrite {

/// Rewrites the path data at sites, and adds what comes of it to a result.
class SiteConverter {
public:
  SiteConverter(const RewritePlan& options, PieceAllowance& allowance, RewriteResult& result)
      : options_(options), rewriter_(options.path, allowance), result_(result) {}

  /// Gives what a keyframe would become, and raises the counts. Nothing is added to the result.
  std::string try_out(const PathSite& site, std::vector<std::size_t>& counts);
  void convert(std::span<PathSite> sites, const MorphPlans& morphs);
  /// Returns false if the data is broken there.
  bool convert_part(PathSite& site, const SitePart& part);

private:
  PathResult run(const PathSite& site, const PathTask& task, EditList& edits);
  /// Fills `own_edits_` and `output_`.
  PathResult run_for_output(const PathSite& site, const PathTask& task);
  void convert(PathSite& site, const MorphPlans& morphs, EditList& edits);
  void tally(PathSite& site, PathResult outcome);
  void record(const PathSite& site, const PathResult& outcome);

  const RewritePlan& options_;
  PathRewriter rewriter_;
  RewriteResult& result_;

  // For a path whose whole output is needed.
  EditList own_edits_;
  std::string output_;
  ConversionLog log_;
};

} // namespace svgnorm::rewrite
