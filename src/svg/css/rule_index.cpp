#include "svg/css/rule_index.hpp"

namespace svgnorm::svg {
namespace {

std::string key_of(const SimpleSelector& simple) {
  switch (simple.kind) {
  case SimpleSelector::Kind::type: return lowercase(simple.name); // case may not count in a page
  case SimpleSelector::Kind::id: return "#" + simple.name;
  case SimpleSelector::Kind::class_name: return "." + simple.name;
  default: return {};
  }
}

} // namespace

RuleIndex::RuleIndex(const Stylesheet& sheet, const XmlDocument& document,
                     const AnimatedClasses& animated_classes)
    : document_(document), animated_classes_(animated_classes) {
  for (std::size_t rule = 0; rule < sheet.rules().size(); ++rule) {
    for (const Selector& selector : *sheet.rules()[rule].selectors) {
      file({rule, &selector});
    }
  }
  if (!by_ancestor_.empty()) {
    open_ancestor_buckets();
  }
}

void RuleIndex::file(RuleSelector entry) {
  const std::vector<CompoundSelector>& compounds = entry.selector->compounds;
  Bucket* best = &universal_;
  std::size_t least_cost = SIZE_MAX;
  for (std::size_t index = compounds.size(); index-- > 0;) {
    const bool is_subject = index + 1 == compounds.size();
    const bool is_ancestor =
        !is_subject && (compounds[index + 1].combinator == Combinator::child ||
                        compounds[index + 1].combinator == Combinator::descendant);
    for (const SimpleSelector& simple : compounds[index].parts) {
      const std::string key = key_of(simple);
      if (key.empty() || !(is_subject || is_ancestor)) {
        continue;
      }
      Bucket& bucket = (is_subject ? by_subject_ : by_ancestor_)[key];
      const std::size_t cost = bucket.size() + (simple.kind == SimpleSelector::Kind::type ? 8 : 0);
      best = cost < least_cost ? &bucket : best;
      least_cost = std::min(cost, least_cost);
    }
  }
  best->push_back(entry);
}

std::vector<const RuleIndex::Bucket*>
RuleIndex::buckets_of(const Buckets& buckets, ElementId element, std::string_view type) const {
  std::vector<const Bucket*> found;
  const auto look_up = [&](std::string_view sign, std::string_view name) {
    const auto entry = buckets.find(std::string(sign).append(name));
    if (entry != buckets.end() && !entry->second.empty()) {
      found.push_back(&entry->second);
    }
  };
  const auto look_up_class = [&](std::string_view name) { look_up(".", name); };
  look_up("", lowercase(type));
  look_up("#", document_.value_or_empty(element, "id"));
  for_each_part(document_.value_or_empty(element, "class"), spaces, look_up_class);
  if (const auto animated = animated_classes_.find(element); animated != animated_classes_.end()) {
    for_each_part(animated->second, spaces, look_up_class);
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

void RuleIndex::open_ancestor_buckets() {
  std::unordered_map<const Bucket*, ElementId> open_until;
  opened_inside_.resize(document_.size());
  for (ElementId element = 0; element < document_.size(); ++element) {
    std::size_t innermost = element == 0 ? npos : opened_inside_[document_.parent(element)];
    for (const Bucket* const bucket :
         buckets_of(by_ancestor_, element, document_.local_name(element))) {
      if (ElementId& until = open_until[bucket]; until <= element) {
        until = document_.after(element);
        opened_.push_back({bucket, std::exchange(innermost, opened_.size())});
      }
    }
    opened_inside_[element] = innermost;
  }
}

std::vector<RuleSelector> RuleIndex::candidates(ElementId element, std::string_view type) const {
  std::vector<RuleSelector> found = universal_;
  for (const Bucket* const bucket : buckets_of(by_subject_, element, type)) {
    append_all(found, *bucket);
  }
  const bool has_ancestors = element != 0 && !opened_inside_.empty();
  for (std::size_t at = has_ancestors ? opened_inside_[document_.parent(element)] : npos;
       at != npos; at = opened_[at].outer) {
    append_all(found, *opened_[at].bucket);
  }
  return found;
}

} // namespace svgnorm::svg
