#include "rewrite/rewrite.hpp"

#include "normalize/normalizer.hpp"
#include "normalize/selector_guard.hpp"
#include "rewrite/site_converter.hpp"
#include "rewrite/site_finder.hpp"
#include "svg/placement_table.hpp"
#include "text/format.hpp"

namespace svgnorm {
namespace {

using Role = PathSite::Role;

// Looks for the "k" first, which no path data has.
bool has_word_marker(std::string_view text) {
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
    RewriteResult result;
    leave_selected_data(sites, result);
    result.append(convert_sites(sites, options_, allowance_));
    for (const ArcsLeft& left : finder_.take_arcs_left()) {
      result.counts.arcs_left += left.count;
      result.warnings.push_back(
          {left.offset, formatted("{} left: {}", counted(left.count, "arc"), left.cause)});
    }
    for (const PathSite& site : sites) {
      if (site.has_new_pieces) {
        warn_of_side_effects(site, result.warnings);
      }
    }
    return result;
  }

  // A rule such as path[d^="m"] sees the spelling, so the new one is tried first.
  void leave_selected_data(std::vector<PathSite>& sites, RewriteResult& result) {
    if (!finder_.may_select_by_attribute()) {
      return;
    }
    SelectorGuard guard(analysis());
    std::erase_if(sites, [&](const PathSite& site) {
      if (site.attribute.empty() || site.change != nullptr ||
          !guard.tests_attribute(site.attribute)) {
        return false;
      }
      PathSite trial{.data = site.data, .placement = site.placement};
      const RewriteResult tried = convert_sites({&trial, 1}, options_, allowance_);
      const std::string data = tried.edits.applied_to(site.data);
      if (guard.allows({.element = site.element, .written = {{site.attribute, data}}})) {
        return false;
      }
      result.counts.arcs_left += tried.counts.arcs;
      result.warnings.push_back(
          {document_.start(site.element),
           formatted("{} keeps its path data: CSS rules would match the new data differently",
                     describe(document_, site.element))});
      return true;
    });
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

  // Whether the path may have a marker of that kind that passes the test.
  template <typename Test>
  bool may_have_marker(const PathSite& site, Property property, const Test& test) {
    if (!document_.has(Tag::marker) && !mentions_markers()) {
      return false;
    }
    if (site.element == no_element || site.role == Role::motion) {
      return site.role != Role::motion && document_.has(Tag::marker);
    }
    if (document_.tag(site.element) != Tag::path) {
      return false;
    }
    const Computed markers = analysis().styles.computed(site.element, property);
    return (document_.has(Tag::marker) || !markers.value->is_none()) &&
           markers.may_be([&](const Value& marker) { return !marker.is_none() && test(marker); });
  }

  bool mentions_markers() {
    return mentions_markers_ ? *mentions_markers_
                             : mentions_markers_.emplace(has_word_marker(document_.text()));
  }

  // A chord does not start or end in the direction that its curve does.
  bool turns_a_marker(const PathSite& site) {
    const auto follows_direction = [&](const Value& value) {
      const ElementId marker = analysis().target_of(value);
      return marker != no_element && document_.value_or_empty(marker, "orient").starts_with("auto");
    };
    const auto has = [&](Property property) {
      return may_have_marker(site, property, follows_direction);
    };
    if (options_.path.method.kind != CurveKind::line || site.element == no_element) {
      return false;
    }
    const bool has_start = has(Property::marker_start);
    const bool has_end = has(Property::marker_end);
    const std::string commands = has_start || has_end ? command_sequence(site.data) : "";
    const std::size_t first = commands.find_first_not_of('M');
    const std::size_t last = commands.find_last_not_of('Z');
    const bool starts_curved = first != npos && contains("ACSQT", commands.substr(first, 1));
    const bool ends_curved = last != npos && contains("ACSQT", commands.substr(last, 1));
    return (commands.ends_with('Z') ? starts_curved || ends_curved
                                    : (has_start && starts_curved) || (has_end && ends_curved)) ||
           (!site.adds_vertices && has(Property::marker_mid));
  }

  void warn_of_side_effects(const PathSite& site, std::vector<Warning>& warnings) {
    const auto warn = [&](std::string_view text) {
      const bool has_element = site.element != no_element;
      warnings.push_back(
          {has_element ? document_.start(site.element) : site.input_offset(site.offset),
           formatted("{}: {}", has_element ? describe(document_, site.element) : "path", text)});
    };
    if (site.adds_vertices &&
        may_have_marker(site, Property::marker_mid, [](const Value&) { return true; })) {
      warn("the picture may change: marker-mid draws a marker at each new joint");
    }
    if (turns_a_marker(site)) {
      warn("the picture may change: a marker turns to follow the line that stands for a curve");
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
