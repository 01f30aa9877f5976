#include "svg/document/cascade.hpp"

#include "svg/css/stylesheet.hpp"

namespace svgnorm::svg {
namespace {

constexpr PropertySet geometry_properties{Property::x,      Property::y,  Property::width,
                                          Property::height, Property::cx, Property::cy,
                                          Property::r,      Property::rx, Property::ry};

bool is_structural(const Selector& selector) {
  using Kind = SimpleSelector::Kind;
  const std::vector<SimpleSelector>& parts = selector.compounds[0].parts;
  return selector.compounds.size() > 1 || any_of(parts, [](const SimpleSelector& simple) {
           return simple.arguments || simple.kind == Kind::nth || simple.kind == Kind::root;
         });
}

bool is_same_property(const Declaration& a, const Declaration& b) {
  return a.property == b.property && a.name == b.name;
}

// Drops from `offered`, which is lowest first, what a higher declaration certainly overrides.
void append_contenders(std::vector<Declaration>& offered, std::vector<Declaration>& out) {
  const std::size_t first = out.size();
  PropertySet settled;
  std::unordered_set<std::string_view> settled_names;
  for (const bool important : {true, false}) {
    for (auto next = offered.end(); next != offered.begin();) {
      --next;
      if ((next->important || next->origin == Origin::animation) != important ||
          settled.contains(next->property) ||
          (!next->name.empty() && settled_names.contains(next->name)) ||
          (out.size() > first && is_same_property(out.back(), *next) &&
           out.back().value == next->value && out.back().applies == next->applies)) {
        continue;
      }
      out.push_back(*next);
      if (next->applies.certainly && next->name.empty()) {
        settled.insert(next->property);
      } else if (next->applies.certainly) {
        settled_names.insert(next->name);
      }
    }
  }
  offered.clear();
}

} // namespace

Cascade::Cascade(const Document& document, const References& references,
                 std::string_view last_sheet)
    : document_(document), references_(references) {
  read_animations();
  if (document.has(Tag::style) || !last_sheet.empty()) {
    read_sheets(last_sheet);
  }
  is_incomplete_ =
      sheet_.is_incomplete() || document.links_stylesheet() || references.has_hidden_styles();
  for (ElementId element = 0; element < document.size() && has_structural_rules_; ++element) {
    const ElementId outer = element == 0 ? no_element : cloned_ancestors_[document.parent(element)];
    cloned_ancestors_.push_back(references.is_cloned(element) ? element : outer);
  }
  starts_.reserve(document.size() + 1);
  starts_.push_back(0);
  declared_.reserve(16);
  offered_.reserve(16);
  for (ElementId element = 0; element < document.size(); ++element) {
    append_declarations(element, index_ ? trees_of(element) : std::vector<ElementId>(), declared_);
    starts_.push_back(declared_.size());
  }
  for (const Declaration& declaration : declared_) {
    declared_anywhere_.insert(declaration.property);
  }
}

void Cascade::read_sheets(std::string_view last_sheet) {
  for (ElementId element = 0; element < document_.size(); ++element) {
    const std::string_view type =
        document_.tag(element) == Tag::style ? document_.value_or_empty(element, "type") : "none";
    if (!type.empty() && !starts_ignoring_case(type, "text/css")) {
      continue;
    }
    const std::vector<RawText> runs = document_.character_data(element);
    std::string_view css;
    if (runs.size() == 1 && document_.expansion(runs[0]) == nullptr) {
      css = literal_sheets_.emplace_back(runs[0]).text;
    } else {
      std::string& joined = joined_sheets_.emplace_back();
      for (const RawText& run : runs) {
        joined += document_.decoded(run);
      }
      css = joined;
    }
    sheet_.add(css, media_applies(TokenList(document_.value_or_empty(element, "media")).tokens()));
  }
  sheet_.add(last_sheet, {});
  for (const StyleRule& rule : sheet_.rules()) {
    has_structural_rules_ = has_structural_rules_ || any_of(*rule.selectors, is_structural);
  }
  if (!sheet_.rules().empty()) {
    index_.emplace(sheet_, document_, animated_classes_);
  }
}

void Cascade::read_animations() {
  for (const ElementId animation : references_.animations()) {
    const ElementId target = references_.animation_target(animation);
    const std::string_view name = references_.animated_attribute(animation);
    const std::vector<std::string_view> values = references_.animation_values(animation);
    if (name == "class") {
      std::string& classes = animated_classes_[target];
      for (const std::string_view value : values) {
        classes.append(" ").append(value);
      }
    }
    const std::optional<Property> property = property_named(name);
    if (!property) {
      continue;
    }
    const auto add = [&](const Value* value) {
      animated_[target].push_back({*property, Origin::animation, false, Truth::maybe(), value});
    };
    const bool adds_up = document_.value(animation, "by") ||
                         document_.value(animation, "additive") == "sum" ||
                         document_.value(animation, "accumulate") == "sum";
    if (info_of(*property).grammar == Grammar::paint && adds_up) {
      add(&initial_value(Property::fill)); // some colour
    } else if (adds_up || !is_presentation_attribute(*property)) {
      add(&unknown_value());
      continue;
    }
    for (const std::string_view text : values) {
      const Value* const value = parser_.value(*property, text, ValueSource::attribute);
      add(value != nullptr ? value : &unknown_value());
    }
  }
}

std::vector<ElementId> Cascade::trees_of(ElementId element) const {
  constexpr std::size_t most_trees = 8;
  std::vector<ElementId> trees{no_element};
  for (ElementId root = has_structural_rules_ ? cloned_ancestors_[element] : no_element;
       root != no_element;
       root = root == 0 ? no_element : cloned_ancestors_[document_.parent(root)]) {
    trees.push_back(root);
    if (trees.size() > most_trees) {
      return {};
    }
  }
  return trees;
}

std::vector<RuleSelector> Cascade::candidates(ElementId element, std::string_view type) const {
  return index_ ? index_->candidates(element, type) : std::vector<RuleSelector>();
}

void Cascade::append_declarations(ElementId element, std::span<const ElementId> trees,
                                  std::vector<Declaration>& out) const {
  if (!is_animation(document_.tag(element)) && document_.tag(element) != Tag::foreign) {
    for (const AttributeDefault& fallback : document_.defaults_of(element)) {
      if (!document_.attribute(element, fallback.name)) { // not every renderer reads the DTD
        add_attribute(element, fallback.name, fallback.value, Truth::maybe(true));
      }
    }
    document_.for_each_attribute(element, [&](const Attribute& attribute) {
      add_attribute(element, attribute.name, attribute.value, {});
    });
  }
  if (index_) {
    add_rules(element, trees);
  }
  if (const std::optional<std::string_view> style = document_.value(element, "style")) {
    add_style_attribute(*style);
  }
  if (!offered_.empty() || !animated_.empty()) {
    add_animations(element);
    append_contenders(offered_, out);
  }
}

void Cascade::add_attribute(ElementId element, std::string_view name, const RawText& raw,
                            Truth applies) const {
  if (name == "d") {
    return;
  }
  const Property property = property_named(name).value_or(Property::other);
  // Plain geometry is left to the shape's reader, since few of its numbers repeat.
  const bool is_wanted = property == Property::other
                             ? is_other_presentation_attribute(name)
                             : is_presentation_attribute(property) ||
                                   (geometry_properties.contains(property) &&
                                    is_shape(document_.tag(element)) && contains(raw.text, "("));
  const Value* const value =
      is_wanted ? parser_.value(property, trimmed(document_.decoded(raw)), ValueSource::attribute)
                : nullptr;
  if (value != nullptr) {
    offered_.push_back({property, Origin::attribute, false, applies & value->is_valid, value,
                        property == Property::other ? name : ""});
  }
}

// Editors write the same one again and again, so each is parsed once.
void Cascade::add_style_attribute(std::string_view text) const {
  constexpr std::size_t most_remembered = 1024;
  if (style_attributes_.size() == most_remembered) {
    style_attributes_.clear();
  }
  const auto [entry, is_new] = style_attributes_.try_emplace(text);
  auto& [first_text, declarations] = *entry;
  if (is_new) {
    parser_.parse_style_attribute(text, declarations);
  }
  for (const Declaration& declaration : declarations) {
    std::string_view& source = offered_.emplace_back(declaration).source;
    if (!source.empty()) {
      source = {text.data() + (source.data() - first_text.data()), source.size()};
    }
  }
}

// Browsers match a clone in its own tree, and other renderers where the original stands.
void Cascade::add_rules(ElementId element, std::span<const ElementId> trees) const {
  std::vector<std::pair<RuleSelector, Truth>> matched;
  for (const RuleSelector& candidate : index_->candidates(element, document_.local_name(element))) {
    Truth truth = Truth::maybe();
    for (const ElementId& tree : trees) {
      MatchContext context{.tree_root = tree};
      const Truth here = matcher_.matches(*candidate.selector, element, context);
      truth = &tree == trees.data() || here == truth ? here : Truth::maybe(truth.at_rest);
    }
    truth = truth & sheet_.rules()[candidate.rule].applies;
    if (truth.possibly) {
      matched.emplace_back(candidate, truth);
    }
  }
  for (const bool important : {false, true}) {
    const auto rank = [&](const RuleSelector& entry) {
      const std::size_t layer = sheet_.rules()[entry.rule].layer;
      return std::tuple(important ? SIZE_MAX - layer : layer, entry.selector->specificity,
                        entry.rule);
    };
    std::sort(matched.begin(), matched.end(),
              [&](const auto& a, const auto& b) { return rank(a.first) < rank(b.first); });
    for (const auto& [entry, truth] : matched) {
      for (const Declaration& declaration : sheet_.rules()[entry.rule].declarations) {
        if (declaration.important == important) {
          offered_.push_back(declaration);
          offered_.back().applies = declaration.applies & truth;
          offered_.back().is_conditional = !sheet_.rules()[entry.rule].applies.at_rest;
        }
      }
    }
  }
}

void Cascade::add_animations(ElementId element) const {
  std::set<const std::vector<Declaration>*> running;
  for (const Declaration& declaration : offered_) {
    if (declaration.property != Property::animation_name || declaration.value->is_none()) {
      continue;
    }
    for (const std::string& name : declaration.value->names) {
      if (const auto found = sheet_.keyframes().find(name); found != sheet_.keyframes().end()) {
        running.insert(&found->second.all);
      }
    }
    for (auto any = sheet_.keyframes().begin();
         declaration.value->kind != Value::Kind::names && any != sheet_.keyframes().end(); ++any) {
      running.insert(&any->second.all);
    }
  }
  if (const auto found = animated_.find(element); found != animated_.end()) {
    running.insert(&found->second);
  }
  for (const std::vector<Declaration>* const frames : running) {
    for (Declaration declaration : *frames) {
      declaration.origin = Origin::animation;
      declaration.applies = Truth::maybe();
      offered_.push_back(declaration);
    }
  }
}

std::span<const Declaration> Cascade::of_clone(ElementId element, ElementId tree_root) const {
  if ((!has_structural_rules_ && tree_root != as_html) || tree_root == no_element) {
    return of(element);
  }
  const auto [entry, is_new] = clones_.try_emplace({element, tree_root});
  if (is_new && tree_root == as_html) {
    const std::string_view name = document_.local_name(element);
    std::string lowest(html_defaults_for(name).value_or(""));
    std::size_t depth = 0;
    for (ElementId outer = document_.parent(element); is_html_list(name) && outer != no_element;
         outer = document_.parent(outer)) {
      depth += is_html_list(document_.local_name(outer)) ? 1 : 0;
    }
    lowest += depth > 0 ? html_defaults_for_inner_list(name, depth) : "";
    document_.for_each_attribute(element, [&](const Attribute& attribute) {
      lowest.append(";").append(
          html_hint_for(name, attribute.name, trimmed(document_.decoded(attribute.value))));
    });
    parser_.parse_style_attribute(*html_rules_.insert(std::move(lowest)).first, offered_);
    append_declarations(element, std::array{no_element}, entry->second);
  } else if (is_new) {
    append_declarations(element, {&tree_root, 1}, entry->second);
  }
  return entry->second;
}

const Declaration* Cascade::highest(ElementId element, Property property) const {
  for (const Declaration& declaration : of(element)) {
    if (declaration.property == property) {
      return &declaration;
    }
  }
  return nullptr;
}

std::optional<std::size_t> Cascade::offset_of(std::string_view part) const {
  for (const RawText& sheet : literal_sheets_) {
    if (std::greater_equal()(part.begin(), sheet.text.begin()) &&
        std::less_equal()(part.end(), sheet.text.end())) {
      return sheet.offset + static_cast<std::size_t>(part.begin() - sheet.text.begin());
    }
  }
  return std::nullopt;
}

} // namespace svgnorm::svg
