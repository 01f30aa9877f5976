#include "rewrite/normalize/paint.hpp"

#include "support/format.hpp"
#include "svg/css/length.hpp"
#include "svg/css/transform_list.hpp"
#include "svg/document/resources.hpp"
#include "svg/path/geometry_text.hpp"
#include "svg/path/pen.hpp"
#include "svg/xml/element_editor.hpp"

namespace svgnorm::rewrite {
namespace {

// A gradient or pattern that is to move with a path. What keeps it from that throws Obstacle.
class MovedServer : public Template {
public:
  MovedServer(const Analysis& analysis, ElementId element)
      : Template(analysis.document, analysis.references, element),
        kind_(analysis.document.tag(element) == Tag::gradient ? "gradient" : "pattern") {
    const auto is_plain = [&](ElementId link) {
      const bool links_out =
          analysis.document.href(link) && analysis.references.href_target(link) == no_element;
      return !analysis.references.has_animation(link) && !links_out &&
             analysis.cascade.highest(link, Property::transform) == nullptr &&
             analysis.cascade.highest(link, Property::transform_origin) == nullptr &&
             !analysis.cascade.is_incomplete();
    };
    if (!is_whole() || !all_of(chain(), is_plain)) {
      refuse("is animated, has a broken link or is placed by CSS");
    }
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    throw Obstacle(formatted("its {} {}", kind_, cause));
  }

  Affine transform(std::string_view name) const {
    const std::optional<Affine> map = parse_transform(value(name));
    if (!map) {
      refuse("has an unreadable transform");
    }
    return *map;
  }

  std::string text_of(const Affine& map) const {
    if (!map.is_invertible()) {
      refuse("has a transform that flattens it");
    }
    return transform_text(map);
  }

  std::string text_of(double number) const {
    if (!std::isfinite(number)) {
      refuse("is too large to compute with");
    }
    return to_text(Decimal::significant(number, 10));
  }

  double fraction(std::string_view name) const {
    const std::optional<double> share =
        value(name).empty() ? 0 : to_user_units(value(name), {.percent = 1});
    if (!share) {
      refuse(formatted("has an unreadable {}", name));
    }
    return *share;
  }

  Affine box_of(std::string_view path_data, const Affine& map) const {
    const Affine box = extent_of(path_data, map).bounds.from_unit_square();
    if (!box.is_invertible()) {
      refuse("is sized by a bounding box that has no area");
    }
    return box;
  }

private:
  std::string_view kind_;
};

AttributeChanges move_gradient(const MovedServer& gradient, const Affine& map,
                               std::string_view path_data) {
  Affine moved = map;
  if (gradient.region_follows_box()) {
    if (map.is_upright()) {
      return {};
    }
    moved = gradient.box_of(path_data, map).inverse() * map * gradient.box_of(path_data, {});
  }
  return {{"gradientTransform", gradient.text_of(moved * gradient.transform("gradientTransform"))}};
}

// What the old bounding box decided is written out in user units, and then mapped.
AttributeChanges move_pattern(const MovedServer& pattern, const Affine& map,
                              std::string_view path_data) {
  const Affine own = pattern.transform("patternTransform");
  const bool tile_follows_box = pattern.region_follows_box();
  const bool content_follows_box = pattern.content_follows_box() && !pattern.view_box().box;
  if (tile_follows_box && own.is_identity() && map.is_translation()) {
    return {};
  }
  AttributeChanges attributes{{"patternTransform", pattern.text_of(map * own)}};
  if (!tile_follows_box) {
    if (content_follows_box && !map.is_translation()) {
      pattern.refuse("mixes user units with those of the bounding box");
    }
    return attributes;
  }
  const Affine box = pattern.box_of(path_data, {});
  const Point share{pattern.fraction("width"), pattern.fraction("height")};
  const Point corner = box.map({pattern.fraction("x"), pattern.fraction("y")});
  const Point size = box.map_vector(share);
  attributes.insert(attributes.end(), {{"patternUnits", "userSpaceOnUse"},
                                       {"x", pattern.text_of(corner.x)},
                                       {"y", pattern.text_of(corner.y)},
                                       {"width", pattern.text_of(size.x)},
                                       {"height", pattern.text_of(size.y)}});
  if (content_follows_box) {
    attributes.insert(
        attributes.end(),
        {{"patternContentUnits", "userSpaceOnUse"},
         {"viewBox", formatted("0 0 {} {}", pattern.text_of(share.x), pattern.text_of(share.y))},
         {"preserveAspectRatio", "none"}});
  }
  return attributes;
}

std::string copy_markup(const Document& document, const ResourceMove& move, std::string_view id) {
  constexpr std::string_view xlink = "http://www.w3.org/1999/xlink";
  std::string markup = formatted("<{} id=\"{}\"", document.name(move.resource), id);
  for (const Attribute& old : document.attributes(move.resource)) {
    const auto replaces = [&](const auto& change) { return change.first == old.name; };
    if (old.name != "id" && old.name != "href" && !old.name.ends_with(":href") &&
        old.name != "xmlns:xlink" && none_of(move.attributes, replaces)) {
      markup += formatted(" {}", document.text().substr(old.offset, old.end() - old.offset));
    }
  }
  if (document.value(0, "xmlns:xlink") != xlink) {
    markup += formatted(" xmlns:xlink=\"{}\"", xlink);
  }
  const RawText original = document.attribute(move.resource, "id").value_or(Attribute{}).value;
  markup += formatted(" xlink:href={0}#{1}{0}", document.text()[original.offset - 1],
                      trimmed(original.text));
  for (const auto& [name, value] : move.attributes) {
    markup += formatted(" {}=\"{}\"", name, value);
  }
  return markup + "/>";
}

std::optional<ResourceMove> plan_server(const Analysis& analysis, Property property,
                                        const Value& paint, const Affine& map,
                                        std::string_view path_data) {
  const Document& document = analysis.document;
  if ((paint.is(Keyword::context_fill) || paint.is(Keyword::context_stroke)) &&
      (document.has(Tag::gradient) || document.has(Tag::pattern)) && !map.keeps_axes()) {
    throw Obstacle("turning it would resize a paint that it takes from its context");
  }
  const ElementId server =
      paint.kind == Value::Kind::url ? local_target(analysis, property, paint) : no_element;
  if (server == no_element) {
    return std::nullopt;
  }
  const Tag tag = document.tag(server);
  if ((tag == Tag::other || tag == Tag::foreign) &&
      !equals_ignoring_case(document.local_name(server), "solidcolor")) {
    throw Obstacle(formatted("its paint server {} is of a kind that cannot be moved",
                             describe(document, server)));
  }
  if (tag != Tag::gradient && tag != Tag::pattern) {
    return std::nullopt;
  }
  ResourceMove move{property, server,
                    (tag == Tag::gradient ? move_gradient : move_pattern)(
                        MovedServer(analysis, server), map, path_data)};
  return move.attributes.empty() ? std::nullopt : std::optional(std::move(move));
}

} // namespace

std::optional<ResourceMove> plan_paint(const Analysis& analysis, ElementId element,
                                       Property property, const Affine& map,
                                       std::string_view path_data) {
  const Computed paints = analysis.known_values(element, property);
  std::optional<ResourceMove> move;
  paints.for_each([&](const Value& paint) {
    move = plan_server(analysis, property, paint, map, path_data);
    if (move && !paints.is_certain()) {
      throw uncertainty_about(property, paints.uncertainty);
    }
  });
  return move;
}

bool may_have_box_paint(const Analysis& analysis, ElementId element) {
  const auto follows_box = [&](const Value& paint) {
    const ElementId server = analysis.target_of(paint);
    return server != no_element &&
           (analysis.document.tag(server) != Tag::gradient ||
            Template(analysis.document, analysis.references, server).region_follows_box());
  };
  return analysis.styles.computed(element, Property::fill).may_be(follows_box) ||
         analysis.styles.computed(element, Property::stroke).may_be(follows_box);
}

void move_paint(const Analysis& analysis, ElementId element, const ResourceMove& move,
                ResourceCopies& copies, EditList& edits, StyleChanges& styles) {
  const Document& document = analysis.document;
  if (move.in_place) {
    set_attributes(document, move.resource, move.attributes, edits);
    return;
  }
  const ResourceCopies::Copy copy = copies.copy_for(move);
  if (copy.is_new) {
    insert_before(document, move.resource, copy_markup(document, move, copy.id), edits);
  }
  const std::string& fallback = analysis.styles.computed(element, move.property).value->fallback;
  styles.push_back(
      {move.property, formatted("url(#{}){}{}", copy.id, fallback.empty() ? "" : " ", fallback)});
}

} // namespace svgnorm::rewrite
