#include "geometry/ruler.hpp"
#include "support/lists.hpp"
#include "text/typeset/line.hpp"

namespace svgnorm {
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

// Where Chromium leaves the spec, this follows Chromium.
class Positioner {
public:
  explicit Positioner(Line& line)
      : line_(line), clusters_(line.clusters), fits_(clusters_.size()) {}

  void run() {
    nudge();
    for (std::size_t span = line_.block.spans.size(); span-- > 0;) {
      fit_length(line_.block.spans[span]);
    }
    move_chunks();
    for (std::size_t begin = 0; begin < clusters_.size();) {
      begin = anchor_chunk(begin);
    }
    follow_paths();
  }

private:
  /// What `textLength` did to a cluster.
  struct Fit {
    double moved = 0;
    bool is_fitted = false;
    bool is_tied = false; ///< to the one before, by the length of an inner span
  };

  const CharacterPlace& place_of(const Cluster& cluster) const {
    return line_.places[cluster.begin];
  }
  std::size_t path_of(const Cluster& cluster) const {
    return line_.fonts[line_.span_of(cluster)].path_span;
  }

  std::size_t cluster_at(std::size_t character) const {
    return static_cast<std::size_t>(
        std::partition_point(clusters_.begin(), clusters_.end(),
                             [&](const Cluster& cluster) { return cluster.begin < character; }) -
        clusters_.begin());
  }

  void nudge() {
    Point shift;
    std::size_t next = 0;
    for (Cluster& cluster : clusters_) {
      for (; next <= cluster.begin; ++next) {
        const CharacterPlace& place = line_.places[next];
        shift = Point{place.along ? 0 : shift.x, place.across || place.starts_path ? 0 : shift.y} +
                place.nudge;
      }
      cluster.at = Point{cluster.natural, line_.fonts[line_.span_of(cluster)].position} + shift;
    }
  }

  void fit_length(const TextSpan& span) {
    const std::size_t begin = span.length ? cluster_at(span.begin) : 0;
    const std::size_t end = span.length ? cluster_at(span.end) : 0;
    const Interval extent = extent_of(clusters_.subspan(begin, end - begin));
    if (!span.length || !(extent.low < extent.high)) {
      return;
    }
    double growth = *span.length - (extent.high - extent.low);
    if (span.stretches_glyphs) {
      stretch(begin, end, extent.low, *span.length / (extent.high - extent.low));
    } else {
      growth = spread(begin, end, growth);
    }
    for (std::size_t i = begin; i < end; ++i) {
      fits_[i] = {fits_[i].moved, true, i > begin};
    }
    for (std::size_t i = end; i < clusters_.size() && !place_of(clusters_[i]).starts_chunk; ++i) {
      clusters_[i].at.x += growth;
    }
  }

  void move_by_length(std::size_t index, double distance) {
    clusters_[index].at.x += distance;
    fits_[index].moved += distance;
  }

  void stretch(std::size_t begin, std::size_t end, double origin, double factor) {
    for (std::size_t i = begin; i < end; ++i) {
      move_by_length(i, (clusters_[i].at.x - origin) * (factor - 1));
      clusters_[i].stretch = fits_[i].is_fitted ? clusters_[i].stretch : factor;
    }
  }

  // Gives how far what follows has to move: one gap more than the span grew.
  double spread(std::size_t begin, std::size_t end, double growth) {
    double gaps = -1;
    for (std::size_t i = begin; i < end; ++i) {
      gaps += fits_[i].is_tied ? 0 : 1;
    }
    double shift = 0;
    for (const std::size_t index :
         order_by(end - begin, [&](std::size_t i) { return clusters_[begin + i].natural; })) {
      move_by_length(begin + index, shift);
      shift += fits_[begin + index].is_tied || gaps == 0 ? 0 : growth / gaps;
    }
    return shift;
  }

  void move_chunks() {
    Point shift;
    for (std::size_t i = 0; i < clusters_.size(); ++i) {
      const CharacterPlace& place = place_of(clusters_[i]);
      shift.x = place.along ? *place.along - clusters_[i].natural - fits_[i].moved : shift.x;
      shift.y = place.starts_path ? 0 : place.across.value_or(shift.y);
      clusters_[i].at = clusters_[i].at + shift;
    }
  }

  // Gives where the next one begins.
  std::size_t anchor_chunk(std::size_t begin) {
    const Cluster& first = clusters_[begin];
    std::size_t end = begin + 1;
    while (end < clusters_.size() && !place_of(clusters_[end]).starts_chunk &&
           path_of(clusters_[end]) == path_of(first)) {
      ++end;
    }
    const std::span<Cluster> chunk = clusters_.subspan(begin, end - begin);
    const Interval extent = extent_of(chunk);
    const TextStyle& style = *line_.block.spans[line_.span_of(first)].style;
    const bool holds_low_end = (style.anchor == TextAnchor::start) != style.is_right_to_left;
    const double held = holds_low_end ? extent.low : extent.high;
    const double shift =
        first.at.x - (style.anchor == TextAnchor::middle ? (extent.low + extent.high) / 2 : held);
    for (Cluster& cluster : chunk) {
      cluster.at.x += shift;
    }
    return end;
  }

  // On the left side of the glyph's cell, an ascent below its top, however the line runs.
  Point pivot_of(const Cluster& cluster) const {
    const SpanFont& font = line_.fonts[line_.span_of(cluster)];
    Box cell;
    cell.add(
        {{0, font.drop - font.metrics.ascent}, {cluster.advance, font.drop + font.metrics.descent}},
        line_.to_user);
    return line_.to_user.inverse().map(cell.low + Point{0, font.metrics.ascent});
  }

  void follow_paths() {
    std::size_t last_path = npos;
    std::optional<PathRuler> ruler;
    Point after_path;
    for (Cluster& cluster : clusters_) {
      const std::size_t path = path_of(cluster);
      const CharacterPlace& place = place_of(cluster);
      const Affine turn = Affine::rotation(place.degrees);
      const Affine stretched = Affine::scaling(cluster.stretch, 1);
      cluster.is_turned = path != npos || place.degrees != 0;
      cluster.is_hidden = place.is_hidden;
      if (const std::optional<TextPath>& track = line_.block.spans[path == npos ? 0 : path].path) {
        if (path != last_path || !ruler) {
          ruler.emplace(track->path);
        }
        const double half = cluster.advance * cluster.stretch / 2;
        const std::optional<Affine> frame = ruler->frame_at(track->start + cluster.at.x + half);
        cluster.is_hidden = !frame;
        cluster.to_user = frame.value_or(Affine{}) * turn *
                          Affine::translation({-half, cluster.at.y}) * stretched;
      } else {
        if (const std::optional<Point> end =
                last_path != npos && ruler ? ruler->end() : std::nullopt) {
          after_path = line_.to_user.inverse().map(*end) - cluster.at;
        }
        after_path = place.starts_chunk ? Point{} : after_path;
        cluster.at = cluster.at + after_path;
        const Point pivot = place.degrees == 0 ? Point{} : pivot_of(cluster);
        cluster.to_user = line_.to_user * Affine::translation(cluster.at + pivot) * turn *
                          Affine::translation(pivot * -1) * stretched;
      }
      last_path = path;
    }
  }

  Line& line_;
  std::span<Cluster> clusters_;
  std::vector<Fit> fits_;
};

} // namespace

void position_clusters(Line& line) {
  Positioner(line).run();
}

} // namespace svgnorm
