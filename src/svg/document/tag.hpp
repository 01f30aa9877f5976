#pragma once

#include "support/enum_set.hpp"

#include <string_view>

namespace svgnorm::svg {

/// The kinds of element that svgnorm tells apart, by namespace and local name.
enum class Tag : std::uint8_t {
  foreign, ///< in another namespace
  other,   ///< in SVG's, and not drawn by itself
  // Shapes.
  circle,
  ellipse,
  rect,
  line,
  polyline,
  polygon,
  path,
  // Groups.
  g,
  a,
  switch_group,
  // Drawn, with no coordinates that a transform could be applied to.
  text,
  image,
  use,
  embedded,
  // The rest.
  svg,
  symbol,
  defs,
  marker,
  pattern,
  clip_path,
  mask,
  gradient,
  filter,
  fe_image,
  stop,
  glyph,
  hatch_path,
  text_path,
  mpath,
  style,
  script,
  descriptive, ///< title, desc or metadata
  animate,
  set,
  animate_motion,
  animate_transform,
  android_vector,
  android_group,
  android_other,
};

using TagSet = EnumSet<Tag>;

Tag svg_tag_named(std::string_view local_name);

constexpr bool is_shape(Tag tag) {
  return TagSet{Tag::circle, Tag::ellipse, Tag::rect, Tag::line, Tag::polyline, Tag::polygon}
      .contains(tag);
}
constexpr bool has_outline(Tag tag) {
  return is_shape(tag) || tag == Tag::path;
}
constexpr bool takes_markers(Tag tag) {
  return TagSet{Tag::line, Tag::polyline, Tag::polygon, Tag::path}.contains(tag);
}
constexpr bool is_group(Tag tag) {
  return TagSet{Tag::g, Tag::a, Tag::switch_group}.contains(tag);
}
constexpr bool takes_transform(Tag tag) {
  return has_outline(tag) || is_group(tag) ||
         TagSet{Tag::text, Tag::image, Tag::use, Tag::embedded}.contains(tag);
}
constexpr bool is_viewport(Tag tag) {
  return tag == Tag::svg || tag == Tag::symbol;
}
/// Its content is drawn where a property refers to it.
constexpr bool is_resource(Tag tag) {
  return TagSet{Tag::marker, Tag::pattern, Tag::clip_path, Tag::mask}.contains(tag);
}
constexpr bool is_animation(Tag tag) {
  return TagSet{Tag::animate, Tag::set, Tag::animate_motion, Tag::animate_transform}.contains(tag);
}
constexpr bool is_android(Tag tag) {
  return TagSet{Tag::android_vector, Tag::android_group, Tag::android_other}.contains(tag);
}

} // namespace svgnorm::svg
