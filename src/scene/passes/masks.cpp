#include "scene/passes/ink.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

using GroupVisit = void(Group& group, const ClipOrMask* around, Outliner& outliner);

void for_each_group_if_masked(Scene& scene, PassContext& context, GroupVisit* visit) {
  if (scene.has_masks) {
    for_page_and_tiles(scene, context, [&](Nodes& nodes, Outliner& outliner) {
      for_each_group(
          nodes, [&](Group& group, const ClipOrMask* around) { visit(group, around, outliner); });
    });
  }
}

void invert(Node& /*node*/, PathNode& shape) {
  for (Paint* const paint : {&shape.fill, &shape.stroke}) {
    if (paint->is_visible()) {
      *paint = {Paint::Kind::color, {mean_color(*paint).rgb ^ 0xFFFFFF}};
    }
  }
}

// On opaque black and white, the filter's colour space makes no difference.
void apply_filter(Group& group, const ClipOrMask* around, Outliner& /*outliner*/) {
  const KeptEffect* const effect = around != nullptr ? group.effect.get() : nullptr;
  if (effect == nullptr || !effect->mask_filter || !effect->region ||
      !is_hard(group.children, ClipOrMask::Kind::luminance_mask)) {
    return;
  }
  const MaskFilter filter = *effect->mask_filter;
  const Box region = *effect->region;
  if (filter.inverts) {
    for_each_painted(group.children, invert);
  }
  if (filter.adds_white_ground) {
    PathNode ground = filled_path(rectangle(region), {Paint::Kind::color, {0xFFFFFF}});
    group.children.insert(group.children.begin(), {std::move(ground)});
  }
  const Affine to_outer = std::exchange(group.effect, nullptr)->to_outer_space;
  move_by(to_outer, group.children);
  group.clip_or_mask = clip_of_path(rectangle(region), to_outer);
}

// Finds how much a mask lets through, if that is the same wherever it is open.
class MaskLevel {
public:
  explicit MaskLevel(const ClipOrMask& mask) : mask_(mask) { look_in(mask.content, 1); }

  std::optional<double> level() const {
    // Where paints that are not opaque overlap, they add up.
    const bool is_even = is_even_ && (paints_ == 1 || is_opaque_);
    return is_even ? level_ : std::nullopt;
  }

  /// Makes the mask let all through where it let that much.
  void open_up(Nodes& nodes) const {
    for_each_painted<Group>(nodes, [](Node&, Group& group) { group.opacity = 1; });
    for_each_painted(nodes, [&](Node&, PathNode& shape) {
      for (Paint* const paint : {&shape.fill, &shape.stroke}) {
        if (paint->is_visible() && lightness_of(*paint) > 0) {
          *paint = {Paint::Kind::color, {0xFFFFFF}};
        }
      }
    });
  }

private:
  double lightness_of(const Paint& paint) const {
    return mask_.kind == ClipOrMask::Kind::alpha_mask ? 1 : luminance_of(paint.color);
  }

  void look_in(const Nodes& nodes, double opacity) {
    for (const Node& node : nodes) {
      const auto* const group = std::get_if<Group>(&node.content);
      if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
        look_at(shape->fill, opacity);
        look_at(shape->stroke, opacity);
      } else if (group != nullptr && !group->effect && group->blend_mode.empty() &&
                 (!group->clip_or_mask || is_hard(*group->clip_or_mask))) {
        look_in(group->children, opacity * group->opacity);
      } else {
        is_even_ = false;
      }
    }
  }

  void look_at(const Paint& paint, double opacity) {
    if (!paint.is_visible()) {
      return;
    }
    const double level = lightness_of(paint) * paint.color.alpha * opacity;
    is_even_ = is_even_ && !paint.server && paint.written.empty() &&
               paint.kind != Paint::Kind::current_color && !mask_.is_in_linear_light &&
               (level == 0 || level == level_.value_or(level));
    is_opaque_ = is_opaque_ && paint.color.alpha * opacity == 1;
    level_ = level == 0 ? level_ : level;
    ++paints_;
  }

  const ClipOrMask& mask_;
  std::optional<double> level_;
  bool is_even_ = true;
  bool is_opaque_ = true;
  std::size_t paints_ = 0;
};

void apply_if_even(Group& group, const ClipOrMask* /*around*/, Outliner& /*outliner*/) {
  if (group.clip_or_mask && !is_hard(*group.clip_or_mask)) {
    const MaskLevel finder(*group.clip_or_mask);
    if (const std::optional<double> level = finder.level()) {
      finder.open_up(group.clip_or_mask->content);
      group.opacity *= *level;
    }
  }
}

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

void harden_gradients(Group& group, const ClipOrMask* /*around*/, Outliner& outliner) {
  if (ClipOrMask* const mask = group.clip_or_mask.get()) {
    for_each_painted(mask->content,
                     [&](Node& node, const PathNode&) { harden(node, *mask, outliner.log()); });
  }
}

struct Light {
  double amount = 0;
  double area = 0; ///< that it falls on
};

// Opens the mask wherever it lets anything through, and sums how much that was.
void open_mask(Nodes& nodes, ClipOrMask::Kind kind, double opacity, Outliner& outliner,
               Light& light) {
  const auto open = [&](Paint& paint, const auto& region_of) {
    if (!paint.is_visible()) {
      return;
    }
    const Rgba color = mean_color(paint, MeanOver::length);
    const double level = opacity * color.alpha *
                         (kind == ClipOrMask::Kind::luminance_mask ? luminance_of(color) : 1);
    const double area = level > 0 ? area_of(outliner.plane(), region_of()) : 0;
    light.amount += level * area;
    light.area += area;
    paint = level > 0                     ? Paint{Paint::Kind::color, {0xFFFFFF}}
            : opacity * color.alpha < 0.5 ? Paint{}
                                          : Paint{Paint::Kind::color};
  };
  for (Node& node : nodes) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      open_mask(group->children, kind, opacity * std::exchange(group->opacity, 1), outliner, light);
    } else if (auto* const shape = std::get_if<PathNode>(&node.content)) {
      open(shape->fill, [&] { return outliner.fill_region(*shape); });
      open(shape->stroke, [&] { return outliner.stroke_region(*shape); });
    }
  }
}

void dim_if_faint(Group& group, const ClipOrMask* /*around*/, Outliner& outliner) {
  ClipOrMask* const mask = group.clip_or_mask.get();
  if (mask == nullptr || is_hard(*mask)) {
    return;
  }
  const auto has_pattern = [](const PathNode& shape) {
    return server_of<Pattern>(shape.fill) != nullptr;
  };
  const bool is_known = !any_painted<KeptNode>(mask->content, [](const KeptNode&) {
    return true;
  }) && !any_painted(mask->content, has_pattern);
  if (is_known && opening_of(*mask, outliner).empty()) {
    outliner.log().drop(Leftover::mask, mask->offset,
                        "this one is nowhere half open, and becomes its mean opacity");
    Light light;
    open_mask(mask->content, mask->kind, 1, outliner, light);
    group.opacity *= light.area > 0 ? light.amount / light.area : 0;
  }
}

} // namespace

void apply_mask_filters(Scene& scene, PassContext& context) {
  for_each_group_if_masked(scene, context, apply_filter);
}

void apply_even_masks(Scene& scene, PassContext& context) {
  for_each_group_if_masked(scene, context, apply_if_even);
}

void harden_gradient_masks(Scene& scene, PassContext& context) {
  for_each_group_if_masked(scene, context, harden_gradients);
}

void dim_by_faint_masks(Scene& scene, PassContext& context) {
  for_each_group_if_masked(scene, context, dim_if_faint);
}

} // namespace svgnorm::scene
