#include "scene/passes/passes.hpp"

namespace svgnorm {
namespace {

// The stretches of the gradient, from -infinity on, in which it lets at least half through.
std::vector<Interval> open_stretches(const Paint& paint, const Gradient& gradient,
                                     ClipOrMask::Kind kind) {
  constexpr int steps = 256;
  const std::vector<GradientStop>& stops = *gradient.stops;
  const auto level_between = [&](const GradientStop& from, const GradientStop& to, double t) {
    const auto mixed = [&](double a, double b) { return a + (b - a) * t; };
    const Rgba& a = from.paint.color;
    const Rgba& b = to.paint.color;
    const double lightness =
        kind == ClipOrMask::Kind::alpha_mask ? 1 : mixed(luminance_of(a), luminance_of(b));
    return lightness * mixed(a.alpha, b.alpha) * paint.color.alpha;
  };
  std::vector<Interval> open;
  const auto pass = [&](double place, double level) {
    const bool is_open = !open.empty() && open.back().high == HUGE_VAL;
    if (level >= 0.5 && !is_open) {
      open.push_back({place, HUGE_VAL});
    } else if (level < 0.5 && is_open) {
      open.back().high = place;
    }
  };
  pass(-HUGE_VAL, level_between(stops[0], stops[0], 0));
  for (std::size_t stop = 1; stop < stops.size(); ++stop) {
    const GradientStop& from = stops[stop - 1];
    for (int step = 1; step <= steps; ++step) {
      const double t = static_cast<double>(step) / steps;
      pass(from.offset + (stops[stop].offset - from.offset) * (t - 1.0 / steps),
           level_between(from, stops[stop], t - 0.5 / steps));
    }
  }
  return open;
}

// In the gradient's own coordinates, as far as `box` reaches. To be filled by the even-odd rule.
Path outline_of(std::span<const Interval> stretches, const Gradient& gradient, const Box& box) {
  const double reach = 2 * (length(box.low - gradient.from) + length(box.size()));
  Path path;
  for (const Interval stretch : stretches) {
    if (!gradient.is_radial) {
      const Point way = gradient.to - gradient.from;
      const double farthest = reach / length(way);
      const Box strip{{std::clamp(stretch.low, -farthest, farthest), -farthest},
                      {std::clamp(stretch.high, -farthest, farthest), farthest}};
      path.push_back(mapped(rectangle(strip),
                            {way.x, way.y, -way.y, way.x, gradient.from.x, gradient.from.y})[0]);
      continue;
    }
    for (const double t : {stretch.low, stretch.high}) {
      if (const double radius = std::min(
              gradient.from_radius + t * (gradient.to_radius - gradient.from_radius), reach);
          radius > 0) {
        path.push_back({gradient.to + Point{radius, 0},
                        {Curve::circular(gradient.to, {radius, 0}, 2 * pi)},
                        true});
      }
    }
  }
  return path;
}

bool is_simple(const Gradient& gradient) {
  return gradient.spread == Gradient::Spread::pad &&
         (gradient.is_radial
              ? gradient.from == gradient.to && gradient.from_radius < gradient.to_radius
              : gradient.from != gradient.to);
}

// Any other gradient counts as its mean.
void harden(Node& node, const ClipOrMask& mask, FlattenLog& log) {
  PathNode shape = std::get<PathNode>(node.content);
  const auto* const gradient =
      shape.stroke.is_visible() ? nullptr : server_of<Gradient>(shape.fill);
  const std::vector<Interval> open = gradient != nullptr && is_simple(*gradient)
                                         ? open_stretches(shape.fill, *gradient, mask.kind)
                                         : std::vector<Interval>();
  if (open.empty() || (open[0].low == -HUGE_VAL && open[0].high == HUGE_VAL)) {
    return;
  }
  log.drop(Leftover::mask, mask.offset, "this one is applied where it is at least half open");
  const Affine to_space = shape.fill.server->to_space;
  Group opening;
  opening.clip_or_mask = clip_of_path(
      outline_of(open, *gradient, bounds_of(*shape.path, to_space.inverse() * shape.to_space)),
      to_space, FillRule::evenodd);
  Group both;
  if (mask.kind == ClipOrMask::Kind::luminance_mask &&
      mean_color(shape.fill).alpha >= least_opaque) {
    std::get<PathNode>(both.children.emplace_back(Node{shape}).content).fill = {Paint::Kind::color};
  }
  shape.fill = {Paint::Kind::color, {0xFFFFFF}};
  opening.children.push_back({std::move(shape)});
  both.children.push_back({std::move(opening)});
  node.content = std::move(both);
}

} // namespace

void harden_gradient_masks(Scene& scene, PassContext& context) {
  if (scene.has_masks) {
    for_page_and_tiles(scene, context, [&](Nodes& nodes, Outliner&) {
      for_each_group(nodes, [&](Group& group, const ClipOrMask*) {
        if (ClipOrMask* const mask = group.clip_or_mask.get()) {
          for_each_painted(mask->content,
                           [&](Node& node, const PathNode&) { harden(node, *mask, context.log); });
        }
      });
    });
  }
}

} // namespace svgnorm
