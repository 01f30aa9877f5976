#pragma once

#include "arc/accuracy.hpp"
#include "scene/model/scene.hpp"

namespace svgnorm::scene {

/// How the tolerance is shared out, in the coordinates of one space.
///
/// Rounding takes its share first, and the rest is for geometry. An edge that is cut or outlined
/// spends it on chords, and on a fit if it is an offset. Each curve records what it has spent,
/// and what is left is for cutting it into the pieces that are printed.
class ErrorBudget {
public:
  /// Throws InputError if a precision and a tolerance, both asked for, contradict each other.
  ErrorBudget(const Page& page, const arc::Accuracy& accuracy, bool is_for_a_glyph = false);

  /// For a space that `to_outer` leads out of. --precision is for the root's alone.
  ErrorBudget inside(const Affine& to_outer) const;

  double tolerance() const { return tolerance_; }
  double for_geometry() const { return for_geometry_; }
  /// The tolerance, or more where the default one has yielded to --precision.
  double as_printed() const { return for_geometry_ + arc::worst_rounding(decimals_); }
  int decimals() const { return decimals_; }
  /// A path may get more, where rounding would swing its stroke or close a gap in it.
  int most_decimals() const { return decimals_ + (accuracy_.path.precision ? 0 : 4); }
  const arc::PathOptions& path_options() const { return accuracy_.path; }

  /// How far the chords that decide the topology may be from their curves. A glyph saves its share
  /// for fewer points, and for parting what rounding brings together.
  double for_chords() const { return (is_for_a_glyph_ ? 0.05 : 0.14) * for_geometry_; }
  /// For cubics through an offset. One that is to become lines or quadratics leaves some for that.
  double for_fitting() const {
    if (is_for_a_glyph_) {
      return 0.1 * for_geometry_;
    }
    return (accuracy_.path.method.kind == arc::CurveKind::cubic ? 0.6 : 0.25) * for_geometry_;
  }
  /// For the pieces of a curve that has `spent` so much. The width of a stroke is rounded too, and
  /// may be uneven, which takes the rest.
  double for_pieces(double spent, bool is_stroked) const {
    const double share = for_geometry_ * (is_stroked ? 0.7 : 1);
    return std::max(share - spent, share / 10);
  }
  /// How far a corner or a flat end of a stroke may swing when rounding turns a short segment.
  double for_swinging_ends() const { return 0.15 * tolerance_; }
  /// How far the edge of an unevenly scaled stroke may be from that of an even one.
  double for_uneven_width() const { return 0.1 * tolerance_; }
  /// How far a path may reach over a rectangular clip, and be left whole.
  double for_overhang() const { return for_geometry_ / 20; }
  /// How near two stretches must be for a tool to follow only one.
  double for_doubles() const { return 0.5 * for_geometry_; }
  /// For lines and circular arcs. Rounding an arc's ends and radius moves its middle up to three
  /// times as far as a point. A little is spared, since a fit is judged by samples.
  double for_arcs() const {
    return std::max(0.94 * tolerance_ - 3 * arc::worst_rounding(arc_decimals()), tolerance_ / 10);
  }
  /// Two more than lines get, so that a circle keeps its true radius.
  int arc_decimals() const { return std::min(decimals_ + 2, most_decimals()); }
  /// How far boxes may reach into each other, and count as apart.
  double for_overlap() const { return tolerance_ / 4; }
  /// Less than this cannot hold a disc that rounding would keep.
  double negligible_area() const { return for_geometry_ * for_geometry_ / 4; }

private:
  ErrorBudget(double tolerance, const arc::Accuracy& accuracy);

  double tolerance_;
  arc::Accuracy accuracy_;
  int decimals_;
  double for_geometry_;
  bool is_for_a_glyph_ = false;
};

/// In the page's user units.
double tolerance_on(const Page& page, const std::optional<arc::Distance>& wanted);

} // namespace svgnorm::scene
