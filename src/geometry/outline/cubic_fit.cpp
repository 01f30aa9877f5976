#include "geometry/outline/cubic_fit.hpp"

#include <algorithm>
#include <optional>

namespace svgnorm::geometry {
namespace {

// From the middle of the chord to that of the curve, by Hermite's interpolation.
Point sag_between(const Sample& from, const Sample& to) {
  return to.is_far ? (from.direction - to.direction) * (length(to.at - from.at) / 8) : Point{};
}

Curve step_between(const Sample& from, const Sample& to) {
  const double third = length(to.at - from.at) / 3;
  return to.is_far ? Curve{Curve::Kind::cubic,
                           {from.at, from.at + from.direction * third, to.at - to.direction * third,
                            to.at}}
                   : Curve::line(from.at, to.at);
}

class CubicFitter {
public:
  CubicFitter(double tolerance, double flatness) : tolerance_(tolerance), flatness_(flatness) {
    few_.reserve(24);
    parameters_.reserve(64);
  }

  std::optional<Curve> curve_through(std::span<const Sample> samples) {
    std::optional<Cubic> cubic = fit_roughly(samples);
    if (cubic && !proves(*cubic, samples)) {
      cubic = fit(samples);
    }
    return cubic ? std::optional(Curve{Curve::Kind::cubic, *cubic, 0, tolerance_}) : std::nullopt;
  }

private:
  /// Judged by a few of the samples.
  std::optional<Cubic> fit_roughly(std::span<const Sample> samples) {
    const std::size_t stride = stride_for(samples.size());
    few_.clear();
    for (std::size_t i = 0; i + 1 + stride / 2 < samples.size(); i += stride) {
      few_.push_back(samples[i]);
    }
    few_.push_back(samples.back());
    return stride == 1 ? fit(samples) : converge(few_, 0.97 * tolerance_);
  }

  /// Whether all the samples bear out what `fit_roughly` has just given.
  bool proves(const Cubic& cubic, std::span<const Sample> samples) {
    const std::size_t stride = stride_for(samples.size());
    if (stride == 1) {
      return true;
    }
    const std::vector<double> known = parameters_;
    parameters_.resize(samples.size());
    for (std::size_t i = 0; i + 1 < known.size(); ++i) {
      const std::size_t end = i + 2 == known.size() ? samples.size() - 1 : (i + 1) * stride;
      const Point way = samples[end].at - samples[i * stride].at;
      for (std::size_t k = i * stride; k <= end; ++k) {
        parameters_[k] = known[i] + (known[i + 1] - known[i]) *
                                        dot(samples[k].at - samples[i * stride].at, way) /
                                        dot(way, way);
      }
    }
    samples_ = samples;
    return project_onto(cubic) <= tolerance_ && stays_near_chords(cubic);
  }

  std::optional<Cubic> fit(std::span<const Sample> samples) {
    const std::optional<Cubic> cubic = converge(samples, tolerance_);
    return cubic && stays_near_chords(*cubic) ? cubic : std::nullopt;
  }

  static std::size_t stride_for(std::size_t samples) {
    constexpr std::size_t enough = 12;
    return std::max<std::size_t>(1, samples / enough);
  }

  std::optional<Cubic> converge(std::span<const Sample> samples, double tolerance) {
    constexpr int most_rounds = 12;
    samples_ = samples;
    parameters_.assign(1, 0);
    for (std::size_t i = 1; i < samples.size(); ++i) {
      parameters_.push_back(parameters_.back() + length(samples[i].at - samples[i - 1].at));
    }
    length_ = parameters_.back();
    for (double& t : parameters_) {
      t /= length_;
    }
    double last_error = INFINITY;
    for (int round = 0; round < most_rounds; ++round) {
      const Cubic cubic = solve_handles(round > 0);
      const double error = project_onto(cubic);
      if (error <= tolerance) {
        return cubic;
      }
      // It gives up once the rounds that are left could not close the gap at this rate.
      double foreseen = error;
      for (int later = round; later < most_rounds; ++later) {
        foreseen *= error / last_error;
      }
      if (round > 1 && !(foreseen < tolerance)) {
        break;
      }
      last_error = error;
    }
    return std::nullopt;
  }

  // Once the parameters are near, sliding along the curve costs little, which converges far faster.
  Cubic solve_handles(bool lets_samples_slide) const {
    const Sample& first = samples_.front();
    const Sample& last = samples_.back();
    const double weight_along = lets_samples_slide ? 0.02 : 1;
    Affine normal{0, 0, 0, 0};
    Point wanted;
    for (std::size_t i = 1; i + 1 < samples_.size(); ++i) {
      const double t = parameters_[i];
      const double s = 1 - t;
      const Point by_first = first.direction * (3 * s * s * t);
      const Point by_last = last.direction * (-3 * s * t * t);
      const Point gap = samples_[i].at - lerp(first.at, last.at, t * t * (3 - 2 * t));
      const Point along = samples_[i].direction;
      for (const Point axis : {right_of(along), along * weight_along}) {
        const Point row{dot(by_first, axis), dot(by_last, axis)};
        normal = {normal.a + row.x * row.x, normal.b + row.x * row.y, normal.b + row.x * row.y,
                  normal.d + row.y * row.y};
        wanted = wanted + row * dot(gap, axis);
      }
    }
    const Point handles = normal.inverse().map_vector(wanted);
    const auto bounded = [&](double handle) {
      return std::isfinite(handle) ? std::clamp(handle, 0.02 * length_, length_) : length_ / 3;
    };
    return {first.at, first.at + first.direction * bounded(handles.x),
            last.at - last.direction * bounded(handles.y), last.at};
  }

  // Returns the largest distance.
  double project_onto(const Cubic& cubic) {
    double worst = 0;
    for (std::size_t i = 1; i + 1 < samples_.size(); ++i) {
      double& t = parameters_[i];
      const Point velocity = cubic.velocity(t);
      const double move = dot(samples_[i].at - cubic.at(t), velocity) / dot(velocity, velocity);
      t = std::clamp(t + (std::isfinite(move) ? move : 0), parameters_[i - 1], 1.0);
      const Point gap = samples_[i].at - cubic.at(t);
      worst = std::max(worst, dot(gap, gap));
    }
    return std::sqrt(worst);
  }

  bool stays_near_chords(const Cubic& cubic) const {
    for (std::size_t i = 1; i < samples_.size(); ++i) {
      const Point between = cubic.at((parameters_[i - 1] + parameters_[i]) / 2);
      const Point sag = sag_between(samples_[i - 1], samples_[i]);
      if (!(distance_to_segment(between - sag, samples_[i - 1].at, samples_[i].at) <=
            tolerance_ + flatness_ / 2)) {
        return false;
      }
    }
    return true;
  }

  double tolerance_;
  double flatness_;
  std::span<const Sample> samples_;
  std::vector<Sample> few_;
  std::vector<double> parameters_;
  double length_ = 0;
};

} // namespace

void append_fitted(std::span<const Sample> samples, double tolerance, double flatness,
                   std::vector<Curve>& curves) {
  constexpr std::size_t most_samples = 400; // keeps a very long run linear
  CubicFitter fitter(tolerance, flatness);
  while (samples.size() > 1) {
    // The longest start that fits, by bisection. A single step always does.
    Curve best = step_between(samples[0], samples[1]);
    std::size_t fits = 1;
    std::size_t fails = std::min(samples.size(), most_samples);
    for (std::size_t tried = fails - 1; fails - fits > 1 + fits / 16; tried = (fits + fails) / 2) {
      const std::optional<Curve> curve = fitter.curve_through(samples.first(tried + 1));
      // Two halves that fit cannot be bettered.
      const bool is_half = curve && tried == samples.size() / 2 && tried + 2 < samples.size();
      if (const std::optional<Curve> rest =
              is_half ? fitter.curve_through(samples.subspan(tried)) : std::nullopt) {
        curves.insert(curves.end(), {*curve, *rest});
        return;
      }
      (curve ? fits : fails) = tried;
      best = curve.value_or(best);
    }
    best.error = tolerance;
    curves.push_back(best);
    samples = samples.subspan(fits);
  }
}

} // namespace svgnorm::geometry
