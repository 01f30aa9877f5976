#pragma once

#include <cstdint>
#include <string_view>

namespace svgnorm {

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
  glyph,
  text_path,
  mpath,
  style,
  animate,
  set,
  animate_motion,
  animate_transform,
  android_vector,
  android_group,
  android_other,
};

Tag svg_tag_named(std::string_view local_name);

constexpr bool is_shape(Tag tag) {
  return tag >= Tag::circle && tag <= Tag::polygon;
}
constexpr bool has_outline(Tag tag) {
  return is_shape(tag) || tag == Tag::path;
}
constexpr bool takes_markers(Tag tag) {
  return tag >= Tag::line && tag <= Tag::path;
}
constexpr bool is_group(Tag tag) {
  return tag >= Tag::g && tag <= Tag::switch_group;
}
constexpr bool takes_transform(Tag tag) {
  return tag >= Tag::circle && tag <= Tag::embedded;
}
constexpr bool is_viewport(Tag tag) {
  return tag == Tag::svg || tag == Tag::symbol;
}
/// Its content is drawn where a property refers to it.
constexpr bool is_resource(Tag tag) {
  return tag >= Tag::marker && tag <= Tag::mask;
}
constexpr bool is_animation(Tag tag) {
  return tag >= Tag::animate && tag <= Tag::animate_transform;
}
constexpr bool is_android(Tag tag) {
  return tag >= Tag::android_vector;
}

} // namespace svgnorm
