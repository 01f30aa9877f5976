#include "scene/model/paint_mix.hpp"
#include "scene/picture/picture.hpp"

#include <cmath>

namespace svgnorm::scene {
namespace {

void change_stops(Paint& paint, const std::function<Paint(Paint)>& change) {
  Gradient gradient = std::get<Gradient>(paint.server->kind);
  gradient.stops = std::make_shared<const std::vector<GradientStop>>(
      transformed(*gradient.stops, [&](const GradientStop& stop) {
        return GradientStop{stop.offset, change(stop.paint)};
      }));
  paint.server = make_server(std::move(gradient), paint.server->to_space);
}

Paint fixed(Paint paint) {
  const auto* const gradient = server_of<Gradient>(paint);
  const bool is_in_linear_light = gradient != nullptr && gradient->is_in_linear_light;
  if (gradient != nullptr && any_of(*gradient->stops, [](const GradientStop& stop) {
        return stop.paint.kind != Paint::Kind::color;
      })) {
    change_stops(paint, fixed);
  } else if (paint.kind == Paint::Kind::initial || paint.kind == Paint::Kind::current_color) {
    paint.kind = Paint::Kind::color;
  }
  // Simple renderers mix stops in sRGB alone.
  return is_in_linear_light ? changed(paint, [](const Channels& color) { return color; }).paint
                            : paint;
}

// Bounds on the offsets that a gradient has in a box of its own space.
Interval offsets_in(const Gradient& gradient, const Box& box) {
  const Point way = gradient.to - gradient.from;
  const double growth = gradient.to_radius - gradient.from_radius;
  const double apex = -gradient.from_radius / growth; // where the circles have no size
  Interval all{gradient.is_radial ? apex : 0, 1};
  for (const Point corner :
       {box.low, box.high, Point{box.low.x, box.high.y}, Point{box.high.x, box.low.y}}) {
    const Point spoke = corner - gradient.from;
    const double t = gradient.is_radial
                         ? (length(spoke) - gradient.from_radius) / (growth - length(way))
                         : dot(spoke, way) / dot(way, way);
    all = {gradient.is_radial ? apex : std::min(all.low, t), std::max(all.high, t)};
  }
  return {all.low, gradient.spread == Gradient::Spread::pad ? 1 : all.high};
}

// A gradient that repeats, or starts from a circle, becomes one that does neither inside the box.
void unroll(Paint& paint, const Box& box) {
  constexpr double most_stops = 256; // NanoSVG has no more colours for one
  Gradient gradient = std::get<Gradient>(paint.server->kind);
  const bool repeats = gradient.spread != Gradient::Spread::pad;
  if ((!repeats && gradient.from_radius == 0) || !covers_the_plane(gradient)) {
    return;
  }
  const auto [low, high] = offsets_in(gradient, mapped(box, paint.server->to_space.inverse()));
  const Interval rounds = repeats ? Interval{std::floor(low), std::ceil(high)} : Interval{0, 1};
  std::vector<GradientStop> own = *gradient.stops;
  own.insert(own.begin(), {0, own.front().paint});
  own.push_back({1, own.back().paint});
  if (!((rounds.high - rounds.low) * static_cast<double>(own.size()) <= most_stops)) {
    return;
  }
  const double start = gradient.is_radial ? low : rounds.low;
  std::vector<GradientStop> stops;
  for (auto round = static_cast<int>(rounds.low); round < rounds.high; ++round) {
    const bool runs_back = gradient.spread == Gradient::Spread::reflect && round % 2 != 0;
    for (std::size_t i = 0; i < own.size(); ++i) {
      const GradientStop& stop = own[runs_back ? own.size() - 1 - i : i];
      const double offset =
          (round + (runs_back ? 1 - stop.offset : stop.offset) - start) / (rounds.high - start);
      if (stops.empty() || stops.back().offset != offset ||
          stops.back().paint.color != stop.paint.color) {
        stops.push_back({offset, stop.paint});
      }
    }
  }
  // The innermost round may start before the centre.
  const auto first = find_if(stops, [](const GradientStop& stop) { return stop.offset >= 0; });
  if (first != stops.begin()) {
    const GradientStop& before = first[-1];
    const Channels color = partway(channels_of(before.paint.color), channels_of(first->paint.color),
                                   before.offset / (before.offset - first->offset));
    *stops.erase(stops.begin(), first - 1) = {0, {Paint::Kind::color, rgba_of(color)}};
  }
  const Point way = gradient.to - gradient.from;
  gradient.to = gradient.from + way * rounds.high;
  gradient.from = gradient.from + way * start;
  gradient.to_radius =
      gradient.from_radius + (gradient.to_radius - gradient.from_radius) * rounds.high;
  gradient.from_radius = 0;
  gradient.spread = Gradient::Spread::pad;
  gradient.stops = std::make_shared<const std::vector<GradientStop>>(std::move(stops));
  paint.server = make_server(std::move(gradient), paint.server->to_space);
}

} // namespace

void fix_paints(Scene& scene, PassContext& context) {
  // A renderer that knows no non-scaling stroke takes its width for the drawing's units.
  const bool are_units_pixels = std::abs(scene.page.pixels_per_unit - 1) < 1e-3;
  for_each_path(scene, context, [&](Node&, PathNode& shape, Outliner& here) {
    shape.fill = fixed(std::move(shape.fill));
    shape.stroke = fixed(std::move(shape.stroke));
    if (!are_units_pixels) {
      here.fix_width(shape);
    }
  });
  for_page_and_tiles(scene, context, [](Nodes& nodes, Outliner&) {
    for_each_group(nodes, [](Group& group, const ClipOrMask*) {
      for (std::size_t i = 0; group.effect && i < group.effect->steps.size(); ++i) {
        group.effect->steps[i].flood = fixed(group.effect->steps[i].flood);
      }
    });
  });
}

void unroll_gradients(Scene& scene, PassContext& /*context*/) {
  for_each_painted(scene.nodes, [](Node&, PathNode& shape) {
    for (Paint* const paint : {&shape.fill, &shape.stroke}) {
      if (paint->is_visible() && server_of<Gradient>(*paint) != nullptr) {
        unroll(*paint, stroke_bounds(shape));
      }
    }
  });
}

void fold_opacity_into_stops(Scene& scene, PassContext& /*context*/) {
  for_each_painted(scene.nodes, [](Node&, PathNode& shape) {
    for (Paint* const paint : {&shape.fill, &shape.stroke}) {
      if (paint->is_visible() && paint->color.alpha < 1 && server_of<Gradient>(*paint) != nullptr) {
        const double opacity = std::exchange(paint->color.alpha, 1);
        change_stops(*paint, [&](Paint stop) {
          stop.color.alpha *= opacity;
          return stop;
        });
      }
    }
  });
}

} // namespace svgnorm::scene
