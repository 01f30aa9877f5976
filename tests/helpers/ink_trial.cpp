#include "helpers/ink_trial.hpp"

#include "helpers/ink_oracle.hpp"
#include "helpers/namespaces.hpp"
#include "helpers/plans.hpp"
#include "scene/flatten.hpp"
#include "support/format.hpp"

#include <random>

namespace svgnorm::test {
namespace {

using namespace ink_oracle;
using ink_oracle::Pen;

class Dice {
public:
  explicit Dice(std::uint64_t seed) : engine_(seed), is_coarse_(below(3) == 0) {}

  int below(int count) { return static_cast<int>(engine_() % static_cast<std::uint64_t>(count)); }
  double between(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11), -53);
  }

  template <typename Value>
  Value one_of(std::initializer_list<Value> values) {
    return values.begin()[below(static_cast<int>(values.size()))];
  }

  // On a coarse grid, edges coincide, touch and turn straight back.
  double number(double low, double high) {
    const double step = is_coarse_ ? 10 : 1.0 / 64;
    return std::max(low, std::round(between(low, high) / step) * step);
  }
  Spot spot() {
    const double x = number(20, 80);
    return {x, number(20, 80)};
  }

private:
  std::mt19937_64 engine_;
  bool is_coarse_;
};

std::string text_of(Spot spot) {
  return formatted("{} {} ", spot.real(), spot.imag());
}

Piece random_arc(Dice& dice, Spot start, std::string& data) {
  const double rx = dice.below(4) == 0 ? dice.between(0.5, 5) : dice.number(10, 30);
  const double ry = dice.below(3) == 0 ? dice.number(2, 30) : rx;
  const double tilt = 15 * dice.below(12);
  const double first = dice.below(8) * pi / 4;
  const double sweep =
      dice.one_of({pi / 2, 3 * pi / 2, dice.between(0.05, 3), dice.between(3.3, 6)}) *
      dice.one_of({1, -1});
  const Spot turn = std::polar(1.0, tilt * pi / 180);
  const Spot spoke = turn * Spot(rx * std::cos(first), ry * std::sin(first));
  Piece arc{{start - spoke, spoke, turn * Spot(-rx * std::sin(first), ry * std::cos(first))},
            sweep};
  data += formatted("A{} {} {} {:d} {:d} {}", rx, ry, tilt, std::abs(sweep) > pi, sweep > 0,
                    text_of(arc.at(1)));
  return arc;
}

Piece random_bezier(Dice& dice, Spot start, std::string& data) {
  Piece piece{{start}};
  const int degree = dice.one_of({1, 1, 2, 3, 3});
  const double reach = dice.below(8) == 0 ? 1.0 / 32 : 1;
  for (int i = 0; i < degree; ++i) {
    piece.points.push_back(dice.below(10) == 0 ? piece.points.back()
                                               : start + (dice.spot() - start) * reach);
  }
  if (degree == 3 && dice.below(10) == 0) { // a cusp in the middle
    piece.points[3] = piece.points[0] + piece.points[1] - piece.points[2];
  }
  data += " LQC"[degree];
  for (int i = 1; i <= degree; ++i) {
    data += text_of(piece.points[i]);
  }
  return piece;
}

Figure random_figure(Dice& dice, std::string& data) {
  Figure figure(1 + dice.below(2));
  for (Subpath& subpath : figure) {
    const Spot start = dice.spot();
    Spot current = start;
    data += "M" + text_of(start);
    for (int count = 1 + dice.below(4); count > 0; --count) {
      current = subpath.pieces
                    .emplace_back(dice.below(4) == 0 ? random_arc(dice, current, data)
                                                     : random_bezier(dice, current, data))
                    .at(1);
    }
    subpath.is_closed = dice.below(3) == 0;
    if (subpath.is_closed) {
      subpath.pieces.push_back({{current, start}});
      data += "Z";
    }
  }
  return figure;
}

Pen random_pen(Dice& dice, std::string& attributes) {
  Pen pen{dice.one_of({dice.between(0.2, 3), dice.between(3, 40), 10.0, 20.0}),
          dice.one_of({"butt", "round", "square"}),
          dice.one_of({"miter", "round", "bevel"}),
          dice.between(1, 10),
          {},
          0};
  attributes += formatted(" fill='none' stroke='#000' stroke-width='{}' stroke-linecap='{}' "
                          "stroke-linejoin='{}' stroke-miterlimit='{}'",
                          pen.width, pen.cap, pen.join, pen.miter_limit);
  if (dice.below(5) == 0) {
    pen.dashes = {dice.below(4) == 0 ? 0 : dice.between(1, 30), dice.between(3, 30)};
    pen.dash_offset = dice.between(-40, 40);
    attributes += formatted(" stroke-dasharray='{} {}' stroke-dashoffset='{}'", pen.dashes[0],
                            pen.dashes[1], pen.dash_offset);
  }
  return pen;
}

// One path, perhaps stroked, skewed and clipped, as a document and as a test for points.
class Drawing {
public:
  explicit Drawing(Dice& dice) {
    std::string data;
    std::string attributes;
    figure_ = random_figure(dice, data);
    is_even_odd_ = dice.below(2) == 0;
    if (dice.below(4) != 0) {
      const Pen pen = random_pen(dice, attributes);
      reach_ = pen.width / 2;
      stroke_.emplace(figure_, pen);
    } else {
      fill_.emplace(figure_);
    }
    if (dice.below(4) == 0) {
      x_axis_ = {dice.between(0.4, 1.3) * dice.one_of({1, -1}), dice.between(-0.3, 0.3)};
      y_axis_ = {dice.between(-0.3, 0.3), dice.between(0.4, 1.3)};
    }
    std::string clip_data = dice.below(6) == 0 ? data : "";
    if (dice.below(3) == 0) {
      clip_.emplace(clip_data.empty() ? random_figure(dice, clip_data) : figure_);
      attributes += " clip-path='url(#c)'";
    }
    const char* const rule = is_even_odd_ ? "evenodd" : "nonzero";
    text = formatted("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100' "
                     "fill-rule='{0}' clip-rule='{0}'>"
                     "<clipPath id='c'><path d='{1}'/></clipPath><path d='{2}'{3} "
                     "transform='matrix({4}{5}{6})'/></svg>",
                     rule, clip_data, data, attributes, text_of(x_axis_), text_of(y_axis_),
                     text_of(placed({})));
  }

  bool is_painted(Spot spot) const {
    const Spot offset = spot - center;
    const double area = (std::conj(x_axis_) * y_axis_).imag();
    const Spot own =
        center +
        Spot((std::conj(offset) * y_axis_).imag(), (std::conj(x_axis_) * offset).imag()) / area;
    const auto is_in = [&](const Fill& fill) {
      return (is_even_odd_ ? fill.winding_at(own) % 2 : fill.winding_at(own)) != 0;
    };
    return (!clip_ || is_in(*clip_)) && (stroke_ ? stroke_->covers(own) : fill_ && is_in(*fill_));
  }

  // A fill that nothing cuts keeps its own edges, even those with no area between them.
  bool is_near_its_filled_path(Spot spot, double tolerance) const {
    Figure moved = figure_;
    for (Subpath& subpath : moved) {
      for (Piece& piece : subpath.pieces) {
        for (std::size_t i = 0; i < piece.points.size(); ++i) {
          piece.points[i] =
              placed(piece.points[i]) - (piece.sweep != 0 && i > 0 ? placed({}) : Spot());
        }
      }
    }
    return fill_ && Fill(moved).distance_to_outline(spot) <= tolerance;
  }

  Spot spot_near_an_edge(Dice& dice) const {
    const Subpath& subpath = figure_[dice.below(static_cast<int>(figure_.size()))];
    const Piece& piece = subpath.pieces[dice.below(static_cast<int>(subpath.pieces.size()))];
    const double t = std::clamp(dice.between(-0.2, 1.2), 0.0, 1.0);
    return placed(piece.at(t) + piece.heading(t) * (t == 0 || t == 1
                                                        ? std::polar(reach_, dice.between(0, 7))
                                                        : Spot(0, dice.one_of({reach_, -reach_}))));
  }

  std::string text;

private:
  static constexpr Spot center{50, 50};

  Spot placed(Spot own) const {
    return center + x_axis_ * (own - center).real() + y_axis_ * (own - center).imag();
  }

  Figure figure_;
  bool is_even_odd_;
  double reach_ = 0;
  std::optional<Stroke> stroke_;
  std::optional<Fill> fill_;
  std::optional<Fill> clip_;
  Spot x_axis_{1, 0};
  Spot y_axis_{0, 1};
};

// An edge can be a crack or a hair, so the whole disc is searched.
bool is_near_an_edge(const Drawing& drawing, Spot spot, double tolerance) {
  const bool is_painted = drawing.is_painted(spot);
  for (const int count : {16, 256, 8192}) {
    for (int i = 0; i < 2 * count; ++i) {
      const double radius = tolerance * std::sqrt(std::min(1.0, (i + 1.0) / count));
      if (drawing.is_painted(spot + std::polar(radius, i * 2.399963)) != is_painted) {
        return true;
      }
    }
  }
  return false;
}

// The oracle then checks that there was no ink.
std::string flattened_or_blank(const std::string& text, const FlattenPlan& plan) {
  try {
    return flatten_document(text, plan).document;
  } catch (const InputError& error) {
    if (!contains(error.what(), "nothing would be left")) {
      throw;
    }
    return "";
  }
}

} // namespace

InkTrial try_random_ink(std::uint64_t seed, double strictness) {
  Dice dice(seed);
  const Drawing drawing(dice);
  const double tolerance = dice.one_of({0.02, 0.02, 0.2, 0.05});
  const CurveKind kind =
      dice.one_of({CurveKind::cubic, CurveKind::cubic, CurveKind::quad, CurveKind::line});
  const bool merges = dice.below(2) == 0;
  FlattenPlan plan = flattening(merges ? "--merge" : "--strokes outline");
  plan.tolerance = Distance{tolerance};
  plan.path.method.kind = kind;
  const std::string result = flattened_or_blank(drawing.text, plan);
  const std::size_t start = skip_past(result, 0, " d=\"");
  const Figure outline = read_plain_data(result.substr(start, result.find('"', start) - start));
  const Fill fill(outline);

  InkTrial trial;
  for (int i = 0; i < 150 && trial.fault.empty(); ++i) {
    Spot spot = i % 3 == 0 ? Spot(dice.between(0, 100), 0) : drawing.spot_near_an_edge(dice);
    spot += i % 3 == 0 ? Spot(0, dice.between(0, 100)) : Spot();
    if (const Subpath* const loop = i % 3 == 1 && !outline.empty()
                                        ? &outline[dice.below(static_cast<int>(outline.size()))]
                                        : nullptr) {
      const Piece& piece = loop->pieces[dice.below(static_cast<int>(loop->pieces.size()))];
      spot = piece.at(dice.between(0, 1));
    }
    const double distance = tolerance / strictness * dice.between(0, 1.5);
    spot += std::polar(distance, dice.between(0, 2 * pi));
    if (std::max(std::abs(spot.real() - 50), std::abs(spot.imag() - 50)) > 50 - tolerance) {
      continue;
    }
    const int winding = fill.winding_at(spot);
    const bool is_painted = drawing.is_painted(spot);
    const bool is_right = merges ? winding == (is_painted ? 1 : 0) : (winding != 0) == is_painted;
    if (is_right) {
      ++(is_painted ? trial.points_inside : trial.points_outside);
    } else if ((merges || !drawing.is_near_its_filled_path(spot, tolerance / strictness)) &&
               !is_near_an_edge(drawing, spot, tolerance / strictness)) {
      trial.fault = formatted("seed {}: winding {} at {}within {}\n{}\n{}", seed, winding,
                              text_of(spot), tolerance, drawing.text, result);
    }
  }
  return trial;
}

} // namespace svgnorm::test
