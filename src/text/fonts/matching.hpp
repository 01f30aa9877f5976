#pragma once

#include "svg/css/font_values.hpp"
#include "text/fonts/library.hpp"

namespace svgnorm {

/// A face as a family offers it. An @font-face rule may describe it otherwise than it does itself.
struct FaceOffer {
  const Face* face = nullptr;
  Interval weight;
  Interval width;
  bool is_slanted = false;
  bool is_embedded = false;
  std::vector<Interval> characters = {}; ///< empty for all
  FaceTuning tuning = {};

  static FaceOffer of(const Face& face) {
    return {&face, face.info().weight, face.info().width, face.info().is_slanted};
  }
};

/// Those that suit the request best, in their order, by CSS Fonts 4, section 5.2.
std::vector<FaceOffer> best_offers(std::vector<FaceOffer> offers, const FontRequest& request);

} // namespace svgnorm
