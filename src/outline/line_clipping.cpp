#include "outline/line_clipping.hpp"

#include "outline/set_operations.hpp"

#include <algorithm>

namespace svgnorm {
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
  const Part* previous = nullptr;
  for (const Part& part : parts) {
    Curve curve = whole.curves[part.curve].between(part.from, part.to);
    curve.error = part.from == 0 && part.to == 1 ? 0 : flatness;
    if (previous == nullptr || length(path.back().curves.back().end() - curve.start()) > flatness) {
      path.push_back({curve.start(), {}, false, whole.dot_direction});
    }
    path.back().curves.push_back(curve);
    previous = &part;
  }
  const bool wraps = whole.is_closed && !parts.empty() &&
                     length(path[first].start - whole.start) <= flatness &&
                     length(path.back().curves.back().end() - whole.start) <= flatness;
  if (wraps && path.size() == first + 1) {
    path.back().is_closed = true;
  } else if (wraps) {
    path.back().curves.insert(path.back().curves.end(), path[first].curves.begin(),
                              path[first].curves.end());
    path.erase(path.begin() + static_cast<std::ptrdiff_t>(first));
  }
}

} // namespace

Path clipped_lines(Plane& plane, const Path& path, const Region& region) {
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
  const std::vector<Edge> within = lines_within(std::move(lines), region);
  Path result;
  auto edge = within.begin();
  SourceId source = first_source;
  for (const Contour& contour : path) {
    std::vector<Part> parts;
    for (std::size_t curve = 0; curve < contour.curves.size(); ++curve, ++source) {
      for (const auto start = edge; edge != within.end() && edge->source == source; ++edge) {
        if (edge == start || edge[-1].to != edge->from) {
          parts.push_back({curve, edge->t_from, 0});
        }
        parts.back().to = edge->t_to;
      }
    }
    append_contours(contour, parts, plane.flatness(), result);
  }
  return result;
}

} // namespace svgnorm
