#include "helpers/oracle.hpp"

#include <algorithm>
#include <cstring>
#include <numbers>
#include <queue>

namespace oracle {
namespace {

constexpr Real pi = std::numbers::pi_v<Real>;

Curve bezier(std::vector<Vec> points) {
  Curve curve{"LQC"[points.size() - 2], nullptr, 0, 0, points};
  for (std::size_t i = 2; i < points.size(); ++i) {
    curve.bend =
        std::max(curve.bend, 6 * std::abs(points[i] - 2.0L * points[i - 1] + points[i - 2]));
  }
  curve.at = [points = std::move(points)](Real t) {
    std::array<Vec, 4> p;
    std::copy(points.begin(), points.end(), p.begin());
    for (std::size_t count = points.size() - 1; count > 0; --count) {
      for (std::size_t i = 0; i < count; ++i) {
        p[i] += (p[i + 1] - p[i]) * t;
      }
    }
    return p[0];
  };
  return curve;
}

// SVG 1.1, F.6.5 and F.6.6, step by step.
Curve arc(Vec from, const std::array<Real, 7>& n, Vec to) {
  Real rx = std::abs(n[0]);
  Real ry = std::abs(n[1]);
  if (rx == 0 || ry == 0 || std::abs(from - to) <= 1e-17L * std::abs(from)) {
    return bezier({from, to});
  }
  const Vec axis = std::polar(1.0L, n[2] * pi / 180);
  const Vec half = (from - to) / 2.0L / axis;
  const Real reach = std::hypot(half.real() / rx, half.imag() / ry);
  rx *= std::max(1.0L, reach);
  ry *= std::max(1.0L, reach);
  const Vec start(half.real() / rx, half.imag() / ry);
  const Real root = reach > 1 - 1e-17L ? 0 : std::sqrt(1 / (reach * reach) - 1);
  const Vec center = start * Vec(0, n[3] != n[4] ? -root : root);
  const Real first = std::arg(start - center);
  Real sweep = std::arg(-start - center) - first;
  sweep += n[4] == 1 && sweep < 0 ? 2 * pi : n[4] == 0 && sweep > 0 ? -2 * pi : 0;
  const auto at = [=](Real t) {
    const Vec unit = center + std::polar(1.0L, first + sweep * t);
    return (from + to) / 2.0L + axis * Vec(rx * unit.real(), ry * unit.imag());
  };
  const Real radius = std::max(rx, ry);
  return {'A', at, radius * sweep * sweep, 2.5e-4L * radius * std::min(1.0L, std::abs(sweep)), {}};
}

void apply(const Matrix& m, Outline& outline) {
  for (Curve& curve : outline) {
    curve.at = [m, at = curve.at](Real t) {
      const Vec p = at(t);
      return Vec(m[0] * p.real() + m[2] * p.imag() + m[4],
                 m[1] * p.real() + m[3] * p.imag() + m[5]);
    };
    curve.bend *= std::hypot(std::hypot(m[0], m[1]), std::hypot(m[2], m[3]));
  }
}

// A stretch of a curve, which stays within `slack` of its chord.
struct Stretch {
  const Curve* curve;
  Real from, to;
  Vec start, end;
  Real slack = curve->bend * (to - from) * (to - from) / 8;
  Real to_chord = 0;

  bool operator<(const Stretch& other) const {
    return to_chord - slack > other.to_chord - other.slack;
  }
};

// Branch and bound. It stops early once the answer is known to be at most `enough`.
Real distance_to(Vec point, const std::vector<Stretch>& wholes, Real enough) {
  std::priority_queue<Stretch> open;
  Real best = INFINITY;
  const auto add = [&](Stretch stretch) {
    const Vec chord = stretch.end - stretch.start;
    const Vec way = point - stretch.start;
    const Real along =
        chord == Vec() ? 0
                       : (way.real() * chord.real() + way.imag() * chord.imag()) / std::norm(chord);
    stretch.to_chord = std::sqrt(std::norm(way - chord * std::clamp(along, 0.0L, 1.0L)));
    best = std::min(best, stretch.to_chord + stretch.slack);
    if (stretch.to_chord - stretch.slack < best) {
      open.push(stretch);
    }
  };
  std::for_each(wholes.begin(), wholes.end(), add);
  while (!open.empty() && best > enough &&
         open.top().to_chord - open.top().slack < best * (1 - 1e-5L)) {
    const Stretch s = open.top();
    open.pop();
    const Real middle = (s.from + s.to) / 2;
    const Vec joint = s.curve->at(middle);
    if (s.to - s.from > 1e-12L) {
      add({s.curve, s.from, middle, s.start, joint});
      add({s.curve, middle, s.to, joint, s.end});
    }
  }
  return best;
}

template <typename Speed>
Real slowest_place(const Speed& speed_at, Real low, Real high) {
  for (int round = 0; round < 40; ++round) {
    const Real third = (high - low) / 3;
    if (speed_at(low + third) < speed_at(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  return low;
}

// Samples ever closer to `place`.
Real farthest_near(const Curve& curve, const std::vector<Stretch>& wholes, Real place, Real reach,
                   Real worst) {
  for (int round = 0; round < 48; ++round) {
    for (const Real t : {place - reach, place + reach}) {
      worst = std::max(worst, distance_to(curve.at(std::clamp(t, 0.0L, 1.0L)), wholes, worst));
    }
    reach *= 0.8L;
  }
  return worst;
}

Real farthest(const Outline& from, const Outline& to, Real worst) {
  std::vector<Stretch> wholes;
  for (const Curve& curve : to) {
    wholes.push_back({&curve, 0, 1, curve.at(0), curve.at(1)});
  }
  const std::size_t samples =
      std::max<std::size_t>(16, 16 * std::max<std::size_t>(16, to.size()) / from.size());
  for (const Curve& curve : from) {
    const Real step = 1.0L / samples;
    const auto speed_at = [&](Real t) {
      return std::abs(curve.at(std::min(t + 1e-9L, 1.0L)) -
                      curve.at(std::min(t + 1e-9L, 1.0L) - 1e-9L));
    };
    for (std::size_t i = 0; i <= samples; ++i) {
      const Real t = i * step;
      worst = std::max(worst, distance_to(curve.at(t), wholes, worst));
      // At the tip of a needle the distance has a peak far narrower than a step.
      const Real before = std::max(t - step, 0.0L);
      const Real after = std::min(t + step, 1.0L);
      const Real speed = speed_at(t);
      if (speed <= std::min(speed_at(before), speed_at(after)) &&
          speed < 0.9L * std::max(speed_at(before), speed_at(after))) {
        worst = farthest_near(curve, wholes, slowest_place(speed_at, before, after), step, worst);
      }
    }
  }
  return worst;
}

} // namespace

Outline read(const std::string& data, const Matrix& map) {
  Outline outline;
  Vec current;
  Vec start;
  char letter = 0;
  char previous = 0;
  for (const char* at = data.c_str(); *(at += std::strspn(at, " ,\n")) != 0;) {
    letter = std::isalpha(*at) != 0 ? *at++ : letter == 'M' ? 'L' : letter == 'm' ? 'l' : letter;
    const auto command = static_cast<char>(std::toupper(letter));
    const int count = std::strchr("M2L2H1V1C6S4Q4T2A7Z0", command)[1] - '0';
    std::array<Real, 7> n{};
    for (int i = 0; i < count; ++i) {
      char* end = nullptr;
      n[i] = std::strtold(at + std::strspn(at, " ,\n"), &end);
      at = end;
    }
    const Vec origin = letter == command ? Vec() : current;
    const auto point = [&](int i) { return origin + Vec(n[i], n[i + 1]); };
    const auto mirrored = [&](const char* after) {
      return std::strchr(after, previous) != nullptr
                 ? 2.0L * current - outline.back().points.end()[-2]
                 : current;
    };
    const Vec end = command == 'Z'   ? start
                    : command == 'H' ? Vec(origin.real() + n[0], current.imag())
                    : command == 'V' ? Vec(current.real(), origin.imag() + n[0])
                                     : point(count - 2);
    switch (command) {
    case 'M': start = end; break;
    case 'A': outline.push_back(arc(current, n, end)); break;
    case 'C': outline.push_back(bezier({current, point(0), point(2), end})); break;
    case 'S': outline.push_back(bezier({current, mirrored("CS"), point(0), end})); break;
    case 'Q': outline.push_back(bezier({current, point(0), end})); break;
    case 'T': outline.push_back(bezier({current, mirrored("QT"), end})); break;
    default: outline.push_back(bezier({current, end}));
    }
    current = end;
    previous = command;
  }
  apply(map, outline);
  return outline;
}

Real distance(const Outline& a, const Outline& b) {
  return farthest(b, a, farthest(a, b, 0));
}

} // namespace oracle
