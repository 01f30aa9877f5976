#pragma once

#include "rewrite/options.hpp"
#include "rewrite/result.hpp"
#include "rewrite/site_batcher.hpp"

namespace svgnorm {

/// For each morph group and sequence of commands, the pieces that each segment must have.
using MatchedCounts = std::map<std::pair<ElementId, std::string>, std::vector<std::size_t>>;

/// Rewrites the path data at sites, and adds what comes of it to a result.
class SiteConverter {
public:
  SiteConverter(const RewriteOptions& options, PieceAllowance& allowance, RewriteResult& result)
      : options_(options), rewriter_(options.path, allowance), result_(result) {}

  /// Only raises the counts of the site's morph group.
  void count_pieces(const PathSite& site, MatchedCounts& matched);
  void convert(std::span<PathSite> sites, const MatchedCounts& matched);
  /// Returns false if the data is broken there.
  bool convert_part(PathSite& site, const SitePart& part);

private:
  PathResult run(const PathSite& site, const PathTask& task, EditList& edits);
  void convert(PathSite& site, const MatchedCounts& matched, EditList& edits);
  void tally(PathSite& site, PathResult outcome);
  void record(const PathSite& site, const PathResult& outcome);

  const RewriteOptions& options_;
  PathRewriter rewriter_;
  RewriteResult& result_;

  // For a path whose whole output is needed.
  EditList own_edits_;
  std::string output_;
  ConversionLog log_;
};

} // namespace svgnorm
