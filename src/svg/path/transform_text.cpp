#include "svg/path/transform_text.hpp"

#include "support/format.hpp"
#include "svg/path/number.hpp"

namespace svgnorm {

std::string transform_text(const Affine& map) {
  // What is tiny beside the scale is the noise of a product that should have been zero.
  const auto text = [&](double value) {
    const bool is_noise = std::abs(value) < 1e-13 * map.largest_scale();
    return to_text(Decimal::significant(is_noise ? 0 : value, 10));
  };
  if (map.is_translation()) {
    return formatted("translate({} {})", text(map.e), text(map.f));
  }
  return formatted("matrix({} {} {} {} {} {})", text(map.a), text(map.b), text(map.c), text(map.d),
                   text(map.e), text(map.f));
}

} // namespace svgnorm
