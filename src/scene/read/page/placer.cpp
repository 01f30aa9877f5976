#include "scene/read/page/placer.hpp"
#include "scene/context/error_budget.hpp"
#include "support/errors.hpp"
#include "support/format.hpp"

namespace svgnorm {

double Placer::margin_of(Point drawing) const {
  Page around;
  around.size = placing_.page.value_or(drawing);

  return placing_.margin ? tolerance_on(around, placing_.margin) : 0;
}

Point Placer::room() const {
  const Point page = placing_.page.value_or(Point{});
  const Point inside = page - Point{2, 2} * margin_of(page);
  if (!(inside.x > 0 && inside.y > 0)) {
    throw InputError(formatted("a margin of {:.6g} leaves no room on a page of {:.6g} x {:.6g}",
                               margin_of(page), page.x, page.y));
  }
  return inside;
}

double Placer::factor_to_fill(Point drawing) const {
  return std::min(room().x / drawing.x, room().y / drawing.y);
}

Point Placer::page_around(Point drawing) const {
  const Point around = drawing + Point{2, 2} * margin_of(drawing);
  // The ink of one level line has no height, which a page must have.
  const double least = placing_.trims ? 1e-3 * std::max(around.x, around.y) : 0;
  return placing_.page.value_or(Point{std::max(around.x, least), std::max(around.y, least)});
}

Phrase Placer::misfit_of(Point drawing, std::string_view unit) const {
  constexpr double rounded_sizes = 1 + 1e-4;
  if (!placing_.page ||
      (drawing.x <= room().x * rounded_sizes && drawing.y <= room().y * rounded_sizes)) {
    return "";
  }
  const std::string in_unit = unit.empty() ? "" : formatted(" {}", unit);
  return phrase("the drawing is {}, and the page has room for {}: {}scale it with {}",
                formatted("{:.6g} x {:.6g}{}", drawing.x, drawing.y, in_unit),
                formatted("{:.6g} x {:.6g}{}", room().x, room().y, in_unit),
                placing_.trims ? "" : phrase("leave out its own page with {}, or ", Flag{"trim"}),
                Flag{"size", "page"});
}

} // namespace svgnorm
