#include "scene/read/picker.hpp"
#include "scene/read/layers.hpp"
#include "svg/xml/content.hpp"

namespace svgnorm::scene {
namespace {

std::string id_of_drawn(const Document& document, ElementId element) {
  const Tag tag = document.tag(element);
  return takes_transform(tag) || is_viewport(tag) ? normalized_value(document, element, "id") : "";
}

} // namespace

std::vector<ElementId> symbols_of(const Document& document) {
  std::vector<ElementId> symbols;
  for (ElementId element = 1; element < document.size(); ++element) {
    const bool is_one =
        document.has(Tag::symbol)
            ? document.tag(element) == Tag::symbol
            : !document.has(Tag::use) && document.tag(document.parent(element)) == Tag::defs;
    if (is_one && !id_of_drawn(document, element).empty()) {
      symbols.push_back(element);
    }
  }
  return symbols;
}

Offer names_offered_by(const Document& document) {
  Offer all;
  for (DrawnLayer& layer : layers_of(document)) {
    all.layers.push_back(std::move(layer.path));
  }
  for (ElementId element = 1; element < document.size(); ++element) {
    if (std::string id = id_of_drawn(document, element); !id.empty()) {
      all.ids.push_back(std::move(id));
    }
  }
  Offer distinct;
  distinct.add(all);
  return distinct;
}

Picker::Picker(const Document& document, const Picks& picks) : document_(document) {
  const auto judge = [&](ElementId element, Pick::Kind kind, const std::string& name,
                         bool is_for_clones) {
    const std::size_t rank = first_naming(picks.only, kind, name);
    const bool is_left_out = first_naming(picks.without, kind, name) != npos;
    if (rank != npos || is_left_out) {
      Verdict& verdict = verdicts_[element];
      verdict = {std::min(rank, verdict.rank), is_left_out || verdict.is_left_out, is_for_clones};
      picks_clones_ = picks_clones_ || (is_for_clones && rank != npos);
    }
  };
  if (picks.go_by(Pick::Kind::layer)) {
    for (const auto& [element, path] : layers_of(document)) {
      judge(element, Pick::Kind::layer, path, false);
    }
  }
  ElementId defined_until = 0;
  for (ElementId element = 1; picks.go_by(Pick::Kind::id) && element < document.size(); ++element) {
    if (document.tag(element) == Tag::defs || document.tag(element) == Tag::symbol) {
      defined_until = std::max(defined_until, document.after(element));
    }
    judge(element, Pick::Kind::id, id_of_drawn(document, element), element < defined_until);
  }
}

bool Picker::may_hold_picked(ElementId element) const {
  const auto next = verdicts_.upper_bound(element);
  const Tag tag = document_.tag(element);
  return (is_group(tag) || is_viewport(tag) || tag == Tag::use) &&
         (picks_clones_ || (next != verdicts_.end() && next->first < document_.after(element)));
}

} // namespace svgnorm::scene
