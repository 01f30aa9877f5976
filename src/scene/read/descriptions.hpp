#pragma once

#include "svg/document/document.hpp"

namespace svgnorm::scene {

using namespace svg;

inline constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";
inline constexpr std::string_view xhtml_namespace = "http://www.w3.org/1999/xhtml";

bool is_html(const Document& document, ElementId element);

/// A `title` or `desc` with its words, or `metadata` with no more than who made the drawing, under
/// which licence, and its title and description. Editors keep whole scenes, previews and local
/// paths there too. It gets this id, if there is one. Empty for metadata of which nothing is left.
std::string description_of(const Document& document, ElementId element, std::string_view id = "");

/// As `metadata`, the credits of the whole file that stand in its `defs`, or loose in its root.
std::vector<std::string> stray_credits_of(const Document& document);

/// The comments, also of its sheets, that tell of an author, a licence or a copyright.
std::vector<std::string> licence_comments_of(const Document& document);

} // namespace svgnorm::scene
