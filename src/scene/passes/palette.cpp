#include "scene/passes/palette.hpp"

namespace svgnorm {

Tint Palette::tint_of(Swatch swatch) {
  constexpr double opacity_steps = 1000; // as they are printed
  Paint& paint = swatch.paint;
  paint.kind = paint.kind == Paint::Kind::initial ? Paint::Kind::color : paint.kind;
  const long opacity = std::lround(paint.color.alpha * opacity_steps);
  if (opacity == 0) {
    return 0;
  }
  const auto [entry, is_new] =
      tints_.try_emplace({paint.kind, paint.color.rgb, opacity, paint.written, paint.server,
                          marks_in(swatch.marks), swatch.layer},
                         static_cast<Tint>(swatches_.size() + 1));
  if (is_new) {
    swatches_.push_back(std::move(swatch));
  }
  return entry->second;
}

Tint Palette::faded(Tint tint, double opacity) {
  if (tint == 0) {
    return 0;
  }
  Swatch swatch = (*this)[tint];
  swatch.paint.color.alpha *= opacity;
  return tint_of(std::move(swatch));
}

Tint Palette::blended(Tint below, Tint above) {
  if (above == 0 || below == 0 || is_opaque((*this)[above].paint)) {
    return above == 0 ? below : above;
  }
  const auto [entry, is_new] = blends_.try_emplace({below, above});
  if (!is_new) {
    return entry->second;
  }
  Swatch mixed = (*this)[above];
  const Paint& ground = (*this)[below].paint;
  const auto is_known = [](const Paint& paint) {
    return paint.kind == Paint::Kind::color && paint.written.empty();
  };
  const bool is_one_color = !ground.server && ground.kind == mixed.paint.kind &&
                            color_text(ground) == color_text(mixed.paint);
  const bool is_exact = is_one_color || (is_known(ground) && is_known(mixed.paint));
  log_.say(mixed.offset, is_exact ? messages::mixed_colors() : messages::mixed_gradient());

  const Rgba top = mean_color(mixed.paint, MeanOver::length);
  const Rgba bottom = mean_color(ground, MeanOver::length);
  const double through = bottom.alpha * (1 - top.alpha);
  Rgba shown{0, top.alpha + through};
  for (int shift = 16; shift >= 0 && shown.alpha > 0; shift -= 8) {
    const double sum =
        top.alpha * (top.rgb >> shift & 0xFF) + through * (bottom.rgb >> shift & 0xFF);
    shown.rgb |= static_cast<std::uint32_t>(std::lround(sum / shown.alpha)) << shift;
  }
  mixed.paint =
      is_one_color ? Paint{ground.kind, shown, ground.written} : Paint{Paint::Kind::color, shown};
  return entry->second = tint_of(std::move(mixed));
}

} // namespace svgnorm
