#include "scene/machine/machine.hpp"
#include "scene/model/numbers.hpp"

namespace svgnorm::scene {
namespace {

// How far the sides of a regular polygon lie inside its circle. Nothing for any other contour.
std::optional<double> sag_of(const Contour& contour, double slack) {
  constexpr std::size_t fewest_facets = 10; // fewer meet in corners, at any tolerance
  const std::vector<Curve>& sides = contour.curves;
  if (sides.size() < fewest_facets || !is_loop(contour)) {
    return std::nullopt;
  }
  Point center;
  for (const Curve& side : sides) {
    center = center + side.start() / static_cast<double>(sides.size());
  }
  const double radius = length(contour.start - center);
  const bool is_regular = all_of(sides, [&](const Curve& side) {
    return side.is_line() && std::abs(length(side.start() - center) - radius) < slack &&
           std::abs(length(side.chord()) - length(sides[0].chord())) < slack;
  });
  return is_regular ? std::optional(radius - length(sides[0].at(0.5) - center)) : std::nullopt;
}

} // namespace

void announce_faceted_circles(Scene& scene, PassContext& context) {
  constexpr double tolerance_in_sags = 1.25; // rounding takes a share of it
  double deepest = 0;
  std::size_t offset = npos;
  std::size_t sides = 0;
  for_each_painted(scene.nodes, [&](const Node&, const PathNode& shape) {
    for (const Contour& contour : *shape.path) {
      if (const double sag = sag_of(contour, context.outliner.budget().tolerance() / 2).value_or(0);
          sag > deepest) {
        deepest = sag;
        offset = shape.offset;
        sides = contour.curves.size();
      }
    }
  });
  if (deepest * tolerance_in_sags > context.outliner.budget().tolerance()) {
    const std::string enough = significant_text(deepest * tolerance_in_sags, 2) +
                               std::string(scene.page.unit == "pt" ? "" : scene.page.unit);
    context.log.say(offset, messages::faceted_circle(sides, Flag{"tolerance", enough}));
  }
}

} // namespace svgnorm::scene
