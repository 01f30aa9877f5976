#include "geometry/outline/limits.hpp"
#include "messages/wordings.hpp"
#include "scene/passes/effects/compositor.hpp"
#include "scene/passes/ink.hpp"

namespace svgnorm::scene {
namespace {

/// Paths cannot hold what the step makes. The text completes "a filter with".
struct NotPaths : PhrasedError {
  using PhrasedError::PhrasedError;
};

bool is_all_opaque(const Nodes& nodes) {
  return is_hard(nodes, ClipOrMask::Kind::alpha_mask);
}

Box box_of(const Nodes& nodes) {
  return ink_bounds(nodes).value_or(Box{});
}

Nodes faded(Nodes nodes, double opacity) {
  if (opacity < 1) {
    wrap(nodes, 0).opacity = opacity;
  }
  return opacity > 0 ? std::move(nodes) : Nodes();
}

// Each colour on the screen is some mean of the paints'. So a matrix may change the paints instead,
// if it clips none.
bool may_change_each_paint(const Nodes& nodes, const FilterStep& step) {
  const ColorChange& change = step.change;
  const auto is_clipped = [&](const Paint& paint) {
    return paint.is_visible() && any_of(colors_of(paint), [&](const Channels& color) {
             return !change.stays_in_range(color);
           });
  };
  const bool keeps_colors =
      std::equal(change.matrix.begin(), change.matrix.end() - 1, ColorChange::identity.begin());
  const auto is_straight = [](const ColorChange::Curve& curve) { return curve.empty(); };
  return change.fading() &&
         (is_all_opaque(nodes) ||
          (change.fading() <= 1 &&
           (change.gives_one_color() ||
            (all_of(change.curves, is_straight) && (keeps_colors || !step.is_in_linear_light) &&
             !any_painted<Group>(nodes, [](const Group& one) { return !one.blend_mode.empty(); }) &&
             !any_painted(nodes, [&](const PathNode& shape) {
               return is_clipped(shape.fill) || is_clipped(shape.stroke);
             })))));
}

/// Each step's result is nodes. They are cut into faces only where colours must be mixed.
class FilterRun {
public:
  FilterRun(const KeptEffect& effect, const Workshop& shop)
      : graph_(effect.steps), offset_(effect.offset), shop_(shop), uses_(uses_in(graph_)),
        results_(graph_.size()) {}

  /// Throws NotPaths or OutlineLimit.
  Nodes applied_to(const Nodes& source) {
    require_workable_steps();
    results_[0] = blended_copy_of(source, shop_);
    for (std::size_t at = 1; at < graph_.size(); ++at) {
      if (uses_[at] > 0) {
        results_[at] = within(graph_[at].region, result_of(graph_[at]));
      }
    }
    drop_repeated_names(results_.back());
    return std::move(results_.back());
  }

  bool is_exact = true;
  bool has_lost_a_shadow = false;

private:
  bool is_idle(const FilterStep& spread) const {
    return length(spread.way) <= shop_.outliner.budget().for_overhang();
  }

  void require_workable_steps() const {
    for (std::size_t at = 0; at < graph_.size(); ++at) {
      const FilterStep& step = graph_[at];
      const bool is_harmless =
          step.kind == FilterStep::Kind::spread &&
          (is_idle(step) || (step.is_of_a_shadow && !shop_.reduction.keeps_the_rest));
      if (uses_[at] > 0 && step.kind >= FilterStep::Kind::spread && !is_harmless) {
        throw NotPaths(step.name);
      }
    }
  }

  Nodes take(std::size_t step) {
    return --uses_[step] == 0 ? std::move(results_[step]) : shop_.copy(results_[step]);
  }

  Nodes within(const std::optional<Box>& region, Nodes nodes) const {
    if (region && !region->contains(box_of(nodes)) && !nodes.empty()) {
      if (region->is_empty()) {
        return {};
      }
      wrap(nodes, 0).clip_or_mask = clip_of_path(rectangle(*region), {});
    }
    return nodes;
  }

  Node rectangle_over(const Box& box, Paint paint) const {
    PathNode shape = filled_path(box.is_empty() ? Path() : rectangle(box), std::move(paint));
    shape.offset = offset_;
    return {std::move(shape)};
  }

  static ColorMix in_its_light(const FilterStep& step, const ColorMix& mix) {
    return step.is_in_linear_light ? in_linear_light(mix) : mix;
  }

  Nodes result_of(const FilterStep& step) {
    using Kind = FilterStep::Kind;
    std::vector<Nodes> in =
        transformed(step.inputs, [&](std::size_t input) { return take(input); });
    Nodes result;
    switch (step.kind) {
    case Kind::flood:
      result.push_back(rectangle_over(step.region.value_or(Box{}), step.flood));
      drop_empty(result);
      return result;
    case Kind::offset: move_by(Affine::translation(step.way), in[0]); return std::move(in[0]);
    case Kind::color: return recolored(std::move(in[0]), step);
    case Kind::composite: return composited(std::move(in[0]), std::move(in[1]), step);
    case Kind::blend:
      return step.variant == "normal" ? over(std::move(in[0]), std::move(in[1]), step)
                                      : mix_of(std::move(in[0]), std::move(in[1]), step,
                                               [blend = blending(step.variant)](
                                                   const Channels& top, const Channels& bottom) {
                                                 return laid_over(blend(top, bottom), bottom);
                                               });
    case Kind::merge:
      for (Nodes& layer : in) {
        result = over(std::move(layer), std::move(result), step);
      }
      return result;
    default:
      if (step.is_of_a_shadow && !(is_idle(step) && shop_.reduction.mixes_paints())) {
        has_lost_a_shadow = true;
        return result;
      }
      return std::move(in[0]);
    }
  }

  // Nothing if that is not exact, and `is_optional`.
  std::optional<Nodes> faces_of(Nodes& top, Nodes& bottom, const FilterStep& step,
                                const ColorMix& mix, bool is_optional) {
    const bool fills_region = mix({}, {})[alpha_channel] > 0;
    if (!shop_.reduction.mixes_paints() || (fills_region && !step.region)) {
      return std::nullopt;
    }
    Nodes all;
    all.push_back(rectangle_over(fills_region ? step.region.value_or(Box{}) : Box{}, {}));
    all.push_back({Group{shop_.copy(bottom)}});
    all.push_back({Group{shop_.copy(top)}});
    Compositor compositor(shop_);
    Mosaic below = compositor.faces_of(std::get<Group>(all[1].content).children);
    Mosaic above = compositor.faces_of(std::get<Group>(all[2].content).children);
    Mosaic faces = compositor.mixed(fills_region ? compositor.on_ground(all[0], std::move(below))
                                                 : std::move(below),
                                    std::move(above), in_its_light(step, mix));
    const bool are_exact = compositor.is_exact(faces);
    is_exact = is_exact && are_exact;
    if (is_optional && !are_exact) {
      return std::nullopt;
    }
    compositor.repaint(all, std::move(faces));
    return all;
  }

  Nodes mix_of(Nodes top, Nodes bottom, const FilterStep& step, const ColorMix& mix) {
    std::optional<Nodes> faces = faces_of(top, bottom, step, mix, false);
    if (!faces) {
      throw NotPaths(step.name);
    }
    return std::move(*faces);
  }

  // A renderer lays paths on each other in sRGB, and a filter may do so in linear light.
  Nodes over(Nodes top, Nodes bottom, const FilterStep& step) {
    if (step.is_in_linear_light && !is_all_opaque(top) && box_of(top).overlaps(box_of(bottom))) {
      if (std::optional<Nodes> faces = faces_of(top, bottom, step, laid_over, true)) {
        return std::move(*faces);
      }
    }
    append_all(bottom, std::move(top));
    return bottom;
  }

  Nodes masked(Nodes nodes, Nodes mask, ClipOrMask::Kind kind) {
    Group& group = wrap(nodes, 0);
    group.clip_or_mask = std::make_shared<ClipOrMask>(
        ClipOrMask{.kind = kind, .content = std::move(mask), .region = {}, .offset = offset_});
    is_exact = (is_hard(*group.clip_or_mask) || work_out_mask(group, shop_)) && is_exact;
    if (!are_only_paths(nodes)) {
      throw NotPaths("feComposite");
    }
    drop_empty(nodes);
    return nodes;
  }

  // The shape's strokes stay strokes.
  Nodes tinted(Nodes shape, const Paint& color) {
    const Paint opaque{color.kind, {color.color.rgb}, color.written};
    is_exact = mix_each_paint(shape, opaque,
                              [](const Channels& own, Channels tint) {
                                tint[alpha_channel] = own[alpha_channel];
                                return tint;
                              }) &&
               is_exact;
    return faded(std::move(shape), color.is_visible() ? color.color.alpha : 0);
  }

  Nodes composited(Nodes top, Nodes bottom, const FilterStep& step) {
    if (step.variant == "over") {
      return over(std::move(top), std::move(bottom), step);
    }
    if (const FilterStep& given = graph_[step.inputs[0]];
        step.variant == "in" && given.kind == FilterStep::Kind::flood) {
      return within(given.region, tinted(std::move(bottom), given.flood));
    }
    if (step.variant == "in") {
      return masked(std::move(top), std::move(bottom), ClipOrMask::Kind::alpha_mask);
    }
    if (step.variant == "out") {
      Nodes outside = tinted(std::move(bottom), {Paint::Kind::color});
      const Box all = box_of(top);
      outside.insert(outside.begin(), rectangle_over(all.grown(all.larger_side() / 8),
                                                     {Paint::Kind::color, {0xFFFFFF}}));
      return masked(std::move(top), std::move(outside), ClipOrMask::Kind::luminance_mask);
    }
    return mix_of(std::move(top), std::move(bottom), step, compositing(step.variant, step.weights));
  }

  Nodes recolored(Nodes nodes, const FilterStep& step) {
    ColorChange change = step.change;
    const auto mix_by = [](const ColorChange& one) -> ColorMix {
      return [&one](const Channels& color, const Channels&) { return one.applied_to(color); };
    };
    if (!may_change_each_paint(nodes, step)) {
      Nodes none;
      if (change.fills_clear_parts()) {
        return mix_of(std::move(nodes), {}, step, mix_by(change));
      }
      if (std::optional<Nodes> faces = faces_of(nodes, none, step, mix_by(change), true)) {
        return std::move(*faces);
      }
    }
    const double opacity = std::min(change.fading().value_or(1), 1.0);
    if (change.fading() && opacity < 1) {
      change.matrix[alpha_channel] = ColorChange::identity[alpha_channel];
    }
    is_exact = mix_each_paint(nodes, {}, in_its_light(step, mix_by(change))) && is_exact;
    return faded(std::move(nodes), opacity);
  }

  const FilterGraph& graph_;
  std::size_t offset_;
  const Workshop& shop_;
  std::vector<std::size_t> uses_; ///< that are still to come
  std::vector<Nodes> results_;
};

// What comes nearest to the picture.
void leave_out(Group& group, const KeptEffect& effect, const Phrase& cause, FlattenLog& log) {
  const FilterResult result = result_of(effect.steps);
  const bool is_shadow = result == FilterResult::shadowed || result == FilterResult::shadow;
  const bool goes_too = hides_its_source(effect.steps);
  if (goes_too) {
    group.children.clear();
  }
  messages::Message message = result == FilterResult::shadowed ? messages::lost_shadow()
                              : goes_too                       ? messages::replaced_by_filter(cause)
                                                               : messages::lost_filter(cause);
  message.code = is_shadow ? messages::Code::shadow : messages::Code::filter;
  log.drop_quietly(is_shadow ? Leftover::shadow : Leftover::filter);
  log.say(effect.offset, std::move(message));
}

} // namespace

bool work_out_filter(Group& group, const KeptEffect& effect, const Workshop& shop) {
  const bool keeps_the_rest = shop.reduction.keeps_the_rest;
  Phrase cause = "text, an image or a soft mask under it";
  // A machine would cut a shadow as it does the part.
  const bool is_wanted =
      shop.reduction.mixes_paints() || result_of(effect.steps) != FilterResult::shadowed;
  try {
    if (is_wanted && are_only_paths(group.children)) {
      FilterRun run(effect, shop);
      Nodes result = run.applied_to(group.children);
      if (!run.is_exact) {
        shop.warn_of_colors(effect.offset);
      }
      if (run.has_lost_a_shadow) {
        shop.log().drop(Leftover::shadow, effect.offset);
      }
      if (run.is_exact || !keeps_the_rest) {
        group.children = std::move(result);
        return true;
      }
    }
  } catch (const NotPaths& error) {
    cause = error.reason;
  } catch (const OutlineLimit&) {
    cause = "too many edges under it";
  }
  if (!keeps_the_rest) {
    leave_out(group, effect, cause, shop.log());
  }
  return !keeps_the_rest;
}

} // namespace svgnorm::scene
