#pragma once

#include "geometry/curve.hpp"

#include <array>
#include <span>
#include <string>

namespace svgnorm::text {

/// Characters that are drawn as one, with what it takes to tell later whether they are still there.
struct Letter {
  std::string text;
  bool has_ink = false;
  std::array<Point, 6> marks = {}; ///< spread along its outline
};

inline Letter marked_letter(std::string text, std::span<const Contour> outline) {
  Letter letter{std::move(text)};
  const std::size_t count = total_of(outline, [](const Contour& one) { return one.curves.size(); });
  letter.has_ink = count > 0;
  const auto* contour = outline.data();
  std::size_t passed = 0;
  for (std::size_t mark = 0; letter.has_ink && mark < letter.marks.size(); ++mark) {
    const std::size_t index = mark * count / letter.marks.size();
    for (; index - passed >= contour->curves.size(); ++contour) {
      passed += contour->curves.size();
    }
    letter.marks.at(mark) = contour->curves[index - passed].at(0.5);
  }
  return letter;
}

} // namespace svgnorm::text
