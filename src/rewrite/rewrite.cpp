#include "rewrite/rewrite.hpp"

#include "messages/wordings.hpp"
#include "rewrite/normalize/plan.hpp"
#include "rewrite/normalize/selector_guard.hpp"
#include "rewrite/site_finder.hpp"
#include "rewrite/site_pipeline.hpp"
#include "rewrite/source/scanner.hpp"
#include "support/format.hpp"
#include "svg/document/analysis.hpp"
#include "svg/document/placement.hpp"
#include "svg/xml/element_editor.hpp"

namespace svgnorm::rewrite {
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
  DocumentRewriter(std::string_view text, const RewritePlan& options,
                   const Neighbor* neighbor = nullptr)
      : options_(options), neighbor_(neighbor), document_(text, options.threads),
        allowance_(text.size()),
        finder_(document_,
                SiteFinder::has_keyframes(document_) ? &analysis().references : nullptr) {
    if (options.effective_tolerance() || options.detail != messages::Detail::none) {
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
    markup.Findings::take_from(plan);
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
      for (std::size_t i = first; neighbor_ != nullptr && i < sites.size(); ++i) {
        const PathSite& site = sites[i];
        neighbor_->on_site(site.input_offset(site.offset),
                           site.input_offset(site.offset + site.data.size()));
      }
      place(std::span(sites).subspan(first));
      constrain(std::span(sites).subspan(first));
      leave_selected_data(sites, first, remarks);
      return next < document_.after(root);
    };
    const auto on_curves = [&](const PathSite& site) { warn_of(site, remarks.messages); };
    RewriteResult result = convert_sites({.source = std::ref(find_more),
                                          .input_size = root == 0 ? document_.text().size() : 0,
                                          .may_morph = finder_.may_morph(),
                                          .on_curves = on_curves,
                                          .stream = stream},
                                         options_, allowance_);
    result.take_from(remarks);
    for (const ArcsLeft& left : finder_.take_arcs_left()) {
      if (neighbor_ != nullptr && neighbor_->converts(left.offset)) {
        continue;
      }
      result.counts.arcs_left += left.count;
      result.messages.push_back(
          messages::arcs_left(counted(left.count, "arc"), left.cause).at(left.offset));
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
        trial.push_back({.data = site.data, .placement = site.placement, .marked = site.marked});
        return false;
      };
      const RewriteResult tried = convert_sites({only_this}, options_, allowance_);
      const std::string data = tried.edits.applied_to(site.data);
      if (guard.allows({.element = site.element, .written = {{site.attribute, data}}})) {
        return false;
      }
      result.counts.arcs_left += tried.counts.arcs;
      result.messages.push_back(messages::selected_path_data(describe(document_, site.element))
                                    .at(document_.start(site.element)));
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

  bool may_have_markers() {
    return may_have_markers_ ? *may_have_markers_
                             : may_have_markers_.emplace(document_.has(Tag::marker) ||
                                                         has_word_marker(document_.text()));
  }

  void constrain(std::span<PathSite> sites) {
    for (PathSite& site : sites) {
      const bool is_path = site.element != no_element && document_.tag(site.element) == Tag::path;
      // The search is spared once the file is known to have neither markers nor text on a path.
      const bool may_hold_curves =
          (may_have_markers_.value_or(true) || document_.has(Tag::text_path)) &&
          (options_.path.method.kind != arc::CurveKind::cubic || contains(site.data, "a") ||
           contains(site.data, "A"));
      if (may_hold_curves && site.role != Role::motion && (is_path || site.element == no_element) &&
          may_have_markers()) {
        site.marked = marked_vertices_of(analysis(), site.element);
      }
      site.marked.has_mid = site.marked.has_mid || site.times_a_motion;
      site.carries_text = may_hold_curves && site.role != Role::motion &&
                          site.element != no_element && document_.has(Tag::text_path) &&
                          analysis().references.carries_text(site.element);
      // CSS morphs only the paths that it gives other data.
      if (is_path && site.morph_group == shared_morph_group && !site.attribute.empty() &&
          analysis().styles.computed(site.element, Property::d).is_off()) {
        site.morph_group = no_element;
      }
    }
  }

  void warn_of(const PathSite& site, std::vector<messages::Message>& messages) {
    const bool has_element = site.element != no_element;
    const auto warn = [&](const auto& wording, const auto&... details) -> messages::Message& {
      return messages.emplace_back(
          wording(has_element ? describe(document_, site.element) : "path", details...)
              .at(has_element ? document_.start(site.element) : site.input_offset(site.offset)));
    };
    const messages::Wording<2>& held = messages::held_curves.at(
        static_cast<std::size_t>(site.times_a_motion ? HeldCurves::Cause::morph : site.held.cause));
    if (site.held.arcs > 0) {
      warn(held, counted(site.held.arcs, "arc")).code = messages::Code::arc_left;
    }
    if (site.held.beziers > 0) {
      warn(held, counted(site.held.beziers, "curve"));
    }
    if (site.has_new_pieces && options_.tolerance && !site.placement->is_known) {
      warn(messages::unknown_scale);
    }
  }

  const RewritePlan& options_;
  const Neighbor* neighbor_;
  Document document_;
  PieceAllowance allowance_;
  std::optional<Analysis> analysis_;
  std::optional<PlacementTable> placements_;
  SiteFinder finder_;
  std::optional<SelectorGuard> guard_;
  std::optional<bool> may_have_markers_;
};

} // namespace

RewriteResult rewrite_document(std::string_view text, const RewritePlan& options,
                               EditStream* stream) {
  return DocumentRewriter(text, options).run(stream);
}

std::optional<RewriteResult> rewrite_if_document(std::string_view text, const RewritePlan& options,
                                                 const Neighbor& neighbor) {
  std::optional<DocumentRewriter> rewriter;
  try {
    rewriter.emplace(text, options, &neighbor);
  } catch (const InputError&) {
    return std::nullopt;
  }
  return rewriter->run(nullptr);
}

RewriteResult rewrite_path_lines(std::string_view text, const RewritePlan& options) {
  std::size_t at = byte_order_mark_size(text);
  const OutlineChange moved{options.transform, std::nullopt};
  const auto next_line = [&](std::vector<PathSite>& sites) {
    const std::size_t end = skip_while(text, at, [](char c) { return c != '\n' && c != '\r'; });
    at += fill_rule_size(text.substr(at, end - at));
    if (end > at) {
      PathSite& site =
          sites.emplace_back(PathSite{.data = text.substr(at, end - at), .offset = at});
      site.change = moved.transform != Affine{} ? &moved : nullptr;
      if (site.change != nullptr && !(extent_of(site.data).is_in_range &&
                                      extent_of(site.data, moved.transform).is_in_range)) {
        throw InputError("its numbers are too large to transform", at);
      }
    }
    at = end + 1;
    return at < text.size();
  };
  PieceAllowance allowance(text.size());
  RewriteResult result = convert_sites({next_line, text.size()}, options, allowance);
  result.sort();
  return result;
}

} // namespace svgnorm::rewrite
