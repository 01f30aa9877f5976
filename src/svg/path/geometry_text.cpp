#include "svg/path/geometry_text.hpp"

#include "support/ascii.hpp"
#include "support/format.hpp"
#include "svg/path/pen.hpp"

namespace svgnorm::svg {
namespace {

Curve curve_of(const Segment& segment, const AbsoluteSegment& drawn, Point start) {
  std::array<Point, 3> points;
  for (std::size_t i = 0; i < drawn.count; ++i) {
    points[i] = drawn.points[i].to_point();
  }
  if (const std::optional<CenterArc> arc =
          drawn.command == 'A' ? arc_of(segment, drawn) : std::nullopt;
      arc && arc->is_finite()) {
    Curve curve = Curve::arc(start, *arc);
    curve.points.p3 = points[0];
    return curve;
  }
  return Curve::bezier(start, std::span(points).first(drawn.count));
}

} // namespace

Path read_path_data(std::string_view data, std::optional<SyntaxError>& error) {
  Path path;
  PathParser parser(data);
  Pen pen;
  Point current;
  // Each contour is gathered here, and then gets just the memory that it needs.
  std::vector<Curve> curves;
  curves.reserve(std::min<std::size_t>(data.size() / 8 + 2, 256));
  const auto end_contour = [&] {
    if (!curves.empty()) {
      path.back().curves = curves;
      curves.clear();
    }
  };
  for (Segment segment; parser.next(segment);) {
    const AbsoluteSegment& drawn = pen.draw(segment);
    if (drawn.command == 'M') {
      current = drawn.end().to_point();
    }
    if (drawn.command == 'Z' && path.back().is_closed) { // one more vertex, for markers
      curves.push_back(Curve::line(current, current));
      ++path.back().closes;
      continue;
    }
    if (drawn.command == 'M' || path.back().is_closed) {
      end_contour();
      path.push_back({.start = current, .curves = {}, .has_move = drawn.command == 'M'});
    }
    if (drawn.command != 'M') {
      curves.push_back(curve_of(segment, drawn, current));
      current = curves.back().end();
      path.back().is_closed = drawn.command == 'Z';
      path.back().closes = drawn.command == 'Z' ? 1 : 0;
    }
  }
  end_contour();
  error = trimmed(data) == "none" ? std::nullopt : parser.error();
  return path;
}

std::string_view spell_plain_data(const Path& path, int decimals, PathWriter& writer) {
  const double scale = times_power_of_ten(1, decimals);
  const auto digits_of = [&](Point point) {
    return DecimalPoint{{std::llrint(point.x * scale), -decimals},
                        {std::llrint(point.y * scale), -decimals}};
  };
  writer.restart();
  for (const Contour& contour : path) {
    writer.command('M');
    writer.point(digits_of(contour.start));
    for (const Curve& curve : contour.curves) {
      const bool is_drawn_by_close = contour.is_closed && &curve == &contour.curves.back() &&
                                     contour.curves.size() > 1 && curve.end() == contour.start;
      if (curve.kind == Curve::Kind::cubic) {
        writer.explicit_command('C');
        writer.points(std::array{digits_of(curve.points.p1), digits_of(curve.points.p2),
                                 digits_of(curve.end())});
      } else if (curve.is_arc()) {
        const double radius = length(curve.points.p2);
        writer.explicit_command('A');
        writer.point(digits_of({radius, radius}));
        for (const bool is_set :
             {false, curve.sweep > pi, cross(curve.points.p1, curve.points.p2) > 0}) {
          writer.number({is_set ? 1 : 0, 0});
        }
        writer.point(digits_of(curve.end()));
      } else if (curve.kind == Curve::Kind::quad) {
        writer.explicit_command('Q');
        writer.points(std::array{digits_of(curve.quad_control()), digits_of(curve.end())});
      } else if (!is_drawn_by_close) {
        writer.explicit_command('L');
        writer.point(digits_of(curve.end()));
      }
    }
    if (contour.is_closed) {
      writer.command('Z');
    }
  }
  return writer.text();
}

std::string transform_text(const Affine& map) {
  // What is tiny beside the scale is the noise of a product that should have been zero.
  const auto text = [&](double value) {
    const bool is_noise = std::abs(value) < 1e-13 * map.largest_scale();
    return to_text(Decimal::significant(is_noise ? 0 : value, 10));
  };
  if (map.is_translation()) {
    return formatted("translate({} {})", text(map.e), text(map.f));
  }
  return formatted("matrix({} {} {} {} {} {})", text(map.a), text(map.b), text(map.c), text(map.d),
                   text(map.e), text(map.f));
}

} // namespace svgnorm::svg
