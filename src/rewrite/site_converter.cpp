#include "rewrite/site_converter.hpp"

#include "platform/parallel.hpp"
#include "text/format.hpp"

#include <map>

namespace svgnorm {
namespace {

// Enough path data to be worth a thread's while, and little enough to keep all of them busy.
constexpr std::size_t bytes_per_batch = std::size_t{1} << 19;

using MorphKey = std::pair<ElementId, std::string>;
using MatchedCounts = std::map<MorphKey, std::vector<std::size_t>>;

MorphKey morph_key(const PathSite& site) {
  return {site.morph_group, command_sequence(site.data, site.syntax)};
}

const Placement& placement_of(const PathSite& site) {
  static const Placement as_written;
  return site.placement != nullptr ? *site.placement : as_written;
}

Affine transform_of(const PathSite& site) {
  return site.change != nullptr ? site.change->transform : Affine{};
}

// Takes each conversion to the root's units, and measures how far its pieces really are.
double measure(std::vector<Conversion>& conversions, const Placement& placement, Detail detail) {
  const auto linearly_mapped = [](const Conversion& conversion, const Affine& map) {
    Conversion mapped{map.map(conversion.start),
                      mapped_linearly(conversion.source, map),
                      {},
                      conversion.bound * map.largest_scale()};
    for (const Cubic& piece : conversion.pieces) {
      mapped.pieces.push_back(piece.mapped({map.a, map.b, map.c, map.d}));
    }
    return mapped;
  };
  double worst = 0;
  for (Conversion& conversion : conversions) {
    const Conversion placed = linearly_mapped(conversion, placement.bound);
    if (detail == Detail::geometry || placed.bound > worst) {
      const double error = std::fmin(placed.bound, measure_deviation(placed.source, placed.pieces));
      conversion = linearly_mapped(conversion, placement.to_root);
      conversion.bound = error;
      worst = std::max(worst, error);
    }
  }
  return worst;
}

class SiteConverter {
public:
  SiteConverter(const RewriteOptions& options, PieceAllowance& allowance, RewriteResult& result)
      : options_(options), rewriter_(options.path, allowance), result_(result) {}

  /// Only raises the counts of the site's morph group.
  void count_pieces(const PathSite& site, MatchedCounts& matched) {
    PathTask task = task_for(site);
    task.matched_counts = &matched[morph_key(site)];
    EditList discarded;
    run(site, task, discarded);
    rewriter_.settle_allowance();
  }

  void convert(std::span<PathSite> sites, const MatchedCounts& matched) {
    EditList expansion_edits;
    for (std::size_t i = 0; i < sites.size(); ++i) {
      PathSite& site = sites[i];
      convert(site, matched, site.expansion != nullptr ? expansion_edits : result_.edits);
      // Several paths may stand in one entity, so their edits are carried over together.
      if (site.expansion != nullptr &&
          (i + 1 == sites.size() || sites[i + 1].expansion != site.expansion)) {
        site.expansion->carry_edits(std::exchange(expansion_edits, {}), site.expansion_offset,
                                    result_.edits);
      }
    }
    rewriter_.settle_allowance();
  }

private:
  PathTask task_for(const PathSite& site) const {
    PathTask task{.data = site.data, .offset = site.offset, .syntax = site.syntax};
    task.tolerance = tolerance_for(options_, placement_of(site), site.data, transform_of(site));
    if (site.change != nullptr) {
      task.transform = site.change->transform;
      task.is_exact = site.change->is_exact;
    }
    return task;
  }

  PathResult run(const PathSite& site, const PathTask& task, EditList& edits) {
    try {
      return rewriter_.rewrite(task, edits);
    } catch (InputError& error) {
      error.offset = error.offset == npos ? npos : site.input_offset(error.offset);
      throw;
    }
  }

  void convert(PathSite& site, const MatchedCounts& matched, EditList& edits) {
    PathTask task = task_for(site);
    std::vector<std::size_t> counts;
    if (site.morph_group != no_element) {
      counts = matched.at(morph_key(site));
      task.matched_counts = &counts;
    }
    const bool is_generated = site.change != nullptr && site.change->generated;
    if (!is_generated && options_.detail == Detail::none) {
      tally(site, run(site, task, edits));
      return;
    }

    ConversionLog log;
    task.log = options_.detail == Detail::none ? nullptr : &log;
    EditList own_edits;
    PathResult outcome = run(site, task, own_edits);
    outcome.changed = outcome.changed || is_generated;
    std::string output = own_edits.applied_to(site.data, site.offset);
    if (is_generated) {
      edits.replace(site.change->offset, site.change->length,
                    formatted("{}d=\"{}\"", site.change->length == 0 ? " " : "", output));
    } else {
      for (const Edit edit : own_edits) {
        edits.replace(edit.offset, edit.length, edit.text);
      }
    }
    if (task.log != nullptr && outcome.changed) {
      record(site, outcome, std::move(output), std::move(log.conversions));
    }
    tally(site, std::move(outcome));
  }

  void tally(PathSite& site, PathResult outcome) {
    site.adds_vertices = outcome.adds_vertices;
    site.has_new_pieces = outcome.pieces > 0;
    Counts& counts = result_.counts;
    counts.paths += outcome.changed ? 1 : 0;
    counts.arcs += outcome.arcs;
    counts.curves += outcome.curves;
    counts.pieces += outcome.pieces;
    counts.arcs_left += outcome.arcs_left;
    for (Warning& warning : outcome.warnings) {
      result_.warnings.push_back({site.input_offset(warning.offset), std::move(warning.text)});
    }
  }

  void record(const PathSite& site, const PathResult& outcome, std::string output,
              std::vector<Conversion> log) {
    const Placement placement = placement_of(site).without(transform_of(site));
    PathRecord& record = result_.records.emplace_back();
    record.offset = site.input_offset(site.offset);
    record.id = site.id;
    record.arcs = outcome.arcs;
    record.curves = outcome.curves;
    record.pieces = outcome.pieces;
    record.error = measure(log, placement, options_.detail);
    record.bounds = extent_of(output).bounds;
    if (options_.detail == Detail::geometry) {
      record.source = site.data;
      record.result = std::move(output);
      record.source_to_root = placement_of(site).to_root;
      record.result_to_root = placement.to_root;
      record.conversions = std::move(log);
    }
  }

  const RewriteOptions& options_;
  PathRewriter rewriter_;
  RewriteResult& result_;
};

std::vector<std::span<PathSite>> in_batches(std::span<PathSite> sites) {
  std::vector<std::span<PathSite>> batches;
  std::size_t first = 0;
  std::size_t bytes = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (bytes >= bytes_per_batch &&
        (sites[i].expansion == nullptr || sites[i].expansion != sites[i - 1].expansion)) {
      batches.push_back(sites.subspan(first, i - first));
      first = i;
      bytes = 0;
    }
    bytes += sites[i].data.size();
  }
  batches.push_back(sites.subspan(first));
  return batches;
}

} // namespace

RewriteResult convert_sites(std::span<PathSite> sites, const RewriteOptions& options,
                            PieceAllowance& allowance) {
  RewriteResult result;
  SiteConverter converter(options, allowance, result);
  MatchedCounts matched;
  for (const PathSite& site : sites) {
    if (site.morph_group != no_element) {
      converter.count_pieces(site, matched);
    }
  }
  const std::vector<std::span<PathSite>> batches = in_batches(sites);
  if (batches.size() == 1 || options.threads == 1) {
    converter.convert(sites, matched);
    return result;
  }
  std::vector<RewriteResult> parts(batches.size());
  run_in_parallel(batches.size(), options.threads, [&](std::size_t index) {
    SiteConverter(options, allowance, parts[index]).convert(batches[index], matched);
  });
  for (RewriteResult& part : parts) {
    result.append(std::move(part));
  }
  return result;
}

} // namespace svgnorm
