#include "geometry/outline/mosaic.hpp"
#include "geometry/outline/set_operations.hpp"
#include "geometry/toolpath/arc_fit.hpp"
#include "scene/passes/ink.hpp"
#include "scene/passes/passes.hpp"
#include "scene/passes/path_rounder.hpp"

namespace svgnorm::scene {
namespace {

/// Gives each distinct paint a tint, and works out what one looks like on another.
class Palette {
public:
  /// Paints that differ in any of this are not joined.
  struct Swatch {
    Paint paint;
    SharedMarks marks;
    std::size_t layer = 0;  ///< the caller's number
    std::size_t offset = 0; ///< of the first that had it
  };

  explicit Palette(FlattenLog& log) : log_(log) {}

  Tint tint_of(Swatch swatch) {
    constexpr double opacity_steps = 1000; // as they are printed
    Paint& paint = swatch.paint;
    paint.kind = paint.kind == Paint::Kind::initial ? Paint::Kind::color : paint.kind;
    const long opacity = std::lround(paint.color.alpha * opacity_steps);
    if (opacity == 0) {
      return 0;
    }
    const auto [entry, is_new] =
        tints_.try_emplace({paint.kind, paint.color.rgb, opacity, paint.written, paint.server,
                            marks_in(swatch.marks), swatch.layer},
                           static_cast<Tint>(swatches_.size() + 1));
    if (is_new) {
      swatches_.push_back(std::move(swatch));
    }
    return entry->second;
  }

  const Swatch& operator[](Tint tint) const { return swatches_[tint - 1]; }

  Tint faded(Tint tint, double opacity) {
    if (tint == 0) {
      return 0;
    }
    Swatch swatch = (*this)[tint];
    swatch.paint.color.alpha *= opacity;
    return tint_of(std::move(swatch));
  }

  Tint blended(Tint below, Tint above) {
    if (above == 0 || below == 0 || is_opaque((*this)[above].paint)) {
      return above == 0 ? below : above;
    }
    const auto [entry, is_new] = blends_.try_emplace({below, above});
    if (!is_new) {
      return entry->second;
    }
    Swatch mixed = (*this)[above];
    const Paint& ground = (*this)[below].paint;
    const auto is_known = [](const Paint& paint) {
      return paint.kind == Paint::Kind::color && paint.written.empty();
    };
    const bool is_one_color = !ground.server && ground.kind == mixed.paint.kind &&
                              color_text(ground) == color_text(mixed.paint);
    const bool is_exact = is_one_color || (is_known(ground) && is_known(mixed.paint));
    log_.say(mixed.offset, is_exact ? messages::mixed_colors() : messages::mixed_gradient());

    const Rgba top = mean_color(mixed.paint, MeanOver::length);
    const Rgba bottom = mean_color(ground, MeanOver::length);
    const double through = bottom.alpha * (1 - top.alpha);
    Rgba shown{0, top.alpha + through};
    for (int shift = 16; shift >= 0 && shown.alpha > 0; shift -= 8) {
      const double sum =
          top.alpha * (top.rgb >> shift & 0xFF) + through * (bottom.rgb >> shift & 0xFF);
      shown.rgb |= static_cast<std::uint32_t>(std::lround(sum / shown.alpha)) << shift;
    }
    mixed.paint =
        is_one_color ? Paint{ground.kind, shown, ground.written} : Paint{Paint::Kind::color, shown};
    return entry->second = tint_of(std::move(mixed));
  }

private:
  using Key = std::tuple<Paint::Kind, std::uint32_t, long, std::string,
                         std::shared_ptr<const PaintServer>, Marks, std::size_t>;

  FlattenLog& log_;
  std::vector<Swatch> swatches_;
  std::map<Key, Tint> tints_;
  std::map<std::pair<Tint, Tint>, Tint> blends_;
};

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
      : context_(context), outliner_(context.outliner), plane_(outliner_.plane()),
        palette_(context.log), rounder_(scene, context), is_for_a_tool_(sight == Sight::tool) {}

  Nodes united(Nodes& nodes) {
    MosaicStack stack(plane_, blend_);
    paint(nodes, 0, stack);
    std::map<Tint, Path> paths =
        paths_of(plane_, stack.take(), outliner_.budget().for_fitting(),
                 [&](Contour border) { return printed(std::move(border)); });
    std::vector<Nodes> by_layer(layers_.size());
    for (auto& [tint, path] : paths) {
      const Palette::Swatch& swatch = palette_[tint];
      PathNode shape = filled_path(std::move(path), swatch.paint);
      shape.decimals = decimals();
      shape.marks = swatch.marks;
      shape.offset = swatch.offset;
      by_layer[swatch.layer].emplace_back().content = std::move(shape);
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

  void paint(Nodes& nodes, std::size_t layer, MosaicStack& stack) {
    for (Node& node : nodes) {
      if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        paint(*shape, layer, stack);
      } else if (auto* const group = std::get_if<Group>(&node.content)) {
        const bool is_apart =
            is_layer(node) && (is_for_a_tool_ || context_.plan.split == SplitMode::layer);
        if (is_apart) {
          layers_[layer].inner.push_back(layers_.size());
          layers_.push_back({node.identity});
        }
        paint(*group, is_apart ? layers_.size() - 1 : layer, stack);
      }
    }
  }

  void paint(PathNode& shape, std::size_t layer, MosaicStack& stack) {
    Marks marks = marks_in(shape.marks);
    marks.rank = is_for_a_tool_ ? marks.rank : Marks::unpicked;
    const auto add = [&](const Paint& own, const auto& region) {
      if (!own.is_visible()) {
        return;
      }
      const SharedMarks shared = shape.marks ? std::make_shared<const Marks>(marks) : nullptr;
      if (const Tint tint = palette_.tint_of({own, shared, layer, shape.offset}); tint != 0) {
        stack.add(mosaic_of(region(), tint));
      }
    };
    outliner_.fix_width(shape);
    add(shape.fill, [&] { return outliner_.fill_region(shape); });
    add(shape.stroke, [&] { return union_of(plane_, outliner_.stroke_region(shape)); });
  }

  void paint(Group& group, std::size_t layer, MosaicStack& stack) {
    if (!group.blend_mode.empty()) {
      context_.log.say(group.offset, messages::lost_blend_mode(group.blend_mode));
    }
    if (!group.clip_or_mask && group.opacity == 1) {
      paint(group.children, layer, stack);
      return;
    }
    MosaicStack own(plane_, blend_);
    paint(group.children, layer, own);
    Mosaic content = own.take();
    if (group.clip_or_mask) {
      if (!is_hard(*group.clip_or_mask)) {
        context_.log.drop(Leftover::mask, group.clip_or_mask->offset);
      }
      content = overlaid(
          plane_,
          std::array{std::move(content), mosaic_of(opening_of(*group.clip_or_mask, outliner_), 1)},
          [](Tint below, Tint opening) { return opening != 0 ? below : 0; });
    }
    if (group.opacity < 1) {
      content.retint([&](Tint tint) { return palette_.faded(tint, group.opacity); });
    }
    stack.add(std::move(content));
  }

  int decimals() const {
    return context_.plan.fits_arcs ? outliner_.budget().arc_decimals()
                                   : outliner_.budget().decimals();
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
  Plane& plane_;
  Palette palette_;
  PathRounder rounder_;
  bool is_for_a_tool_;
  Blend blend_ = [this](Tint below, Tint above) { return palette_.blended(below, above); };
  std::vector<PaintedLayer> layers_{{}};
};

} // namespace

void unite_colors(Scene& scene, PassContext& context, Sight sight) {
  scene.nodes = ColorUniter(scene, context, sight).united(scene.nodes);
}

} // namespace svgnorm::scene
