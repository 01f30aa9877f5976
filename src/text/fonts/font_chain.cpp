#include "messages/wordings.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"
#include "text/fonts/families.hpp"
#include "text/fonts/font_chooser.hpp"

#include <algorithm>
#include <array>

namespace svgnorm::text {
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

// Those that suit the request best, in their order, by CSS Fonts 4, section 5.2.
std::vector<FaceOffer> best_offers(std::vector<FaceOffer> offers, const svg::FontRequest& request) {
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

std::string name_of(const Face& face) {
  return face.info().family.empty() ? printable(face.file().name) : excerpt(face.info().family);
}

bool offers_character(const FaceOffer& offer, char32_t code) {
  return offer.characters.empty() || any_of(offer.characters, [&](Interval range) {
           return range.low <= code && code <= range.high;
         });
}

// The shaper may compose or decompose what the font lacks, and hides what has no ink.
bool draws(ChosenFont& font, std::u32string_view cluster) {
  if (cluster.size() == 1 && font.face->typeface().has_character(cluster[0])) {
    return true;
  }
  const std::vector<ShapedGlyph> glyphs =
      font.font->shape({cluster, 0, cluster.size(), script_of(cluster[0])});
  return none_of(glyphs, [](const ShapedGlyph& glyph) { return glyph.id == 0; });
}

} // namespace

std::string ChosenFont::name() const {
  return name_of(*face);
}

std::vector<FaceOffer> FontChain::find_generic(const std::string& name) {
  FamilyFinder& finder = chooser_.finder_;
  const std::string_view usual = families_for_generic(name);
  std::vector<FaceOffer> offers = finder.among_given(usual);
  if (offers.empty() && !usual.empty()) {
    offers = finder.named_by_user();
  }
  return offers.empty() ? finder.first_of(usual) : offers;
}

std::vector<FaceOffer> FontChain::find_last_resort() {
  std::vector<FaceOffer> offers = find_generic("");
  for (const bool needs_letters : {true, false}) {
    if (offers.empty()) {
      chooser_.finder_.search_all(fallback_families('a'), [&](std::vector<FaceOffer> family) {
        if (!family.empty() && (!needs_letters || family[0].face->has_character('a'))) {
          offers = std::move(family);
        }
        return !offers.empty();
      });
    }
  }
  return offers;
}

std::vector<FaceOffer> FontChain::find(const svg::FamilyName& family) {
  FamilyFinder& finder = chooser_.finder_;
  std::vector<FaceOffer> offers =
      family.is_generic ? find_generic(family.name) : finder.embedded(family.name);
  if (family.is_generic || !offers.empty()) {
    return offers;
  }
  const std::string name = lowercase(family.name);
  offers = finder.installed(family.name);
  offers = offers.empty() ? finder.first_of(families_with_metrics_of(name)) : offers;
  offers = offers.empty() ? finder.by_own_name(family.name) : offers;
  if (const StyledName styled = offers.empty() ? parse_styled_name(name) : StyledName{};
      !styled.families.empty()) {
    svg::FontRequest request = request_;
    request.weight = styled.is_bold ? 700 : request.weight;
    request.is_slanted = request.is_slanted || styled.is_slanted;
    offers = best_offers(finder.first_of(styled.families), request);
  }
  return offers.empty() ? finder.first_of(families_for_generic(name)) : offers;
}

// A later family that the drawing names is its own choice, unless a browser would fetch the first.
void FontChain::announce_stand_in(const ChosenFont& found, bool is_named) {
  const bool is_elsewhere = chooser_.finder_.is_in_another_file(missing_);
  if (missing_.empty() || (is_named && !is_elsewhere)) {
    return;
  }
  const char* const lack = is_elsewhere ? "is in another file, which is never opened"
                           : chooser_.finder_.lacks_outlines(missing_) ? "has only colour pictures"
                                                                       : "is not found";
  const bool was_chosen = is_named || found.face->file().is_named; // by the drawing, or the user
  (was_chosen ? chooser_.messages_.say : chooser_.messages_.say_of_letters)(
      messages::missing_font(excerpt(missing_), lack, found.name()));
  chooser_.messages_.miss(missing_);
}

// False once there is none left.
bool FontChain::add_next_family() {
  if (next_family_ > request_.families.size()) {
    return false;
  }
  const svg::FamilyName* const family =
      next_family_ < request_.families.size() ? &request_.families[next_family_] : nullptr;
  ++next_family_;
  if (family == nullptr && primary_ != nullptr) {
    return false;
  }
  const std::size_t first = links_.size();
  for (FaceOffer& offer :
       best_offers(family != nullptr ? find(*family) : find_last_resort(), request_)) {
    links_.push_back({std::move(offer)});
  }
  const bool is_named = family != nullptr && !family->is_generic;
  for (const bool needs_space : {true, false}) { // which of several subsets gives the metrics
    for (std::size_t i = first; i < links_.size() && primary_ == nullptr; ++i) {
      primary_ =
          !needs_space || offers_character(links_[i].offer, ' ') ? font_of(links_[i]) : nullptr;
      if (primary_ != nullptr) {
        announce_stand_in(*primary_, is_named);
      }
    }
  }
  if (primary_ == nullptr && is_named && missing_.empty()) {
    missing_ = family->name;
  }
  return true;
}

ChosenFont* FontChain::font_of(Link& link) {
  if (link.font == nullptr && !link.is_broken) {
    link.font = chooser_.font_for(link.offer, request_, size_);
    link.is_broken = link.font == nullptr;
    depends_on_size_ =
        depends_on_size_ || (!link.is_broken && link.offer.face->typeface().has_axis("opsz"));
  }
  return link.font;
}

ChosenFont* FontChain::primary() {
  while (primary_ == nullptr && add_next_family()) {
  }
  if (primary_ == nullptr && !missing_.empty()) {
    chooser_.messages_.miss(missing_);
  }
  return primary_;
}

ChosenFont* FontChain::search_named(std::u32string_view cluster) {
  std::size_t next = 0;
  do {
    for (; next < links_.size(); ++next) {
      ChosenFont* const font =
          offers_character(links_[next].offer, cluster[0]) ? font_of(links_[next]) : nullptr;
      if (font != nullptr && draws(*font, cluster)) {
        return font;
      }
    }
  } while (add_next_family());
  return nullptr;
}

ChosenFont* FontChain::search_all(std::u32string_view cluster) {
  ChosenFont* found = nullptr;
  chooser_.finder_.search_all(fallback_families(cluster[0]), [&](std::vector<FaceOffer> family) {
    std::erase_if(family,
                  [&](const FaceOffer& offer) { return !offer.face->has_character(cluster[0]); });
    for (FaceOffer& offer : best_offers(std::move(family), request_)) {
      Link link{std::move(offer)};
      if (found == nullptr && font_of(link) != nullptr && draws(*link.font, cluster)) {
        found = link.font;
      }
    }
    return found != nullptr;
  });
  return found;
}

ChosenFont* FontChain::search(std::u32string_view cluster, char32_t neighbour) {
  const auto [named, is_new] = named_.try_emplace(std::u32string(cluster));
  if (is_new) {
    named->second = search_named(cluster);
  }
  if (named->second != nullptr) {
    return named->second;
  }
  if (ChosenFont* const beside =
          neighbour != 0 && script_of(cluster[0]) == 0 ? search({&neighbour, 1}, 0) : nullptr;
      beside != nullptr && draws(*beside, cluster)) {
    return beside;
  }
  const auto [fallback, is_first] = fallbacks_.try_emplace(std::u32string(cluster));
  if (is_first) {
    fallback->second = search_all(cluster);
  }
  return fallback->second;
}

ChosenFont* FontChain::font_for(std::u32string_view cluster, char32_t neighbour) {
  ChosenFont* font = search(cluster, neighbour);
  if (font == nullptr && cluster.size() > 1) {
    font = search(cluster.substr(0, 1), neighbour);
  }
  return font != nullptr ? font : primary_;
}

} // namespace svgnorm::text
