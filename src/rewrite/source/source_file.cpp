#include "rewrite/source/source_file.hpp"

#include "messages/wordings.hpp"
#include "rewrite/rewrite.hpp"
#include "rewrite/site_pipeline.hpp"
#include "rewrite/source/data_url.hpp"
#include "rewrite/source/escapes.hpp"
#include "rewrite/source/scanner.hpp"
#include "rewrite/source/surroundings.hpp"

#include <list>

namespace svgnorm::rewrite {
namespace {

constexpr int deepest_url = 4;

// In the order of HeldCurves::Cause.
constexpr auto causes_of_holding = std::to_array<std::string_view>(
    {"a marker in this file may sit on its vertices, and would multiply or turn",
     "an animation in this file may morph it, and the frames between would change",
     "text in this file may follow it, and a browser would set that elsewhere"});

// Git's rule.
bool is_binary(std::string_view text) {
  return text.substr(0, 8000).find('\0') != npos;
}

// The local name of the first element, if nothing but a prolog stands before it.
std::string_view first_element_of(std::string_view text) {
  std::size_t at = skip_spaces(text, byte_order_mark_size(text));
  while (text.substr(at).starts_with("<?") || text.substr(at).starts_with("<!--")) {
    at = skip_spaces(text, skip_past(text, at, text[at + 1] == '?' ? ">" : "-->"));
  }
  if (!text.substr(at).starts_with('<')) {
    return {};
  }
  const bool is_doctype = starts_ignoring_case(text.substr(at), "<!doctype");
  at = is_doctype ? skip_spaces(text, at + 9) : at + 1;
  const std::string_view name = text.substr(
      at, skip_while(text, at, [](char c) { return is_name_char(c) || c == ':'; }) - at);
  return name.substr(name.find(':') + 1);
}

bool is_document(std::string_view text) try {
  return Document(text).size() > 0;
} catch (const InputError&) {
  return false;
}

template <typename Move>
void move_places(messages::Findings& findings, const Move& moved) {
  for (messages::Message& message : findings.messages) {
    message.offset = message.offset == npos ? npos : moved(message.offset);
  }
  for (messages::PathRecord& record : findings.records) {
    record.offset = moved(record.offset);
  }
}

// Past the end tag that matches the svg tag at `begin`, or npos.
std::size_t end_of_svg_element(std::string_view text, std::size_t begin) {
  std::size_t depth = 0;
  for (std::size_t at = text.find("svg", begin); at != npos; at = text.find("svg", at + 3)) {
    depth += text[at - 1] == '<' ? 1 : 0;
    if (text.substr(0, at).ends_with("</") && --depth == 0) {
      return skip_past(text, at, ">");
    }
  }
  return npos;
}

class SourceRewriter {
public:
  SourceRewriter(std::string_view text, const RewritePlan& options, int depth)
      : text_(text), options_(options), depth_(depth), finds_(scan_source(text)) {}

  RewriteResult run() && {
    if ((finds_.empty() && !needs_a_document()) || is_binary(text_)) {
      return {};
    }
    if (!take_document(0, text_.size()) && !has_marker_rule(text_)) {
      take_svg_elements();
    }
    convert_strings();
    for (const SourceFind& find : finds_) {
      if (find.kind == SourceFind::Kind::url && !find.is_taken && depth_ < deepest_url) {
        convert_url(find);
      } else if (find.kind == SourceFind::Kind::partial && !find.is_taken) {
        leave(find.begin, find.arcs,
              "the path data is not whole in one string, but has a hole, a joint or an error; put "
              "all of it in one string, or convert it once it is whole");
      }
    }
    result_.sort();
    return std::move(result_);
  }

private:
  bool needs_a_document() const { return options_.shapes || options_.transforms; }

  void leave(std::size_t offset, std::size_t arcs, std::string_view cause) {
    result_.counts.arcs_left += arcs;
    result_.messages.push_back(messages::arcs_left(counted(arcs, "arc"), cause).at(offset));
  }

  // Code that builds markup may be well-formed by chance. A list of keyframes is no such code.
  bool is_plain_markup(const SourceFind& find) const {
    const std::string_view rest = text_.substr(find.end);
    const bool has_backslash = contains(text_.substr(find.begin, find.end - find.begin), "\\");
    return !has_backslash && (find.kind != SourceFind::Kind::partial || rest.starts_with(';') ||
                              text_.substr(0, find.begin).ends_with("pathData=\""));
  }

  // Where the text is a document, its markers, animations and scales are known.
  bool take_document(std::size_t begin, std::size_t end) {
    const auto first_from = [&](std::size_t offset) {
      return static_cast<std::size_t>(
          std::partition_point(finds_.begin(), finds_.end(),
                               [&](const SourceFind& find) { return find.begin < offset; }) -
          finds_.begin());
    };
    const std::span<const SourceFind> within(finds_.data() + first_from(begin),
                                             first_from(end) - first_from(begin));
    const std::string_view markup = text_.substr(begin, end - begin);
    // A data: URL is decoded before its markup is read.
    if (first_element_of(markup).empty() || find_at(finds_, begin) != nullptr ||
        (!needs_a_document() && (within.empty() || !all_of(within, [&](const SourceFind& find) {
                                   return is_plain_markup(find);
                                 })))) {
      return false;
    }
    const auto take_site = [&](std::size_t from, std::size_t to) {
      for (auto find =
               std::partition_point(finds_.begin(), finds_.end(),
                                    [&](const SourceFind& one) { return one.end <= begin + from; });
           find != finds_.end() && find->begin < begin + to; ++find) {
        find->is_taken = true;
      }
    };
    const auto converts = [&](std::size_t offset) {
      const SourceFind* const find = find_at(finds_, begin + offset);
      return find != nullptr && find->kind != SourceFind::Kind::partial;
    };
    const Neighbor scanner{take_site, converts};
    const auto moved = [&](std::size_t offset) { return begin + offset; };
    std::optional<RewriteResult> inner =
        with_places(moved, [&] { return rewrite_if_document(markup, options_, scanner); });
    if (!inner) {
      return false;
    }
    // What is no path data at all, such as d="{{ d }}", is a template's affair.
    std::erase_if(inner->messages, [&](const messages::Message& message) {
      return message.code == messages::Code::bad_path &&
             find_at(finds_, begin + message.offset) == nullptr && !needs_a_document();
    });
    for (const Edit edit : std::exchange(inner->edits, {})) {
      result_.edits.replace(begin + edit.offset, edit.length, edit.text);
    }
    move_places(*inner, moved);
    result_.view = markup.size() == text_.size() ? inner->view : Box{};
    result_.take_from(*inner);
    return true;
  }

  void take_svg_elements() {
    for (std::size_t begin = text_.find("<svg"), end = 0; begin != npos;
         begin = text_.find("<svg", end)) {
      end = end_of_svg_element(text_, begin);
      if (end != npos && end - begin < text_.size()) {
        take_document(begin, end);
      }
    }
  }

  void convert_strings() {
    Surroundings surroundings(text_);
    std::vector<PathSite> all;
    std::list<std::string> unescaped;
    for (const SourceFind& find : finds_) {
      if (find.kind == SourceFind::Kind::whole && !find.is_taken &&
          (find.arcs > 0 || !changes_only_arcs(options_.path))) {
        const std::string_view raw = text_.substr(find.begin, find.end - find.begin);
        all.push_back(
            {.data = find.has_escapes ? unescaped.emplace_back(with_plain_blanks(raw)) : raw,
             .offset = find.begin});
        surroundings.constrain(all.back());
      }
    }
    if (all.empty()) {
      return;
    }
    auto next = all.begin();
    const auto next_site = [&](std::vector<PathSite>& sites) {
      sites.push_back(*next);
      return ++next != all.end();
    };
    const auto on_curves = [&](const PathSite& site) {
      for (const auto& [count, noun] :
           {std::pair(site.held.arcs, "arc"), std::pair(site.held.beziers, "curve")}) {
        if (count > 0) {
          result_.messages.push_back(
              messages::arcs_left(counted(count, noun),
                                  causes_of_holding.at(static_cast<std::size_t>(site.held.cause)))
                  .at(site.offset));
        }
      }
    };
    const bool may_morph =
        any_of(all, [](const PathSite& site) { return site.morph_group != no_element; });
    PieceAllowance allowance(text_.size());
    RewriteResult converted =
        convert_sites({next_site, text_.size(), may_morph, on_curves}, options_, allowance);
    result_.take_from(converted);
  }

  void convert_url(const SourceFind& find) {
    const DataUrl url(text_.substr(find.begin, find.end - find.begin), find.begin);
    RewritePlan only_data = options_;
    only_data.shapes = only_data.transforms = false;
    const auto moved = [&](std::size_t offset) { return url.input_offset(offset); };
    RewriteResult inner =
        with_places(moved, [&] { return SourceRewriter(url.text(), only_data, depth_ + 1).run(); });
    const EditList edits = std::exchange(inner.edits, {});
    if (!edits.empty() && !url.can_change()) {
      if (const std::size_t arcs = inner.counts.arcs + inner.counts.arcs_left) {
        leave(find.begin, arcs, "this base64 is not one whole string");
      }
      return;
    }
    if (!edits.empty()) {
      url.carry_edits(edits, result_.edits);
    }
    move_places(inner, moved);
    result_.take_from(inner);
  }

  // An error of the work gets its place in this text.
  template <typename Move, typename Work>
  static std::invoke_result_t<Work> with_places(const Move& moved, const Work& work) try {
    return work();
  } catch (InputError& error) {
    error.offset = error.offset == npos ? npos : moved(error.offset);
    throw;
  }

  std::string_view text_;
  const RewritePlan& options_;
  int depth_;
  std::vector<SourceFind> finds_;
  RewriteResult result_;
};

} // namespace

RewriteResult rewrite_source(std::string_view text, const RewritePlan& options) {
  return SourceRewriter(text, options, 0).run();
}

bool holds_path_data(std::string_view text) {
  return !is_binary(text) && !scan_source(text).empty();
}

bool seems_to_be_source(std::string_view text) {
  const std::string_view first = first_element_of(text);
  if (equals_ignoring_case(first, "svg") || is_binary(text)) {
    return false;
  }
  const Tag tag = svg_tag_named(first);
  return (has_outline(tag) || has_word("g defs mask clipPath symbol", first) ||
          !scan_source(text).empty()) &&
         !is_document(text);
}

} // namespace svgnorm::rewrite
