#include "scene/read/style/computed_style.hpp"

#include "support/format.hpp"
#include "support/named.hpp"

#include <utility>

namespace svgnorm::scene {
namespace {

using Kind = Value::Kind;

constexpr auto font_sizes = std::to_array<Named<double>>({{"xx-small", 9},
                                                          {"x-small", 10},
                                                          {"small", 13},
                                                          {"medium", 16},
                                                          {"large", 18},
                                                          {"x-large", 24},
                                                          {"xx-large", 32},
                                                          {"xxx-large", 48}});

// These can be kept as written, whatever their value.
constexpr PropertySet effects{Property::clip_path, Property::mask, Property::filter};

const ComputedStyle& initial_style() {
  static const ComputedStyle style = [] {
    ComputedStyle initial;
    for (const PropertyInfo& info : all_properties()) {
      initial.values.at(static_cast<std::size_t>(info.property)) = &initial_value(info.property);
    }
    return initial;
  }();
  return style;
}

const std::vector<std::size_t>& inherited_slots() {
  static const std::vector<std::size_t> slots = [] {
    std::vector<std::size_t> found;
    for (const PropertyInfo& info : all_properties()) {
      if (is_inherited(info.property)) {
        found.push_back(static_cast<std::size_t>(info.property));
      }
    }
    return found;
  }();
  return slots;
}

double font_size_of(const Value& size, double outer, double root) {
  if (size.kind == Kind::keyword) {
    const std::string word = lowercase(size.text);
    return value_named(font_sizes, word).value_or(word == "larger" ? outer * 1.2 : outer / 1.2);
  }
  const Length& length = size.lengths[0];
  return to_user_units(length, {outer, outer})
      .value_or(length.number.to_double() * (length.unit == "rem" ? root : outer / 2));
}

} // namespace

const Terms& ComputedStyle::inherited(std::string_view name) const {
  for (const OtherProperty& other :
       inherited_others ? std::span(*inherited_others) : std::span<const OtherProperty>()) {
    if (other.name == name) {
      return *other.value;
    }
  }
  static const Terms none("");
  return none;
}

bool ComputedStyle::is_in_linear_light() const {
  return inherited("color-interpolation").words == "linearrgb";
}

ComputedStyle ComputedStyles::of(ElementId element, const ComputedStyle& parent,
                                 ElementId tree_root) {
  const std::span<const Declaration> declared = cascade_.of_clone(element, tree_root);
  ComputedStyle style{initial_style().values,  {},
                      parent.font_size,        variables_.enter({&parent.variables, 1}, declared),
                      parent.inherited_others, parent.decoration};
  for (const std::size_t slot : inherited_slots()) {
    style.values[slot] = parent.values[slot];
  }
  style.is_dark = parent.is_dark;
  bool has_others = false;
  for (const Declaration& declaration : declared) {
    has_others = has_others || declaration.property == Property::other;
    if (declaration.applies.at_rest && declaration.name.empty() &&
        !style.declared.contains(declaration.property)) {
      apply(declaration, element, parent, style);
    }
  }
  for (const Declaration& declaration : declared) {
    if (!declaration.applies.at_rest) {
      note_passed_over(declaration, element, style);
    }
  }
  resolve_font_units(style);
  if (has_others || style.declared.contains(Property::overflow)) {
    apply_others(element, declared, style);
    inherit_others(element, tree_root, style);
  }
  settle_colors(element, parent, style);
  if (keeps_live_paints || !log_.has_lost()) {
    settle_live_paints(element, declared, style);
  }
  settle_origin(element, parent, style);
  if (fonts_ != nullptr || document_.has(Tag::text)) {
    settle_text(element, tree_root, has_others, parent, style);
  }
  return style;
}

const ComputedStyle& ComputedStyles::in_place(ElementId element) {
  std::vector<ElementId> missing;
  for (; element != no_element && !in_place_.contains(element);
       element = document_.parent(element)) {
    missing.push_back(element);
  }
  const ComputedStyle* style = element == no_element ? &initial_style() : &in_place_.at(element);
  for (; !missing.empty(); missing.pop_back()) {
    style =
        &in_place_.emplace(missing.back(), of(missing.back(), *style, no_element)).first->second;
  }
  return *style;
}

// Null if it is invalid once its variables are filled in.
const Value* ComputedStyles::substituted(const Declaration& declaration, Variables::Scope scope) {
  if (declaration.value->kind != Kind::variable) {
    return declaration.value;
  }
  const std::optional<std::string> text =
      variables_.substitute(scope, declaration.value->text).texts[0];
  const Value* const value =
      text ? cascade_.parser().value(declaration.property, *text, ValueSource::sheet) : nullptr;
  return value != nullptr && value->is_valid.at_rest && value->kind != Kind::variable ? value
                                                                                      : nullptr;
}

void ComputedStyles::apply(const Declaration& declaration, ElementId element,
                           const ComputedStyle& parent, ComputedStyle& style) {
  const Property property = declaration.property;
  const Value* const value =
      with_color_judged(substituted(declaration, style.variables), declaration);
  if (value == nullptr && declaration.value->kind != Kind::variable) {
    return;
  }
  const Kind kind = value == nullptr ? Kind::unset : value->kind;
  if (kind == Kind::unknown && !effects.contains(property)) {
    log_.drop_value(document_.start(element),
                    formatted("the {} {}", name_of(property), excerpt(value->text)));
    return;
  }
  const bool inherits =
      kind == Kind::inherit || (kind == Kind::unset && is_inherited(property)) ||
      (property == Property::color && value != nullptr && value->is(Keyword::current_color));
  if (inherits) {
    style.set(property, &parent[property]);
  } else {
    style.set(property,
              kind == Kind::initial || kind == Kind::unset ? &initial_value(property) : value);
  }
  style.declared.insert(property);
  if (property == Property::font_size && !inherits) {
    const Value& size = style[property];
    const std::optional<double> by_font =
        size.lengths.empty() ? std::nullopt : in_font_units(size.lengths[0], parent);
    style.font_size = by_font.value_or(
        font_size_of(size, parent.font_size, element == 0 ? 16 : in_place(0).font_size));
  }
}

// The few properties that bear on paths, and have no type of their own.
void ComputedStyles::apply_others(ElementId element, std::span<const Declaration> declared,
                                  ComputedStyle& style) {
  std::optional<bool> is_dark;
  bool has_mask_mode = false;
  for (const Declaration& declaration : declared) {
    // The shorthand resets it, where mask-image, which has no source of its own, does not.
    has_mask_mode = has_mask_mode || (declaration.property == Property::mask &&
                                      declaration.applies.at_rest && !declaration.source.empty());
    const std::string_view name =
        declaration.property == Property::overflow ? "overflow" : declaration.name;
    if (!declaration.applies.at_rest ||
        !has_word("overflow overflow-x overflow-inline mask-mode color-scheme", name)) {
      continue;
    }
    const Value* const value = substituted(declaration, style.variables);
    const std::string text = value != nullptr ? lowercase(value->text) : "unset";
    const std::string_view word = std::string_view(text).substr(0, text.find(' '));
    if (name == "color-scheme") {
      is_dark = is_dark.value_or(has_word("inherit unset", text)
                                     ? style.is_dark
                                     : has_word(text, "dark") && !has_word(text, "light"));
    } else if (name == "mask-mode") {
      if (!std::exchange(has_mask_mode, true) && has_word("alpha luminance", text)) {
        style.masks_by_alpha = text == "alpha";
      }
    } else if (!style.shows_overflow && word == "inherit") {
      const ElementId parent = document_.parent(element);
      style.shows_overflow =
          parent == no_element || in_place(parent).shows_overflow.value_or(
                                      parent == 0 || !is_viewport(document_.tag(parent)));
    } else if (!style.shows_overflow &&
               has_word("visible auto initial unset hidden clip scroll revert", word)) {
      style.shows_overflow = has_word("visible auto initial unset", word);
    }
  }
  style.is_dark = is_dark.value_or(style.is_dark);
}

// The root's origin is its centre, which a child may inherit.
void ComputedStyles::settle_origin(ElementId element, const ComputedStyle& parent,
                                   ComputedStyle& style) {
  constexpr Property origin = Property::transform_origin;
  if (element == 0 && !style.declared.contains(origin)) {
    static const Value center =
        parse_value(origin, TokenList("50% 50%").tokens(), ValueSource::sheet).value_or(Value{});
    style.set(origin, &center);
  }
  if (element != 0 && style.declared.contains(origin) &&
      equals_ignoring_case(style[origin].text, "inherit")) {
    style.set(origin, &parent[origin]);
  }
}

// A child inherits the length that `em` gave here, whatever its own font.
void ComputedStyles::resolve_font_units(ComputedStyle& style) {
  const auto uses_font = [](const Length& length) {
    return length.unit == "em" || length.plus_em != 0;
  };
  for (const Property property :
       {Property::stroke_width, Property::stroke_dasharray, Property::stroke_dashoffset}) {
    const Value& value = style[property];
    if (!style.declared.contains(property) || none_of(value.lengths, uses_font)) {
      continue;
    }
    const auto [entry, is_new] = in_pixels_.try_emplace({&value, style.font_size});
    if (is_new) {
      Value absolute = value;
      absolute.text.clear();
      for (Length& length : absolute.lengths) {
        const double pixels = to_user_units(length, {0, style.font_size}).value_or(0);
        length = uses_font(length)
                     ? Length{Decimal::significant(pixels, 12), "", length.plus_percent}
                     : length;
        absolute.text += formatted("{}{}{}", absolute.text.empty() ? "" : " ",
                                   to_text(length.number), length.unit);
      }
      entry->second = cascade_.parser().keep(std::move(absolute));
    }
    style.set(property, entry->second);
  }
}

std::vector<OtherProperty> ComputedStyles::others_of(ElementId element, const ComputedStyle& style,
                                                     ElementId tree_root) {
  std::vector<OtherProperty> others;
  for (const Declaration& declaration : cascade_.of_clone(element, tree_root)) {
    const auto is_same = [&](const OtherProperty& other) { return other.name == declaration.name; };
    if (declaration.property == Property::other && declaration.applies.at_rest &&
        none_of(others, is_same)) {
      const Value* const value = substituted(declaration, style.variables);
      static const Terms unset("unset");
      others.push_back({declaration.name, value != nullptr ? value->terms.get() : &unset});
    }
  }
  std::reverse(others.begin(), others.end());
  return others;
}

const Value& ComputedStyles::own_value(ElementId element, std::string_view name, Property like) {
  for (const OtherProperty& other : others_of(element, in_place(element), no_element)) {
    const std::string text = other.name != name                ? ""
                             : other.value->words == "inherit" ? other_of_parent(element, name)
                                                               : other.value->text;
    const Value* const value = cascade_.parser().value(like, text, ValueSource::sheet);
    if (value != nullptr && value->kind == Kind::unknown) {
      log_.drop_value(document_.start(element), formatted("the {} {}", name, excerpt(text)));
    } else if (value != nullptr && (value->is_flat_color() || value->kind == Kind::number)) {
      return *value;
    }
  }
  return initial_value(like);
}

std::string ComputedStyles::other_of_parent(ElementId element, std::string_view name) {
  const ElementId parent = document_.parent(element);
  for (const OtherProperty& other : others_of(parent, in_place(parent), no_element)) {
    if (other.name == name && other.value->text != "inherit") {
      return other.value->text;
    }
  }
  return "initial";
}

void ComputedStyles::inherit_others(ElementId element, ElementId tree_root, ComputedStyle& style) {
  const bool is_needed = has_hairlines || document_.has(Tag::text) ||
                         document_.has(Tag::embedded) || document_.has(Tag::image) ||
                         document_.has(Tag::filter) || document_.has(Tag::gradient) ||
                         document_.has(Tag::mask);
  if (!is_needed) {
    return;
  }
  std::vector<OtherProperty> all =
      style.inherited_others ? *style.inherited_others : std::vector<OtherProperty>();
  for (const OtherProperty& own : others_of(element, style, tree_root)) {
    if (own.name.starts_with("text-decoration") && own.value->text != "none" &&
        (is_group(document_.tag(element)) || is_viewport(document_.tag(element)))) {
      Decoration decoration{{own.name, own.value->text}};
      for (const Property property : decoration_paints) {
        decoration.emplace_back(name_of(property), style[property].text);
      }
      style.decoration = std::make_shared<const Decoration>(std::move(decoration));
    }
    if (is_other_inherited(own.name) && own.value->text != "inherit" &&
        own.value->text != "unset") {
      std::erase_if(all, [&](const OtherProperty& other) { return other.name == own.name; });
      all.push_back(own);
    }
  }
  style.inherited_others = std::make_shared<const std::vector<OtherProperty>>(std::move(all));
}

void ComputedStyles::note_passed_over(const Declaration& declaration, ElementId element,
                                      const ComputedStyle& style) {
  const bool is_typed = declaration.name.empty();
  const bool matters = is_typed ? declaration.value->text != style[declaration.property].text
                                : declaration.property == Property::custom ||
                                      is_other_presentation_attribute(declaration.name);
  if (!matters || !declaration.value->is_valid.certainly) {
    return;
  }
  if (declaration.origin == Origin::animation) {
    log_.drop(Leftover::animation, document_.start(element));
  } else if (declaration.origin == Origin::rule) {
    log_.drop(declaration.is_conditional ? Leftover::conditional_rule : Leftover::state_rule,
              document_.start(element));
  }
}

} // namespace svgnorm::scene
