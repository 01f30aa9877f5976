#pragma once

#include "geometry/curve.hpp"
#include "svg/path/parser.hpp"
#include "svg/path/writer.hpp"

// Whole paths and transforms, from and to their text.

namespace svgnorm::svg {

/// As far as a renderer draws it. `error` gets what stopped it.
Path read_path_data(std::string_view data, std::optional<SyntaxError>& error);

/// Absolute M, L, Q, C, A and Z, for a path whose points have that many decimals, and whose arcs
/// are circular. The text lasts until the writer's next use.
std::string_view spell_plain_data(const Path& path, int decimals, PathWriter& writer);

/// For an attribute, to ten significant digits.
std::string transform_text(const Affine& map);

} // namespace svgnorm::svg
