#include "svg/css/value.hpp"

#include "support/named.hpp"
#include "svg/css/color.hpp"
#include "svg/css/component_values.hpp"
#include "svg/css/filter_function.hpp"

#include <utility>

namespace svgnorm::svg {
namespace {

using ValueKind = Value::Kind;

constexpr auto keywords =
    std::to_array<Named<Keyword>>({{"none", Keyword::none},
                                   {"auto", Keyword::automatic},
                                   {"currentcolor", Keyword::current_color},
                                   {"context-fill", Keyword::context_fill},
                                   {"context-stroke", Keyword::context_stroke},
                                   {"nonzero", Keyword::nonzero},
                                   {"evenodd", Keyword::evenodd},
                                   {"butt", Keyword::butt},
                                   {"round", Keyword::round},
                                   {"square", Keyword::square},
                                   {"miter", Keyword::miter},
                                   {"bevel", Keyword::bevel},
                                   {"normal", Keyword::normal},
                                   {"visible", Keyword::visible},
                                   {"contents", Keyword::contents},
                                   {"non-scaling-stroke", Keyword::non_scaling_stroke},
                                   {"alpha", Keyword::alpha},
                                   {"isolate", Keyword::isolate},
                                   {"view-box", Keyword::view_box},
                                   {"fill-box", Keyword::fill_box},
                                   {"stroke-box", Keyword::stroke_box},
                                   {"content-box", Keyword::content_box},
                                   {"padding-box", Keyword::content_box},
                                   {"border-box", Keyword::border_box},
                                   {"margin-box", Keyword::border_box},
                                   {"fill", Keyword::fill},
                                   {"stroke", Keyword::stroke},
                                   {"markers", Keyword::markers}});

constexpr auto wide_keywords =
    std::to_array<Named<ValueKind>>({{"inherit", ValueKind::inherit},
                                     {"initial", ValueKind::initial},
                                     {"unset", ValueKind::unset},
                                     {"revert", ValueKind::unset},
                                     {"revert-layer", ValueKind::unknown}});

// A value that fails with only these functions in it is invalid. With any other it is unknown.
constexpr std::string_view closed_functions = "url rgb rgba hsl hsla";

Keyword keyword_of(const Token& token) {
  return value_named(keywords, token.word()).value_or(Keyword::other);
}

// Each reader returns whether the value fits the grammar.
class ValueReader {
public:
  ValueReader(const PropertyInfo& info, Tokens tokens, ValueSource source, Value& value)
      : info_(info), tokens_(tokens), parts_(components_of(tokens)), source_(source),
        value_(value) {}

  bool read() {
    const Token& first = *parts_[0];
    const bool is_single = parts_.size() == 1;
    if (is_single && is_own_keyword(first)) {
      return set_keyword(first);
    }
    switch (info_.grammar) {
    case Grammar::keyword: return info_.property == Property::overflow && read_two_overflows();
    case Grammar::display:
      return !is_single && first.type == TokenType::ident && set(ValueKind::keyword);
    case Grammar::color: return is_single && read_color(first);
    case Grammar::paint: return read_paint();
    case Grammar::opacity:
    case Grammar::miter_limit: return is_single && read_number(first);
    case Grammar::length: return is_single && add_length(first, true);
    case Grammar::size: return is_single && add_length(first, false);
    case Grammar::dash_array: return read_dashes();
    case Grammar::paint_order: return read_paint_order();
    case Grammar::url: return is_single && read_url(first);
    case Grammar::effect_url: return (is_single && read_url(first)) || set(ValueKind::unknown);
    case Grammar::clip_path: return (is_single && read_url(first)) || read_clip_shape();
    case Grammar::filter: return (is_single && read_url(first)) || read_filter_functions();
    case Grammar::transform: return read_transform();
    case Grammar::transform_function:
      return value_.transform.append_property(info_.name, parts_) ? set_transform()
                                                                  : set(ValueKind::unknown);
    case Grammar::position: return read_position();
    case Grammar::names: return read_names();
    case Grammar::path:
      return is_single && first.is_function("path") && read_basic_shape(first, value_) &&
             set(ValueKind::path);
    }
    return false;
  }

private:
  bool set(ValueKind kind) {
    value_.kind = kind;
    return true;
  }

  bool is_own_keyword(const Token& token) const { return has_word(info_.keywords, token.word()); }

  bool set_keyword(const Token& token) {
    value_.keyword = keyword_of(token);
    return set(ValueKind::keyword);
  }

  // Only the first, for x, bears on an SVG element.
  bool read_two_overflows() {
    value_.is_valid = Truth::maybe(true);
    return parts_.size() == 2 && is_own_keyword(*parts_[0]) && is_own_keyword(*parts_[1]) &&
           set_keyword(*parts_[0]);
  }

  bool read_color(const Token& token) {
    if (keyword_of(token) == Keyword::current_color) {
      return set_keyword(token);
    }
    if (!has_color_form(token)) {
      return false;
    }
    const std::optional<Color> color =
        color_of(token, {.is_attribute = source_ == ValueSource::attribute});
    value_.color = color.value_or(Color{0, 1, false});
    if (!color) { // Chromium drops it, and takes the declaration below
      value_.is_valid = value_.is_valid & Truth::maybe(true);
    }
    return set(ValueKind::color);
  }

  bool read_url(const Token& token) {
    const std::optional<std::string_view> address = url_of(token);
    value_.address = address.value_or("");
    return address && set(ValueKind::url);
  }

  bool read_paint() {
    if (parts_.size() > 1 && parts_.back()->is_function("icc-color")) { // editors read SVG 1.1
      parts_.pop_back();
      value_.is_valid = Truth::maybe();
    }
    const Token& last = *parts_.back();
    const Keyword keyword = keyword_of(last);
    if (parts_.size() == 1) {
      value_.keyword = Keyword::none;
      const bool is_keyword = keyword == Keyword::none || keyword == Keyword::context_fill ||
                              keyword == Keyword::context_stroke;
      return is_keyword ? set_keyword(last) : read_url(last) || read_color(last);
    }
    value_.fallback = source_of({&last, last.extent});
    return parts_.size() == 2 &&
           (keyword == Keyword::none ? set_keyword(last) : read_color(last)) &&
           read_url(*parts_[0]);
  }

  bool read_number(const Token& token) {
    const Length given = quantity_of(token).value_or(Length{{}, "?"});
    const double number = given.number.to_double();
    if (info_.grammar == Grammar::miter_limit) {
      value_.number = std::max(number, 1.0);
      return given.unit.empty() && number >= 0 && set(ValueKind::number);
    }
    value_.number = std::clamp(given.unit == "%" ? number / 100 : number, 0.0, 1.0);
    return (given.unit.empty() || given.unit == "%") && set(ValueKind::number);
  }

  // Browsers want a unit on these in CSS, as in HTML. Other renderers do not.
  void note_missing_unit(const Length& length) {
    const bool is_needed =
        info_.grammar == Grammar::position
            ? source_ != ValueSource::attribute
            : source_ == ValueSource::sheet &&
                  PropertySet{Property::width, Property::height, Property::font_size}.contains(
                      info_.property);
    if (is_needed && length.unit.empty() && !length.is_zero()) {
      value_.is_valid = Truth::maybe();
    }
  }

  bool add_length(const Token& token, bool may_be_negative) {
    std::optional<Length> length = quantity_of(token);
    if (!length || !is_length_unit(length->unit)) {
      return false;
    }
    if (!may_be_negative && length->number < Decimal{} && !length->is_sum()) {
      if (token.type != TokenType::function) {
        return false;
      }
      length->number = {}; // calc() is clamped
    }
    note_missing_unit(*length);
    value_.lengths.push_back(std::move(*length));
    return set(ValueKind::lengths);
  }

  bool read_dashes() {
    for (const Tokens group : split_at_commas(tokens_)) {
      const Components parts = components_of(group);
      if (parts.empty() || !all_of(parts, [&](const Token* p) { return add_length(*p, false); })) {
        return false;
      }
    }
    return true;
  }

  bool read_paint_order() {
    auto* next = value_.paint_order.begin();
    for (const Token* const part : parts_) {
      auto* const named = std::find(next, value_.paint_order.end(), keyword_of(*part));
      if (named == value_.paint_order.end()) {
        return false;
      }
      std::rotate(next++, named, named + 1);
    }
    return set(ValueKind::keyword);
  }

  bool read_clip_shape() {
    bool has_shape = false;
    for (const Token* const part : parts_) {
      if (part->word().ends_with("-box")) {
        value_.box = keyword_of(*part);
      } else if (std::exchange(has_shape, true) || !read_basic_shape(*part, value_)) {
        return false;
      }
    }
    if (value_.box == Keyword::other || has_invalid_length()) {
      value_.is_valid = Truth::maybe();
    }
    if (!has_shape) { // the box itself
      value_.keyword = Keyword::inset;
      value_.lengths.resize(4);
    }
    return set(ValueKind::basic_shape);
  }

  // Of a basic shape. Its radii come before its centre.
  bool has_invalid_length() const {
    const bool is_round = value_.keyword == Keyword::circle || value_.keyword == Keyword::ellipse;
    for (std::size_t i = 0; i < value_.lengths.size(); ++i) {
      const Length& length = value_.lengths[i];
      const bool is_radius = is_round && i + 2 < value_.lengths.size();
      if ((source_ != ValueSource::attribute && length.unit.empty() && !length.is_zero()) ||
          (is_radius && length.number < Decimal{} && !length.is_sum())) {
        return true;
      }
    }
    return false;
  }

  bool read_filter_functions() {
    const auto is_function = [](const Token* part) {
      return has_word(filter_function_names, part->function_name());
    };
    // One with a function in it may only be beyond us.
    if (any_of(parts_, [&](const Token* part) {
          return is_function(part) &&
                 !read_filter_function(*part, source_ == ValueSource::attribute) &&
                 none_of(part->contents(), [](const Token& inner) {
                   return inner.type == TokenType::function && !has_color_form(inner);
                 });
        })) {
      value_.is_valid = Truth::maybe();
    }
    if (all_of(parts_, is_function)) {
      return set(ValueKind::filter_functions);
    }
    return all_of(parts_, [&](const Token* part) { return is_function(part) || url_of(*part); }) &&
           read_names() && set(ValueKind::unknown);
  }

  bool read_transform() {
    for (const Token* const part : parts_) {
      Components arguments;
      for (const Tokens argument : split_at_commas(part->contents())) {
        if (argument.empty() || argument[0].extent != argument.size()) {
          return read_attribute_transform();
        }
        arguments.push_back(argument.data());
      }
      if (part->type != TokenType::function || !value_.transform.append(part->text, arguments)) {
        return read_attribute_transform();
      }
    }
    return set_transform();
  }

  bool set_transform() {
    value_.is_valid = value_.transform.has_depth ? Truth::maybe(true) : Truth{}; // only in browsers
    return set(ValueKind::transform);
  }

  // Some renderers take the attribute's grammar in CSS too.
  bool read_attribute_transform() {
    const std::optional<Affine> map = parse_transform(value_.text);
    value_.transform = CssTransform::of(map.value_or(Affine{}));
    value_.is_valid = map ? Truth::maybe() : Truth{};
    return map && set(ValueKind::transform);
  }

  bool read_position() {
    const std::optional<Length> depth = parts_.size() == 3 ? quantity_of(*parts_[2]) : std::nullopt;
    parts_.resize(parts_.size() - (depth ? 1 : 0));
    value_.lengths = parts_.size() > 2 ? std::vector<Length>{}
                                       : position_of(parts_).value_or(std::vector<Length>{});
    if (depth && !value_.lengths.empty()) {
      value_.lengths.push_back(*depth);
    }
    for (const Length& length : value_.lengths) {
      note_missing_unit(length);
    }
    return !value_.lengths.empty() && set(ValueKind::lengths);
  }

  // Every word of the `animation` shorthand may be a name.
  bool read_names() {
    for (const Token* const part : parts_) {
      if (const std::optional<std::string_view> address = url_of(*part)) {
        value_.names.emplace_back(*address);
      } else if (part->type == TokenType::ident || part->type == TokenType::string) {
        value_.names.emplace_back(part->text);
      }
    }
    return set(ValueKind::names);
  }

  const PropertyInfo& info_;
  Tokens tokens_;
  Components parts_;
  ValueSource source_;
  Value& value_;
};

bool has_stray_tokens(Tokens tokens) {
  const auto is_bad = [](const Token& token) {
    return token.type == TokenType::bad_string || token.type == TokenType::bad_url;
  };
  return find_delim(tokens, ")]};!") < tokens.size() || any_of(tokens, is_bad);
}

} // namespace

Terms::Terms(std::string_view written)
    : text(written), words(lowercase(written)), list(text), parts(components_of(list.tokens())) {}

std::string Terms::word(std::size_t part) const {
  return lowercase(source_of({parts[part], parts[part]->extent}));
}

std::optional<Length> Terms::quantity() const {
  return parts.size() == 1 ? quantity_of(*parts[0]) : std::nullopt;
}

std::optional<Value> parse_value(Property property, Tokens tokens, ValueSource source) {
  tokens = trimmed(tokens);
  if (has_stray_tokens(tokens) || (tokens.empty() && property != Property::custom)) {
    return std::nullopt;
  }
  Value value;
  value.text = source_of(tokens);
  if (property == Property::other || property == Property::filter) {
    value.terms = std::make_shared<const Terms>(value.text);
  }
  const std::string word = lone_word_of(tokens);
  if (const std::optional<ValueKind> kind = value_named(wide_keywords, word)) {
    value.kind = *kind;
    if (word == "revert-layer") { // gives way to some lower declaration
      value.is_valid = Truth::maybe();
    }
    // The initial origin is the centre, and "0 0" only comes from the browser's own sheet.
    if (property == Property::transform_origin && word != "revert") {
      value.kind = ValueKind::lengths;
      value.lengths.assign(2, {{50, 0}, "%"});
      value.is_valid = Truth::maybe(true);
    }
    return value;
  }
  const auto has = [&](const auto& test) { return any_of(tokens, test); };
  if (has([](const Token& token) { return token.is_function("var"); })) {
    value.kind = ValueKind::variable;
    return value;
  }
  if (property == Property::other || property == Property::custom ||
      ValueReader(info_of(property), tokens, source, value).read()) {
    return value;
  }
  value.kind = ValueKind::unknown;
  value.is_valid = Truth::maybe(true);
  const bool may_be_valid = has([](const Token& token) {
    return token.type == TokenType::function && !has_word(closed_functions, lowercase(token.text));
  });
  return may_be_valid ? std::optional(std::move(value)) : std::nullopt;
}

const Value& initial_value(Property property) {
  static const std::array<Value, property_count> values = [] {
    std::array<Value, property_count> parsed;
    for (const PropertyInfo& info : all_properties()) {
      parsed.at(static_cast<std::size_t>(info.property)) =
          parse_value(info.property, TokenList(info.initial).tokens(), ValueSource::attribute)
              .value_or(Value{});
    }
    return parsed;
  }();
  return values[static_cast<std::size_t>(property)];
}

const Value& unknown_value() {
  static const Value value;
  return value;
}

} // namespace svgnorm::svg
