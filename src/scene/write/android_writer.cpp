#include <utility>

#include "geometry/maths.hpp"
#include "messages/wordings.hpp"
#include "scene/model/numbers.hpp"
#include "scene/write/android_gradients.hpp"
#include "scene/write/android_mark.hpp"
#include "scene/write/long_paths.hpp"
#include "scene/write/writers.hpp"
#include "support/format.hpp"
#include "svg/path/geometry_text.hpp"

// The rules are those of Android's hwui (VectorDrawable.cpp, Shader.cpp) and GradientColor.java.

namespace svgnorm::scene {
namespace {

constexpr int float_digits = 9;

constexpr auto tile_modes = std::to_array<Named<Gradient::Spread>>(
    {{"mirror", Gradient::Spread::reflect}, {"repeat", Gradient::Spread::repeat}});

void append_android(std::string& out, std::string_view name, std::string_view value) {
  append_attribute(out, formatted("android:{}", name), value);
}

void append_android(std::string& out, std::string_view name, double value) {
  append_android(out, name, significant_text(value, float_digits));
}

std::string android_color(Rgba color) {
  return formatted("#{:02X}{:06X}", std::lround(255 * std::clamp(color.alpha, 0.0, 1.0)),
                   color.rgb);
}

/// The group in which an elliptical gradient is a circle around the origin.
struct Frame {
  Point center;
  double degrees = 0;
  double squash = 1;

  Affine to_page() const {
    return Affine::translation(center) * Affine::rotation(degrees) * Affine::scaling(1, squash);
  }
};

// Rounding has left the gradient's map a symmetric squash about its centre.
std::optional<Frame> frame_for(const Paint& paint) {
  const Gradient* const gradient = paint.is_visible() ? server_of<Gradient>(paint) : nullptr;
  if (gradient == nullptr || paint.server->to_space == Affine{}) {
    return std::nullopt;
  }
  const Affine& map = paint.server->to_space;
  return Frame{gradient->to, to_decimals(to_degrees(maths::atan2(2 * map.b, map.a - map.d) / 2), 4),
               to_digits(std::max(map.smallest_scale(), 1e-5), 6)};
}

class AndroidWriter {
public:
  AndroidWriter(const Scene& scene, Spelling spelling, const Teller& tell)
      : scene_(scene), tell_(tell),
        data_(spelling == Spelling::plain ? spelling : Spelling::tight) {}

  std::string write() && {
    write(scene_.nodes, 1);
    const Page& page = scene_.page;
    std::string head = formatted("{}\n", android_mark);
    for (const std::string& comment : scene_.licence_comments) {
      head += formatted("<!--{}-->\n", comment_text(comment));
    }
    head += R"(<vector xmlns:android="http://schemas.android.com/apk/res/android")";
    head += has_gradients_ ? R"( xmlns:aapt="http://schemas.android.com/aapt")" : "";
    append_android(head, "width", significant_text(page.size.x * page.pixels_per_unit, 6) + "dp");
    append_android(head, "height", significant_text(page.size.y * page.pixels_per_unit, 6) + "dp");
    append_android(head, "viewportWidth", page.size.x);
    append_android(head, "viewportHeight", page.size.y);
    if (out_.empty()) { // a drawable with no path throws
      add_line(R"(<path android:pathData="M0 0"/>)");
    }
    return formatted("{}>\n{}</vector>\n", head, out_);
  }

private:
  void add_line(std::string_view text) { out_.append(2 * depth_, ' ').append(text).append("\n"); }
  void open(std::string_view tag) {
    add_line(formatted("{}>", tag));
    ++depth_;
  }
  void close(std::string_view name) {
    --depth_;
    add_line(formatted("</{}>", name));
  }

  std::string_view data_of(const Path& path, int decimals) {
    return svg::spell_plain_data(path, decimals, data_);
  }

  void write(const Nodes& nodes, double opacity) {
    for (const Node& node : nodes) {
      // Animators find a path or a group by its name, in which @ or ? would start a reference.
      const bool has_name = node.identity && !node.identity->id.empty() &&
                            node.identity->id.size() < 1000 &&
                            all_of(node.identity->id, is_name_char);
      std::string name;
      if (has_name) {
        append_android(name, "name", node.identity->id);
      }
      const auto* const shape = std::get_if<PathNode>(&node.content);
      const bool is_one_path = shape != nullptr && is_simple(*shape);
      if (has_name && !is_one_path) {
        open("<group" + name);
      }
      if (const auto* const group = std::get_if<Group>(&node.content)) {
        write(group->children, opacity * group->opacity);
      } else if (shape != nullptr && !shape->path->empty()) {
        look_for_seams(*shape);
        PathNode faded = *shape;
        faded.fill.color.alpha *= opacity * shape->opacity;
        faded.stroke.color.alpha *= opacity * shape->opacity;
        is_one_path ? write_path(faded, *faded.path, name) : write_in_parts(faded);
      }
      if (has_name && !is_one_path) {
        close("group");
      }
      require_size_within_limit(out_.size(), scene_.source_size);
    }
  }

  // A surface of many facets asks for crisp edges, so that nothing shows between them.
  void look_for_seams(const PathNode& shape) {
    if (shape.has_crisp_edges && shape.fill.is_visible() && !shape.stroke.is_visible()) {
      const Box box = bounds_of(*shape.path);
      if (box.meets(last_crisp_fill_) && !last_crisp_fill_.contains(box)) {
        tell_(shape.offset, messages::lost_crisp_edges());
      }
      last_crisp_fill_ = box;
    }
  }

  bool fits(const Path& path, int decimals) {
    constexpr std::size_t shortest_segment = 3;
    constexpr std::size_t longest_segment = 200;
    const std::size_t count = segment_count(path);
    return count * longest_segment <= svg::longest_android_string ||
           (count * shortest_segment <= svg::longest_android_string &&
            data_of(path, decimals).size() <= svg::longest_android_string);
  }

  // Android keeps the gradient of a fill for the stroke of the same path.
  bool is_simple(const PathNode& shape) {
    const auto needs_rings = [](const Paint& paint) {
      return paint.is_visible() && server_of<Gradient>(paint) != nullptr &&
             has_focus(*server_of<Gradient>(paint));
    };
    return !(shape.fill.is_visible() && shape.fill.server && shape.stroke.is_visible()) &&
           !needs_rings(shape.fill) && !needs_rings(shape.stroke) && !frame_for(shape.fill) &&
           fits(*shape.path, shape.decimals);
  }

  void write_in_parts(const PathNode& whole) {
    for (Node& node : fill_and_stroke_of(whole)) {
      auto& shape = std::get<PathNode>(node.content);
      const std::optional<Frame> frame = frame_for(shape.fill);
      if (frame) {
        enter(*frame, shape);
      }
      for (const PathShare& share :
           shares_that_fit(shape, [&](const Path& path) { return fits(path, shape.decimals); })) {
        if (!fits(share.path, shape.decimals)) {
          tell_(shape.offset, messages::long_android_string());
        }
        if (share.clip) {
          open("<group");
          add_line(formatted(R"(<clip-path android:pathData="{}"/>)",
                             data_of(rectangle(*share.clip), shape.decimals)));
        }
        write_in_rings(shape, share.path);
        if (share.clip) {
          close("group");
        }
      }
      if (frame) {
        close("group");
      }
    }
  }

  void write_in_rings(PathNode shape, const Path& path) {
    Paint& paint = shape.stroke.is_visible() ? shape.stroke : shape.fill;
    for (Paint& ring : as_rings(paint, shape.decimals)) {
      paint = std::move(ring);
      write_path(shape, path, "");
    }
  }

  // The path is rounded once more, by a hundredth of what the first time took.
  void enter(const Frame& frame, PathNode& shape) {
    std::string tag = "<group";
    append_android(tag, "translateX", frame.center.x);
    append_android(tag, "translateY", frame.center.y);
    append_android(tag, "rotation", frame.degrees);
    append_android(tag, "scaleY", frame.squash);
    open(tag);
    shape.path = std::make_shared<const Path>(mapped(*shape.path, frame.to_page().inverse()));
    shape.decimals += 2;
    Gradient circle = *server_of<Gradient>(shape.fill);
    circle.from = circle.from - std::exchange(circle.to, {});
    shape.fill.server = make_server(std::move(circle), {});
  }

  void write_path(const PathNode& shape, const Path& path, std::string_view name) {
    std::string tag = formatted("<path{}", name);
    append_android(tag, "pathData", data_of(path, shape.decimals));
    std::vector<std::pair<std::string_view, const Paint*>> gradients;
    for (const auto& [attribute, paint] :
         {std::pair("fillColor", &shape.fill), std::pair("strokeColor", &shape.stroke)}) {
      if (paint->is_visible() && server_of<Gradient>(*paint) != nullptr) {
        gradients.emplace_back(attribute, paint);
      } else if (paint->is_visible()) {
        append_android(tag, attribute, android_color(paint->color));
      }
    }
    if (shape.fill.is_visible() && shape.fill_rule == FillRule::evenodd) {
      append_android(tag, "fillType", "evenOdd");
    }
    if (shape.stroke.is_visible()) {
      append_pen(shape.stroke_style, tag);
    }
    if (gradients.empty()) {
      add_line(tag + "/>");
      return;
    }
    open(tag);
    for (const auto& [attribute, paint] : gradients) {
      open(formatted(R"(<aapt:attr name="android:{}")", attribute));
      write_gradient(*server_of<Gradient>(*paint), paint->color.alpha, shape.offset);
      close("aapt:attr");
    }
    close("path");
  }

  static void append_pen(const StrokeStyle& pen, std::string& tag) {
    append_android(tag, "strokeWidth", pen.width);
    if (pen.cap != LineCap::butt) {
      append_android(tag, "strokeLineCap", name_in(cap_names, pen.cap));
    }
    if (pen.join != LineJoin::miter) {
      append_android(tag, "strokeLineJoin", name_in(join_names, pen.join));
    } else if (pen.miter_limit != StrokeStyle{}.miter_limit) {
      append_android(tag, "strokeMiterLimit", pen.miter_limit);
    }
  }

  void write_gradient(const Gradient& gradient, double opacity, std::size_t offset) {
    has_gradients_ = true;
    std::string tag = "<gradient";
    append_android(tag, "type", gradient.is_radial ? "radial" : "linear");
    if (gradient.is_radial) {
      append_android(tag, "centerX", gradient.to.x);
      append_android(tag, "centerY", gradient.to.y);
      append_android(tag, "gradientRadius", gradient.to_radius);
      if (has_focus(gradient)) {
        tell_(offset, messages::lost_focus());
      }
    } else {
      append_android(tag, "startX", gradient.from.x);
      append_android(tag, "startY", gradient.from.y);
      append_android(tag, "endX", gradient.to.x);
      append_android(tag, "endY", gradient.to.y);
    }
    if (gradient.spread != Gradient::Spread::pad) {
      append_android(tag, "tileMode", name_in(tile_modes, gradient.spread));
    }
    open(tag);
    for (const GradientStop& stop : stops_for_android(*gradient.stops)) {
      add_line(formatted(R"(<item android:offset="{}" android:color="{}"/>)",
                         rounded_text(stop.offset, 5),
                         android_color({stop.paint.color.rgb, stop.paint.color.alpha * opacity})));
    }
    close("gradient");
  }

  const Scene& scene_;
  const Teller& tell_;
  svg::PathWriter data_;
  std::string out_;
  std::size_t depth_ = 1;
  bool has_gradients_ = false;
  Box last_crisp_fill_;
};

} // namespace

std::string write_android(const Scene& scene, Spelling spelling, const Teller& tell) {
  return AndroidWriter(scene, spelling, tell).write();
}

} // namespace svgnorm::scene
