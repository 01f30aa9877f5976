#include "geometry/toolpath/track.hpp"
#include "support/lists.hpp"
#include <algorithm>

namespace svgnorm::geometry {
namespace {

constexpr std::size_t most_directions = 16;

struct StraightPiece {
  Point from;
  Point to;
};

// Pieces that run one way.
struct Bundle {
  Point way;
  std::vector<StraightPiece> pieces = {};
};

void append_line(std::span<const StraightPiece> pieces, Point way, double slack, Path& path) {
  const std::size_t first = path.size();
  for (const std::size_t index :
       order_by(pieces.size(), [&](std::size_t i) { return dot(way, pieces[i].from); })) {
    const StraightPiece& piece = pieces[index];
    if (path.size() == first || dot(way, piece.from - path.back().curves[0].end()) > slack) {
      path.push_back({piece.from, {Curve::line(piece.from, piece.to)}});
    } else if (dot(way, piece.to - path.back().curves[0].end()) > 0) {
      path.back().curves[0] = Curve::line(path.back().start, piece.to);
    }
  }
}

void append_runs(const Bundle& bundle, double slack, Path& path) {
  const auto side_of = [&](std::size_t index) {
    return cross(bundle.way, bundle.pieces[index].from);
  };
  std::vector<StraightPiece> line;
  for (const std::size_t index : order_by(bundle.pieces.size(), side_of)) {
    if (!line.empty() && side_of(index) - cross(bundle.way, line[0].from) > slack) {
      append_line(line, bundle.way, slack, path);
      line.clear();
    }
    line.push_back(bundle.pieces[index]);
  }
  append_line(line, bundle.way, slack, path);
}

} // namespace

Path with_straight_runs_joined(Path path, double slack) {
  Path joined;
  std::vector<Bundle> bundles;
  for (Contour& contour : path) {
    const bool is_straight =
        !contour.is_closed && contour.curves.size() == 1 && contour.curves[0].is_line();
    const Point way = is_straight ? contour.curves[0].direction(0) : Point{};
    auto bundle =
        find_if(bundles, [&](const Bundle& one) { return std::abs(cross(one.way, way)) < 1e-6; });
    if (way == Point{} || (bundle == bundles.end() && bundles.size() == most_directions)) {
      joined.push_back(std::move(contour));
      continue;
    }
    bundle = bundle == bundles.end() ? bundles.insert(bundle, {way}) : bundle;
    const Point end = contour.curves[0].end();
    bundle->pieces.push_back(dot(way, bundle->way) > 0 ? StraightPiece{contour.start, end}
                                                       : StraightPiece{end, contour.start});
  }
  for (const Bundle& bundle : bundles) {
    append_runs(bundle, slack, joined);
  }
  return joined;
}

} // namespace svgnorm::geometry
