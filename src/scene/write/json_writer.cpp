#include "geometry/ruler.hpp"
#include "geometry/toolpath/arc_fit.hpp"
#include "messages/json.hpp"
#include "scene/model/numbers.hpp"
#include "scene/model/operation_keys.hpp"
#include "scene/model/parts.hpp"
#include "scene/write/writers.hpp"
#include "support/format.hpp"
#include "svg/path/geometry_text.hpp"

namespace svgnorm::scene {
namespace {

// Raised only if a field's meaning changes, which stored files must never see.
constexpr int paths_version = 1;

double measure_json(double value) {
  return to_digits(value, 12);
}

double opacity_json(double opacity) {
  return to_decimals(opacity, 3);
}

messages::Json point_json(Point point, int decimals) {
  return messages::Json::array({to_decimals(point.x, decimals), to_decimals(point.y, decimals)});
}

messages::Json name_json(std::string_view name) {
  return name.empty() ? messages::Json() : messages::Json(name);
}

messages::Json gradient_json(const Gradient& gradient, const Affine& map) {
  messages::Json stops = messages::Json::array();
  for (const GradientStop& stop : *gradient.stops) {
    stops.push_back({{"offset", to_decimals(stop.offset, 5)},
                     {"color", color_name(stop.paint)},
                     {"opacity", opacity_json(stop.paint.color.alpha)}});
  }
  return {{"kind", gradient.is_radial ? "radial" : "linear"},
          {"from", messages::Json::array({gradient.from.x, gradient.from.y})},
          {"to", messages::Json::array({gradient.to.x, gradient.to.y})},
          {"from_radius", gradient.from_radius},
          {"to_radius", gradient.to_radius},
          {"transform", transformed(map.entries(), measure_json)},
          {"spread", name_in(spread_names, gradient.spread)},
          {"linear_light", gradient.is_in_linear_light},
          {"stops", std::move(stops)}};
}

messages::Json paint_json(const Paint& paint) {
  const auto* const gradient = server_of<Gradient>(paint);
  return {{"color", paint.written.empty() ? color_name(paint) : paint.written},
          {"opacity", opacity_json(paint.color.alpha)},
          {"gradient", gradient != nullptr ? gradient_json(*gradient, paint.server->to_space)
                                           : messages::Json()}};
}

messages::Json fill_json(const PathNode& shape) {
  messages::Json fill = paint_json(shape.fill);
  fill["rule"] = shape.fill_rule == FillRule::evenodd ? "evenodd" : "nonzero";
  return fill;
}

messages::Json stroke_json(const PathNode& shape) {
  const StrokeStyle& pen = shape.stroke_style;
  messages::Json stroke = paint_json(shape.stroke);
  stroke["width"] = pen.width;
  stroke["cap"] = name_in(cap_names, pen.cap);
  stroke["join"] = name_in(join_names, pen.join);
  stroke["miter_limit"] = pen.miter_limit;
  stroke["dashes"] = pen.dashes;
  stroke["dash_offset"] = pen.dash_offset;
  stroke["non_scaling"] = shape.is_non_scaling;
  return stroke;
}

messages::Json segment_json(const Curve& curve, int decimals) {
  messages::Json points = messages::Json::array();
  if (curve.kind == Curve::Kind::quad) {
    points.push_back(point_json(curve.quad_control(), decimals));
  } else if (curve.kind == Curve::Kind::cubic) {
    points.push_back(point_json(curve.points.p1, decimals));
    points.push_back(point_json(curve.points.p2, decimals));
  }
  points.push_back(point_json(curve.end(), decimals));
  constexpr std::array kinds{"line", "quad", "cubic", "arc"};
  messages::Json segment{{"kind", kinds.at(static_cast<std::size_t>(curve.kind))},
                         {"points", std::move(points)},
                         {"length", measure_json(Ruler(curve).total())}};
  if (curve.is_arc()) {
    segment["center"] = point_json(center_of(curve), decimals + 3);
    segment["radius"] = to_decimals(radius_of(curve), decimals);
    segment["sweep"] = measure_json(to_degrees(signed_sweep(curve)));
  }
  return segment;
}

class JsonWriter {
public:
  JsonWriter(const Scene& scene, Spelling spelling) : scene_(scene), data_(spelling) {}

  std::string write() && {
    const Page& page = scene_.page;
    out_ = messages::json_text({{"version", paths_version},
                                {"width", page.size.x},
                                {"height", page.size.y},
                                {"unit", name_json(page.unit)},
                                {"pixels_per_unit", measure_json(page.pixels_per_unit)}});
    out_.back() = ',';
    out_ += R"("paths":[)";
    write(scene_.nodes, "", "", 1);
    return std::move(out_.append("\n]}\n"));
  }

private:
  // A path has the nearest id around it, since one element may give several.
  void write(const Nodes& nodes, std::string_view outer_id, const std::string& layer,
             double opacity) {
    for (const Node& node : nodes) {
      const std::string_view id = node.identity && !node.identity->id.empty() && !is_layer(node)
                                      ? node.identity->id
                                      : outer_id;
      if (const auto* const group = std::get_if<Group>(&node.content)) {
        write(group->children, id, is_layer(node) ? layer_path(layer, node.identity->layer) : layer,
              opacity * group->opacity);
      } else if (const auto* const shape = std::get_if<PathNode>(&node.content);
                 shape != nullptr && !shape->path->empty()) {
        write(*shape, id, layer, opacity);
      }
    }
  }

  void write(const PathNode& shape, std::string_view id, const std::string& layer, double opacity) {
    const Marks& marks = marks_in(shape.marks);
    const Box box = bounds_of(*shape.path);
    const auto tidy = [&](double value) { return to_decimals(value, shape.decimals + 3); };
    out_ += out_.back() == '[' ? "\n" : ",\n";
    out_ += messages::json_text(
        {{"id", name_json(id)},
         {"layer", name_json(layer)},
         {"d", svg::spell_plain_data(*shape.path, shape.decimals, data_)},
         {"fill", shape.fill.is_visible() ? fill_json(shape) : messages::Json()},
         {"stroke", shape.stroke.is_visible() ? stroke_json(shape) : messages::Json()},
         {"opacity", opacity_json(opacity * shape.opacity)},
         {"text", shape.words ? messages::Json(shape.words->text) : messages::Json()},
         {"link", marks.link.empty() ? messages::Json() : messages::Json(marks.link.at("href"))},
         {"attributes", marks.attributes},
         {"bbox",
          {{"x", tidy(box.low.x)},
           {"y", tidy(box.low.y)},
           {"width", tidy(box.size().x)},
           {"height", tidy(box.size().y)}}},
         {"length", measure_json(length_of(*shape.path))}});
    // A tree of all the segments would take many times their text.
    out_.back() = ',';
    out_ += R"("contours":[)";
    for (const Contour& contour : *shape.path) {
      out_ += formatted(R"({}{{"closed":{},"start":{},"segments":[)", out_.back() == '[' ? "" : ",",
                        contour.is_closed,
                        messages::json_text(point_json(contour.start, shape.decimals)));
      for (const Curve& curve : contour.curves) {
        out_.append(out_.back() == '[' ? "" : ",")
            .append(messages::json_text(segment_json(curve, shape.decimals)));
      }
      out_ += "]}";
    }
    out_ += "]}";
    constexpr std::size_t longer_than_svg = 8;
    require_size_within_limit(out_.size() / longer_than_svg, scene_.source_size);
  }

  const Scene& scene_;
  svg::PathWriter data_;
  std::string out_;
};

} // namespace

std::string write_json(const Scene& scene, Spelling spelling) {
  return JsonWriter(scene, spelling).write();
}

} // namespace svgnorm::scene
