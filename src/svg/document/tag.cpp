#include "svg/document/tag.hpp"

#include "support/named.hpp"

#include <array>

namespace svgnorm::svg {

Tag svg_tag_named(std::string_view local_name) {
  // Roughly the most common first.
  static constexpr auto tags =
      std::to_array<Named<Tag>>({{"path", Tag::path},
                                 {"svg", Tag::svg},
                                 {"g", Tag::g},
                                 {"rect", Tag::rect},
                                 {"circle", Tag::circle},
                                 {"ellipse", Tag::ellipse},
                                 {"line", Tag::line},
                                 {"polyline", Tag::polyline},
                                 {"polygon", Tag::polygon},
                                 {"use", Tag::use},
                                 {"defs", Tag::defs},
                                 {"style", Tag::style},
                                 {"text", Tag::text},
                                 {"stop", Tag::stop},
                                 {"title", Tag::descriptive},
                                 {"desc", Tag::descriptive},
                                 {"metadata", Tag::descriptive},
                                 {"a", Tag::a},
                                 {"switch", Tag::switch_group},
                                 {"image", Tag::image},
                                 {"foreignObject", Tag::embedded},
                                 {"flowRoot", Tag::text},
                                 {"textArea", Tag::text},
                                 {"video", Tag::embedded},
                                 {"animation", Tag::embedded},
                                 {"symbol", Tag::symbol},
                                 {"marker", Tag::marker},
                                 {"pattern", Tag::pattern},
                                 {"clipPath", Tag::clip_path},
                                 {"mask", Tag::mask},
                                 {"linearGradient", Tag::gradient},
                                 {"radialGradient", Tag::gradient},
                                 {"filter", Tag::filter},
                                 {"feImage", Tag::fe_image},
                                 {"glyph", Tag::glyph},
                                 {"missing-glyph", Tag::glyph},
                                 {"hatchpath", Tag::hatch_path},
                                 {"hatchPath", Tag::hatch_path},
                                 {"script", Tag::script},
                                 {"handler", Tag::script},
                                 {"textPath", Tag::text_path},
                                 {"mpath", Tag::mpath},
                                 {"animate", Tag::animate},
                                 {"animateColor", Tag::animate},
                                 {"set", Tag::set},
                                 {"animateMotion", Tag::animate_motion},
                                 {"animateTransform", Tag::animate_transform}});
  return value_named(tags, local_name).value_or(Tag::other);
}

} // namespace svgnorm::svg
