#pragma once

#include "support/named.hpp"

#include "geometry/box.hpp"

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace svgnorm::scene {

/// In sRGB.
struct Rgba {
  std::uint32_t rgb = 0; ///< 0xRRGGBB
  double alpha = 1;

  friend bool operator==(const Rgba&, const Rgba&) = default;
};

/// From here on an opacity is 1, to within what eight bits can show.
inline constexpr double least_opaque = 0.9995;

struct PaintServer;
struct Tile;

struct Paint {
  enum class Kind : std::uint8_t { none, initial, color, current_color, server };

  Kind kind = Kind::none;
  Rgba color = {};          ///< its alpha includes the paint's opacity, for every kind
  std::string written = {}; ///< a colour that is not worked out
  std::shared_ptr<const PaintServer> server = {};
  bool only_hides = false; ///< what lies under it: a machine gets no work from it

  bool is_visible() const { return kind != Kind::none && color.alpha > 0; }
};

struct GradientStop {
  double offset = 0;
  Paint paint; ///< a flat one, whose alpha includes stop-opacity
};

struct Gradient {
  enum class Spread : std::uint8_t { pad, reflect, repeat };

  bool is_radial = false;
  Point from; ///< the start, or the focus
  Point to;   ///< the end, or the centre
  double from_radius = 0;
  double to_radius = 0;
  Spread spread = Spread::pad;
  bool is_in_linear_light = false;
  std::shared_ptr<const std::vector<GradientStop>> stops;
};

inline constexpr auto spread_names =
    std::to_array<Named<Gradient::Spread>>({{"pad", Gradient::Spread::pad},
                                            {"reflect", Gradient::Spread::reflect},
                                            {"repeat", Gradient::Spread::repeat}});

struct Pattern {
  std::shared_ptr<Tile> content; ///< shared by all that draw it at one scale
  Box tile;
  std::optional<Box> view_box;
  std::string aspect_ratio;
  Affine content_to_tile = {}; ///< from the corner of a tile
};

struct PaintServer {
  std::variant<Gradient, Pattern> kind;
  Affine to_space;
};

/// Null for a paint of another kind.
template <typename Server>
const Server* server_of(const Paint& paint) {
  return paint.server ? std::get_if<Server>(&paint.server->kind) : nullptr;
}

inline bool is_pattern(const Paint& paint) {
  return paint.is_visible() && server_of<Pattern>(paint) != nullptr;
}

inline std::shared_ptr<const PaintServer> make_server(std::variant<Gradient, Pattern> kind,
                                                      const Affine& to_space) {
  return std::make_shared<const PaintServer>(PaintServer{std::move(kind), to_space});
}

/// The paint for a space that `map` leads into.
Paint mapped(Paint paint, const Affine& map);

/// A focus outside the circle paints only a cone.
inline bool covers_the_plane(const Gradient& gradient) {
  return !gradient.is_radial ||
         length(gradient.to - gradient.from) + gradient.from_radius < gradient.to_radius;
}

/// Along a gradient's length, where each colour counts as far as it is opaque. A pattern counts as
/// opaque black.
Rgba mean_color(const Paint& paint);

/// Nothing shows through it anywhere.
bool is_opaque(const Paint& paint);

/// It is so light that it counts as paper.
bool is_white(const Paint& paint);

/// For a flat paint, without its opacity.
std::string color_text(const Paint& paint);

} // namespace svgnorm::scene
