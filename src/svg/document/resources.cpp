#include "svg/document/resources.hpp"

namespace svgnorm::svg {
namespace {

constexpr std::string_view box_units = "objectBoundingBox";
constexpr std::string_view user_units = "userSpaceOnUse";

struct UnitAttributes {
  std::string_view region;
  std::string_view content;
};

UnitAttributes unit_attributes_of(Tag tag) {
  switch (tag) {
  case Tag::gradient: return {"gradientUnits", ""};
  case Tag::pattern: return {"patternUnits", "patternContentUnits"};
  case Tag::mask: return {"maskUnits", "maskContentUnits"};
  case Tag::filter: return {"filterUnits", "primitiveUnits"};
  case Tag::clip_path: return {"", "clipPathUnits"};
  default: return {};
  }
}

} // namespace

bool region_follows_box(const Document& document, ElementId resource) {
  const std::string_view name = unit_attributes_of(document.tag(resource)).region;
  return !name.empty() && document.untrimmed_value(resource, name) != user_units;
}

bool content_follows_box(const Document& document, ElementId resource) {
  const std::string_view name = unit_attributes_of(document.tag(resource)).content;
  return !name.empty() && document.untrimmed_value(resource, name) == box_units;
}

std::optional<Box> effect_region(const std::function<double(std::string_view, double)>& length) {
  const Point corner{length("x", -0.1), length("y", -0.1)};
  const Point size{length("width", 1.2), length("height", 1.2)};
  if (!(size.x > 0 && size.y > 0) || !is_finite(corner + size)) {
    return std::nullopt;
  }
  return Box{corner, corner + size};
}

bool scales_with_stroke(const Document& document, ElementId marker) {
  return document.untrimmed_value(marker, "markerUnits") != user_units;
}

Template::Template(const Document& document, const References& references, ElementId server)
    : document_(document) {
  constexpr std::size_t longest_chain = 256;
  for (ElementId next = server; next != no_element && document.tag(next) == document.tag(server);
       next = references.href_target(next)) {
    if (chain_.size() == longest_chain || has_item(chain_, next)) {
      is_whole_ = false;
      break;
    }
    chain_.push_back(next);
  }
}

std::string_view Template::keyword(std::string_view name) const {
  const ElementId owner = find([&](ElementId link) { return document_.value(link, name); });
  return owner == no_element ? "" : document_.untrimmed_value(owner, name).value_or("");
}

bool Template::region_follows_box() const {
  const std::string_view name = unit_attributes_of(document_.tag(first())).region;
  return name.empty() || keyword(name) != user_units;
}

bool Template::content_follows_box() const {
  return keyword("patternContentUnits") == box_units;
}

ElementId Template::content_owner() const {
  return find([&](ElementId link) { return document_.after(link) > link + 1; });
}

} // namespace svgnorm::svg
