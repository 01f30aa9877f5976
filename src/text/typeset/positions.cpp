#include "geometry/ruler.hpp"
#include "support/lists.hpp"
#include "text/typeset/line.hpp"

namespace svgnorm::text {
namespace {

// Finds the place at a distance along a path. A move adds no length.
class PathRuler {
public:
  explicit PathRuler(const Path& path) {
    for (const Contour& contour : path) {
      for (const Curve& curve : contour.curves) {
        if (Ruler ruler(curve); ruler.total() > 0) {
          total_ += ruler.total();
          stretches_.push_back({&curve, std::move(ruler), total_});
        }
      }
    }
  }

  /// With x along the path. Nothing off its ends.
  std::optional<Affine> frame_at(double distance) const {
    if (!(distance >= 0 && distance <= total_) || stretches_.empty()) {
      return std::nullopt;
    }
    const Stretch& stretch =
        *std::partition_point(stretches_.begin(), stretches_.end() - 1,
                              [&](const Stretch& one) { return one.end < distance; });
    const double t = stretch.ruler.parameter_at(distance - (stretch.end - stretch.ruler.total()));
    const Point way = stretch.curve->direction(t);
    const Point place = stretch.curve->at(t);
    return Affine{way.x, way.y, -way.y, way.x, place.x, place.y};
  }

  std::optional<Point> end() const {
    return stretches_.empty() ? std::nullopt : std::optional(stretches_.back().curve->end());
  }

private:
  struct Stretch {
    const Curve* curve;
    Ruler ruler;
    double end;
  };

  std::vector<Stretch> stretches_;
  double total_ = 0;
};

// Clusters that still stand as they were set count as one box, which has no width below 0.
Interval extent_of(std::span<const Cluster> clusters) {
  Interval extent{HUGE_VAL, -HUGE_VAL};
  for (auto end = clusters.begin(); end != clusters.end();) {
    const Cluster& first = *end;
    double width = 0;
    for (; end != clusters.end() && end->run == first.run && end->level == first.level &&
           (&*end == &first || std::abs(end->at.x - end->natural - (first.at.x - first.natural)) <
                                   1e-9 * std::abs(end->advance));
         ++end) {
      width += end->advance * end->stretch;
    }
    const double start = first.level % 2 == 0 ? first.at.x : end[-1].at.x;
    extent = {std::min(extent.low, start), std::max(extent.high, start + std::max(width, 0.0))};
  }
  return extent;
}

void nudge_clusters(Line& line) {
  Point shift;
  std::size_t next = 0;
  for (Cluster& cluster : line.clusters) {
    for (; next <= cluster.begin; ++next) {
      const CharacterPlace& place = line.places[next];
      shift = Point{place.along ? 0 : shift.x, place.across || place.starts_path ? 0 : shift.y} +
              place.nudge;
    }
    cluster.at = Point{cluster.natural, line.font_of(cluster).position} + shift;
  }
}

void move_by_length(Cluster& cluster, double distance) {
  cluster.at.x += distance;
  cluster.moved += distance;
}

void stretch_clusters(std::span<Cluster> clusters, double origin, double factor) {
  for (Cluster& cluster : clusters) {
    move_by_length(cluster, (cluster.at.x - origin) * (factor - 1));
    cluster.stretch = cluster.is_fitted ? cluster.stretch : factor;
  }
}

// Gives how far what follows has to move: one gap more than the span grew.
double spread_clusters(std::span<Cluster> clusters, double growth) {
  const double gaps =
      total_of(clusters, [](const Cluster& one) { return one.is_tied ? 0 : 1; }) - 1;
  double shift = 0;
  for (const std::size_t index :
       order_by(clusters.size(), [&](std::size_t i) { return clusters[i].natural; })) {
    move_by_length(clusters[index], shift);
    shift += clusters[index].is_tied || gaps == 0 ? 0 : growth / gaps;
  }
  return shift;
}

void fit_length(Line& line, const TextSpan& span, double wanted) {
  const std::span<Cluster> all = line.clusters;
  const auto cluster_at = [&](std::size_t character) {
    const auto is_before = [&](const Cluster& cluster) { return cluster.begin < character; };
    return static_cast<std::size_t>(std::partition_point(all.begin(), all.end(), is_before) -
                                    all.begin());
  };
  const std::size_t end = cluster_at(span.end);
  const std::span<Cluster> own = all.first(end).subspan(cluster_at(span.begin));
  const Interval extent = extent_of(own);
  if (!(extent.low < extent.high)) {
    return;
  }
  double growth = wanted - (extent.high - extent.low);
  if (span.stretches_glyphs) {
    stretch_clusters(own, extent.low, wanted / (extent.high - extent.low));
  } else {
    growth = spread_clusters(own, growth);
  }
  for (Cluster& cluster : own) {
    cluster.is_fitted = true;
    cluster.is_tied = &cluster != own.data();
  }
  for (std::size_t i = end; i < all.size() && !line.place_of(all[i]).starts_chunk; ++i) {
    all[i].at.x += growth;
  }
}

void move_chunks(Line& line) {
  Point shift;
  for (Cluster& cluster : line.clusters) {
    const CharacterPlace& place = line.place_of(cluster);
    shift.x = place.along ? *place.along - cluster.natural - cluster.moved : shift.x;
    shift.y = place.starts_path ? 0 : place.across.value_or(shift.y);
    cluster.at = cluster.at + shift;
  }
}

void anchor_chunks(Line& line) {
  for (auto end = line.clusters.begin(); end != line.clusters.end();) {
    const auto first = end;
    end = std::find_if(first + 1, line.clusters.end(), [&](const Cluster& cluster) {
      return line.place_of(cluster).starts_chunk ||
             line.font_of(cluster).path_span != line.font_of(*first).path_span;
    });
    const std::span<Cluster> chunk(&*first, static_cast<std::size_t>(end - first));
    const Interval extent = extent_of(chunk);
    const svg::TextStyle& style = *line.block.spans[line.span_of(*first)].style;
    const bool holds_low_end = (style.anchor == svg::TextAnchor::start) != style.is_right_to_left;
    const double held = holds_low_end ? extent.low : extent.high;
    const double shift =
        first->at.x -
        (style.anchor == svg::TextAnchor::middle ? (extent.low + extent.high) / 2 : held);
    for (Cluster& cluster : chunk) {
      cluster.at.x += shift;
    }
  }
}

// On the left side of the glyph's cell, an ascent below its top, however the line runs.
Point pivot_of(const Line& line, const Cluster& cluster) {
  const SpanFont& font = line.font_of(cluster);
  const Box cell{{0, font.drop - font.metrics.ascent},
                 {cluster.advance, font.drop + font.metrics.descent}};
  return line.to_user.inverse().map(mapped(cell, line.to_user).low + Point{0, font.metrics.ascent});
}

void follow_paths(Line& line) {
  std::size_t last_path = npos;
  std::optional<PathRuler> ruler;
  Point after_path;
  for (Cluster& cluster : line.clusters) {
    const std::size_t path = line.font_of(cluster).path_span;
    const CharacterPlace& place = line.place_of(cluster);
    const Affine turn = Affine::rotation(place.degrees);
    const Affine stretched = Affine::scaling(cluster.stretch, 1);
    cluster.is_turned = path != npos || place.degrees != 0;
    cluster.is_hidden = place.is_hidden;
    if (const std::optional<TextPath>& track = line.block.spans[path == npos ? 0 : path].path) {
      if (path != last_path || !ruler) {
        ruler.emplace(track->path);
      }
      const double half = cluster.advance * cluster.stretch / 2;
      const std::optional<Affine> frame = ruler->frame_at(track->start + cluster.at.x + half);
      cluster.is_hidden = !frame;
      cluster.to_user =
          frame.value_or(Affine{}) * turn * Affine::translation({-half, cluster.at.y}) * stretched;
    } else {
      if (const std::optional<Point> end =
              last_path != npos && ruler ? ruler->end() : std::nullopt) {
        after_path = line.to_user.inverse().map(*end) - cluster.at;
      }
      after_path = place.starts_chunk ? Point{} : after_path;
      cluster.at = cluster.at + after_path;
      const Point pivot = place.degrees == 0 ? Point{} : pivot_of(line, cluster);
      cluster.to_user = line.to_user * Affine::translation(cluster.at + pivot) * turn *
                        Affine::translation(pivot * -1) * stretched;
    }
    last_path = path;
  }
}

} // namespace

// Where Chromium leaves the spec, this follows Chromium.
void position_clusters(Line& line) {
  nudge_clusters(line);
  for (auto span = line.block.spans.rbegin(); span != line.block.spans.rend(); ++span) {
    if (const std::optional<double> wanted = span->length) {
      fit_length(line, *span, *wanted);
    }
  }
  move_chunks(line);
  anchor_chunks(line);
  follow_paths(line);
}

} // namespace svgnorm::text
