#pragma once

#include "path/pieces.hpp"
#include "path/writer.hpp"
#include "rewrite/options.hpp"
#include "rewrite/result.hpp"
#include "scene/space.hpp"

namespace svgnorm {

/// Prints absolute path data, with the commands that --to allows.
class PathPrinter {
public:
  PathPrinter(const PathOptions& options, Detail detail, PieceAllowance& allowance,
              RewriteResult& result)
      : options_(options), detail_(detail), allowance_(allowance), result_(result),
        writer_(options.spelling) {
    options_.precision.reset(); // the space has allowed for it
  }

  /// The text lasts until the next call, and is empty if rounding leaves nothing. `to_root` is for
  /// the report.
  std::string_view print(const Drawn& drawn, const Space& space, const Affine& to_root,
                         std::string_view id);

private:
  using GridPosition = std::array<std::int64_t, 2>;

  static int decimals_for(const Drawn& drawn, const Space& space);
  void print(const Contour& contour, const Affine& map, bool shows_dots);
  void print(const Curve& curve);
  void write(std::span<const Point> points);
  void emit(std::span<const GridPosition> positions);
  GridPosition rounded(Point point) const;
  void measure(const Curve& curve);

  PathOptions options_;
  Detail detail_;
  PieceAllowance& allowance_;
  RewriteResult& result_;
  PathWriter writer_;
  Pieces pieces_;

  // For the path at hand.
  int decimals_ = 0;
  double scale_ = 1;
  double room_ = 0;
  GridPosition start_{};
  GridPosition current_{};
  bool has_moved_ = false;
  bool waiting_ = false;       ///< a line back to the start is not written yet
  std::vector<Cubic> printed_; ///< for the curve at hand, if it is to be measured
  Affine to_root_;
  PathRecord record_;
};

} // namespace svgnorm
