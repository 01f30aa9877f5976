#pragma once

#include "arc/options.hpp"
#include "messages/message.hpp"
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

/// Is given the offset of an element, and a message on it.
using Teller = std::function<void(std::size_t, messages::Message)>;

/// An Android VectorDrawable, for a rounded scene of paths with no dashes and no arcs. It tells of
/// what that cannot hold. Throws InputError if the result passes a limit.
std::string write_android(const Scene& scene, Spelling spelling, const Teller& tell);

} // namespace svgnorm::scene
