#pragma once

#include <memory>

#include "svg/css/color.hpp"
#include "svg/css/component_values.hpp"
#include "svg/css/length.hpp"
#include "svg/css/property.hpp"
#include "svg/css/transform_list.hpp"
#include "svg/css/truth.hpp"

namespace svgnorm::svg {

/// The keywords that some code tells apart.
enum class Keyword : std::uint8_t {
  other,
  none,
  automatic,
  current_color,
  context_fill,
  context_stroke,
  nonzero,
  evenodd,
  butt,
  round,
  square,
  miter,
  bevel,
  normal,
  visible,
  contents,
  non_scaling_stroke,
  alpha,
  isolate,
  view_box,
  fill_box,
  stroke_box,
  content_box,
  border_box,
  fill,
  stroke,
  markers,
  circle,
  ellipse,
  inset,
  rect,
  xywh,
  polygon,
  path,
};

/// A value cut into its parts, for a property whose reader has the grammar: that of text, a label
/// or a filter.
struct Terms {
  explicit Terms(std::string_view written);
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  /// In lower case.
  std::string word(std::size_t part) const;
  /// Nothing unless it is one number, with or without a unit.
  std::optional<Length> quantity() const;

  const std::string text;
  const std::string words; ///< the same in lower case
  const TokenList list;
  const Components parts;
};

/// A property's value, parsed. Its kind says which of the fields hold it.
struct Value {
  enum class Kind : std::uint8_t {
    unknown, ///< not understood, and perhaps valid
    keyword,
    color,
    url, ///< of a paint: `keyword` is the fallback, or `other` where `color` is
    number,
    lengths,
    transform,
    path,
    basic_shape, ///< `keyword` is the function, with its `lengths` or `address`
    filter_functions,
    names,
    inherit,
    initial,
    unset,
    variable, ///< has a var(), and is parsed once that is substituted
  };

  Kind kind = Kind::unknown;
  Keyword keyword = Keyword::other;
  /// Not certain where renderers differ on whether the value is valid.
  Truth is_valid;
  std::array<Keyword, 3> paint_order{Keyword::fill, Keyword::stroke, Keyword::markers};
  Keyword box = Keyword::stroke_box;    ///< of a basic shape
  Keyword fill_rule = Keyword::nonzero; ///< of a basic shape
  Color color;
  bool stays_as_written = false; ///< `color` is only what it is for now
  double number = 0;
  std::string text;     ///< as written
  std::string address;  ///< of a url, or the data of a path
  std::string fallback; ///< of a paint, as written
  std::vector<Length> lengths;
  std::vector<std::string> names; ///< of animations, or the addresses of several urls
  CssTransform transform;
  std::shared_ptr<const Terms> terms; ///< of a filter, and of a property that is no `Property`

  bool is(Keyword wanted) const { return kind == Kind::keyword && keyword == wanted; }
  bool is_none() const { return is(Keyword::none); }
  bool is_flat_color() const { return kind == Kind::color || is(Keyword::current_color); }
};

/// Where a value is written decides whether some lengths may go without a unit.
enum class ValueSource : std::uint8_t { attribute, style_attribute, sheet };

/// Nothing for what a browser drops as invalid.
std::optional<Value> parse_value(Property property, Tokens tokens, ValueSource source);

const Value& initial_value(Property property);
/// Stands for any value at all.
const Value& unknown_value();

/// Two lengths from the left and the top, from one or two keywords or lengths, or from two sides
/// with a distance from each.
std::optional<std::vector<Length>> position_of(const Components& parts);

/// Reads a basic shape or path() into `value`: the radii and then the centre; the four lengths of a
/// rectangle, and then perhaps its corners' four radii across and four down; or the points. A
/// radius may have the unit "closest" or "farthest", for a side. False for a form that is not
/// worked out.
bool read_basic_shape(const Token& function, Value& value);

} // namespace svgnorm::svg
