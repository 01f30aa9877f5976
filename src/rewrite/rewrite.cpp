#include "rewrite/rewrite.hpp"

#include "base/format.hpp"
#include "base/messages.hpp"
#include "normalize/normalizer.hpp"
#include "normalize/selector_guard.hpp"
#include "rewrite/site_finder.hpp"
#include "rewrite/site_pipeline.hpp"
#include "svg/placement_table.hpp"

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
      : options_(options), document_(text, options.threads), allowance_(text.size()),
        finder_(document_,
                SiteFinder::has_keyframes(document_) ? &analysis().references : nullptr) {
    if (options.effective_tolerance() || options.detail != Detail::none) {
      placements_.emplace(analysis());
    }
  }

  RewriteResult run(EditStream* stream) {
    // The sites in entities are found first, wherever the DOCTYPE stands.
    stream = document_.markup_entities().empty() ? stream : nullptr;
    RewriteResult result =
        options_.shapes || options_.transforms ? normalize(stream) : convert(0, {}, stream);
    result.view = placements_ ? placements_->view() : Box{};
    result.sort();
    return result;
  }

private:
  const Analysis& analysis() { return analysis_ ? *analysis_ : analysis_.emplace(document_); }

  RewriteResult normalize(EditStream* stream) {
    NormalizePlan plan =
        plan_normalization(analysis(), placements_ ? &*placements_ : nullptr, options_);
    RewriteResult markup;
    markup.edits = std::move(plan.main.edits);
    markup.warnings = std::move(plan.warnings);
    markup.counts = {.shapes = plan.shapes,
                     .shapes_left = plan.shapes_left,
                     .transforms = plan.transforms,
                     .transforms_left = plan.transforms_left};
    for (Revision& copy : plan.copies) {
      RewriteResult copied = convert(copy.root, copy.outlines, nullptr);
      copied.edits.append(std::move(copy.edits));
      copied.edits.sort();
      const std::size_t start = document_.start(copy.root);
      const std::string revised =
          std::exchange(copied.edits, {})
              .applied_to(document_.text().substr(start, document_.end(copy.root) - start), start);
      insert_before(document_, copy.root, revised, copied.edits);
      markup.take_from(copied);
    }
    if (stream != nullptr) {
      markup.edits.sort();
      stream->hold(std::exchange(markup.edits, {}));
    }
    RewriteResult result = convert(0, plan.main.outlines, stream);
    result.take_from(markup);
    return result;
  }

  RewriteResult convert(ElementId root, const OutlineChanges& changes, EditStream* stream) {
    RewriteResult remarks;
    ElementId next = root;
    const auto find_more = [&](std::vector<PathSite>& sites) {
      const std::size_t first = sites.size();
      next = finder_.find(next, changes, sites);
      place(std::span(sites).subspan(first));
      leave_selected_data(sites, first, remarks);
      return next < document_.after(root);
    };
    const auto on_new_pieces = [&](const PathSite& site) {
      warn_of_side_effects(site, remarks.warnings);
    };
    RewriteResult result = convert_sites({.source = std::ref(find_more),
                                          .input_size = root == 0 ? document_.text().size() : 0,
                                          .may_morph = finder_.may_morph(),
                                          .on_new_pieces = on_new_pieces,
                                          .stream = stream},
                                         options_, allowance_);
    result.take_from(remarks);
    for (const ArcsLeft& left : finder_.take_arcs_left()) {
      result.counts.arcs_left += left.count;
      result.warnings.push_back(
          {messages::arcs_left(counted(left.count, "arc"), left.cause), left.offset});
    }
    return result;
  }

  void place(std::span<PathSite> sites) const {
    if (!placements_) {
      return;
    }
    for (PathSite& site : sites) {
      site.placement = &placement_of(site, *placements_);
      site.id = site.element == no_element ? "" : document_.value_or_empty(site.element, "id");
    }
  }

  // A rule such as path[d^="m"] sees the spelling, so the new one is tried first.
  void leave_selected_data(std::vector<PathSite>& sites, std::size_t first, RewriteResult& result) {
    if (!finder_.may_select_by_attribute()) {
      return;
    }
    SelectorGuard& guard = guard_ ? *guard_ : guard_.emplace(analysis());
    const auto is_left = [&](const PathSite& site) {
      if (site.attribute.empty() || site.change != nullptr ||
          !guard.tests_attribute(site.attribute)) {
        return false;
      }
      const auto only_this = [&](std::vector<PathSite>& trial) {
        trial.push_back({.data = site.data, .placement = site.placement});
        return false;
      };
      const RewriteResult tried = convert_sites({only_this}, options_, allowance_);
      const std::string data = tried.edits.applied_to(site.data);
      if (guard.allows({.element = site.element, .written = {{site.attribute, data}}})) {
        return false;
      }
      result.counts.arcs_left += tried.counts.arcs;
      result.warnings.push_back({messages::selected_path_data(describe(document_, site.element)),
                                 document_.start(site.element)});
      return true;
    };
    const auto fresh = sites.begin() + static_cast<std::ptrdiff_t>(first);
    sites.erase(std::remove_if(fresh, sites.end(), is_left), sites.end());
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
    const auto warn = [&](const Wording<1>& wording) {
      const bool has_element = site.element != no_element;
      warnings.push_back(
          {wording(has_element ? describe(document_, site.element) : "path"),
           has_element ? document_.start(site.element) : site.input_offset(site.offset)});
    };
    if (site.adds_vertices &&
        may_have_marker(site, Property::marker_mid, [](const Value&) { return true; })) {
      warn(messages::added_markers);
    }
    if (turns_a_marker(site)) {
      warn(messages::turned_marker);
    }
    if (site.role == Role::keyframe) {
      warn(messages::converted_keyframes);
    }
    if (options_.tolerance && !site.placement->is_known) {
      warn(messages::unknown_scale);
    }
  }

  const RewriteOptions& options_;
  Document document_;
  PieceAllowance allowance_;
  std::optional<Analysis> analysis_;
  std::optional<PlacementTable> placements_;
  SiteFinder finder_;
  std::optional<SelectorGuard> guard_;
  std::optional<bool> mentions_markers_;
};

} // namespace

RewriteResult rewrite_document(std::string_view text, const RewriteOptions& options,
                               EditStream* stream) {
  return DocumentRewriter(text, options).run(stream);
}

RewriteResult rewrite_path_lines(std::string_view text, const RewriteOptions& options) {
  std::size_t at = byte_order_mark_size(text);
  const auto next_line = [&](std::vector<PathSite>& sites) {
    const std::size_t end = skip_while(text, at, [](char c) { return c != '\n' && c != '\r'; });
    if (end > at) {
      sites.push_back({.data = text.substr(at, end - at), .offset = at});
    }
    at = end + 1;
    return at < text.size();
  };
  PieceAllowance allowance(text.size());
  RewriteResult result = convert_sites({next_line, text.size()}, options, allowance);
  result.sort();
  return result;
}

} // namespace svgnorm
