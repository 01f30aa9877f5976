#include "rewrite/normalize/selector_guard.hpp"

namespace svgnorm::rewrite {
namespace {

using Kind = SimpleSelector::Kind;

bool share_a_property(const StyleRule& a, const StyleRule& b) {
  return std::find_first_of(a.declarations.begin(), a.declarations.end(), b.declarations.begin(),
                            b.declarations.end(), [](const Declaration& x, const Declaration& y) {
                              return x.property == y.property &&
                                     (x.property == Property::other || x.name == y.name);
                            }) != a.declarations.end();
}

} // namespace

SelectorGuard::SelectorGuard(const Analysis& analysis)
    : document_(analysis.document), cascade_(analysis.cascade) {
  for (const StyleRule& rule : cascade_.sheet().rules()) {
    for (const Selector& selector : *rule.selectors) {
      watch(selector, true, false);
    }
  }
}

void SelectorGuard::watch(const Selector& selector, bool ends_in_subject, bool is_relative) {
  for (std::size_t index = 0; index < selector.compounds.size(); ++index) {
    const Place place{&selector, index};
    const bool is_subject = ends_in_subject && index + 1 == selector.compounds.size();
    if (is_relative || leads_to_sibling(selector.compounds[index].combinator)) {
      by_position_.push_back(place);
    }
    for (const SimpleSelector& simple : selector.compounds[index].parts) {
      if (simple.kind == Kind::type || simple.kind == Kind::id || simple.kind == Kind::attribute) {
        const char* const sign = simple.kind == Kind::id ? "#" : "[";
        Watch& found =
            watches_[simple.kind == Kind::type ? lowercase(simple.name) : sign + simple.name];
        if (!is_subject) {
          found.push_back(place);
        }
      } else if (simple.kind == Kind::nth) {
        by_position_.push_back(place);
        if (simple.counts_own_type) {
          by_position_in_type_.push_back(place);
        }
      }
      for (std::size_t i = 0; simple.arguments && i < simple.arguments->size(); ++i) {
        watch((*simple.arguments)[i],
              is_subject && (simple.kind == Kind::is || simple.kind == Kind::negation),
              simple.kind == Kind::has);
      }
    }
  }
}

std::vector<const SelectorGuard::Watch*> SelectorGuard::watches_on(const ElementEdit& edit) const {
  std::vector<const Watch*> found;
  const auto look_up = [&](std::string_view sign, std::string_view name) {
    if (const auto entry = watches_.find(std::string(sign).append(name)); entry != watches_.end()) {
      found.push_back(&entry->second);
    }
  };
  const auto look_up_attribute = [&](std::string_view name) {
    look_up("[", without_prefix(name));
    if (name == "id") {
      look_up("#", document_.value_or_empty(edit.element, "id"));
    }
  };
  if (!edit.new_name.empty()) {
    look_up("", edit.new_name);
    look_up("", lowercase(document_.local_name(edit.element)));
  }
  std::for_each(edit.removed.begin(), edit.removed.end(), look_up_attribute);
  for (const auto& [name, value] : edit.written) {
    look_up_attribute(name);
  }
  return found;
}

// Another element can see this one only through a compound that is not a subject, or by counting.
bool SelectorGuard::keeps_other_elements(const ElementEdit& edit) {
  const bool has_children = document_.after(edit.element) > edit.element + 1;
  for (const Watch* const found : watches_on(edit)) {
    for (const auto& [selector, index] : *found) {
      const bool looks_inside = index + 1 < selector->compounds.size() &&
                                !leads_to_sibling(selector->compounds[index + 1].combinator);
      MatchContext before;
      MatchContext after{.edit = &edit};
      const Truth truth =
          cascade_.matcher().matches(selector->compounds[index], edit.element, after);
      if ((has_children || !looks_inside) &&
          ((truth.possibly && after.met_unknown_value) ||
           truth != cascade_.matcher().matches(selector->compounds[index], edit.element, before))) {
        return false;
      }
    }
  }
  if (edit.new_name.empty() || edit.element == 0) {
    return true;
  }
  const auto counts_new_type = [&](const Place& place) {
    MatchContext after{.edit = &edit, .ignores_positions = true};
    return cascade_.matcher()
        .matches_up_to(*place.selector, place.index, edit.element, after)
        .possibly;
  };
  return !has_child_matching(document_.parent(edit.element), by_position_in_type_, counts_types_) &&
         none_of(by_position_in_type_, counts_new_type);
}

std::vector<SelectorGuard::Match> SelectorGuard::matches(ElementId element,
                                                         MatchContext& context) const {
  const bool is_renamed = context.edit != nullptr && !context.edit->new_name.empty();
  std::vector<Match> found;
  bool has_open_match = false;
  for (const auto& [rule, selector] : cascade_.candidates(
           element, is_renamed ? context.edit->new_name : document_.local_name(element))) {
    context.met_unknown_value = false;
    if (const Truth truth = cascade_.matcher().matches(*selector, element, context);
        truth.possibly) {
      found.push_back({rule, selector->specificity, truth.certainly, truth.at_rest, selector});
      has_open_match = has_open_match || context.met_unknown_value;
    }
  }
  context.met_unknown_value = has_open_match;
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

bool SelectorGuard::allows(const ElementEdit& edit) {
  if (cascade_.sheet().rules().empty()) {
    return true;
  }
  const auto keeps_own_rules = [&](ElementId tree) {
    MatchContext before{.tree_root = tree};
    MatchContext after{.tree_root = tree, .edit = &edit};
    return matches(edit.element, before) == matches(edit.element, after) &&
           !after.met_unknown_value;
  };
  const std::vector<ElementId> trees = cascade_.trees_of(edit.element);
  return keeps_other_elements(edit) &&
         (watches_on(edit).empty() || (!trees.empty() && all_of(trees, keeps_own_rules)));
}

bool SelectorGuard::has_child_matching(ElementId parent, const std::vector<Place>& places,
                                       std::unordered_map<ElementId, bool>& known) {
  constexpr std::size_t most_worth_trying = 100;
  if (places.empty() || places.size() > most_worth_trying) {
    return !places.empty();
  }
  const auto [entry, is_new] = known.try_emplace(parent, false);
  for (ElementId child = parent + 1; is_new && !entry->second && child < document_.after(parent);
       child = document_.after(child)) {
    entry->second = any_of(places, [&](const Place& place) {
      MatchContext context{.ignores_positions = true};
      return cascade_.matcher()
          .matches_up_to(*place.selector, place.index, child, context)
          .possibly;
    });
  }
  return entry->second;
}

bool SelectorGuard::allows_sibling_of(ElementId element) {
  return element != 0 &&
         !has_child_matching(document_.parent(element), by_position_, counts_children_);
}

std::vector<const Selector*> SelectorGuard::selectors_for_a_class(const ElementEdit& edit) {
  if (tests_attribute("class") || cascade_.trees_of(edit.element).size() != 1 ||
      !keeps_other_elements(edit)) {
    return {};
  }
  MatchContext old_context;
  MatchContext new_context{.edit = &edit};
  const std::vector<Match> before = matches(edit.element, old_context);
  const std::vector<Match> after = matches(edit.element, new_context);
  if (new_context.met_unknown_value ||
      !std::includes(before.begin(), before.end(), after.begin(), after.end())) {
    return {};
  }
  std::vector<Match> lost;
  std::set_difference(before.begin(), before.end(), after.begin(), after.end(),
                      std::back_inserter(lost));
  const std::vector<StyleRule>& rules = cascade_.sheet().rules();
  std::vector<const Selector*> selectors;
  for (const Match& match : lost) {
    const auto is_overtaken = [&](const Match& other) {
      const auto rank = std::pair(other.specificity, other.rule);
      return rank > std::pair(type_specificity, match.rule) &&
             rank < std::pair(class_specificity, match.rule) &&
             share_a_property(rules[match.rule], rules[other.rule]);
    };
    if (match.selector->source != document_.local_name(edit.element) || match.selector->size != 1 ||
        cascade_.sheet().has_nested_rules() || !cascade_.offset_of(match.selector->source) ||
        any_of(after, is_overtaken)) {
      return {};
    }
    selectors.push_back(match.selector);
  }
  return selectors;
}

} // namespace svgnorm::rewrite
