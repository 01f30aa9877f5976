#pragma once

#include <complex>
#include <string>
#include <vector>

// Says whether a point is painted, straight from the definitions in SVG 2. It shares no code with
// the outliner, and builds no outline.

namespace svgnorm::ink_oracle {

using Spot = std::complex<double>;

/// A Bézier curve by its points, or with a sweep an ellipse's arc: a centre and two half axes.
struct Piece {
  std::vector<Spot> points;
  double sweep = 0;

  Spot at(double t) const;
  /// Of length 1, or 0 for a point.
  Spot heading(double t) const;
};

struct Subpath {
  std::vector<Piece> pieces;
  bool is_closed = false; ///< its last piece then ends at its start
};

using Figure = std::vector<Subpath>;

struct Pen {
  double width = 1;
  std::string cap = "butt";
  std::string join = "miter";
  double miter_limit = 4;
  std::vector<double> dashes; ///< an even number of them
  double dash_offset = 0;
};

/// Absolute M, L, Q, C and Z with spaces between the numbers.
Figure read_plain_data(const std::string& data);

class Fill {
public:
  explicit Fill(const Figure& figure);

  int winding_at(Spot spot) const;
  double distance_to_outline(Spot spot) const;

private:
  struct Chain {
    std::vector<Spot> points;
    double top = 0;
    double bottom = 0;
  };

  std::vector<Chain> chains_;
};

class Stroke {
public:
  Stroke(const Figure& figure, Pen pen);

  bool covers(Spot spot) const;

private:
  /// A part of one piece, sampled.
  struct Band {
    Piece piece;
    std::vector<double> ts;
    std::vector<Spot> spots;
    std::vector<Spot> headings;
  };

  /// A cap has no `out`.
  struct Corner {
    Spot at;
    Spot in;
    Spot out;
  };

  void add_subpath(const Subpath& subpath);
  void add_band(const Piece& piece, double from, double to);
  bool covers(const Band& band, Spot spot) const;
  bool covers(const Corner& corner, Spot spot) const;

  Pen pen_;
  std::vector<Band> bands_;
  std::vector<Corner> corners_;
};

} // namespace svgnorm::ink_oracle
