#include "text/fonts/harfbuzz/glyph_drawer.hpp"
#include <hb-ot.h>
#include <utility>

namespace svgnorm::text {
namespace {

// No real glyph comes near. Nested components can multiply to far more.
constexpr std::size_t most_segments = 100'000;

struct Sketch {
  Path path;
  Point current;
  std::size_t segments = 0;
};

Point glyph_point(float x, float y) {
  return Point{x, -y} / units_per_em;
}

// HarfBuzz ends each contour at its start.
void add_segment(void* data, std::initializer_list<Point> points, bool is_move = false) noexcept {
  auto& sketch = *static_cast<Sketch*>(data);
  if (++sketch.segments > most_segments) {
    return;
  }
  const Point start = std::exchange(sketch.current, points.end()[-1]);
  if (is_move || sketch.path.empty()) {
    sketch.path.push_back(
        {.start = is_move ? sketch.current : start, .curves = {}, .is_closed = true});
  }
  if (const Curve curve = is_move ? Curve() : Curve::bezier(start, points); !curve.is_point()) {
    sketch.path.back().curves.push_back(curve);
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
          add_segment(data, {glyph_point(x, y)}, true);
        },
        nullptr, nullptr);
    hb_draw_funcs_set_line_to_func(
        made,
        [](Functions, void* data, State, float x, float y, void*) {
          add_segment(data, {glyph_point(x, y)});
        },
        nullptr, nullptr);
    hb_draw_funcs_set_quadratic_to_func(
        made,
        [](Functions, void* data, State, float x1, float y1, float x, float y, void*) {
          add_segment(data, {glyph_point(x1, y1), glyph_point(x, y)});
        },
        nullptr, nullptr);
    hb_draw_funcs_set_cubic_to_func(
        made,
        [](Functions, void* data, State, float x1, float y1, float x2, float y2, float x, float y,
           void*) {
          add_segment(data, {glyph_point(x1, y1), glyph_point(x2, y2), glyph_point(x, y)});
        },
        nullptr, nullptr);
    hb_draw_funcs_make_immutable(made);
    return made;
  }();
  return functions;
}

Path without_closing_lines(Path path) {
  for (Contour& contour : path) {
    if (contour.curves.size() > 1 && contour.curves.back().is_line()) {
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
  if (sketch.segments > most_segments) {
    outline.is_damaged = true;
    return outline;
  }
  outline.path = std::move(sketch.path);
  std::erase_if(outline.path, [](const Contour& contour) {
    return contour.curves.empty() || !is_finite(bounds_of(contour).size());
  });
  outline.lines = without_closing_lines(outline.path);
  std::erase_if(outline.path, [](const Contour& contour) { return is_flat(contour, 1e-9); });
  outline.bounds = bounds_of(outline.path);
  const double area =
      total_of(outline.path, [](const Contour& contour) { return signed_area(contour.curves); });
  outline.runs_backwards = area < 0;
  hb_glyph_extents_t extents{};
  outline.is_damaged = outline.lines.empty() && !outline.has_color &&
                       (hb_font_get_glyph_extents(font, glyph, &extents) == 0 ||
                        (extents.width != 0 && extents.height != 0));
  return outline;
}

} // namespace svgnorm::text
