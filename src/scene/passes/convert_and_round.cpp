#include "arc/options.hpp"
#include "geometry/toolpath/arc_fit.hpp"
#include "scene/model/numbers.hpp"
#include "scene/passes/passes.hpp"
#include "scene/passes/path_rounder.hpp"
#include "support/errors.hpp"

namespace svgnorm::scene {
namespace {

// The error of a dash adds up along the path, so it gets digits and not decimals.
constexpr int dash_digits = 6;

// Shares of a gradient's length that rounding may take. One that repeats multiplies its error.
constexpr double padded_gradient_error = 1e-3;
constexpr double repeated_gradient_error = 1e-5;

// Any affine image of a linear gradient is another.
Gradient linear_under(const Affine& map, Gradient gradient) {
  const Point way = gradient.to - gradient.from;
  gradient.from = map.map(gradient.from);
  gradient.to = map.map(gradient.to);
  if (way != Point{}) {
    const Point stripe = map.map_vector({-way.y, way.x});
    gradient.to =
        gradient.to - stripe * (dot(gradient.to - gradient.from, stripe) / dot(stripe, stripe));
  }
  return gradient;
}

// What is left of a map's linear part without its turn, mirror and larger scale: the symmetric
// factor of its polar decomposition.
Affine squash_of(const Affine& map) {
  const double area = std::abs(map.determinant());
  const double norm = map.largest_scale() * (map.largest_scale() + map.smallest_scale());
  const double shear = (map.a * map.b + map.c * map.d) / norm;
  return {(map.a * map.a + map.c * map.c + area) / norm, shear, shear,
          (map.b * map.b + map.d * map.d + area) / norm, 0,     0};
}

// As a circle that `squash` then flattens about its centre. Some renderers ignore that matrix.
Gradient radial_under(const Affine& map, const Affine& squash, Gradient gradient) {
  const Point center = map.map(gradient.to);
  gradient.from = center + squash.inverse().map_vector(map.map_vector(gradient.from - gradient.to));
  gradient.to = center;
  gradient.from_radius *= map.largest_scale();
  gradient.to_radius *= map.largest_scale();
  return gradient;
}

// Printed digits give such a map back nearly, and it must come out the same again.
bool is_squash_already(const Affine& map) {
  const Affine squash = squash_of(map);
  return std::abs(squash.a - map.a) + std::abs(squash.b - map.b) + std::abs(squash.c - map.c) +
             std::abs(squash.d - map.d) <
         1e-8;
}

Affine rounded_squash(const Affine& map) {
  const Affine exact = is_squash_already(map) ? map : squash_of(map);
  const auto rounded = [](double value) {
    return std::abs(value) < 1e-12 ? 0 : to_digits(value, 10);
  };
  return {rounded(exact.a), rounded(exact.b), rounded(exact.c), rounded(exact.d), 0, 0};
}

// Works a gradient's map into its points as far as that can be done, and rounds them. `decimals`
// are those of its space.
Paint rounded_paint(Paint paint, int decimals) {
  const auto* const gradient = server_of<Gradient>(paint);
  if (gradient == nullptr || !paint.is_visible()) {
    return paint;
  }
  const Affine& map = paint.server->to_space;
  const Affine squash = gradient->is_radial && !map.is_even() ? rounded_squash(map) : Affine{};
  Gradient shown =
      gradient->is_radial ? radial_under(map, squash, *gradient) : linear_under(map, *gradient);
  const double size = shown.is_radial ? std::abs(shown.to_radius) * squash.smallest_scale()
                                      : length(shown.to - shown.from);
  if (!std::isfinite(size + length(shown.from) + length(shown.to) + shown.from_radius)) {
    throw InputError("a gradient is too large to compute with");
  }
  if (size > 0) {
    const bool repeats = shown.spread != Gradient::Spread::pad;
    decimals = std::max(decimals, arc::decimals_within(size * (repeats ? repeated_gradient_error
                                                                       : padded_gradient_error)));
  }
  for (double* const number : {&shown.from.x, &shown.from.y, &shown.to.x, &shown.to.y,
                               &shown.from_radius, &shown.to_radius}) {
    *number = to_decimals(*number, decimals);
  }
  const Affine to_space = squash == Affine{} ? squash
                                             : Affine::translation(shown.to) * squash *
                                                   Affine::translation(shown.to * -1);
  paint.server = make_server(std::move(shown), to_space);
  return paint;
}

// The stroke as it is in the path's space, which scales it evenly.
StrokeStyle rounded_stroke_style(const PathNode& shape, int decimals) {
  StrokeStyle style = shape.stroke_style;
  const double scale = shape.is_non_scaling ? 1 : shape.to_space.mean_scale();
  const double width = style.width * scale;
  style.width = to_decimals(width, std::max(decimals, 2 - decimal_magnitude(width)));
  style.miter_limit = to_digits(style.miter_limit, dash_digits);
  for (double& dash : style.dashes) {
    dash = to_digits(dash * scale, dash_digits);
  }
  style.dash_offset = to_digits(style.dash_offset * scale, dash_digits);
  return style;
}

// A mask's own region was applied to its content, so any round one that holds the content will do.
Box region_around(const Nodes& content, const Box& page) {
  // No drawing has these shares, so round numbers in it stay clear of the steps.
  constexpr double step_share = 0.73;
  constexpr double margin_share = 0.137;
  Box box;
  for (const Node& node : content) {
    box.add(ink_bounds(node).value_or(page.grown(page.larger_side())), {});
  }
  const double step = times_power_of_ten(1, decimal_magnitude(page.larger_side() * step_share));
  box = box.grown(margin_share * step);
  return {Point{std::floor(box.low.x / step), std::floor(box.low.y / step)} * step,
          Point{std::ceil(box.high.x / step), std::ceil(box.high.y / step)} * step};
}

class SceneRounder {
public:
  struct Space {
    ErrorBudget budget;
    Affine to_root;
  };

  SceneRounder(const Scene& scene, PassContext& context)
      : page_(scene.page.box()), paths_(scene, context) {}

  void round(Nodes& nodes, const Space& space) {
    for (Node& node : nodes) {
      if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        round(*shape, space, node.identity ? std::string_view(node.identity->id) : "");
      } else if (auto* const group = std::get_if<Group>(&node.content)) {
        round(*group, space);
      } else {
        for (Paint& paint : std::get<KeptNode>(node.content).paints) {
          paint = rounded_paint(std::move(paint), space.budget.decimals());
        }
      }
    }
  }

private:
  void round(PathNode& shape, const Space& space, std::string_view id) {
    const int decimals = space.budget.decimals();
    paths_.round(shape, space.budget, space.to_root);
    paths_.record(shape, id);
    shape.fill = rounded_paint(std::move(shape.fill), decimals);
    if (shape.stroke.is_visible()) {
      shape.stroke = rounded_paint(std::move(shape.stroke), decimals);
      shape.stroke_style = rounded_stroke_style(shape, decimals);
    }
    shape.to_space = {};
  }

  void round(Group& group, const Space& space) {
    if (ClipOrMask* const mask = group.clip_or_mask.get()) {
      round(mask->content, space);
      mask->region = region_around(mask->content, mapped(page_, space.to_root.inverse()));
    }
    if (!group.effect) {
      round(group.children, space);
      return;
    }
    const Affine& to_outer = group.effect->to_outer_space;
    const Space inner{space.budget.inside(to_outer), space.to_root * to_outer};
    if (std::optional<PathNode>& frame = group.effect->frame) {
      round(*frame, inner, "");
    }
    round(group.children, inner);
  }

  Box page_;
  PathRounder paths_;
};

void drop_if_blank(Paint& paint) {
  if (const auto* const pattern = server_of<Pattern>(paint);
      pattern != nullptr && pattern->content->nodes.empty()) {
    paint = {};
  }
}

} // namespace

void fit_to_arcs(Scene& scene, PassContext& context) {
  for_each_path(scene, context, [](Node&, PathNode& shape, const Outliner& here) {
    move_into_space(shape);
    shape.path = std::make_shared<const Path>(transformed(*shape.path, [&](const Contour& contour) {
      return fit_arcs(contour, here.budget().for_arcs());
    }));
    shape.decimals = here.budget().arc_decimals();
  });
}

void convert_and_round(Scene& scene, PassContext& context) {
  SceneRounder rounder(scene, context);
  for (Tile* const tile : tiles_of(scene)) {
    rounder.round(tile->nodes, {context.outliner.budget().inside(tile->to_root), tile->to_root});
  }
  rounder.round(scene.nodes, {context.outliner.budget(), {}});
  if (std::optional<PathNode>& root = scene.root_paints; root && root->stroke_style.width > 0) {
    root->stroke_style = rounded_stroke_style(*root, context.outliner.budget().decimals());
  }
}

void drop_collapsed(Scene& scene, PassContext& context, FlatContours flat_contours) {
  for_each_path(scene, context, [&](Node&, PathNode& shape, Outliner&) {
    drop_if_blank(shape.fill);
    drop_if_blank(shape.stroke);
    const double slack = times_power_of_ten(1e-3, -shape.decimals);
    const auto has_no_inside = [&](const Contour& contour) { return is_flat(contour, slack); };
    if (!shape.fill.is_visible() || none_of(*shape.path, has_no_inside)) {
      return;
    }
    if (all_of(*shape.path, has_no_inside)) {
      shape.fill = {};
    } else if (!shape.stroke.is_visible() && flat_contours == FlatContours::dropped) {
      Path path = *shape.path;
      std::erase_if(path, has_no_inside);
      shape.path = std::make_shared<const Path>(std::move(path));
    }
  });
}

} // namespace svgnorm::scene
