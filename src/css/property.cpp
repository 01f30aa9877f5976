#include "css/property.hpp"

#include "text/ascii.hpp"

#include <array>
#include <tuple>

namespace svgnorm {
namespace {

constexpr std::array<std::string_view, property_count> names{"fill",
                                                             "stroke",
                                                             "stroke-width",
                                                             "stroke-dasharray",
                                                             "stroke-dashoffset",
                                                             "stroke-linecap",
                                                             "marker-start",
                                                             "marker-mid",
                                                             "marker-end",
                                                             "font-size",
                                                             "vector-effect",
                                                             "clip-path",
                                                             "mask",
                                                             "filter",
                                                             "transform-origin",
                                                             "transform-box",
                                                             "transform",
                                                             "offset-path",
                                                             "animation",
                                                             "d",
                                                             "x",
                                                             "y",
                                                             "width",
                                                             "height",
                                                             "cx",
                                                             "cy",
                                                             "r",
                                                             "rx",
                                                             "ry"};

// A name that sets a range of properties, to its own value or to one that is not worked out.
struct Alias {
  std::string_view name;
  Property first;
  Property last;
  bool passes_value;
};

constexpr auto aliases = std::to_array<Alias>({
    {"marker", Property::marker_start, Property::marker_end, true},
    {"font", Property::font_size, Property::font_size, false},
    {"mask-image", Property::mask, Property::mask, false},
    {"translate", Property::motion, Property::motion, false},
    {"rotate", Property::motion, Property::motion, false},
    {"scale", Property::motion, Property::motion, false},
    {"offset", Property::motion, Property::motion, false},
    {"animation-name", Property::animation, Property::animation, true},
    {"all", Property::fill, Property::ry, false},
});

auto rank(const Declared& declared) {
  return std::tuple(declared.important, declared.origin, declared.specificity, declared.order);
}

} // namespace

std::string_view name_of(Property property) {
  return names[static_cast<std::size_t>(property)];
}

std::optional<Property> property_named(std::string_view name) {
  const auto* const found = std::find(names.begin(), names.end(), name);
  return found == names.end() ? std::nullopt
                              : std::optional(static_cast<Property>(found - names.begin()));
}

std::string_view explain(Uncertainty doubt) {
  switch (doubt) {
  case Uncertainty::rule: return "may be set by a CSS rule that cannot be judged";
  case Uncertainty::external_sheet: return "may be set by an external style sheet";
  case Uncertainty::animation: return "is animated";
  case Uncertainty::varies: return "differs between the places that use the element";
  default: return "is set in CSS in a way that is not resolved";
  }
}

void Cascade::offer(const Declared& candidate) {
  for (Declared& winner : winners_) {
    if (winner.property == candidate.property) {
      winner = rank(candidate) >= rank(winner) ? candidate : winner;
      return;
    }
  }
  winners_.push_back(candidate);
}

void Cascade::offer(const CssDeclaration& declaration, Declared precedence) {
  const std::string lowered = lowercase(declaration.name);
  const std::string_view name =
      std::string_view(lowered).substr(lowered.starts_with("-webkit-") ? 8 : 0);
  const std::optional<Property> own = property_named(name);
  const auto* const found = std::find_if(aliases.begin(), aliases.end(),
                                         [&](const Alias& alias) { return alias.name == name; });
  if (!own && found == aliases.end()) {
    return;
  }
  const Alias alias = own ? Alias{name, *own, *own, true} : *found;
  precedence.value = declaration.value;
  precedence.important = declaration.important;
  // Renderers differ on prefixed names, and on names in capitals.
  const bool is_plain = alias.passes_value && name == declaration.name &&
                        !contains(lowercase(declaration.value), "var(");
  if (!is_plain && precedence.uncertainty == Uncertainty::none) {
    precedence.uncertainty = Uncertainty::value;
  }
  for (auto i = static_cast<int>(alias.first); i <= static_cast<int>(alias.last); ++i) {
    precedence.property = static_cast<Property>(i);
    offer(precedence);
  }
}

void Cascade::cast_doubt(Property property, Uncertainty doubt) {
  const Declared* const old = find(property);
  offer({.property = property,
         .origin = Origin::style_attribute,
         .uncertainty = doubt,
         .important = true,
         .specificity = UINT32_MAX,
         .order = 0,
         .value = old != nullptr ? old->value : ""});
}

const Declared* Cascade::find(Property property) const {
  for (const Declared& winner : winners_) {
    if (winner.property == property) {
      return &winner;
    }
  }
  return nullptr;
}

} // namespace svgnorm
