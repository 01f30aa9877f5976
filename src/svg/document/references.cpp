#include "svg/document/references.hpp"

#include "support/format.hpp"
#include "support/url.hpp"

namespace svgnorm::svg {
namespace {

// No document may draw more elements than this through `use`.
constexpr double max_drawn_elements = 100e6;

constexpr bool links_to_content(Tag tag) {
  return TagSet{Tag::use, Tag::fe_image, Tag::text_path, Tag::mpath}.contains(tag);
}

} // namespace

References::References(const Document& document) : document_(document) {
  for (ElementId element = 0; element < document.size(); ++element) {
    if (const auto id = document.value(element, "id")) {
      ids_.emplace(*id, element);
    }
  }
  std::vector<DrawGraph::Edge> edges;
  edges.reserve(document.size());
  for (ElementId element = 0; element < document.size(); ++element) {
    const Tag tag = document.tag(element);
    if (element != 0) {
      edges.push_back({document.parent(element), element});
    }
    if (is_animation(tag)) {
      add_animation(element, edges);
    } else if (links_to_content(tag)) {
      add_link(element, href_target(element), edges);
    }
    for (const auto& [reference, markup] : document.entity_markup(element)) {
      add_entity_markup(element, markup);
    }
  }
  for (ElementId element = 0; element < document.size() && !ids_.empty();) {
    const bool is_descriptive = document.tag(element) == Tag::descriptive;
    add_unknown_referrers(element);
    element = is_descriptive ? document.after(element) : element + 1;
  }
  link_inheritance(std::move(edges));
}

void References::add_link(ElementId from, ElementId target, std::vector<DrawGraph::Edge>& edges) {
  const Tag tag = document_.tag(from);
  if (tag == Tag::text_path && !document_.is_empty(from)) {
    carriers_.insert({from, target});
  }
  if (target == no_element || !links_to_content(tag)) {
    return;
  }
  (tag == Tag::use || tag == Tag::fe_image ? reused_ : followed_).insert(target);
  if (tag == Tag::use) {
    cloned_.insert(target);
    edges.push_back({from, target});
  }
}

// SVG's own references are all known. What an editor means by one is not.
void References::add_unknown_referrers(ElementId element) {
  const Tag tag = document_.tag(element);
  document_.for_each_attribute(element, [&](const Attribute& attribute) {
    const std::string_view local = without_prefix(attribute.name);
    const bool is_own = local == "href"
                            ? !has_outline(tag) && !attribute.name.starts_with("inkscape:")
                            : local == attribute.name;
    if ((tag == Tag::foreign || !is_own) && !local.ends_with("color")) {
      for_each_mention(document_.decoded(attribute.value), [&](ElementId target) {
        if (takes_transform(document_.tag(target))) {
          unknown_.insert(target);
        }
      });
    }
  });
}

void References::add_entity_markup(ElementId holder, std::string_view markup) {
  const auto has_element = [&](std::string_view name) {
    return contains(markup, formatted("<{}", name)) || contains(markup, formatted(":{}", name));
  };
  has_hidden_styles_ = has_hidden_styles_ || has_element("style") || has_element("link ");
  has_hidden_script_ = has_hidden_script_ || has_element("script") || contains(markup, " on");
  const bool animates = has_element("animate") || has_element("set");
  if (animates) {
    unknown_.insert(holder);
  }
  for_each_mention(markup, [&](ElementId target) {
    if (animates || takes_transform(document_.tag(target)) || is_viewport(document_.tag(target))) {
      unknown_.insert(target);
    }
  });
}

bool References::has_script() const {
  bool is_found = has_hidden_script_ || document_.has(Tag::script);
  for (ElementId element = 0; element < document_.size() && !is_found; ++element) {
    const bool is_link = document_.tag(element) == Tag::a;
    // An editor's own element may have an attribute such as `only`, and runs nothing.
    const bool may_run =
        document_.tag(element) != Tag::foreign || !contains(document_.name(element), ":");
    if (is_link || (may_run && document_.may_have_attribute(element, 'o'))) {
      document_.for_each_attribute(element, [&](const Attribute& attribute) {
        is_found = is_found || attribute.name.starts_with("on") ||
                   (is_link && starts_ignoring_case(trimmed(document_.decoded(attribute.value)),
                                                    "javascript:"));
      });
    }
  }
  return is_found;
}

std::string_view References::animated_attribute(ElementId animation) const {
  return document_.tag(animation) == Tag::animate_motion
             ? "transform"
             : document_.value_or_empty(animation, "attributeName");
}

std::vector<std::string_view> References::animation_values(ElementId animation) const {
  std::vector<std::string_view> values;
  for (const std::string_view name : {"values", "from", "to"}) {
    for_each_part(document_.value_or_empty(animation, name), ";",
                  [&](std::string_view value) { values.push_back(value); });
  }
  return values;
}

void References::add_animation(ElementId animation, std::vector<DrawGraph::Edge>& edges) {
  const ElementId target = animation_target(animation);
  const bool is_motion = document_.tag(animation) == Tag::animate_motion;
  const std::string_view attribute = animated_attribute(animation);
  animated_.emplace(target, attribute);
  if (target != no_element) {
    animations_.push_back(animation);
  }
  if (target != no_element && (attribute == "href" || attribute.ends_with(":href"))) {
    for (const std::string_view address : animation_values(animation)) {
      add_link(target, with_address(address), edges);
    }
  }
  if (is_motion && document_.value(animation, "calcMode").value_or("paced") != "paced" &&
      !document_.value(animation, "keyPoints")) {
    timers_.insert(animation);
    for (ElementId part = animation + 1; part < document_.after(animation); ++part) {
      timers_.insert(document_.tag(part) == Tag::mpath ? href_target(part) : animation);
    }
  }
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
  drawn_count_ = total;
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

ElementId References::href_target(ElementId element) const {
  const std::optional<Attribute> href = document_.href(element);
  return with_address(href ? trimmed(document_.decoded(href->value))
                           : document_.value(element, "href")
                                 .value_or(document_.value_or_empty(element, "xlink:href")));
}

ElementId References::animation_target(ElementId animation) const {
  return document_.href(animation) ? href_target(animation) : document_.parent(animation);
}

bool References::has_animation(ElementId element) const {
  const auto first = animated_.lower_bound({element, ""});
  return (first != animated_.end() && first->first == element) || has_unknown_referrer(element);
}

// An id may hold nearly anything, so both a URL's and a selector's reading of it are counted.
void References::for_each_mention(std::string_view text,
                                  const std::function<void(ElementId)>& visit) const {
  for (std::size_t hash = text.find('#'); hash != npos; hash = text.find('#', hash + 1)) {
    const std::size_t name_end = skip_while(text, hash + 1, is_name_char);
    const std::size_t url_end = text.find_first_of("#)\"'", name_end);
    if (!mentions_.empty()) {
      mentioned_names_.insert(text.substr(hash + 1, name_end - hash - 1));
    }
    const ElementId by_name = with_address(text.substr(hash, name_end - hash));
    const ElementId by_url = with_address(trimmed(text.substr(hash, url_end - hash)));
    for (const ElementId target : {by_name, by_url == by_name ? no_element : by_url}) {
      if (target != no_element) {
        visit(target);
      }
    }
  }
}

void References::count_all_mentions() const {
  if (!mentions_.empty()) {
    return;
  }
  mentions_.resize(document_.size());
  const auto count = [&](const RawText& raw) {
    const std::string_view text = document_.decoded(raw);
    for_each_mention(text, [&](ElementId target) { ++mentions_[target]; });
    // An escape in CSS could spell any id.
    has_escaped_mention_ =
        has_escaped_mention_ || (contains(text, "\\") && contains(lowercase(text), "url("));
  };
  for (ElementId element = 0; element < document_.size(); ++element) {
    document_.for_each_attribute(element,
                                 [&](const Attribute& attribute) { count(attribute.value); });
    for (const AttributeDefault& fallback : document_.defaults_of(element)) {
      count(fallback.value);
    }
    for (const RawText& run : document_.character_data(element)) {
      count(run);
    }
  }
}

std::size_t References::mentions(ElementId element) const {
  count_all_mentions();
  return mentions_[element] + (has_escaped_mention_ ? 2 : 0);
}

bool References::is_id_taken(const std::string& id) const {
  count_all_mentions();
  const auto& entities = document_.markup_entities();
  return ids_.contains(id) || mentioned_names_.contains(id) ||
         any_of(entities, [&](const auto& entity) { return contains(entity.value, id); });
}

} // namespace svgnorm::svg
