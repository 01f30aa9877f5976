#pragma once

#include "base/ledger.hpp"
#include "flatten/context/error_budget.hpp"
#include "path/rewriter.hpp"

namespace svgnorm {

/// Whether it could be printed as it is.
bool has_no_more_decimals(const Path& path, int decimals);

/// Cuts curves into the kinds that --to allows, rounds them, and accounts for their error.
class PathRounder {
public:
  /// With `keeps_arcs` they are circular, and are printed as arcs.
  PathRounder(const PathOptions& options, bool keeps_arcs, Detail detail, std::size_t source_size,
              Ledger& ledger)
      : options_(options), keeps_arcs_(keeps_arcs), detail_(detail), allowance_(source_size),
        ledger_(ledger) {
    options_.precision.reset(); // the budget has allowed for it
  }

  /// Replaces the path by one in its space, which is empty if rounding leaves nothing. `to_root`
  /// and `id` are for the report.
  void round(PathNode& shape, const ErrorBudget& budget, const Affine& to_root,
             std::string_view id);

private:
  void add(const Contour& contour, const Affine& map, bool shows_dots, Path& path);
  void add(const Curve& curve);
  void add_arc(const Curve& arc);
  void add_segment(std::span<const Point> points);
  std::shared_ptr<const Path> rounded(const PathNode& shape, int decimals);
  void keep_edges_apart(const PathNode& shape, std::shared_ptr<const Path>& path);
  void part_at_pinches(std::shared_ptr<const Path>& path);
  Point rounded(Point point) const;
  void measure(const Curve& curve);
  void record(const PathNode& shape, std::string_view id);

  PathOptions options_;
  bool keeps_arcs_;
  Detail detail_;
  PieceAllowance allowance_;
  Ledger& ledger_;
  Pieces pieces_;

  // For the path at hand.
  const ErrorBudget* budget_ = nullptr;
  bool is_stroked_ = false;

  int decimals_ = 0;
  double scale_ = 1;
  Point current_;
  std::vector<Curve> curves_;  ///< of the contour at hand
  std::vector<Cubic> printed_; ///< for the curve at hand, if it is to be measured
  Affine to_root_;
  PathRecord record_;
};

} // namespace svgnorm
