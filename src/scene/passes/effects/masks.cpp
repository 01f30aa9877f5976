#include "scene/passes/effects/compositor.hpp"
#include "scene/passes/ink.hpp"

#include <cmath>

namespace svgnorm::scene {
namespace {

/// A part of a mask. The alpha of its paint is how much it lets through.
struct Face {
  Path path;
  Paint level;
};

// The stretches of a gradient, from -infinity on, in which it lets at least half through.
std::vector<Interval> open_stretches(const Paint& level, const Gradient& gradient) {
  const std::vector<GradientStop>& stops = *gradient.stops;
  const auto surplus = [&](std::size_t i) {
    return stops[i].paint.color.alpha * level.color.alpha - 0.5;
  };
  std::vector<Interval> open(surplus(0) >= 0 ? 1 : 0, {-HUGE_VAL, HUGE_VAL});
  for (std::size_t i = 1; i < stops.size(); ++i) {
    if ((surplus(i - 1) >= 0) == (surplus(i) >= 0)) {
      continue;
    }
    const double place = stops[i - 1].offset + (stops[i].offset - stops[i - 1].offset) *
                                                   surplus(i - 1) / (surplus(i - 1) - surplus(i));
    if (surplus(i) >= 0) {
      open.push_back({place, HUGE_VAL});
    } else {
      open.back().high = place;
    }
  }
  return open;
}

// Those of a gradient that repeats, for offsets up to `farthest` from 0.
std::vector<Interval> repeated(const std::vector<Interval>& stretches, Gradient::Spread spread,
                               double farthest) {
  std::vector<Interval> all;
  const int rounds = static_cast<int>(std::ceil(farthest));
  for (int round = -rounds; round < rounds; ++round) {
    for (const Interval one : stretches) {
      const double low = std::max(one.low, 0.0);
      const double high = std::min(one.high, 1.0);
      all.push_back(spread == Gradient::Spread::reflect && round % 2 != 0
                        ? Interval{round + 1 - high, round + 1 - low}
                        : Interval{round + low, round + high});
    }
  }
  return all;
}

// Where the gradient lets at least half through, to be filled by the even-odd rule.
Path open_part_of(const Face& face, const Gradient& gradient, const Workshop& shop) {
  const Affine& to_space = face.level.server->to_space;
  const Box box = bounds_of(face.path, to_space.inverse());
  const Point way = gradient.to - gradient.from;
  const double growth = gradient.to_radius - gradient.from_radius;
  const double pace =
      gradient.is_radial ? std::max(growth - length(way), growth / 100) : length(way);
  const double farthest = (length(box.low - gradient.from) + length(box.size())) / pace + 1;
  std::vector<Interval> stretches = open_stretches(face.level, gradient);
  if (!(pace > 0)) {
    return {};
  }
  if (gradient.spread != Gradient::Spread::pad) {
    shop.spend(1000 * farthest * static_cast<double>(stretches.size() + 1));
    stretches = repeated(stretches, gradient.spread, farthest);
  }
  Path path;
  for (const Interval stretch : stretches) {
    const std::array ends{std::clamp(stretch.low, -farthest, farthest),
                          std::clamp(stretch.high, -farthest, farthest)};
    if (!gradient.is_radial) {
      append_all(path, mapped(rectangle({{ends[0], -farthest}, {ends[1], farthest}}),
                              {way.x, way.y, -way.y, way.x, gradient.from.x, gradient.from.y}));
    }
    for (const double t : ends) {
      if (const double radius = gradient.from_radius + t * growth;
          gradient.is_radial && radius > 0) {
        path.push_back(circular_contour(gradient.from + way * t, radius));
      }
    }
  }
  return mapped(path, to_space);
}

// Ink has no shades, so a face opens where it lets at least half through.
void harden(Group& group, const std::vector<Face>& faces, const Workshop& shop) {
  ClipOrMask& mask = *group.clip_or_mask;
  Nodes opening;
  Path all;
  double highest = 0;
  bool loses_a_part = false;
  for (const Face& face : faces) {
    const auto* const gradient = server_of<Gradient>(face.level);
    const std::vector<Channels> levels = colors_of(face.level);
    const auto is_open = [](const Channels& level) { return level[alpha_channel] >= 0.5; };
    if (any_of(levels, is_open)) {
      opening.push_back({filled_path(face.path, {Paint::Kind::initial})});
    }
    if (gradient != nullptr && any_of(levels, is_open) && !all_of(levels, is_open)) {
      wrap(opening, opening.size() - 1).clip_or_mask =
          clip_of_path(open_part_of(face, *gradient, shop), {}, FillRule::evenodd);
    }
    loses_a_part = loses_a_part || !all_of(levels, is_open);
    highest = std::max(highest, mean_color(face.level).alpha);
    append_all(all, face.path);
  }
  if (opening.empty()) {
    opening.push_back({filled_path(std::move(all), {Paint::Kind::initial})});
    group.opacity *= highest;
  }
  if (loses_a_part) {
    shop.log().drop(Leftover::mask, mask.offset);
  }
  mask = {.content = std::move(opening), .region = {}, .offset = mask.offset};
}

// On opaque content, each level can lie on all the lower ones, and add what they lack. That leaves
// no seam between them.
std::vector<Face> stacked(const std::vector<Face>& faces, const Mosaic& levels,
                          Compositor& compositor) {
  std::vector<Face> layers;
  double below = 0;
  for (const std::size_t index :
       order_by(faces.size(), [&](std::size_t i) { return faces[i].level.color.alpha; })) {
    const double level = faces[index].level.color.alpha;
    Mosaic reach = levels;
    reach.retint([&](Tint tint) {
      return tint != 0 && compositor[tint].paint.color.alpha >= level ? 1 : 0;
    });
    layers.push_back({compositor.paths_of(std::move(reach))[1],
                      {Paint::Kind::color, {0xFFFFFF, (level - below) / (1 - below)}}});
    below = level;
  }
  return layers;
}

// No copy can tell, since each shows only a share.
void note_hidden_shapes(const Nodes& content, const std::vector<Face>& faces,
                        const Workshop& shop) {
  Path open;
  for (const Face& face : faces) {
    append_all(open, face.path);
  }
  Nodes trial = shop.copy(content);
  wrap(trial, 0).clip_or_mask = clip_of_path(std::move(open), {});
  FlattenLog log = shop.log().fork();
  Outliner outliner(shop.outliner.budget(), log);
  apply_clips_in(trial, outliner, Sight::picture);
  shop.log().take_loss_of(log);
}

Nodes nodes_near(const Nodes& nodes, const Box& box) {
  Nodes near;
  for (const Node& node : nodes) {
    if (ink_bounds(node).value_or(box).meets(box)) {
      near.push_back(node);
    }
  }
  return near;
}

// Each face of the mask shows a copy of the content. Returns whether the colours are exact.
bool show_through(const Nodes& content, std::vector<Face> faces, const Workshop& shop, Nodes& out) {
  bool is_exact = true;
  for (Face& face : faces) {
    Group part{faces.size() > 1 ? shop.copy(nodes_near(content, bounds_of(face.path)))
                                : copy_of(content)};
    part.clip_or_mask = clip_of_path(std::move(face.path), {});
    part.clip_or_mask->shows_a_share = faces.size() > 1;
    part.isolates = true;
    if (face.level.server) {
      is_exact = separate_paints(part.children, shop) && is_exact;
      is_exact = mix_each_paint(part.children, face.level,
                                [](Channels color, const Channels& level) {
                                  color[alpha_channel] *= level[alpha_channel];
                                  return color;
                                }) &&
                 is_exact;
    } else {
      part.opacity = face.level.color.alpha;
    }
    out.push_back({std::move(part)});
  }
  drop_empty(out);
  drop_repeated_names(out);
  return is_exact;
}

} // namespace

bool work_out_mask(Group& group, const Workshop& shop) {
  const ClipOrMask& mask = *group.clip_or_mask;
  if (is_hard(mask) || !are_only_paths(mask.content)) {
    return true;
  }
  Nodes content = blended_copy_of(mask.content, shop);
  Compositor compositor(shop);
  Mosaic levels = compositor.faces_of(content);
  compositor.recolor_and_join(levels, [&](const Channels& color) {
    const double light =
        mask.kind != ClipOrMask::Kind::luminance_mask
            ? 1
            : luminance_of(mask.is_in_linear_light ? to_linear_light(color) : color);
    return Channels{1, 1, 1, light * color[alpha_channel]};
  });
  bool is_exact = compositor.is_exact(levels);
  std::vector<Face> faces;
  for (auto& [tint, path] : compositor.paths_of(levels)) {
    faces.push_back({std::move(path), compositor[tint].paint});
  }

  const bool fades = any_of(faces, [](const Face& face) { return face.level.server != nullptr; });
  const bool is_even = !fades && faces.size() <= 1;
  if (!is_even && !shop.reduction.shows_colors && (fades || !shop.reduction.mixes_paints())) {
    harden(group, faces, shop);
    return is_exact;
  }
  if (!is_even && !are_only_paths(group.children)) {
    return true;
  }
  if (faces.size() != 1 && !shop.log().has_lost()) {
    note_hidden_shapes(group.children, faces, shop);
  }
  constexpr std::size_t most_stacked = 8; // each adds a renderer's rounding
  if (!fades && !is_even && faces.size() <= most_stacked && shop.reduction.shows_colors &&
      is_hard(group.children, ClipOrMask::Kind::alpha_mask)) {
    faces = stacked(faces, levels, compositor);
  }
  Nodes shown;
  const Nodes blended = fades ? blended_copy_of(group.children, shop) : Nodes();
  is_exact =
      show_through(fades ? blended : group.children, std::move(faces), shop, shown) && is_exact;
  if (is_exact || !shop.reduction.keeps_the_rest) {
    group.children = std::move(shown);
    group.clip_or_mask = nullptr;
  }
  return is_exact;
}

} // namespace svgnorm::scene
