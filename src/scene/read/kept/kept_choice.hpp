#pragma once

#include "scene/read/style/computed_style.hpp"

// Which parts of a kept element are copied: those that draw, and no others.

namespace svgnorm {

/// Whether a child of a kept element is of a kind that is drawn where it stands.
bool may_be_drawn(const Document& document, ElementId child, bool is_in_html);

/// Whether such a child is hidden, and takes no room.
bool is_left_out(const Document& document, ElementId child, const ComputedStyle& style,
                 bool knows_paints);

/// Whether characters that stand directly in the element are of the picture.
bool shows_words(const Document& document, ElementId element);

/// Whether such characters take their room, and leave no ink.
bool hides_words(Tag tag, const ComputedStyle& style);

/// For an attribute that is no style.
bool is_worth_keeping(const Document& document, ElementId element, const Attribute& attribute);

} // namespace svgnorm
