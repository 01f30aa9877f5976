#pragma once

#include "geometry/affine.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace svgnorm {

/// The attribute takes bare numbers. The CSS property takes units, and has a few more functions.
enum class TransformSyntax { attribute, css };

std::optional<Affine> parse_transform(std::string_view text,
                                      TransformSyntax syntax = TransformSyntax::attribute);

/// For an attribute, to ten significant digits.
std::string transform_text(const Affine& map);

} // namespace svgnorm
