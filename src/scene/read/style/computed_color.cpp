#include "scene/read/style/computed_style.hpp"
#include "support/format.hpp"

namespace svgnorm::scene {
namespace {

bool uses_current_color(const Value& value) {
  return contains(lowercase(text_of_color(value)), "currentcolor");
}

} // namespace

// The cascade lets through all that some renderer may take for a colour.
const Value* ComputedStyles::with_color_judged(const Value* value, const Declaration& declaration) {
  if (value == nullptr || (value->kind != Value::Kind::unknown &&
                           (value->color.is_known || value->color.needs_context))) {
    return value;
  }
  const Grammar grammar = info_of(declaration.property).grammar;
  if (grammar != Grammar::color && grammar != Grammar::paint) {
    return value;
  }
  const auto [entry, is_new] = judged_colors_.try_emplace(value, value);
  const TokenList list(is_new ? text_of_color(*value) : "");
  if (!is_new || !has_only_color_functions(list.tokens())) {
    return entry->second;
  }
  const Components parts = components_of(list.tokens());
  const std::optional<std::string_view> address =
      parts.size() == 2 && grammar == Grammar::paint ? url_of(*parts[0]) : std::nullopt;
  const std::optional<Color> color =
      parts.size() == 1 || address
          ? svg::color_of(*parts.back(), {.is_attribute = declaration.origin == Origin::attribute})
          : std::nullopt;
  if (!color) {
    return entry->second = nullptr;
  }
  Value judged = *value;
  judged.color = *color;
  if (address) {
    judged.address = *address;
    judged.fallback = source_of({parts[1], parts[1]->extent});
  }
  if (judged.kind == Value::Kind::unknown) {
    judged.kind = address ? Value::Kind::url : Value::Kind::color;
    judged.keyword = Keyword::other;
  }
  return entry->second = cascade_.parser().keep(std::move(judged));
}

// light-dark() is decided where it is declared, and currentColor where it is used.
void ComputedStyles::settle_colors(ElementId element, const ComputedStyle& parent,
                                   ComputedStyle& style) {
  if (element == 0 && style.is_dark && style[Property::color].kind != Value::Kind::color) {
    style.set(Property::color,
              cascade_.parser().value(Property::color, "#fff", ValueSource::sheet));
  }
  for (const Property property :
       {Property::color, Property::fill, Property::stroke, Property::stop_color}) {
    const Value& value = style[property];
    if (!style.declared.contains(property) || !value.color.needs_context ||
        (property != Property::color && uses_current_color(value))) {
      continue;
    }
    ComputedStyle around = style;
    around.set(Property::color, &parent[Property::color]);
    const Color color = color_of(value, around, element);
    const auto [entry, is_new] =
        settled_colors_.try_emplace({&value, color.rgb, color.alpha, color.is_known});
    if (is_new) {
      Value settled = value;
      settled.color = color;
      settled.color.needs_context = false;
      entry->second = cascade_.parser().keep(std::move(settled));
    }
    style.set(property, entry->second);
  }
}

Color ComputedStyles::color_of(const Value& value, const ComputedStyle& style, ElementId element) {
  Color color = value.color;
  if (color.needs_context) {
    const Value& current = style[Property::color];
    const TokenList list(text_of_color(value));
    color =
        svg::color_of(trimmed(list.tokens()).front(),
                      {current.kind == Value::Kind::color ? current.color : Color{}, style.is_dark})
            .value_or(color);
  }
  if (!color.is_known) {
    log_.drop_value(document_.start(element),
                    formatted("the colour {}", excerpt(text_of_color(value))));
  }
  return color;
}

// The drawing's own sheet is gone, so what it gave a variable becomes the fallback.
void ComputedStyles::settle_live_paints(ElementId element, std::span<const Declaration> declared,
                                        ComputedStyle& style) {
  PropertySet seen;
  for (const Declaration& declaration : declared) {
    const Property property = declaration.property;
    const Value& given = *declaration.value;
    const bool is_paint =
        PropertySet{Property::color, Property::fill, Property::stroke, Property::stop_color}
            .contains(property);
    if (!is_paint && keeps_live_paints && declaration.name.empty() &&
        given.kind == Value::Kind::variable) {
      log_.say(document_.start(element),
               messages::unkept(formatted("a variable in its {}", name_of(property)),
                                "only paints keep theirs"));
    }
    if (!is_paint || !declaration.applies.at_rest || seen.contains(property)) {
      continue;
    }
    seen.insert(property);
    const Value& actual = style[property];
    const bool is_variable = given.kind == Value::Kind::variable;
    if (actual.kind == Value::Kind::url ||
        !(is_variable ||
          (given.color.needs_context && contains(lowercase(given.text), "light-dark(")))) {
      continue;
    }
    const std::string& text = given.text;
    const std::string variable =
        starts_ignoring_case(text, "var(") ? text.substr(0, text.find_first_of(",)")) : "";
    const std::optional<std::string> own = variables_.substitute(style.variables, text).texts[0];
    const bool is_set_here = own != variables_.substitute(Variables::empty_scope, text).texts[0];
    if (!keeps_live_paints) {
      if (!is_set_here) {
        log_.lose(document_.start(element), messages::losses::variable);
      }
      continue;
    }
    const Value& shown = actual.is(Keyword::current_color) ? style[Property::color] : actual;
    const bool stands_alone =
        !is_set_here && &shown == &actual && (own || style.is_initial(property));
    if (is_set_here && variable.empty()) {
      continue;
    }
    const bool has_fallback = !stands_alone && !variable.empty() &&
                              (shown.kind == Value::Kind::color || !own || is_set_here);
    const std::string written = has_fallback ? formatted("{}, {})", variable, shown.text) : text;
    const auto [entry, is_new] = live_colors_.try_emplace({&shown, written});
    if (is_new) {
      Value live;
      live.kind = Value::Kind::color;
      live.color.rgb = shown.color.rgb;
      live.text = written;
      live.stays_as_written = true;
      entry->second = cascade_.parser().keep(std::move(live));
    }
    style.set(property, entry->second);
  }
}

} // namespace svgnorm::scene
