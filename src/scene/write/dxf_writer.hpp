#pragma once

#include "scene/model/scene.hpp"

namespace svgnorm {

enum class DxfEntities : std::uint8_t { polylines, lines_and_arcs };

/// R12 ASCII, for a rounded scene of only lines and circular arcs.
std::string write_dxf(const Scene& scene, DxfEntities entities, bool parts_widths);

} // namespace svgnorm
