#include "geometry/outline/set_operations.hpp"

#include <algorithm>

namespace svgnorm::geometry {
namespace {

struct Part {
  std::size_t curve;
  double from;
  double to;
};

// Joins the parts where one curve runs on into the next.
void append_contours(const Contour& whole, std::span<const Part> parts, double flatness,
                     Path& path) {
  const std::size_t first = path.size();
  for (const Part& part : parts) {
    Curve curve = whole.curves[part.curve].between(part.from, part.to);
    curve.error = part.from == 0 && part.to == 1 ? 0 : flatness;
    if (path.size() == first || length(end_of(path.back()) - curve.start()) > flatness) {
      path.push_back({curve.start(), {}, false, whole.dot_direction});
    }
    path.back().curves.push_back(curve);
  }
  const bool wraps = whole.is_closed && !parts.empty() &&
                     length(path[first].start - whole.start) <= flatness &&
                     length(end_of(path.back()) - whole.start) <= flatness;
  if (wraps && path.size() == first + 1) {
    path.back().is_closed = true;
  } else if (wraps) {
    append_all(path.back().curves, path[first].curves);
    path.erase(path.begin() + static_cast<std::ptrdiff_t>(first));
  }
}

// Whether a part of the curve keeps within `reach` of the edges.
bool runs_along(const ChordIndex& edges, double reach, const Curve& curve, double from, double to) {
  const auto& [p0, p1, p2, p3] = curve.points;
  const double most_length = curve.is_arc() ? curve.sweep * (length(p1) + length(p2))
                                            : length(p1 - p0) + length(p2 - p1) + length(p3 - p2);
  const int count = static_cast<int>(std::clamp(most_length * (to - from) / reach, 4.0, 4096.0));
  bool is_near =
      edges.passes_near(curve.at((from + to) / 2), reach) && edges.passes_near(curve.at(to), reach);
  for (int i = 0; i < count && is_near; ++i) {
    is_near = edges.passes_near(curve.at(from + (to - from) * i / count), reach);
  }
  return is_near;
}

// Adds the parts of one curve that are inside, with the gaps between them that run along an edge.
void append_bridged(const Curve& curve, std::size_t index, std::span<const Part> inside,
                    const ChordIndex& edges, double reach, std::vector<Part>& parts) {
  const std::size_t first = parts.size();
  double reached = 0;
  const auto add = [&](double to, bool is_kept) {
    if (is_kept && parts.size() > first && parts.back().to == reached) {
      parts.back().to = to;
    } else if (is_kept) {
      parts.push_back({index, reached, to});
    }
    reached = to;
  };
  for (const Part& part : inside) {
    add(part.from, part.from > reached && runs_along(edges, reach, curve, reached, part.from));
    add(part.to, true);
  }
  add(1, reached < 1 && runs_along(edges, reach, curve, reached, 1));
}

} // namespace

Path clipped_lines(Plane& plane, const Path& path, const Region& region, double reach) {
  const ChordIndex edges = index_of(plane, region);
  std::vector<Edge> lines;
  Tracer tracer(plane, lines, 0);
  const SourceId first_source = plane.add({}) + 1;
  for (const Contour& contour : path) {
    for (const Curve& curve : contour.curves) {
      tracer.lift();
      // A dot is judged by a line too short to see.
      tracer.draw(contour.is_dot()
                      ? Curve::line(curve.start(), curve.start() + Point{plane.flatness(), 0})
                      : curve);
    }
  }
  // A few at a time, since where they cross each other is of no interest.
  const std::size_t batch = std::clamp<std::size_t>(region.size(), 32, 512);
  std::vector<Edge> within;
  for (std::size_t first = 0; first < lines.size(); first += batch) {
    add_to(within,
           lines_within(
               plane, {lines.data() + first, lines.data() + std::min(first + batch, lines.size())},
               region));
  }
  Path result;
  auto edge = within.begin();
  SourceId source = first_source;
  for (const Contour& contour : path) {
    std::vector<Part> parts;
    for (std::size_t curve = 0; curve < contour.curves.size(); ++curve, ++source) {
      std::vector<Part> inside;
      for (const auto start = edge; edge != within.end() && edge->source == source; ++edge) {
        if (edge == start || edge[-1].to != edge->from) {
          inside.push_back({curve, edge->t_from, 0});
        }
        inside.back().to = edge->t_to;
      }
      append_bridged(contour.curves[curve], curve, inside, edges, reach, parts);
    }
    append_contours(contour, parts, plane.flatness(), result);
  }
  return result;
}

} // namespace svgnorm::geometry
