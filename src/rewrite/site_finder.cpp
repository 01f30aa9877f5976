#include "rewrite/site_finder.hpp"

#include "support/format.hpp"
#include "support/url.hpp"
#include "svg/css/path_functions.hpp"

namespace svgnorm::rewrite {
namespace {

using Role = PathSite::Role;

// A CSS string goes on after a backslash at the end of a line. Where a space would mean the same,
// this puts spaces there, which keeps every offset.
std::string with_lines_joined(std::string_view data) {
  std::string joined(data);
  for (std::size_t at = data.find('\\'); at != npos; at = data.find('\\', at + 1)) {
    const std::size_t size = data.substr(at + 1).starts_with("\r\n") ? 3 : 2;
    const char before = at > 0 ? data[at - 1] : ' ';
    const char after = at + size < data.size() ? data[at + size] : ' ';
    const bool is_between_tokens = is_space(before) || before == ',' || is_space(after) ||
                                   after == ',' || (is_letter(after) && to_lower(after) != 'e');
    if (at + size <= data.size() && data[at + size - 1] == '\n' && is_between_tokens) {
      joined.replace(at, size, size, ' ');
    }
  }
  return joined;
}

bool animates_path_data(const Document& document, ElementId element) {
  return document.value(element, document.android_name("propertyName")) == "pathData" ||
         document.value(element, document.android_name("valueType")) == "pathType";
}

bool has_both_ends(const Document& document, ElementId animator) {
  return document.value(animator, document.android_name("valueFrom")) &&
         document.value(animator, document.android_name("valueTo"));
}

bool adds_up(const Document& document, ElementId animation) {
  return document.value(animation, "additive") == "sum" ||
         document.value(animation, "accumulate") == "sum" ||
         (document.value(animation, "by") && !document.value(animation, "values"));
}

// Its frames are mixed with whatever lies under it: the element's own data, or another animation's.
bool builds_on_a_value(const Document& document, ElementId animation) {
  return document.tag(animation) == Tag::animate &&
         has_word("d path", document.value_or_empty(animation, "attributeName")) &&
         (adds_up(document, animation) ||
          (!document.value(animation, "values") && !document.value(animation, "from")));
}

std::size_t count_arcs(std::string_view data) {
  const std::string commands = command_sequence(data);
  return static_cast<std::size_t>(std::count(commands.begin(), commands.end(), 'A'));
}

// Spares most styles the tokenizer. A function's name could be spelled with escapes.
bool may_hold_paths(std::string_view css) {
  if (css.find_first_of("\"'\\") != npos) {
    return true;
  }
  for (std::size_t at = css.find('('); at != npos; at = css.find('(', at + 1)) {
    if (ends_ignoring_case(css.substr(0, at), "shape") ||
        starts_ignoring_case(trimmed(css.substr(at + 1)), "data:")) {
      return true;
    }
  }
  return false;
}

} // namespace

SiteFinder::SiteFinder(const Document& document, const References* references, int embedding_depth)
    : document_(document), references_(references), embedding_depth_(embedding_depth) {
  for (const ElementId animation :
       references != nullptr ? std::span(references->animations()) : std::span<const ElementId>()) {
    if (builds_on_a_value(document, animation)) {
      morphs_from_its_value_.insert(references->animation_target(animation));
    }
  }
  const bool is_drawable = is_android(document.tag(0));
  if (!is_drawable && !document.has(Tag::style)) {
    return;
  }
  bool css_moves = false;
  bool css_has_paths = false;
  const auto look_at = [&](std::string_view css) {
    css_moves = css_moves || contains(css, "keyframes") || contains(css, "transition");
    css_has_paths = css_has_paths || contains(css, "path(");
  };
  for (ElementId element = 0; element < document.size(); ++element) {
    if (is_drawable && animates_path_data(document, element)) {
      animates_android_paths_ = animates_android_paths_ || !has_both_ends(document, element);
    } else if (document.tag(element) == Tag::style) {
      for (const RawText& run : document.character_data(element)) {
        may_select_by_attribute_ = may_select_by_attribute_ || contains(document.decoded(run), "[");
        look_at(run.text);
      }
    }
  }
  for (ElementId element = 0; css_has_paths && !css_moves && element < document.size(); ++element) {
    look_at(document.value_or_empty(element, "style"));
  }
  css_morph_group_ = css_moves && css_has_paths ? shared_morph_group : no_element;
}

ElementId SiteFinder::find(ElementId first, const OutlineChanges& changes,
                           std::vector<PathSite>& sites) {
  sites_.swap(sites);
  if (first == 0) {
    for (const EntityTable::Entity& entity : document_.markup_entities()) {
      find_in_entity(entity);
    }
  }
  // A sheet may go on after an element inside it.
  const ElementId end = document_.tag(first) == Tag::style ? document_.after(first) : first + 1;
  for (ElementId element = first; element < end; ++element) {
    find_in_element(element, changes);
  }
  sites_.swap(sites);
  return end;
}

std::vector<ArcsLeft> SiteFinder::take_arcs_left() {
  if (has_path_of_variable_) {
    append_all(arcs_left_, arcs_in_variables_);
  }
  arcs_in_variables_.clear();
  return std::exchange(arcs_left_, {});
}

void SiteFinder::leave(std::size_t offset, std::size_t count, std::string_view cause) {
  if (count > 0) {
    arcs_left_.push_back({offset, count, cause});
  }
}

std::size_t SiteFinder::count_arcs_in_markup(std::string_view markup) const {
  constexpr int deepest_embedding = 4;
  std::size_t count = 0;
  try {
    const Document inner(embedding_depth_ < deepest_embedding ? markup : "");
    SiteFinder finder(inner, nullptr, embedding_depth_ + 1);
    std::vector<PathSite> sites;
    for (ElementId element = 0; element < inner.size();) {
      element = finder.find(element, {}, sites);
    }
    for (const PathSite& site : sites) {
      count += count_arcs(site.data);
    }
    for (const ArcsLeft& left : finder.take_arcs_left()) {
      count += left.count;
    }
  } catch (const InputError&) {
    return 0; // it draws nothing
  }
  return count;
}

void SiteFinder::find_in_data_url(std::size_t offset, std::string_view url) {
  if (const std::optional<std::string> markup = data_url_content(url, "image/svg+xml")) {
    leave(offset, count_arcs_in_markup(*markup), "an SVG file in a data: URL is not converted");
  }
}

// `part` is a view into the decoded text of `raw`.
void SiteFinder::add(const RawText& raw, std::string_view part, PathSite site) {
  site.expansion = document_.expansion(raw);
  site.expansion_offset = raw.offset;
  site.offset = site.expansion != nullptr
                    ? static_cast<std::size_t>(part.data() - site.expansion->text.data())
                    : raw.offset + static_cast<std::size_t>(part.data() - raw.text.data());
  site.data = part;
  sites_.push_back(site);
}

void SiteFinder::find_in_css(const RawText& raw, PathSite site) {
  const std::string_view css = document_.decoded(raw);
  if (!may_hold_paths(css)) {
    return;
  }
  site.morph_group = site.morph_group == no_element ? css_morph_group_ : site.morph_group;
  const CssPaths found = find_css_paths(css);
  const auto offset_of = [&](std::string_view part) {
    const auto within = static_cast<std::size_t>(part.data() - css.data());
    const DecodedText* const expansion = document_.expansion(raw);
    return raw.offset + (expansion != nullptr ? expansion->raw_offset(within) : within);
  };
  has_path_of_variable_ = has_path_of_variable_ || found.has_path_of_variable;
  for (const std::string_view data : found.in_custom_properties) {
    if (const std::size_t count = count_arcs(data)) {
      arcs_in_variables_.push_back(
          {offset_of(data), count, "a string in a custom property may have other uses"});
    }
  }
  for (const std::string_view word : found.shape_arcs) {
    leave(offset_of(word), 1, "the commands of shape() are not converted");
  }
  for (const std::string_view url : found.data_urls) {
    find_in_data_url(offset_of(url), url);
  }
  for (const std::string_view data : found.in_path_functions) {
    add(raw, data, site);
    if (contains(data, "\\")) {
      sites_.back().data = joined_lines_.emplace_back(with_lines_joined(data));
    }
  }
}

void SiteFinder::add_attribute(ElementId element, std::string_view name, const PathSite& site) {
  if (const std::optional<Attribute> attribute = document_.attribute(element, name)) {
    const std::string_view text = document_.decoded(attribute->value);
    if (starts_ignoring_case(text.substr(skip_spaces(text, 0)), "path(")) {
      find_in_css(attribute->value, site);
    } else {
      add(attribute->value, text, site);
      sites_.back().attribute = site.role == Role::outline ? attribute->name : "";
    }
  }
}

void SiteFinder::find_in_element(ElementId element, const OutlineChanges& changes) {
  const Tag tag = document_.tag(element);
  const auto change = changes.find(element);
  PathSite site{.data = {}, .element = element, .role = Role::outline};
  site.change = change == changes.end() ? nullptr : &change->second;
  if (site.change != nullptr && site.change->generated) {
    site.data = *site.change->generated;
    sites_.push_back(site);
  } else if (tag == Tag::path || tag == Tag::glyph || tag == Tag::text_path) {
    const std::string_view name = tag == Tag::text_path ? "path" : "d";
    site.morph_group = morphs_from_its_value_.contains(element) ? element : css_morph_group_;
    site.times_a_motion = references_ != nullptr && references_->times_a_motion(element);
    add_attribute(element, name, site);
  } else if (tag == Tag::hatch_path) {
    find_in_hatch_path(element, site);
  } else if (tag == Tag::image || tag == Tag::fe_image || tag == Tag::use) {
    if (const std::optional<Attribute> href = document_.href(element)) {
      find_in_data_url(href->value.offset, trimmed(document_.decoded(href->value)));
    }
  } else if (is_animation(tag)) {
    find_in_animation(element);
  } else if (is_android(tag)) {
    find_in_android(element);
  } else if (tag == Tag::style) {
    for (const RawText& run : document_.character_data(element)) {
      find_in_css(run, {});
    }
  }
  for (const AttributeDefault& fallback : document_.defaults_of(element)) {
    if (fallback.name == "d" && tag == Tag::path && !document_.attribute(element, "d")) {
      leave(fallback.value.offset, count_arcs(document_.decoded(fallback.value)),
            "a default in the DTD is not converted");
    }
  }
  for (const std::string_view name : {"style", "clip-path", "offset-path"}) {
    if (const std::optional<Attribute> attribute = document_.attribute(element, name)) {
      find_in_css(attribute->value, {.data = {}, .element = element, .role = Role::css});
    }
  }
}

// Its data need not start with a move, and then cannot be read as a path's.
void SiteFinder::find_in_hatch_path(ElementId element, const PathSite& site) {
  const std::string_view data = document_.value_or_empty(element, "d");
  if (count_arcs(data) > 0) {
    add_attribute(element, "d", site);
  } else {
    leave(document_.start(element), count_arcs(formatted("M0 0{}", data)),
          "this hatchpath does not start with a move");
  }
}

void SiteFinder::find_in_animation(ElementId animation) {
  const ElementId target =
      references_ != nullptr ? references_->animation_target(animation) : no_element;
  PathSite site{
      .data = {}, .element = target == no_element ? animation : target, .role = Role::motion};
  if (document_.tag(animation) == Tag::animate_motion) {
    site.times_a_motion = references_ != nullptr && references_->times_a_motion(animation);
    add_attribute(animation, "path", site);
    return;
  }
  const std::string_view animated = document_.value_or_empty(animation, "attributeName");
  const bool jumps =
      document_.tag(animation) == Tag::set || document_.value(animation, "calcMode") == "discrete";
  site.role = jumps ? Role::outline : Role::keyframe;
  site.adds_up = adds_up(document_, animation);
  site.morph_group = morphs_from_its_value_.contains(site.element) ? site.element
                     : jumps                                       ? no_element
                                                                   : animation;
  for (const std::string_view name : {"values", "from", "to", "by"}) {
    const std::optional<Attribute> attribute = document_.attribute(animation, name);
    if (!attribute) {
      continue;
    }
    const std::string_view text = document_.decoded(attribute->value);
    if (contains(text, "(") || (animated != "d" && animated != "path")) {
      find_in_css(attribute->value, site);
      continue;
    }
    for (std::size_t at = 0; at < text.size();) {
      const std::size_t end = std::min(text.find(';', at), text.size());
      add(attribute->value, text.substr(at, end - at), site);
      at = end + 1;
    }
  }
}

void SiteFinder::find_in_android(ElementId element) {
  PathSite site{.data = {}, .element = element, .role = Role::outline};
  site.syntax = PathSyntax::android;
  site.morph_group = animates_android_paths_ ? shared_morph_group : no_element;
  const auto add_unless_reference = [&](std::string_view local_name) {
    const std::string name = document_.android_name(local_name);
    const std::string_view value = trimmed(document_.value_or_empty(element, name));
    if (!value.starts_with('@') && !value.starts_with('?')) {
      add_attribute(element, name, site);
    }
  };
  add_unless_reference("pathData");
  if (animates_path_data(document_, element)) {
    site.role = Role::keyframe;
    site.morph_group = has_both_ends(document_, element) ? element : shared_morph_group;
    add_unless_reference("valueFrom");
    add_unless_reference("valueTo");
  }
}

// pugixml does not expand entities, so the paths in one are found by their spelling.
void SiteFinder::find_in_entity(const EntityTable::Entity& entity) {
  const std::string_view text = entity.value;
  std::size_t arcs_found = 0;
  for (std::size_t at = skip_past(text, 0, "path"); at < text.size();
       at = skip_past(text, at, "path")) {
    const std::string_view before = text.substr(0, at - 4);
    const bool is_tag =
        before.ends_with('<') || before.ends_with("&#60;") || ends_ignoring_case(before, "&#x3c;");
    while (is_tag && at < text.size() && is_space(text[at])) {
      const std::size_t open = text.find_first_of("\"'>", at);
      const std::size_t close =
          open == npos || text[open] == '>' ? npos : text.find(text[open], open + 1);
      if (close == npos) {
        at = std::min(open, text.size());
        break;
      }
      const std::string_view name = text.substr(at, open - at);
      if (trimmed(name.substr(0, name.find('='))) == "d") {
        sites_.push_back(
            {.data = text.substr(open + 1, close - open - 1), .offset = entity.offset + open + 1});
        arcs_found += count_arcs(sites_.back().data);
      }
      at = close + 1;
    }
  }
  const std::size_t arcs =
      count_arcs_in_markup(formatted(R"(<svg xmlns="http://www.w3.org/2000/svg">{}</svg>)",
                                     EntityTable().decode(text, entity.offset).text));
  leave(entity.offset, arcs - std::min(arcs, arcs_found),
        "in an entity only the d of a plain path is converted");
}

} // namespace svgnorm::rewrite
