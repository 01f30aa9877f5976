#include "svg/path/plain_data.hpp"

namespace svgnorm {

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
      } else if (curve.kind == Curve::Kind::arc) {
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

} // namespace svgnorm
