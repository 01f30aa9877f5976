#pragma once

#include "rewrite/path/rewriter.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {

/// Whether it could be printed as it is.
bool has_no_more_decimals(const Path& path, int decimals);

/// Cuts curves into the kinds that --to allows, rounds them, and accounts for their error.
class PathRounder {
public:
  PathRounder(const Scene& scene, PassContext& context)
      : options_(context.outliner.budget().path_options()), keeps_arcs_(context.plan.fits_arcs),
        detail_(context.plan.detail), allowance_(scene.source_size),
        findings_(context.log.findings) {
    options_.precision.reset(); // the budget has allowed for it
  }

  /// Replaces the path by one in its space, with at least `shape.decimals`. It is empty if rounding
  /// leaves nothing. `to_root` is for the report.
  void round(PathNode& shape, const ErrorBudget& budget, const Affine& to_root);
  /// Of the last one, if it was measured.
  double error() const { return record_.error; }
  /// Counts the curves that the last one had converted.
  void count_conversions();
  /// Counts the last one, as it is to be printed.
  void record(const PathNode& shape, std::string_view id, double added_error = 0);

private:
  void add(const Contour& contour, const Affine& map, bool shows_dots, Path& path);
  void add(const Curve& curve);
  void add_arc(const Curve& arc);
  void add_segment(std::span<const Point> points);
  std::shared_ptr<const Path> rounded(const PathNode& shape, int decimals);
  Point rounded(Point point) const;
  void measure(const Curve& curve);

  arc::PathOptions options_;
  bool keeps_arcs_;
  messages::Detail detail_;
  rewrite::PieceAllowance allowance_;
  messages::Findings& findings_;
  arc::Pieces pieces_;

  // For the path at hand.
  const ErrorBudget* budget_ = nullptr;
  bool is_stroked_ = false;

  int decimals_ = 0;
  double scale_ = 1;
  Point current_;
  std::vector<Curve> curves_;  ///< of the contour at hand
  std::vector<Cubic> printed_; ///< for the curve at hand, if it is to be measured
  Affine to_root_;
  messages::PathRecord record_;
};

} // namespace svgnorm::scene
