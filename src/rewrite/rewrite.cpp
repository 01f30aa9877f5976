#include "rewrite/rewrite.hpp"

#include "normalize/normalizer.hpp"
#include "rewrite/site_converter.hpp"
#include "rewrite/site_finder.hpp"
#include "svg/placement_table.hpp"
#include "text/format.hpp"

namespace svgnorm {
namespace {

using Role = PathSite::Role;

// Looks for the "k" first, which no path data has.
bool mentions_markers(std::string_view text) {
  for (std::size_t at = text.find("ker", 3); at != npos; at = text.find("ker", at + 1)) {
    if (text.substr(at - 3).starts_with("mar")) {
      return true;
    }
  }
  return false;
}

class DocumentRewriter {
public:
  DocumentRewriter(std::string_view text, const RewriteOptions& options)
      : options_(options), document_(text), allowance_(text.size()),
        finder_(document_,
                SiteFinder::has_keyframes(document_) ? &analysis().references : nullptr) {
    if (options.effective_tolerance() || options.detail != Detail::none) {
      placements_.emplace(analysis());
    }
  }

  RewriteResult run() {
    RewriteResult result = options_.shapes || options_.transforms ? normalize() : convert(0, {});
    result.view = placements_ ? placements_->view() : Box{};
    result.sort();
    return result;
  }

private:
  const Analysis& analysis() { return analysis_ ? *analysis_ : analysis_.emplace(document_); }

  RewriteResult normalize() {
    NormalizePlan plan =
        plan_normalization(analysis(), placements_ ? &*placements_ : nullptr, options_);
    RewriteResult result = convert(0, plan.main.outlines);
    result.warnings.insert(result.warnings.end(), plan.warnings.begin(), plan.warnings.end());
    result.counts += {.shapes = plan.shapes,
                      .shapes_left = plan.shapes_left,
                      .transforms = plan.transforms,
                      .transforms_left = plan.transforms_left};
    result.edits.append(std::move(plan.main.edits));
    for (Revision& copy : plan.copies) {
      RewriteResult copied = convert(copy.root, copy.outlines);
      copied.edits.append(std::move(copy.edits));
      copied.edits.sort();
      const std::size_t start = document_.start(copy.root);
      const std::string markup =
          std::exchange(copied.edits, {})
              .applied_to(document_.text().substr(start, document_.end(copy.root) - start), start);
      insert_before(document_, copy.root, markup, copied.edits);
      result.append(std::move(copied));
    }
    return result;
  }

  RewriteResult convert(ElementId root, const OutlineChanges& changes) {
    std::vector<PathSite> sites = finder_.find(root, changes);
    if (placements_) {
      for (PathSite& site : sites) {
        site.placement = &placement_of(site, *placements_);
        site.id = site.element == no_element ? "" : document_.value_or_empty(site.element, "id");
      }
    }
    RewriteResult result = convert_sites(sites, options_, allowance_);
    for (const PathSite& site : sites) {
      if (site.has_new_pieces) {
        warn_of_side_effects(site, result.warnings);
      }
    }
    return result;
  }

  const Placement& placement_of(const PathSite& site, const PlacementTable& placements) const {
    if (site.role == Role::anywhere ||
        (site.role == Role::keyframe && is_android(document_.tag(0)))) {
      return placements.anywhere();
    }
    // A motion path is in the coordinates outside the element's own transform.
    const Placement& own = placements.of(site.element);
    const Placement& outer = placements.of(site.element == 0 ? 0 : document_.parent(site.element));
    const bool may_be_motion = site.role == Role::motion || site.role == Role::css;
    return may_be_motion && outer.bound.largest_scale() > own.bound.largest_scale() ? outer : own;
  }

  bool may_have_mid_markers(const PathSite& site) {
    if (!mentions_markers_) {
      mentions_markers_ = mentions_markers(document_.text());
    }
    if (!*mentions_markers_ || site.role == Role::motion) {
      return false;
    }
    if (site.element == no_element) {
      return document_.has(Tag::marker);
    }
    if (document_.tag(site.element) != Tag::path) {
      return false;
    }
    const Computed marker = analysis().styles.computed(site.element, Property::marker_mid);
    return !marker.is_none() ||
           (marker.uncertainty != Uncertainty::none && document_.has(Tag::marker));
  }

  void warn_of_side_effects(const PathSite& site, std::vector<Warning>& warnings) {
    const auto warn = [&](std::string_view text) {
      const bool has_element = site.element != no_element;
      warnings.push_back(
          {has_element ? document_.start(site.element) : site.input_offset(site.offset),
           formatted("{}: {}", has_element ? describe(document_, site.element) : "path", text)});
    };
    if (site.adds_vertices && may_have_mid_markers(site)) {
      warn("the picture may change: marker-mid draws a marker at each new joint");
    }
    if (site.role == Role::keyframe) {
      warn("the picture may change: its keyframes are converted, and the frames in between may "
           "differ");
    }
    if (options_.tolerance && !site.placement->is_known) {
      warn("the tolerance may not hold: an animation or a size that the file does not fix may "
           "enlarge it");
    }
  }

  const RewriteOptions& options_;
  Document document_;
  PieceAllowance allowance_;
  std::optional<Analysis> analysis_;
  std::optional<PlacementTable> placements_;
  SiteFinder finder_;
  std::optional<bool> mentions_markers_;
};

} // namespace

RewriteResult rewrite_document(std::string_view text, const RewriteOptions& options) {
  return DocumentRewriter(text, options).run();
}

RewriteResult rewrite_path_lines(std::string_view text, const RewriteOptions& options) {
  std::vector<PathSite> sites;
  for (std::size_t at = byte_order_mark_size(text); at < text.size();) {
    const std::size_t end = skip_while(text, at, [](char c) { return c != '\n' && c != '\r'; });
    if (end > at) {
      sites.push_back({.data = text.substr(at, end - at), .offset = at});
    }
    at = end + 1;
  }
  PieceAllowance allowance(text.size());
  RewriteResult result = convert_sites(sites, options, allowance);
  result.sort();
  return result;
}

} // namespace svgnorm
