#include "helpers/ink_oracle.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>

namespace svgnorm::ink_oracle {
namespace {

double along(Spot way, Spot vector) {
  return way.real() * vector.real() + way.imag() * vector.imag();
}

double across(Spot way, Spot vector) {
  return way.real() * vector.imag() - way.imag() * vector.real();
}

double size_of(Spot vector) {
  return std::sqrt(std::norm(vector));
}

Spot de_casteljau(std::array<Spot, 4> points, std::size_t count, double t) {
  for (; count > 1; --count) {
    for (std::size_t i = 0; i + 1 < count; ++i) {
      points[i] += (points[i + 1] - points[i]) * t;
    }
  }
  return points[0];
}

// Lengths along a piece, at even steps of its parameter.
std::vector<double> lengths_along(const Piece& piece, int curve_steps) {
  const int steps = piece.points.size() == 2 ? 1 : curve_steps;
  std::vector<double> lengths{0};
  for (int i = 0; i < steps; ++i) {
    lengths.push_back(lengths.back() +
                      size_of(piece.at((i + 1.0) / steps) - piece.at(1.0 * i / steps)));
  }
  return lengths;
}

double parameter_at(const std::vector<double>& lengths, double length) {
  if (length <= 0 || length >= lengths.back()) {
    return length <= 0 ? 0 : 1;
  }
  const auto above = std::upper_bound(lengths.begin(), lengths.end(), length);
  const double step =
      static_cast<double>(above - lengths.begin()) - (above[0] - length) / (above[0] - above[-1]);
  return step / static_cast<double>(lengths.size() - 1);
}

std::vector<std::pair<double, double>> dash_ranges(const Pen& pen, double total) {
  if (pen.dashes.empty()) {
    return {{0, total}};
  }
  const double period = std::accumulate(pen.dashes.begin(), pen.dashes.end(), 0.0);
  std::vector<std::pair<double, double>> ranges;
  double at = -pen.dash_offset - period * std::ceil(std::abs(pen.dash_offset) / period);
  for (std::size_t i = 0; at < total; at += pen.dashes[i], i = (i + 1) % pen.dashes.size()) {
    if (i % 2 == 0 && (at >= 0 || at + pen.dashes[i] > 0)) {
      ranges.emplace_back(std::max(at, 0.0), std::min(at + pen.dashes[i], total));
    }
  }
  return ranges;
}

} // namespace

Spot Piece::at(double t) const {
  if (sweep != 0) {
    return points[0] + points[1] * std::cos(sweep * t) + points[2] * std::sin(sweep * t);
  }
  std::array<Spot, 4> copy;
  std::copy(points.begin(), points.end(), copy.begin());
  return de_casteljau(copy, points.size(), t);
}

Spot Piece::heading(double t) const {
  std::array<Spot, 4> steps;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    steps[i] = points[i + 1] - points[i];
  }
  const Spot way = sweep != 0
                       ? (points[2] * std::cos(sweep * t) - points[1] * std::sin(sweep * t)) * sweep
                       : de_casteljau(steps, points.size() - 1, std::clamp(t, 1e-9, 1 - 1e-9));
  return way == Spot() ? way : way / size_of(way);
}

Figure read_plain_data(const std::string& data) {
  Figure figure;
  Spot current;
  for (const char* at = data.c_str(); *at != '\0';) {
    const char command = *at++;
    Piece piece{{current}};
    while (*at != '\0' && std::isalpha(*at) == 0) {
      char* end = nullptr;
      const double x = std::strtod(at, &end);
      current = piece.points.emplace_back(x, std::strtod(end, &end));
      at = end;
    }
    if (command == 'M') {
      figure.emplace_back();
    } else if (command != 'Z') {
      figure.back().pieces.push_back(piece);
    }
  }
  return figure;
}

Fill::Fill(const Figure& figure) {
  const auto add = [&](const Piece& piece) {
    const int steps = piece.points.size() == 2 ? 1 : 600;
    Chain& chain = chains_.emplace_back(Chain{{}, HUGE_VAL, -HUGE_VAL});
    for (int i = 0; i <= steps; ++i) {
      const Spot spot = chain.points.emplace_back(piece.at(1.0 * i / steps));
      chain.top = std::min(chain.top, spot.imag());
      chain.bottom = std::max(chain.bottom, spot.imag());
    }
  };
  for (const Subpath& subpath : figure) {
    std::for_each(subpath.pieces.begin(), subpath.pieces.end(), add);
    if (!subpath.pieces.empty()) {
      add({{subpath.pieces.back().at(1), subpath.pieces[0].at(0)}});
    }
  }
}

int Fill::winding_at(Spot spot) const {
  int winding = 0;
  for (const Chain& chain : chains_) {
    const bool is_beside = chain.top <= spot.imag() && spot.imag() <= chain.bottom;
    for (std::size_t i = 1; is_beside && i < chain.points.size(); ++i) {
      const Spot from = chain.points[i - 1];
      const Spot to = chain.points[i];
      const bool rises = to.imag() > spot.imag();
      if (rises != (from.imag() > spot.imag()) && rises == (across(to - from, spot - from) > 0)) {
        winding += rises ? 1 : -1;
      }
    }
  }
  return winding;
}

double Fill::distance_to_outline(Spot spot) const {
  double least = HUGE_VAL;
  for (const Chain& chain : chains_) {
    for (std::size_t i = 1; i < chain.points.size(); ++i) {
      const Spot way = chain.points[i] - chain.points[i - 1];
      const Spot offset = spot - chain.points[i - 1];
      const double share =
          way == Spot() ? 0 : std::clamp(along(way, offset) / std::norm(way), 0.0, 1.0);
      least = std::min(least, size_of(offset - way * share));
    }
  }
  return least;
}

Stroke::Stroke(const Figure& figure, Pen pen) : pen_(std::move(pen)) {
  for (const Subpath& subpath : figure) {
    add_subpath(subpath);
  }
}

void Stroke::add_subpath(const Subpath& subpath) {
  std::vector<std::vector<double>> lengths;
  double total = 0;
  for (const Piece& piece : subpath.pieces) {
    total += lengths.emplace_back(lengths_along(piece, pen_.dashes.empty() ? 8 : 50000)).back();
  }
  std::vector<Corner> ends;
  const auto ranges = dash_ranges(pen_, std::max(total, 1e-12));
  for (const auto& [from, to] : ranges) {
    std::optional<Corner> last;
    double start = 0;
    for (std::size_t i = 0; i < lengths.size(); start += lengths[i++].back()) {
      const Piece& piece = subpath.pieces[i];
      if (lengths[i].back() == 0 || from >= start + lengths[i].back() || to < start ||
          (to == start && last)) {
        continue;
      }
      const double t_from = parameter_at(lengths[i], from - start);
      const double t_to = to >= total ? 1 : parameter_at(lengths[i], to - start);
      add_band(piece, t_from, t_to);
      if (last) {
        corners_.push_back({last->at, last->in, piece.heading(t_from)});
      } else {
        ends.push_back({piece.at(t_from), -piece.heading(t_from), {}});
      }
      last = {piece.at(t_to), piece.heading(t_to), {}};
    }
    if (!last) {
      ends.push_back({subpath.pieces[0].at(0), -1, {}});
    }
    ends.push_back(last.value_or(Corner{subpath.pieces[0].at(0), 1, {}}));
  }
  if (subpath.is_closed && total > 0 && !ranges.empty() && ranges[0].first == 0 &&
      ranges[0].second > 0 && ranges.back().second == total) {
    ends.back().out = -ends[0].in;
    ends.erase(ends.begin());
  }
  corners_.insert(corners_.end(), ends.begin(), ends.end());
}

// Samples crowd where the heading turns fast.
void Stroke::add_band(const Piece& piece, double from, double to) {
  Band& band = bands_.emplace_back(Band{piece, {from}, {piece.at(from)}, {piece.heading(from)}});
  const double longest = (to - from) / (piece.points.size() == 2 ? 1 : 300);
  for (double step = longest; band.ts.back() < to;) {
    const double t = std::min(to, band.ts.back() + step);
    if (size_of(piece.heading(t) - band.headings.back()) > 0.01 && step > 1e-12) {
      step /= 2;
      continue;
    }
    band.ts.push_back(t);
    band.spots.push_back(piece.at(t));
    band.headings.push_back(piece.heading(t));
    step = std::min(2 * step, longest);
  }
}

// The point must lie on the line across the curve somewhere, within half the width.
bool Stroke::covers(const Band& band, Spot spot) const {
  const auto is_ahead = [&](std::size_t i) {
    return along(band.headings[i], spot - band.spots[i]) > 0;
  };
  for (std::size_t i = 1; i < band.ts.size(); ++i) {
    if (is_ahead(i) == is_ahead(i - 1)) {
      continue;
    }
    double low = band.ts[i - 1];
    double high = band.ts[i];
    for (int round = 0; round < 24; ++round) {
      const double middle = (low + high) / 2;
      ((along(band.piece.heading(middle), spot - band.piece.at(middle)) > 0) == is_ahead(i) ? high
                                                                                            : low) =
          middle;
    }
    if (size_of(spot - band.piece.at(low)) <= pen_.width / 2) {
      return true;
    }
  }
  return false;
}

bool Stroke::covers(const Corner& corner, Spot spot) const {
  const double reach = pen_.width / 2;
  const Spot offset = spot - corner.at;
  if (along(corner.in, offset) < 0 || along(corner.out, offset) > 0) {
    return false;
  }
  const std::string& kind = corner.out == Spot() ? pen_.cap : pen_.join;
  if (kind == "round" || kind == "butt") {
    return kind == "round" && size_of(offset) <= reach;
  }
  if (kind == "square") {
    return along(corner.in, offset) <= reach && std::abs(across(corner.in, offset)) <= reach;
  }
  const double sine = size_of(corner.in + corner.out) / 2; // of half the angle between the two
  if (kind == "miter" && sine * pen_.miter_limit >= 1) {
    return std::abs(across(corner.in, offset)) <= reach &&
           std::abs(across(corner.out, offset)) <= reach;
  }
  const Spot outward = corner.in - corner.out;
  return size_of(offset) <= reach && along(outward, offset) < reach * sine * size_of(outward);
}

bool Stroke::covers(Spot spot) const {
  return std::any_of(corners_.begin(), corners_.end(),
                     [&](const Corner& corner) { return covers(corner, spot); }) ||
         std::any_of(bands_.begin(), bands_.end(),
                     [&](const Band& band) { return covers(band, spot); });
}

} // namespace svgnorm::ink_oracle
