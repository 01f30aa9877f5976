// Looks at points on the lines and beside the edges, of both the drawing and the job. Winding
// numbers and distances judge them, so this shares no geometry with the passes. It passes over a
// point that it cannot be sure of.
#include "geometry/chords.hpp"
#include "scene/machine/machine.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

enum class Answer : std::uint8_t { no, unsure, yes };

class Shape {
public:
  Shape(const PathNode& drawn, const Box& its_window, bool is_unfaded, double reach)
      : node(drawn), window(its_window), is_solid(is_unfaded), reach_(reach) {}

  const PathNode& node;
  Box window;    ///< what its clips surely let through
  bool is_solid; ///< nothing around it lets the shapes below show

  bool is_line() const { return node.stroke.is_visible() && !node.has_ink_stroke; }
  bool passes_near(Point point, double reach) { return chords().passes_near(point, reach); }

  Answer has_ink_at(Point point) {
    const double edge =
        node.has_ink_stroke ? stroke_reach(node) * std::max(node.stroke_style.miter_limit, 2.0) : 0;
    const Answer filled = !node.fill.is_visible() ? Answer::no : is_filled_at(point);
    const Answer own = filled == Answer::yes || is_stroked_at(point)   ? Answer::yes
                       : edge > 0 && passes_near(point, edge + reach_) ? Answer::unsure
                                                                       : filled;
    return own == Answer::yes && !window.contains({point, point}) ? Answer::unsure : own;
  }

private:
  Answer is_filled_at(Point point) {
    if (passes_near(point, reach_)) {
      return Answer::unsure;
    }
    const int winding = chords().winding_around(point);
    return (node.fill_rule == FillRule::evenodd ? winding % 2 : winding) != 0 ? Answer::yes
                                                                              : Answer::no;
  }

  // Surely so: caps and joins may leave out ink only near a vertex.
  bool is_stroked_at(Point point) {
    const double half = node.stroke_style.width * node.to_space.smallest_scale() / 2;
    return node.has_ink_stroke && node.stroke_style.dashes.empty() && half > reach_ &&
           passes_near(point, half - reach_) &&
           !corners_->passes_near(point, stroke_reach(node) + reach_);
  }

  // With the line that closes a fill.
  ChordIndex& chords() {
    if (chords_) {
      return *chords_;
    }
    std::vector<ChordIndex::Chord> all;
    std::vector<ChordIndex::Chord> corners;
    for (const Contour& contour : mapped(*node.path, node.to_space)) {
      if (contour.curves.empty()) {
        continue;
      }
      const std::vector<Point> points = chord_points(contour.curves, reach_ / 8);
      for (std::size_t i = 1; i < points.size(); ++i) {
        all.emplace_back(points[i - 1], points[i]);
      }
      if (node.fill.is_visible()) {
        all.emplace_back(points.back(), points.front());
        corners.push_back(all.back());
      }
      for (const Curve& curve : node.has_ink_stroke ? contour.curves : std::vector<Curve>()) {
        corners.insert(corners.end(), {{curve.start(), curve.start()}, {curve.end(), curve.end()}});
      }
    }
    corners_.emplace(std::move(corners));
    return chords_.emplace(std::move(all));
  }

  double reach_;
  std::optional<ChordIndex> chords_;
  std::optional<ChordIndex> corners_;
};

class Picture {
public:
  Picture(const Nodes& nodes, const Box& page, double reach) : reach_(reach) {
    add(nodes, page, true);
    tree_.emplace(transformed(shapes_, [&](const Shape& shape) {
      return (shape.is_line() ? bounds_of(*shape.node.path, shape.node.to_space)
                              : stroke_bounds(shape.node))
          .grown(reach);
    }));
  }

  std::vector<Shape>& shapes() { return shapes_; }

  /// The colours that are engraved there. Nothing if that is not sure.
  std::optional<std::set<std::uint32_t>> engraved_at(Point point, bool has_covers) {
    std::vector<std::size_t> from_top;
    tree_->for_each_meeting({point, point}, [&](std::size_t index) { from_top.push_back(index); });
    std::sort(from_top.begin(), from_top.end(), std::greater());
    std::set<std::uint32_t> colors;
    for (const std::size_t index : from_top) {
      Shape& shape = shapes_[index];
      const Answer answer = shape.has_ink_at(point);
      const Paint& paint = shape.node.fill.is_visible() ? shape.node.fill : shape.node.stroke;
      // What fades with its group hides only what is in that group too.
      const bool may_hide_some = has_covers && !shape.is_solid && is_opaque(paint);
      if (answer == Answer::unsure ||
          (answer == Answer::yes && (shape.node.is_background || may_hide_some))) {
        return std::nullopt;
      }
      if (answer == Answer::yes && !paint.only_hides && !shape.is_line()) {
        colors.insert(mean_color(paint).rgb);
      }
      if (answer == Answer::yes && has_covers && is_opaque(paint)) {
        break;
      }
    }
    return colors;
  }

  /// Whether `test(shape)` holds for one whose box comes within `reach` of the point.
  template <typename Test>
  bool any_near(Point point, double reach, const Test& test) {
    return tree_->any_meeting(Box{point, point}.grown(reach),
                              [&](std::size_t index) { return test(shapes_[index]); });
  }

private:
  void add(const Nodes& nodes, const Box& window, bool is_solid, bool is_in_a_layer = false) {
    for (const Node& node : nodes) {
      if (const auto* const shape = std::get_if<PathNode>(&node.content)) {
        shapes_.emplace_back(*shape, window.grown(-reach_),
                             is_solid && shape->opacity >= least_opaque, reach_);
      } else if (const auto* const group = std::get_if<Group>(&node.content)) {
        const Box open =
            group->clip_or_mask ? rectangle_of(*group->clip_or_mask).value_or(Box{}) : window;
        add(group->children, window.cut_to(open),
            is_solid && group->opacity >= least_opaque && group->blend_mode.empty() &&
                (is_in_a_layer || !is_layer_of_notes(node)),
            is_in_a_layer || is_layer(node));
      }
    }
  }

  double reach_;
  std::vector<Shape> shapes_;
  std::optional<BoxTree> tree_;
};

// Calls `visit(shape, point, normal)` for the middles of some curves, spread over all of them.
// A contour no larger than `speck` may come to nothing.
template <typename Visit>
void for_each_sample(Picture& picture, double speck, const Visit& visit) {
  constexpr std::size_t most_samples = 500;
  constexpr std::size_t most_of_a_contour = 6;
  std::size_t curves = 0;
  for (const Shape& shape : picture.shapes()) {
    curves += segment_count(*shape.node.path);
  }
  const std::size_t step = 1 + curves / most_samples;
  std::size_t next = 0;
  for (Shape& shape : picture.shapes()) {
    for (const Contour& contour : *shape.node.path) {
      for (; next < contour.curves.size();
           next += std::max(step, contour.curves.size() / most_of_a_contour)) {
        if (const Curve curve = contour.curves[next].mapped(shape.node.to_space);
            !curve.is_point() && (length(curve.chord()) > speck ||
                                  bounds_of(contour, shape.node.to_space).larger_side() > speck)) {
          visit(shape, curve.at(0.5), left_of(curve.direction(0.5)));
        }
      }
      next = (next - contour.curves.size()) % step;
    }
  }
}

} // namespace

void check_picture(const Scene& scene, const Nodes& drawn, double gap, PassContext& context) {
  const double reach = 1.5 * context.outliner.budget().as_printed();
  Picture source(drawn, scene.page.frame(), reach);
  Picture job(scene.nodes, {{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}}, reach / 8);
  const auto refuse = [&](const Shape& shape, std::string_view fault, Point at) {
    if (const messages::Message wrong =
            messages::wrong_job(fault, formatted("{:.6g}, {:.6g}", at.x, at.y));
        none_of(context.log.findings.messages,
                [&](const messages::Message& said) { return said.code == wrong.code; })) {
      context.log.say(shape.node.offset, wrong);
    }
  };
  const auto compare_ink = [&](const Shape& shape, Point point, Point normal) {
    for (const Point beside : {point + normal * (1.5 * reach), point - normal * (1.5 * reach)}) {
      const auto wanted = source.engraved_at(beside, true);
      if (const auto got = wanted ? job.engraved_at(beside, false) : std::nullopt;
          got && got != wanted) {
        refuse(shape, "an engraving differs from the drawing", beside);
      }
    }
  };
  for_each_sample(source, reach, [&](const Shape& shape, Point point, Point normal) {
    const auto follows = [&](Shape& line) {
      return line.is_line() && line.passes_near(point, reach);
    };
    if (!shape.is_line()) {
      compare_ink(shape, point, normal);
    } else if (shape.node.stroke_style.dashes.empty() && shape.window.contains({point, point}) &&
               !job.any_near(point, reach, follows)) {
      refuse(shape, "a line is missing", point);
    }
  });
  for_each_sample(job, reach, [&](const Shape& shape, Point point, Point normal) {
    // A filled line gets a new edge where it is clipped.
    const auto gives = [&](Shape& one) {
      const bool is_cut =
          one.is_line() && one.node.fill.is_visible() && !one.window.contains({point, point});
      return is_cut || (!one.node.is_area && one.passes_near(point, reach + gap));
    };
    if (!shape.is_line()) {
      compare_ink(shape, point, normal);
    } else if (!source.any_near(point, reach + gap, gives)) {
      refuse(shape, "a line was never drawn", point);
    }
  });
}

} // namespace svgnorm::scene
