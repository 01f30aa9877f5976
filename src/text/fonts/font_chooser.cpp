#include "text/fonts/font_chooser.hpp"
#include "messages/wordings.hpp"
#include <algorithm>

namespace svgnorm::text {
namespace {

std::vector<svg::FontSetting> variations_for(const FaceOffer& offer,
                                             const svg::FontRequest& request, double size) {
  constexpr double usual_slant = -14;
  std::vector<svg::FontSetting> settings{
      {"wght", std::clamp(request.weight, offer.weight.low, offer.weight.high)},
      {"wdth", std::clamp(request.width, offer.width.low, offer.width.high)}};
  if (const std::string& axis = offer.face->info().slant_axis; !axis.empty()) {
    const double slant = axis == "ital" ? 1 : usual_slant;
    settings.push_back({axis, axis == "slnt" && request.slant ? -*request.slant
                              : request.is_slanted            ? slant
                                                              : 0});
  }
  if (request.has_optical_size) {
    settings.push_back({"opsz", size});
  }
  append_all(settings, offer.tuning.variations);
  append_all(settings, request.variations);
  std::erase_if(settings, [&](const svg::FontSetting& setting) {
    return !offer.face->typeface().has_axis(setting.tag);
  });
  return settings;
}

} // namespace

FontChain& FontChooser::chain_for(const svg::FontRequest& request, double size) {
  const std::pair key(request.families.empty() ? "" : request.families[0].name, request.weight);
  for (auto [entry, end] = chains_.equal_range(key); entry != end; ++entry) {
    FontChain& chain = entry->second;
    if (chain.request_ == request && (chain.size_ == size || !chain.depends_on_size_)) {
      return chain;
    }
  }
  FontChain& chain = chains_.emplace(key, FontChain(*this, request, size))->second;
  chain.primary();
  return chain;
}

ChosenFont* FontChooser::font_for(const FaceOffer& offer, const svg::FontRequest& request,
                                  double size) try {
  const Typeface& typeface = offer.face->typeface();
  const FaceInfo& info = offer.face->info();
  ChosenFont wanted{offer.face, variations_for(offer, request, size)};
  // Chromium's two rules.
  wanted.is_emboldened =
      request.may_embolden && !info.is_svg &&
      (offer.is_embedded ? request.weight >= 600 && offer.weight.high < 600 &&
                               (info.weight.high < 600 || info.weight.low < info.weight.high)
                         : request.weight > offer.weight.high + 200);
  wanted.is_skewed = request.may_slant && request.is_slanted && !offer.is_slanted &&
                     !info.is_slanted && info.slant_axis.empty();
  wanted.tuning = offer.tuning;
  for (auto [entry, end] = fonts_.equal_range(offer.face); entry != end; ++entry) {
    ChosenFont& known = entry->second;
    if (known.variations == wanted.variations && known.is_emboldened == wanted.is_emboldened &&
        known.is_skewed == wanted.is_skewed && known.tuning == wanted.tuning) {
      return &known;
    }
  }
  // A browser sees a whole family, but files that are given one by one may be only part of it.
  const bool may_lack_faces = offer.face->file().is_named && !offer.is_embedded;
  if (may_lack_faces && wanted.is_emboldened) {
    messages_.say(messages::missing_face(excerpt(info.family), "bold", "thickened"));
  }
  if (may_lack_faces && wanted.is_skewed) {
    messages_.say(messages::missing_face(excerpt(info.family), "italic", "slanted"));
  }
  if (offer.face->is_doubtful()) {
    messages_.say(messages::wrong_checksum(printable(offer.face->file().name)));
  }
  wanted.font = typeface.font(wanted.variations);
  wanted.metrics = wanted.font->metrics();
  wanted.metrics.ascent = offer.tuning.ascent.value_or(wanted.metrics.ascent);
  wanted.metrics.descent = offer.tuning.descent.value_or(wanted.metrics.descent);
  wanted.metrics.line_gap = offer.tuning.line_gap.value_or(wanted.metrics.line_gap);
  return &fonts_.emplace(offer.face, std::move(wanted))->second;
} catch (const FontError& error) {
  finder_.report(offer.face->file(), error.what());
  return nullptr;
}

} // namespace svgnorm::text
