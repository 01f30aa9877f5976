#include "geometry/box_tree.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/ruler.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

bool can_stay_a_stroke(const PathNode& shape, const Outliner& outliner) {
  const Affine& map = shape.to_space;
  const double unevenness = map.largest_scale() - map.smallest_scale();
  const double corner = shape.stroke_style.join == LineJoin::miter
                            ? std::min(shape.stroke_style.miter_limit, 4.0)
                            : 1;
  // The error of a dash adds up along the path.
  const double lever = shape.stroke_style.width * corner / 2 +
                       (shape.stroke_style.dashes.empty() ? 0 : length_of(*shape.path));
  const bool turns_a_square_dot =
      shape.stroke_style.cap == LineCap::square && !map.keeps_axes() &&
      any_of(*shape.path, [](const Contour& contour) { return contour.is_dot(); });
  const bool is_hairline =
      shape.stroke_style.width * map.largest_scale() < outliner.budget().tolerance();
  return (is_hairline && shape.stroke_style.dashes.empty()) ||
         (unevenness * lever / 2 <= outliner.budget().for_uneven_width() && !turns_a_square_dot);
}

void outline_stroke(Node& node, const PathNode& shape, Outliner& outliner) {
  Nodes parts = fill_and_stroke_of(shape);
  auto& stroke = std::get<PathNode>(parts.back().content);
  stroke = outliner.filled(union_of(outliner.plane(), outliner.stroke_region(stroke)), stroke,
                           stroke.stroke);
  replace_content(node, std::move(parts));
}

// Or so small that rounding may make it one.
bool is_drawn_as_a_dot(const Contour& contour, const PathNode& shape, const ErrorBudget& budget) {
  return shape.stroke_style.cap != LineCap::butt && !contour.curves.empty() &&
         bounds_of(contour, shape.to_space).larger_side() <
             2 * arc::worst_rounding(budget.decimals());
}

bool has_dots(const PathNode& shape, const ErrorBudget& budget) {
  return any_of(*shape.path,
                [&](const Contour& contour) { return is_drawn_as_a_dot(contour, shape, budget); });
}

PathNode with_path(PathNode shape, Path path) {
  shape.path = std::make_shared<const Path>(std::move(path));
  return shape;
}

// The contours of `lines` whose stroke may reach that of a dot.
Path lines_near(const PathNode& dots, const PathNode& lines) {
  const auto box_of = [&](const Contour& contour) {
    return stroke_bounds(with_path(lines, {contour}));
  };
  const BoxTree tree(transformed(*dots.path, box_of));
  Path near = *lines.path;
  std::erase_if(near, [&](const Contour& line) {
    return !tree.any_meeting(box_of(line), [](std::size_t) { return true; });
  });
  return near;
}

// NanoSVG reads eight lengths, and always starts with a dash. PDFKit refuses a length of 0.
bool has_awkward_dashes(const PathNode& shape) {
  constexpr double most_rounds = 10'000;
  const std::vector<double>& dashes = shape.stroke_style.dashes;
  const double offset = shape.stroke_style.dash_offset;
  return !dashes.empty() &&
         (dashes.size() > 8 || has_item(dashes, 0.0) || offset < 0 || offset >= dashes[0]) &&
         length_of(*shape.path) < most_rounds * total_of(
                                                    dashes, [](double dash) { return dash; });
}

// The node is a stroke alone. Each dash becomes a subpath.
void part_dashes(Node& node, Outliner& outliner) {
  auto& stroke = std::get<PathNode>(node.content);
  stroke.path = std::make_shared<const Path>(outliner.dashed_path(stroke));
  stroke.stroke_style.dashes.clear();
}

// The node is a stroke alone. A translucent dot gives way to the lines, so that no ink is doubled.
void outline_dots(Node& node, Outliner& outliner) {
  const PathNode shape = std::get<PathNode>(node.content);
  if (!has_dots(shape, outliner.budget()) || outliner.is_hairline(shape) || shape.is_non_scaling) {
    return;
  }
  Path long_contours;
  Path short_contours;
  for (const Contour& contour : *shape.path) {
    (is_drawn_as_a_dot(contour, shape, outliner.budget()) ? short_contours : long_contours)
        .push_back(contour);
  }
  const PathNode lines = with_path(shape, std::move(long_contours));
  const PathNode dots = with_path(shape, std::move(short_contours));
  const auto ink_of = [&](const PathNode& stroke) {
    return union_of(outliner.plane(), outliner.stroke_region(stroke));
  };
  Region ink = ink_of(dots);
  if (!is_opaque(shape.stroke)) {
    const Region taken = ink_of(with_path(shape, lines_near(dots, lines)));
    ink = divide(outliner.plane(), std::move(ink), taken).outside;
  }
  Nodes parts;
  parts.push_back({lines});
  parts.push_back({outliner.filled(ink, dots, dots.stroke)});
  replace_content(node, std::move(parts));
}

// Each stroke is seen with the width that it has at the drawing's own size.
void for_each_stroke(Scene& scene, PassContext& context, const PathVisit& visit) {
  for_each_path(scene, context, [&](Node& node, PathNode& shape, Outliner& here) {
    here.fix_width(shape);
    if (shape.stroke.is_visible()) {
      visit(node, shape, here);
    }
  });
}

} // namespace

void outline_strokes(Scene& scene, PassContext& context) {
  for_each_stroke(scene, context, outline_stroke);
}

void outline_ink_strokes(Scene& scene, PassContext& context) {
  for_each_path(scene, context, [](Node&, PathNode& shape, Outliner& here) {
    if (shape.has_ink_stroke) {
      Region ink = here.stroke_region(shape);
      add_to(ink, shape.fill.is_visible() ? here.fill_region(shape) : Region());
      shape.words =
          shape.stroke.only_hides && !shape.fill.is_visible() ? nullptr : shape.words; // a halo
      shape = here.filled(union_of(here.plane(), std::move(ink)), shape,
                          shape.fill.is_visible() ? shape.fill : shape.stroke);
    }
  });
}

void outline_uneven_strokes(Scene& scene, PassContext& context) {
  for_each_path(scene, context, [&](Node& node, PathNode& shape, Outliner& here) {
    if (scene.page.is_resized) {
      here.fix_width(shape);
    }
    if (shape.stroke.is_visible() && !shape.is_non_scaling && !can_stay_a_stroke(shape, here)) {
      outline_stroke(node, shape, here);
    }
  });
}

void outline_elliptical_paints(Scene& scene, PassContext& context) {
  for_each_stroke(scene, context, [](Node& node, PathNode& shape, Outliner& here) {
    const auto* const gradient = server_of<Gradient>(shape.stroke);
    if (gradient != nullptr && gradient->is_radial && !shape.stroke.server->to_space.is_even()) {
      outline_stroke(node, shape, here);
    }
  });
}

void simplify_strokes(Scene& scene, PassContext& context) {
  for_each_path(scene, context, [](Node& node, PathNode& shape, Outliner& here) {
    if (!shape.stroke.is_visible()) {
      return;
    }
    const bool splits = has_awkward_dashes(shape) && !shape.is_non_scaling;
    if (!splits && !has_dots(shape, here.budget()) &&
        (!shape.fill.is_visible() || is_opaque(shape.stroke))) {
      return;
    }
    Nodes parts = fill_and_stroke_of(shape);
    if (splits) {
      part_dashes(parts.back(), here);
    }
    outline_dots(parts.back(), here);
    replace_content(node, std::move(parts));
  });
}

void split_dashes(Scene& scene, PassContext& context) {
  for_each_stroke(scene, context, [](Node& node, const PathNode& shape, Outliner& here) {
    if (!shape.stroke_style.dashes.empty()) {
      Nodes parts = fill_and_stroke_of(shape);
      part_dashes(parts.back(), here);
      replace_content(node, std::move(parts));
    }
  });
}

} // namespace svgnorm::scene
