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

// Tells whether a curve runs along the edge of a region.
class Shore {
public:
  Shore(const Plane& plane, const Region& region, double reach)
      : plane_(plane), region_(region), reach_(reach) {
    for (const Edge& edge : region) {
      box_.add(plane.unsnapped(edge.from));
    }
    box_ = box_.grown(reach);
  }

  bool holds(const Curve& curve, double from, double to) {
    if (!is_near(curve.at((from + to) / 2)) || !is_near(curve.at(to))) {
      return false;
    }
    const auto& [p0, p1, p2, p3] = curve.points;
    const double most_length = curve.kind == Curve::Kind::arc
                                   ? curve.sweep * (length(p1) + length(p2))
                                   : length(p1 - p0) + length(p2 - p1) + length(p3 - p2);
    const int count = static_cast<int>(std::clamp(most_length * (to - from) / reach_, 4.0, 4096.0));
    for (int i = 0; i < count; ++i) {
      if (!is_near(curve.at(from + (to - from) * i / count))) {
        return false;
      }
    }
    return true;
  }

private:
  // The search starts where the last one ended, since points come in order.
  bool is_near(Point point) {
    for (std::size_t tried = box_.contains({point, point}) ? 0 : region_.size();
         tried < region_.size(); ++tried) {
      const std::size_t step = (tried + 1) / 2;
      const std::size_t index =
          (last_ + (tried % 2 == 0 ? region_.size() - step : step)) % region_.size();
      if (distance_to_segment(point, plane_.unsnapped(region_[index].from),
                              plane_.unsnapped(region_[index].to)) <= reach_) {
        last_ = index;
        return true;
      }
    }
    return false;
  }

  const Plane& plane_;
  const Region& region_;
  double reach_;
  Box box_;
  std::size_t last_ = 0;
};

// Adds the parts of one curve that are inside, with the gaps between them that keep to the shore.
void append_bridged(const Curve& curve, std::size_t index, std::span<const Part> inside,
                    Shore& shore, std::vector<Part>& parts) {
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
    add(part.from, part.from > reached && shore.holds(curve, reached, part.from));
    add(part.to, true);
  }
  add(1, reached < 1 && shore.holds(curve, reached, 1));
}

} // namespace

Path clipped_lines(Plane& plane, const Path& path, const Region& region, double reach) {
  Shore shore(plane, region, reach);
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
      append_bridged(contour.curves[curve], curve, inside, shore, parts);
    }
    append_contours(contour, parts, plane.flatness(), result);
  }
  return result;
}

} // namespace svgnorm
