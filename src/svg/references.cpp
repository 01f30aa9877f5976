#include "svg/references.hpp"

#include "css/syntax.hpp"
#include "text/format.hpp"

#include <charconv>

namespace svgnorm {
namespace {

std::string percent_decoded(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned byte = 0;
    const char* const digits = text.data() + at + 1;
    const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    result += is_escape ? static_cast<char>(byte) : text[at];
    at += is_escape ? 2 : 0;
  }
  return result;
}

} // namespace

References::References(const Document& document) : document_(document) {
  for (ElementId element = 0; element < document.size(); ++element) {
    if (const auto id = document.value(element, "id")) {
      ids_.emplace(*id, element);
    }
  }
  std::vector<DrawGraph::Edge> edges;
  for (ElementId element = 0; element < document.size(); ++element) {
    const Tag tag = document.tag(element);
    if (element != 0) {
      edges.push_back({document.parent(element), element});
    }
    if (tag == Tag::use || tag == Tag::fe_image) {
      const ElementId target = href_target(element);
      reused_.insert(target);
      if (tag == Tag::use && target != no_element) {
        edges.push_back({element, target});
      }
    } else if (tag == Tag::text_path || tag == Tag::mpath) {
      followed_.insert(href_target(element));
    } else if (is_animation(tag)) {
      add_animation(element);
    }
  }
  link_inheritance(std::move(edges));
}

void References::add_animation(ElementId animation) {
  const ElementId target = animation_target(animation);
  const bool is_motion = document_.tag(animation) == Tag::animate_motion;
  const std::string_view attribute =
      is_motion ? "transform" : document_.value_or_empty(animation, "attributeName");
  animated_.emplace(target, attribute);
  if (target == no_element || is_motion || attribute != "transform") {
    return;
  }
  const std::string_view type = document_.value(animation, "type").value_or("translate");
  const bool is_rigid = document_.tag(animation) == Tag::animate_transform &&
                        (type == "translate" || type == "rotate");
  const bool replaces =
      document_.value(animation, "additive") != "sum" && document_.value(target, "transform");
  if (!is_rigid || replaces) {
    growing_.insert(target);
  }
}

// An element in `defs` inherits from the places that use it, and from `defs` only if none does.
void References::link_inheritance(std::vector<DrawGraph::Edge> edges) {
  inheritance_ = DrawGraph(document_.size(), std::move(edges));
  if (!document_.has(Tag::use)) {
    return;
  }
  std::vector<DrawGraph::Edge> kept;
  std::vector<double> times_drawn(document_.size());
  double total = 0;
  for (const ElementId element : inheritance_.order()) {
    const Tag tag = document_.tag(element);
    const auto draws = [&](const DrawGraph::Edge& edge) {
      const Tag from = document_.tag(edge.from);
      return times_drawn[edge.from] > 0 && from != Tag::defs &&
             (tag != Tag::symbol || from == Tag::use);
    };
    double& times = times_drawn[element];
    for (const DrawGraph::Edge& edge : inheritance_.edges_into(element)) {
      times += draws(edge) ? times_drawn[edge.from] : 0;
    }
    for (const DrawGraph::Edge& edge : inheritance_.edges_into(element)) {
      if (times == 0 || draws(edge)) {
        kept.push_back(edge);
      }
    }
    times = element == 0 || is_resource(tag) ? 1 : times;
    total += times;
    if (total > max_drawn_elements) {
      throw InputError(
          formatted("use elements fan out to more than {:.0f} drawn elements", max_drawn_elements),
          document_.start(element));
    }
  }
  inheritance_ = DrawGraph(document_.size(), std::move(kept));
}

ElementId References::with_id(std::string_view id) const {
  const auto found = ids_.find(id);
  return found == ids_.end() ? no_element : found->second;
}

ElementId References::with_address(std::string_view address) const {
  if (!address.starts_with('#')) {
    return no_element;
  }
  const ElementId found = with_id(address.substr(1));
  return found == no_element && contains(address, "%") ? with_id(percent_decoded(address.substr(1)))
                                                       : found;
}

ElementId References::url_target(std::string_view css_value) const {
  const std::optional<CssUrl> url = parse_url(css_value);
  return url ? with_address(url->address) : no_element;
}

ElementId References::href_target(ElementId element) const {
  const std::optional<Attribute> href = document_.href(element);
  return href ? with_address(trimmed(document_.decoded(href->value))) : no_element;
}

ElementId References::animation_target(ElementId animation) const {
  return document_.href(animation) ? href_target(animation) : document_.parent(animation);
}

bool References::has_animation(ElementId element) const {
  const auto first = animated_.lower_bound({element, ""});
  return first != animated_.end() && first->first == element;
}

// An id may hold nearly anything, so both a URL's and a selector's reading of it are counted.
void References::count_mentions(std::string_view text) const {
  for (std::size_t hash = text.find('#'); hash != npos; hash = text.find('#', hash + 1)) {
    const std::size_t name_end = skip_while(text, hash + 1, is_name_char);
    const std::size_t url_end = text.find_first_of("#)\"'", name_end);
    const ElementId by_name = with_address(text.substr(hash, name_end - hash));
    const ElementId by_url = with_address(trimmed(text.substr(hash, url_end - hash)));
    for (const ElementId target : {by_name, by_url == by_name ? no_element : by_url}) {
      if (target != no_element) {
        ++mentions_[target];
      }
    }
  }
}

std::size_t References::mentions(ElementId element) const {
  if (mentions_.empty()) {
    // Elements inside entities are not looked at, and could refer to anything.
    mentions_.resize(document_.size(), document_.markup_entities().empty() ? 0 : 2);
    for (ElementId id = 0; id < document_.size(); ++id) {
      for (const Attribute& attribute : document_.attributes(id)) {
        count_mentions(document_.decoded(attribute.value));
      }
      for (const RawText& run : document_.character_data(id)) {
        count_mentions(document_.decoded(run));
      }
    }
  }
  return mentions_[element];
}

std::vector<ElementId> References::template_chain(ElementId element) const {
  constexpr std::size_t longest_chain = 64;
  std::vector<ElementId> chain;
  for (ElementId next = element;
       next != no_element && document_.tag(next) == document_.tag(element);
       next = href_target(next)) {
    if (chain.size() == longest_chain) {
      return {};
    }
    chain.push_back(next);
  }
  return chain;
}

std::optional<std::string_view> References::template_value(std::span<const ElementId> chain,
                                                           std::string_view attribute) const {
  for (const ElementId element : chain) {
    if (const auto value = document_.value(element, attribute)) {
      return value;
    }
  }
  return std::nullopt;
}

} // namespace svgnorm
