#include "scene/read/kept/kept_copier.hpp"

namespace svgnorm::scene {
namespace {

// All that SVG has for text, images, shapes, paint servers, markers, masks and filters.
constexpr std::string_view drawing_attributes =
    "x y dx dy width height href xml:space xml:lang lang rotate textLength lengthAdjust "
    "startOffset "
    "method spacing side path transform preserveAspectRatio viewBox crossorigin decoding "
    "requiredExtensions requiredFeatures systemLanguage target rel pointer-events kerning "
    "d points pathLength cx cy r rx ry x1 y1 x2 y2 fx fy fr offset spreadMethod gradientUnits "
    "gradientTransform patternUnits patternContentUnits patternTransform clipPathUnits maskUnits "
    "maskContentUnits markerUnits markerWidth markerHeight refX refY orient "
    "filterUnits primitiveUnits filterRes in in2 result mode type values tableValues slope "
    "intercept "
    "amplitude exponent operator k1 k2 k3 k4 order kernelMatrix divisor bias targetX targetY "
    "edgeMode "
    "kernelUnitLength preserveAlpha surfaceScale diffuseConstant specularConstant specularExponent "
    "scale xChannelSelector yChannelSelector stdDeviation radius baseFrequency numOctaves seed "
    "stitchTiles azimuth elevation z pointsAtX pointsAtY pointsAtZ limitingConeAngle";

bool paints(const Value& paint, const Value& opacity) {
  return !paint.is_none() && opacity.number > 0 &&
         !(paint.kind == Value::Kind::color && paint.color.is_known && paint.color.alpha == 0);
}

bool is_span(const Document& document, ElementId element) {
  const std::string_view name = document.local_name(element);
  return has_word("tspan textPath a tref altGlyph", name) || name.starts_with("flow");
}

} // namespace

bool may_be_drawn(const Document& document, ElementId child, bool is_in_html) {
  const Tag tag = document.tag(child);
  if (tag == Tag::foreign) {
    const std::string name = lowercase(document.local_name(child));
    return is_in_html && !has_word("script link base meta title template noscript", name);
  }
  // What refers to a resource gets a copy of its own.
  return !is_animation(tag) && !is_resource(tag) &&
         !TagSet{Tag::script, Tag::style, Tag::defs, Tag::symbol, Tag::gradient, Tag::filter}
              .contains(tag);
}

bool is_left_out(const Document& document, ElementId child, const ComputedStyle& style,
                 bool knows_paints) {
  const Tag tag = document.tag(child);
  if (tag == Tag::foreign) {
    const bool has_display = style.declared.contains(Property::display);
    return has_display
               ? style[Property::display].is_none()
               : document.value(child, "hidden") || document.value(child, "type") == "hidden";
  }
  const bool is_unseen_image =
      tag == Tag::image && knows_paints &&
      (style[Property::opacity].number == 0 || !style[Property::visibility].is(Keyword::visible));
  // The parts of a filter or a gradient take no notice of `display`.
  return is_unseen_image || (style[Property::display].is_none() &&
                             (takes_transform(tag) || tag == Tag::svg || is_span(document, child)));
}

bool shows_words(const Document& document, ElementId element) {
  return TagSet{Tag::text, Tag::embedded, Tag::foreign}.contains(document.tag(element)) ||
         is_span(document, element);
}

bool hides_words(Tag tag, const ComputedStyle& style) {
  if (!style[Property::visibility].is(Keyword::visible) || style.font_size == 0) {
    return true;
  }
  return tag != Tag::foreign && tag != Tag::embedded &&
         style.inherited("text-shadow").text.empty() &&
         !paints(style[Property::fill], style[Property::fill_opacity]) &&
         !paints(style[Property::stroke], style[Property::stroke_opacity]);
}

bool is_worth_keeping(const Document& document, ElementId element, const Attribute& attribute) {
  const std::string_view name = attribute.name;
  if (document.tag(element) == Tag::foreign) {
    return !name.starts_with("data-") && !name.starts_with("aria-") && name != "name" &&
           (!contains(name, ":") || name == "xml:lang" || name == "xml:space");
  }
  if (name.ends_with(":href")) { // a browser prefers the plain one
    const std::optional<std::string_view> plain = document.value(element, "href");
    return !plain || plain == document.value(element, name);
  }
  return has_word(drawing_attributes, name) ||
         (document.tag(element) == Tag::image && has_word("role aria-label", name));
}

} // namespace svgnorm::scene
