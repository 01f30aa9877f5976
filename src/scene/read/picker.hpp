#pragma once

#include "scene/context/plan.hpp"
#include "scene/model/node.hpp"
#include "svg/document/document.hpp"

namespace svgnorm::scene {

using namespace svg;

/// The drawings of a sprite sheet: its symbols, or else what its `defs` name.
std::vector<ElementId> symbols_of(const Document& document);

/// Its layers and ids.
Offer names_offered_by(const Document& document);

/// Which elements --only and --without name, by layer or id.
class Picker {
public:
  Picker(const Document& document, const Picks& picks);

  struct Verdict {
    std::size_t rank = Marks::unpicked;
    bool is_left_out = false;
    bool is_for_clones = false; ///< since it is not drawn where it stands
  };

  Verdict of(ElementId element, bool is_clone) const {
    const auto found = verdicts_.find(element);
    return found != verdicts_.end() && found->second.is_for_clones == is_clone ? found->second
                                                                               : Verdict{};
  }
  /// Whether --only may name something inside it.
  bool may_hold_picked(ElementId element) const;

private:
  const Document& document_;
  std::map<ElementId, Verdict> verdicts_;
  bool picks_clones_ = false;
};

} // namespace svgnorm::scene
