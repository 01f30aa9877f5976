#include "geometry/toolpath/arc_fit.hpp"
#include "scene/model/numbers.hpp"
#include "scene/write/dxf_layers.hpp"
#include "scene/write/writers.hpp"
#include "support/format.hpp"

#include <utility>

namespace svgnorm::scene {
namespace {

int units_code(std::string_view unit) {
  if (unit == "mm") {
    return 4;
  }
  return unit == "in" ? 1 : 0;
}

// The centre, if all the pieces of a closed contour lie on one circle and go round it once.
std::optional<Point> center_if_circle(const Contour& contour, double slack) {
  Point sum;
  double sweep = 0;
  for (const Curve& curve : contour.curves) {
    if (!curve.is_arc() || length(center_of(curve) - center_of(contour.curves[0])) > slack) {
      return std::nullopt;
    }
    sum = sum + center_of(curve);
    sweep += signed_sweep(curve);
  }
  return is_loop(contour) && std::abs(std::abs(sweep) - 2 * pi) < 1
             ? std::optional(sum / static_cast<double>(contour.curves.size()))
             : std::nullopt;
}

class DxfWriter {
public:
  DxfWriter(const Scene& scene, DxfEntities entities, DxfLayering layering)
      : scene_(scene), entities_(entities), paths_(tool_paths_of(scene.nodes, layering.by_width)),
        layers_(paths_, layering.cuts_fills) {}

  std::string write() {
    write_header();
    write_tables();
    start_section("ENTITIES");
    for (const ToolPath& path : paths_) {
      write(path);
    }
    add(0, "ENDSEC");
    add(0, "EOF");
    return std::move(out_);
  }

private:
  // What is worked out from rounded numbers needs more decimals than they have.
  static constexpr int more_decimals = 6;

  void add(int code, std::string_view value) { out_ += formatted("{:3}\n{}\n", code, value); }
  void add(int code, int value) { add(code, formatted("{}", value)); }
  void add(int code, double value, int decimals) { add(code, rounded_text(value, decimals)); }
  void add(int code, Point point, int decimals) {
    add(code, point.x, decimals);
    add(code + 10, scene_.page.size.y - point.y, decimals + more_decimals);
  }

  void start_section(std::string_view name) {
    add(0, "SECTION");
    add(2, name);
  }

  void write_header() {
    start_section("HEADER");
    add(9, "$ACADVER");
    add(1, "AC1009");
    add(9, "$INSUNITS");
    add(70, units_code(scene_.page.unit));
    add(9, "$EXTMIN");
    add(10, Point{0, scene_.page.size.y}, more_decimals);
    add(9, "$EXTMAX");
    add(10, Point{scene_.page.size.x, 0}, more_decimals);
    add(0, "ENDSEC");
  }

  void write_tables() {
    start_section("TABLES");
    add(0, "TABLE");
    add(2, "LTYPE");
    add(70, 1);
    add(0, "LTYPE");
    add(2, "CONTINUOUS");
    add(70, 0);
    add(3, "Solid line");
    add(72, 65);
    add(73, 0);
    add(40, 0);
    add(0, "ENDTAB");
    add(0, "TABLE");
    add(2, "LAYER");
    add(70, static_cast<int>(layers_.all().size()));
    for (const DxfLayers::Layer& layer : layers_.all()) {
      add(0, "LAYER");
      add(2, layer.name);
      add(70, 0);
      add(62, layer.color_index);
      add(6, "CONTINUOUS");
    }
    add(0, "ENDTAB");
    add(0, "ENDSEC");
  }

  void write(const ToolPath& path) {
    const std::uint32_t rgb = mean_color(tool_paint(*path.shape)).rgb;
    layer_ = layers_.name_for(path);
    color_index_ = std::exchange(rgb_, rgb) == rgb ? color_index_ : color_index_of(rgb);
    decimals_ = path.shape->decimals;
    for (const Contour& contour : *path.shape->path) {
      write(contour);
    }
    require_size_within_limit(out_.size(), scene_.source_size);
  }

  void start_entity(std::string_view kind) {
    add(0, kind);
    add(8, layer_);
    add(62, color_index_);
  }

  void write(const Contour& contour) {
    if (entities_ == DxfEntities::lines_and_arcs || contour.is_dot()) {
      for (const Curve& curve : contour.curves) {
        write(curve);
      }
    } else if (const std::optional<Point> center =
                   center_if_circle(contour, times_power_of_ten(6, -decimals_))) {
      start_entity("CIRCLE");
      add(10, Point{to_decimals(center->x, decimals_), to_decimals(center->y, decimals_)},
          decimals_);
      add(40, radius_of(contour.curves[0]), decimals_);
    } else {
      write_polyline(contour);
    }
  }

  // With y turned up, an arc that turned toward y runs clockwise.
  void write(const Curve& curve) {
    if (!curve.is_arc()) {
      start_entity("LINE");
      add(10, curve.start(), decimals_);
      add(11, curve.end(), decimals_);
      return;
    }
    const Point center = center_of(curve);
    const auto add_angle = [&](int code, Point point) {
      const double degrees = to_degrees(maths::atan2(center.y - point.y, point.x - center.x));
      add(code, degrees < 0 ? degrees + 360 : degrees, 11);
    };
    start_entity("ARC");
    add(10, center, decimals_ + more_decimals);
    add(40, radius_of(curve), decimals_);
    add_angle(50, signed_sweep(curve) > 0 ? curve.end() : curve.start());
    add_angle(51, signed_sweep(curve) > 0 ? curve.start() : curve.end());
  }

  void write_polyline(const Contour& contour) {
    const auto add_vertex = [&](Point point) {
      add(0, "VERTEX");
      add(8, layer_);
      add(10, point, decimals_);
    };
    start_entity("POLYLINE");
    add(66, 1);
    add(10, Point{0, scene_.page.size.y}, 0);
    add(70, is_loop(contour) ? 1 : 0);
    for (const Curve& curve : contour.curves) {
      add_vertex(curve.start());
      if (curve.is_arc()) {
        const auto [sine, cosine] = maths::sin_cos(signed_sweep(curve) / 4);
        add(42, -sine / cosine, 12);
      }
    }
    if (!is_loop(contour)) {
      add_vertex(end_of(contour));
    }
    add(0, "SEQEND");
    add(8, layer_);
  }

  const Scene& scene_;
  DxfEntities entities_;
  std::vector<ToolPath> paths_;
  DxfLayers layers_;
  std::string out_;

  // Of the path at hand.
  std::string layer_;
  std::uint32_t rgb_ = 0;
  int color_index_ = 7;
  int decimals_ = 0;
};

} // namespace

std::string write_dxf(const Scene& scene, DxfEntities entities, DxfLayering layering) {
  return DxfWriter(scene, entities, layering).write();
}

} // namespace svgnorm::scene
