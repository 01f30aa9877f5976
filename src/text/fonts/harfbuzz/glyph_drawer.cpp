#include "text/fonts/harfbuzz/glyph_drawer.hpp"
#include <hb-ot.h>

namespace svgnorm {
namespace {

// No real glyph comes near. Nested components can multiply to far more.
constexpr std::size_t most_segments = 100'000;

struct Sketch {
  std::vector<std::uint8_t> verbs; ///< how many points each takes; 0 for a move
  std::vector<Point> points;
};

void add_verb(void* data, std::uint8_t verb, std::initializer_list<float> numbers) noexcept {
  auto& sketch = *static_cast<Sketch*>(data);
  if (sketch.verbs.size() > most_segments) {
    return;
  }
  sketch.verbs.push_back(verb);
  for (const float* x = numbers.begin(); x != numbers.end(); x += 2) {
    sketch.points.push_back(Point{x[0], -x[1]} / units_per_em);
  }
}

hb_draw_funcs_t* sketching_functions() {
  static hb_draw_funcs_t* const functions = [] {
    using Functions = hb_draw_funcs_t*;
    using State = hb_draw_state_t*;
    Functions made = hb_draw_funcs_create();
    hb_draw_funcs_set_move_to_func(
        made,
        [](Functions, void* data, State, float x, float y, void*) {
          add_verb(data, 0, {x, y});
        },
        nullptr, nullptr);
    hb_draw_funcs_set_line_to_func(
        made,
        [](Functions, void* data, State, float x, float y, void*) {
          add_verb(data, 1, {x, y});
        },
        nullptr, nullptr);
    hb_draw_funcs_set_quadratic_to_func(
        made,
        [](Functions, void* data, State, float x1, float y1, float x, float y, void*) {
          add_verb(data, 2, {x1, y1, x, y});
        },
        nullptr, nullptr);
    hb_draw_funcs_set_cubic_to_func(
        made,
        [](Functions, void* data, State, float x1, float y1, float x2, float y2, float x, float y,
           void*) {
          add_verb(data, 3, {x1, y1, x2, y2, x, y});
        },
        nullptr, nullptr);
    hb_draw_funcs_make_immutable(made);
    return made;
  }();
  return functions;
}

// HarfBuzz ends each contour at its start.
Path path_of(const Sketch& sketch) {
  Path path;
  std::span<const Point> rest = sketch.points;
  Point current;
  for (const std::size_t verb : sketch.verbs) {
    if (verb == 0 || path.empty()) {
      path.push_back({.start = verb == 0 ? rest[0] : current, .curves = {}, .is_closed = true});
    }
    if (const Curve curve = verb == 0 ? Curve() : Curve::bezier(current, rest.first(verb));
        !curve.is_point()) {
      path.back().curves.push_back(curve);
    }
    const std::size_t count = std::max<std::size_t>(verb, 1);
    current = rest[count - 1];
    rest = rest.subspan(count);
  }
  std::erase_if(path, [](const Contour& contour) {
    return contour.curves.empty() || !is_finite(bounds_of(contour).size());
  });
  return path;
}

Path without_closing_lines(Path path) {
  for (Contour& contour : path) {
    if (contour.curves.size() > 1 && contour.curves.back().kind == Curve::Kind::line) {
      contour.curves.pop_back();
      contour.is_closed = false;
    }
  }
  return path;
}

bool holds_bytes(hb_blob_t* blob) {
  const bool holds = hb_blob_get_length(blob) > 0;
  hb_blob_destroy(blob);
  return holds;
}

bool has_color(hb_font_t* font, std::uint32_t glyph) {
  hb_face_t* const face = hb_font_get_face(font);
  return hb_ot_color_glyph_get_layers(face, glyph, 0, nullptr, nullptr) > 0 ||
         holds_bytes(hb_ot_color_glyph_reference_svg(face, glyph)) ||
         holds_bytes(hb_ot_color_glyph_reference_png(font, glyph));
}

} // namespace

GlyphOutline draw_glyph(hb_font_t* font, std::uint32_t glyph) {
  Sketch sketch;
#if HB_VERSION_ATLEAST(7, 0, 0)
  hb_font_draw_glyph(font, glyph, sketching_functions(), &sketch);
#else
  hb_font_get_glyph_shape(font, glyph, sketching_functions(), &sketch);
#endif
  GlyphOutline outline;
  outline.has_color = has_color(font, glyph);
  if (sketch.verbs.size() > most_segments) {
    outline.is_damaged = true;
    return outline;
  }
  outline.path = path_of(sketch);
  outline.lines = without_closing_lines(outline.path);
  std::erase_if(outline.path, [](const Contour& contour) { return is_flat(contour, 1e-9); });
  outline.bounds = bounds_of(outline.path);
  double area = 0;
  for (const Contour& contour : outline.path) {
    area += signed_area(contour.curves);
  }
  outline.runs_backwards = area < 0;
  hb_glyph_extents_t extents{};
  outline.is_damaged = outline.lines.empty() && !outline.has_color &&
                       (hb_font_get_glyph_extents(font, glyph, &extents) == 0 ||
                        (extents.width != 0 && extents.height != 0));
  return outline;
}

} // namespace svgnorm
