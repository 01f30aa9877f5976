#pragma once

#include "arc/options.hpp"
#include "scene/model/scene.hpp"
#include "scene/write/dxf_layers.hpp"
#include "svg/path/number.hpp"

namespace svgnorm::scene {

/// For a scene that is rounded. Throws InputError if the result passes a limit.
std::string write_svg(const Scene& scene, Spelling spelling);

enum class DxfEntities : std::uint8_t { polylines, lines_and_arcs };

/// R12 ASCII, for a rounded scene of only lines and circular arcs.
std::string write_dxf(const Scene& scene, DxfEntities entities, DxfLayering layering);

/// For a scene of paths that is rounded. docs/paths-as-data.md has the format. Throws InputError if
/// the result passes a limit.
std::string write_json(const Scene& scene, Spelling spelling);

} // namespace svgnorm::scene
