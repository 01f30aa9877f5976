#include "svgnorm/paths.hpp"

#include "api/library/segment_place.hpp"
#include "messages/json.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"
#include "support/named.hpp"

namespace svgnorm::paths {
namespace {

constexpr auto segment_kinds = std::to_array<Named<Segment::Kind>>({{"line", Segment::Kind::line},
                                                                    {"quad", Segment::Kind::quad},
                                                                    {"cubic", Segment::Kind::cubic},
                                                                    {"arc", Segment::Kind::arc}});

template <typename Read>
auto list_from(const messages::Json& array, const Read& read_one) {
  return list_of(array.size(), [&](std::size_t i) { return read_one(array.at(i)); });
}

template <typename Read>
auto optional_from(const messages::Json& json, const Read& read_one) {
  return json.is_null() ? std::nullopt : std::optional(read_one(json));
}

std::string text_from(const messages::Json& json) {
  return json.is_null() ? "" : json.get<std::string>();
}

Point point_from(const messages::Json& json) {
  return {json.at(0), json.at(1)};
}

Segment segment_from(const messages::Json& json) {
  const std::string name = json.at("kind");
  const std::optional<Segment::Kind> kind = value_named(segment_kinds, name);
  if (!kind) {
    throw Error(formatted("not svgnorm's paths: no segment is of the kind {}", excerpt(name)), 0,
                0);
  }
  return {*kind,
          list_from(json.at("points"), point_from),
          json.at("length"),
          kind == Segment::Kind::arc ? point_from(json.at("center")) : Point{},
          json.value("radius", 0.0),
          json.value("sweep", 0.0)};
}

Contour contour_from(const messages::Json& json) {
  return {json.at("closed"), point_from(json.at("start")),
          list_from(json.at("segments"), segment_from)};
}

Gradient gradient_from(const messages::Json& json) {
  const auto stop_from = [](const messages::Json& stop) {
    return Stop{stop.at("offset"), stop.at("color"), stop.at("opacity")};
  };
  return {
      json.at("kind"),        point_from(json.at("from")), point_from(json.at("to")),
      json.at("from_radius"), json.at("to_radius"),        json.at("transform"),
      json.at("spread"),      json.at("linear_light"),     list_from(json.at("stops"), stop_from)};
}

Paint paint_from(const messages::Json& json) {
  return {json.at("color"), json.at("opacity"), optional_from(json.at("gradient"), gradient_from)};
}

Fill fill_from(const messages::Json& json) {
  return {paint_from(json), json.at("rule")};
}

Stroke stroke_from(const messages::Json& json) {
  return {paint_from(json),       json.at("width"),       json.at("cap"),
          json.at("join"),        json.at("miter_limit"), json.at("dashes"),
          json.at("dash_offset"), json.at("non_scaling")};
}

Path path_from(const messages::Json& json) {
  const messages::Json& box = json.at("bbox");
  return {text_from(json.at("id")),
          text_from(json.at("layer")),
          json.at("d"),
          optional_from(json.at("fill"), fill_from),
          optional_from(json.at("stroke"), stroke_from),
          json.at("opacity"),
          text_from(json.at("text")),
          text_from(json.at("link")),
          json.at("attributes"),
          {box.at("x"), box.at("y"), box.at("width"), box.at("height")},
          json.at("length"),
          list_from(json.at("contours"), contour_from)};
}

Place place_on(const Segment& segment, Point start, double distance) {
  const std::vector<svgnorm::Point> rest = transformed(segment.points, [](Point point) {
    return svgnorm::Point{point.x, point.y};
  });
  const auto [point, tangent] =
      api::place_on_segment({start.x, start.y}, rest, segment.sweep, distance);
  return {{point.x, point.y}, {tangent.x, tangent.y}};
}

} // namespace

Drawing read(std::string_view json) try {
  const messages::Json root = messages::Json::parse(json);
  if (root.at("version") != 1) {
    throw Error(formatted("these paths have the version {}, and this svgnorm reads 1",
                          printable(messages::json_text(root.at("version")))),
                0, 0);
  }
  return {root.at("width"), root.at("height"), text_from(root.at("unit")),
          root.at("pixels_per_unit"), list_from(root.at("paths"), path_from)};
} catch (const messages::Json::exception& error) {
  throw Error(formatted("not svgnorm's paths: {}", printable(error.what())), 0, 0);
}

Place place_at(const Path& path, double length) {
  const Segment* last = nullptr;
  Point last_start = path.contours.empty() ? Point{} : path.contours[0].start;
  for (const Contour& contour : path.contours) {
    Point start = contour.start;
    for (const Segment& segment : contour.segments) {
      if (segment.points.empty() || segment.points.size() > 3) {
        throw Error("a segment has one, two or three points", 0, 0);
      }
      if (segment.length > 0 && !(length > segment.length)) {
        return place_on(segment, start, length);
      }
      if (segment.length > 0) {
        last = &segment;
        last_start = start;
      }
      length -= segment.length;
      start = segment.points.back();
    }
  }
  return last != nullptr ? place_on(*last, last_start, HUGE_VAL) : Place{last_start, {}};
}

} // namespace svgnorm::paths
