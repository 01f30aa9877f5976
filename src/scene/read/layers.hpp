#pragma once

#include "svg/document/document.hpp"

namespace svgnorm::scene {

using namespace svg;

bool is_inkscape_layer(const Document& document, ElementId element);
/// Its label, or else its id, or else its number. Never empty.
std::string name_of_inkscape_layer(const Document& document, ElementId layer);

/// The element whose groups stand for layers: the root, or the lone wrapper in it. `no_element` if
/// the file has Inkscape's layers.
ElementId parent_of_named_groups(const Document& document);

/// The name that a person gave the group. Empty if a program made it up, as with `g12`.
std::string name_given_to(const Document& document, ElementId group);

struct DrawnLayer {
  ElementId element;
  std::string path; ///< as in Cut/Holes
};

/// Of either kind, in order.
std::vector<DrawnLayer> layers_of(const Document& document);

} // namespace svgnorm::scene
