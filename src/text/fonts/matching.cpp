#include "text/fonts/matching.hpp"
#include <algorithm>
#include <array>

namespace svgnorm {
namespace {

// Puts all that lie on the other side behind all on the side that is searched first.
constexpr double other_side = 1e6;

double width_distance(Interval offered, double wanted) {
  const double nearest = std::clamp(wanted, offered.low, offered.high);
  const bool is_first = wanted <= 100 ? nearest <= wanted : nearest >= wanted;
  return std::abs(nearest - wanted) + (is_first ? 0 : other_side);
}

double weight_distance(Interval offered, double wanted) {
  const double nearest = std::clamp(wanted, offered.low, offered.high);
  const double gap = std::abs(nearest - wanted);
  if (wanted >= 400 && wanted <= 500) {
    if (nearest > 500) {
      return gap + 2 * other_side;
    }
    return gap + (nearest >= wanted ? 0 : other_side);
  }
  const bool is_first = wanted < 400 ? nearest <= wanted : nearest >= wanted;
  return gap + (is_first ? 0 : other_side);
}

} // namespace

std::vector<FaceOffer> best_offers(std::vector<FaceOffer> offers, const FontRequest& request) {
  const auto distance = [&](const FaceOffer& offer) {
    const bool has_slope =
        offer.is_slanted == request.is_slanted || !offer.face->info().slant_axis.empty();
    return std::array{width_distance(offer.width, request.width), has_slope ? 0.0 : 1.0,
                      weight_distance(offer.weight, request.weight)};
  };
  std::array best{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  for (const FaceOffer& offer : offers) {
    best = std::min(best, distance(offer));
  }
  std::erase_if(offers, [&](const FaceOffer& offer) { return distance(offer) != best; });
  return offers;
}

} // namespace svgnorm
