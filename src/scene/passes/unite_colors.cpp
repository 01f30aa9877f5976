#include "geometry/outline/mosaic.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/toolpath/arc_fit.hpp"
#include "scene/passes/effects/mosaic_painter.hpp"
#include "scene/passes/ink.hpp"
#include "scene/passes/passes.hpp"
#include "scene/passes/path_rounder.hpp"

namespace svgnorm::scene {
namespace {

// Other borders start where this one does, even if it comes back there.
Contour fitted_between_its_ends(const Contour& border, double tolerance) {
  if (border.is_closed) {
    return fit_arcs(border, tolerance);
  }
  const auto cut = border.curves.end() - (is_loop(border) ? 1 : 0);
  Contour fitted{border.start, {}};
  for (const std::vector<Curve>& row :
       {std::vector(border.curves.begin(), cut), std::vector(cut, border.curves.end())}) {
    const Contour part = row.empty() ? Contour{} : fit_arcs({row[0].start(), row}, tolerance);
    append_all(fitted.curves, part.curves);
  }
  if (!fitted.curves.empty()) {
    fitted.curves.back().points.p3 = end_of(border);
  }
  return fitted;
}

class ColorUniter {
public:
  ColorUniter(const Scene& scene, PassContext& context, Sight sight)
      : context_(context), outliner_(context.outliner), rounder_(scene, context),
        is_for_a_tool_(sight == Sight::tool) {}

  Nodes united(Nodes& nodes) {
    for_each_painted(nodes, [&](Node&, PathNode& shape) {
      if (shape.marks && !is_for_a_tool_) {
        shape.marks = std::make_shared<const Marks>(
            Marks{Marks::unpicked, shape.marks->attributes, shape.marks->link});
      }
    });
    MosaicPainter painter(outliner_, [&](const Node& node, std::size_t outer, bool, double) {
      return layer_of(node, outer);
    });
    Mosaic faces = painter.painted(nodes);
    for (const Group* const group : painter.simplified_groups) {
      if (group->blend_mode.empty()) {
        context_.log.drop(Leftover::mask, group->clip_or_mask->offset);
      } else {
        context_.log.say(group->offset, messages::lost_blend_mode(group->blend_mode));
      }
    }
    std::map<Tint, Path> paths =
        paths_of(outliner_.plane(), std::move(faces), outliner_.budget().for_fitting(),
                 [&](Contour border) { return printed(std::move(border)); });
    std::vector<Nodes> by_layer(layers_.size());
    for (auto& [tint, path] : paths) {
      const Palette::Swatch& swatch = painter.palette[tint];
      if (!swatch.is_exact) {
        context_.log.say(swatch.offset, messages::nearest_colors());
      }
      PathNode shape = filled_path(std::move(path), swatch.paint);
      shape.decimals = decimals();
      shape.marks = swatch.marks;
      shape.offset = swatch.offset;
      by_layer[swatch.owner].emplace_back().content = std::move(shape);
    }
    return nested(by_layer, 0);
  }

private:
  struct PaintedLayer {
    std::shared_ptr<const Identity> identity;
    std::vector<std::size_t> inner = {};
  };

  Nodes nested(std::vector<Nodes>& by_layer, std::size_t layer) const {
    Nodes nodes = std::move(by_layer[layer]);
    for (const std::size_t inner : layers_[layer].inner) {
      nodes.push_back({Group{nested(by_layer, inner)}, layers_[inner].identity});
    }
    drop_empty(nodes);
    return nodes;
  }

  std::size_t layer_of(const Node& node, std::size_t outer) {
    if (!std::holds_alternative<Group>(node.content) || !is_layer(node) ||
        !(is_for_a_tool_ || context_.plan.split == SplitMode::layer)) {
      return outer;
    }
    layers_[outer].inner.push_back(layers_.size());
    layers_.push_back({node.identity});
    return layers_.size() - 1;
  }

  // For a tool, one more frees most of rounding's share, which pays for making each colour a solid.
  int decimals() const {
    const ErrorBudget& budget = outliner_.budget();
    return context_.plan.fits_arcs
               ? budget.arc_decimals()
               : std::min(budget.decimals() + (is_for_a_tool_ ? 1 : 0), budget.most_decimals());
  }

  // Cut into pieces and rounded here, since either could come out differently backwards.
  Contour printed(Contour border) {
    const ErrorBudget& budget = outliner_.budget();
    if (border.curves.empty()) {
      return border;
    }
    PathNode line;
    line.path = std::make_shared<const Path>(
        Path{context_.plan.fits_arcs ? fitted_between_its_ends(border, budget.for_arcs())
                                     : std::move(border)});
    line.decimals = decimals();
    rounder_.round(line, budget, {});
    rounder_.count_conversions();
    Contour result = line.path->empty() ? Contour{} : line.path->front();
    for (Curve& curve : result.curves) {
      curve.error = rounder_.error();
    }
    return result;
  }

  PassContext& context_;
  Outliner& outliner_;
  PathRounder rounder_;
  bool is_for_a_tool_;
  std::vector<PaintedLayer> layers_{{}};
};

} // namespace

void unite_colors(Scene& scene, PassContext& context, Sight sight) {
  scene.nodes = ColorUniter(scene, context, sight).united(scene.nodes);
}

} // namespace svgnorm::scene
