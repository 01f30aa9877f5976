#include "svg/styles.hpp"

namespace svgnorm {
namespace {

bool is_keyword(const Declared& declared, std::string_view keyword) {
  return equals_ignoring_case(declared.value, keyword);
}

// Whether the value comes from the parent after all.
bool defers(const Declared& declared) {
  return declared.uncertainty == Uncertainty::none &&
         (is_keyword(declared, "inherit") ||
          (is_inherited(declared.property) &&
           (is_keyword(declared, "unset") || is_keyword(declared, "revert"))));
}

Computed value_of(const Declared& declared) {
  const bool is_initial = is_keyword(declared, "initial") || is_keyword(declared, "unset");
  return {is_initial ? "" : declared.value, declared.uncertainty};
}

// One value that stands for both, for an element that is drawn in two places.
Computed merged(Property property, Computed a, Computed b) {
  const auto is_plain_paint = [&](Computed paint) {
    return property <= Property::stroke && !parse_url(paint.value);
  };
  const bool act_alike = a.value == b.value || (is_plain_paint(a) && is_plain_paint(b));
  const Uncertainty doubt = a.uncertainty != Uncertainty::none ? a.uncertainty : b.uncertainty;
  return {a.is_none() ? b.value : a.value,
          act_alike || doubt != Uncertainty::none ? doubt : Uncertainty::varies};
}

} // namespace

Styles::Styles(const Document& document, const References& references)
    : document_(document), references_(references), cascades_(document.size()),
      differs_as_path_(document.size()) {
  read_sheets();
  if (sheet_.has_rules()) {
    match_rules();
  }
  for (ElementId element = 0; element < document.size(); ++element) {
    read_own_values(element);
  }
  for (const auto& [element, attribute] : references.animated_attributes()) {
    const std::optional<Property> property = property_named(attribute);
    if (element != no_element && property) {
      cascades_[element].cast_doubt(*property, Uncertainty::animation);
    }
  }
}

void Styles::read_sheets() {
  for (ElementId element = 0; element < document_.size(); ++element) {
    if (document_.tag(element) != Tag::style) {
      continue;
    }
    std::string& text = sheet_texts_.emplace_back();
    for (const RawText& run : document_.character_data(element)) {
      text += document_.decoded(run);
    }
    const std::string_view type = document_.value_or_empty(element, "type");
    const std::string_view media = document_.value_or_empty(element, "media");
    if (type.empty() || starts_ignoring_case(type, "text/css")) {
      sheet_.add(text, !media.empty() && media != "all");
    }
  }
  has_external_sheet_ = sheet_.imports() || document_.links_stylesheet();
}

std::vector<Stylesheet::KeyId> Styles::keys_of(ElementId element, std::string_view type) const {
  std::vector<Stylesheet::KeyId> keys;
  sheet_.add_key("*", keys);
  sheet_.add_key(std::string(type), keys);
  if (element == 0) {
    sheet_.add_key(":root", keys);
  }
  if (const auto id = document_.value(element, "id")) {
    sheet_.add_key(std::string("#").append(*id), keys);
  }
  const std::string_view classes = document_.value_or_empty(element, "class");
  for (std::size_t at = 0; at < classes.size();) {
    const std::size_t end = skip_while(classes, at, [](char c) { return !is_space(c); });
    sheet_.add_key(std::string(".").append(classes.substr(at, end - at)), keys);
    at = skip_spaces(classes, end);
  }
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

void Styles::match_rules() {
  const auto signature_of = [&](const SelectorMatcher::Nodes& nodes) {
    std::uint64_t sum = 0;
    for (const Stylesheet::NodeId node : nodes) {
      sum += sheet_.node(node).signature;
    }
    return sum;
  };
  SelectorMatcher matcher(sheet_);
  for (ElementId element = 0; element < document_.size(); ++element) {
    for (ElementId open = element - 1; open != document_.parent(element);
         open = document_.parent(open)) {
      matcher.close();
    }
    SelectorMatcher::Nodes matched = matcher.match(keys_of(element, document_.local_name(element)));
    for (const Stylesheet::NodeId node : matched) {
      for (const Declared& declared : sheet_.node(node).declarations.winners()) {
        cascades_[element].offer(declared);
      }
    }
    if (is_shape(document_.tag(element))) {
      differs_as_path_[element] =
          signature_of(matched) != signature_of(matcher.match(keys_of(element, "path")));
    }
    matcher.open(std::move(matched));
  }
}

void Styles::read_own_values(ElementId element) {
  Cascade& cascade = cascades_[element];
  for (const Attribute& attribute : document_.attributes(element)) {
    const std::optional<Property> property = property_named(attribute.name);
    if (!property || !is_presentation_attribute(*property) ||
        is_animation(document_.tag(element))) {
      continue;
    }
    if (const auto value = css_trimmed(document_.value_or_empty(element, attribute.name));
        !value.empty()) {
      cascade.offer({attribute.name, value, false}, {.origin = Origin::attribute});
    }
  }
  for (const CssDeclaration& declaration :
       parse_declarations(document_.value_or_empty(element, "style"))) {
    cascade.offer(declaration, {.origin = Origin::style_attribute});
  }
  if (const Declared* animation = cascade.find(Property::animation);
      animation != nullptr && !is_keyword(*animation, "none")) {
    for (const Declared& declared : sheet_.keyframe_declarations().winners()) {
      cascade.cast_doubt(declared.property, Uncertainty::animation);
    }
  }
}

std::vector<Computed> Styles::inherit(Property property) const {
  std::vector<Computed> values(document_.size());
  const DrawGraph& graph = references_.inheritance();
  for (const ElementId element : graph.order()) {
    if (const Declared* declared = own(element, property);
        declared != nullptr && !defers(*declared)) {
      values[element] = value_of(*declared);
      continue;
    }
    const std::span<const DrawGraph::Edge> sources = graph.edges_into(element);
    for (const DrawGraph::Edge& edge : sources) {
      values[element] = &edge == sources.data()
                            ? values[edge.from]
                            : merged(property, values[element], values[edge.from]);
    }
  }
  return values;
}

Computed Styles::computed(ElementId element, Property property) const {
  Computed result;
  if (is_inherited(property)) {
    std::vector<Computed>& values = inherited_[static_cast<std::size_t>(property)];
    if (values.empty()) {
      values = inherit(property);
    }
    result = values[element];
  } else if (const Declared* declared = own(element, property)) {
    result = defers(*declared) ? Computed{"", Uncertainty::value} : value_of(*declared);
  }
  return has_external_sheet_ ? Computed{result.value, Uncertainty::external_sheet} : result;
}

} // namespace svgnorm
