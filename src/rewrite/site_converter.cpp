#include "rewrite/site_converter.hpp"

#include "messages/wordings.hpp"
#include "support/format.hpp"

namespace svgnorm::rewrite {
namespace {

PathTask task_for(const PathSite& site, arc::Tolerance tolerance) {
  PathTask task{.data = site.data,
                .offset = site.offset,
                .syntax = site.syntax,
                .tolerance = tolerance,
                .marked = site.marked};
  if (site.change != nullptr) {
    task.transform = site.change->transform;
    task.is_exact = site.change->is_exact;
  }
  return task;
}

void map_linearly(arc::Conversion& conversion, const Affine& map) {
  if (map == Affine{}) {
    return;
  }
  conversion.start = map.map(conversion.start);
  conversion.source = arc::mapped_linearly(conversion.source, map);
  conversion.bound *= map.largest_scale();
  for (Cubic& piece : conversion.pieces) {
    piece = piece.mapped({map.a, map.b, map.c, map.d});
  }
}

double measured(const arc::Conversion& conversion) {
  return std::fmin(conversion.bound, arc::measure_deviation(conversion.source, conversion.pieces));
}

// Largest bound first, since a conversion whose bound is under the worst so far cannot matter.
double worst_error(std::span<arc::Conversion> conversions, const Placement& placement) {
  std::stable_sort(
      conversions.begin(), conversions.end(),
      [](const arc::Conversion& a, const arc::Conversion& b) { return a.bound > b.bound; });
  double worst = 0;
  for (arc::Conversion& conversion : conversions) {
    map_linearly(conversion, placement.bound);
    if (!(conversion.bound > worst)) {
      break;
    }
    worst = std::max(worst, measured(conversion));
  }
  return worst;
}

// Takes each conversion to the root's units, with its measured error for a bound.
double measure_each(std::span<arc::Conversion> conversions, const Placement& placement) {
  double worst = 0;
  for (arc::Conversion& conversion : conversions) {
    arc::Conversion placed = conversion;
    map_linearly(placed, placement.bound);
    map_linearly(conversion, placement.to_root);
    conversion.bound = measured(placed);
    worst = std::max(worst, conversion.bound);
  }
  return worst;
}

} // namespace

std::string SiteConverter::try_out(const PathSite& site, std::vector<std::size_t>& counts) {
  PathTask task = task_for(site, site.tolerance(options_));
  task.matched_counts = &counts;
  run_for_output(site, task);
  rewriter_.settle_allowance();
  return output_;
}

void SiteConverter::convert(std::span<PathSite> sites, const MorphPlans& morphs) {
  EditList expansion_edits;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    PathSite& site = sites[i];
    convert(site, morphs, site.expansion != nullptr ? expansion_edits : result_.edits);
    // Several paths may stand in one entity, so their edits are carried over together.
    if (site.expansion != nullptr &&
        (i + 1 == sites.size() || sites[i + 1].expansion != site.expansion)) {
      site.expansion->carry_edits(std::exchange(expansion_edits, {}), site.expansion_offset,
                                  result_.edits);
    }
  }
  rewriter_.settle_allowance();
}

bool SiteConverter::convert_part(PathSite& site, const SitePart& part) {
  PathTask task = task_for(site, part.tolerance);
  task.part = &part;
  PathResult outcome = run(site, task, result_.edits);
  const bool is_sound = !outcome.has_error;
  tally(site, std::move(outcome));
  return is_sound;
}

PathResult SiteConverter::run(const PathSite& site, const PathTask& task, EditList& edits) {
  try {
    return rewriter_.rewrite(task, edits);
  } catch (InputError& error) {
    error.offset = error.offset == npos ? npos : site.input_offset(error.offset);
    throw;
  }
}

PathResult SiteConverter::run_for_output(const PathSite& site, const PathTask& task) {
  log_.conversions.clear();
  own_edits_.clear();
  PathResult outcome = run(site, task, own_edits_);
  output_.clear();
  own_edits_.for_each_run(
      site.data, [&](std::string_view run) { output_ += run; }, site.offset);
  return outcome;
}

void SiteConverter::convert(PathSite& site, const MorphPlans& morphs, EditList& edits) {
  PathTask task = task_for(site, site.tolerance(options_));
  std::vector<std::size_t> counts;
  const MorphPlan* const plan =
      site.morph_group != no_element ? &morphs.at(morph_key(site)) : nullptr;
  const bool must_stay = plan != nullptr && plan->stays_as_written;
  if (site.carries_text || must_stay) {
    site.held = curves_in(site, options_.path.method.kind);
    result_.counts.arcs_left += site.held.arcs;
    if (site.held.any() || must_stay) {
      return;
    }
  }
  if (plan != nullptr) {
    counts = plan->counts;
    task.matched_counts = &counts;
  }
  const bool is_generated = site.change != nullptr && site.change->generated;
  if (!is_generated && options_.detail == messages::Detail::none &&
      site.syntax == PathSyntax::svg) {
    tally(site, run(site, task, edits));
    return;
  }

  log_.needs_positions = options_.detail == messages::Detail::geometry;
  task.log = options_.detail == messages::Detail::none ? nullptr : &log_;
  PathResult outcome = run_for_output(site, task);
  const auto outgrows_android = [&] {
    return site.syntax == PathSyntax::android && output_.size() > longest_android_string &&
           site.data.size() <= longest_android_string;
  };
  if (outgrows_android()) {
    task.must_be_short = true;
    outcome = run_for_output(site, task);
  }
  if (outgrows_android()) {
    outcome.messages.push_back(messages::grown_android_string(output_.size()).at(site.offset));
  }
  outcome.changed = outcome.changed || is_generated;
  if (is_generated) {
    edits.replace(site.change->offset, site.change->length,
                  formatted("{}d=\"{}\"", site.change->length == 0 ? " " : "", output_));
  } else {
    for (const Edit edit : own_edits_) {
      edits.replace(edit.offset, edit.length, edit.text);
    }
  }
  if (task.log != nullptr && outcome.changed) {
    record(site, outcome);
  }
  tally(site, std::move(outcome));
}

void SiteConverter::tally(PathSite& site, PathResult outcome) {
  site.held = outcome.held;
  site.has_new_pieces = outcome.pieces > 0;
  Statistics& counts = result_.counts;
  counts.paths += outcome.changed ? 1 : 0;
  counts.arcs += outcome.arcs;
  counts.curves += outcome.curves;
  counts.pieces += outcome.pieces;
  counts.arcs_left += outcome.arcs_left;
  for (messages::Message& warning : outcome.messages) {
    warning.offset = site.input_offset(warning.offset);
    result_.messages.push_back(std::move(warning));
  }
}

void SiteConverter::record(const PathSite& site, const PathResult& outcome) {
  const Placement placement = site.placement->without(site.transform());
  messages::PathRecord& record = result_.records.emplace_back();
  record.offset = site.input_offset(site.offset);
  record.id = site.id;
  record.arcs = outcome.arcs;
  record.curves = outcome.curves;
  record.pieces = outcome.pieces;
  record.bounds = extent_of(output_, {}, site.syntax).bounds;
  if (options_.detail != messages::Detail::geometry) {
    record.error = worst_error(log_.conversions, placement);
    return;
  }
  record.error = measure_each(log_.conversions, placement);
  record.geometry = std::make_unique<messages::PathGeometry>(
      messages::PathGeometry{std::string(site.data), output_, site.placement->to_root,
                             placement.to_root, std::exchange(log_.conversions, {})});
}

} // namespace svgnorm::rewrite
