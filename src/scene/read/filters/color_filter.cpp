#include "scene/read/filters/color_filter.hpp"
#include "geometry/maths.hpp"
#include "support/order.hpp"
#include "svg/css/calc.hpp"
#include "svg/css/component_values.hpp"

namespace svgnorm {
namespace {

using ColorMatrix = ColorChange::Matrix;

constexpr ColorMatrix unchanged = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
constexpr ColorMatrix grey = {
    {{0.213, 0.715, 0.072, 0}, {0.213, 0.715, 0.072, 0}, {0.213, 0.715, 0.072, 0}}};
constexpr ColorMatrix sepia = {
    {{0.393, 0.769, 0.189, 0}, {0.349, 0.686, 0.168, 0}, {0.272, 0.534, 0.131, 0}}};
constexpr ColorMatrix quarter_turn = {
    {{-0.213, -0.715, 0.928, 0}, {0.143, 0.140, -0.283, 0}, {-0.787, 0.715, 0.072, 0}}};

ColorMatrix sum_of(const ColorMatrix& one, double share, const ColorMatrix& other,
                   double other_share) {
  ColorMatrix sum{};
  for (std::size_t i = 0; i < 12; ++i) {
    sum.at(i / 4).at(i % 4) =
        share * one.at(i / 4).at(i % 4) + other_share * other.at(i / 4).at(i % 4);
  }
  return sum;
}

ColorMatrix saturation(double amount) {
  return sum_of(unchanged, amount, grey, 1 - amount);
}

ColorMatrix hue_rotation(double degrees) {
  const auto [sine, cosine] = maths::sin_cos(to_radians(std::fmod(degrees, 360)));
  return sum_of(saturation(cosine), 1, quarter_turn, sine);
}

ColorMatrix linear(double slope, double lift) {
  return {{{slope, 0, 0, lift}, {0, slope, 0, lift}, {0, 0, slope, lift}}};
}

std::optional<ColorMatrix> matrix_of_function(std::string_view name, double amount) {
  const double share = std::min(amount, 1.0);
  const auto matrices =
      std::to_array<Named<ColorMatrix>>({{"saturate", saturation(amount)},
                                         {"grayscale", saturation(1 - share)},
                                         {"sepia", sum_of(sepia, share, unchanged, 1 - share)},
                                         {"invert", linear(1 - 2 * share, share)},
                                         {"brightness", linear(amount, 0)},
                                         {"contrast", linear(amount, (1 - amount) / 2)},
                                         {"hue-rotate", hue_rotation(amount)},
                                         {"opacity", unchanged}});
  return value_named(matrices, name);
}

std::optional<double> amount_in(const Token& function, bool is_angle) {
  const Components parts = components_of(function.contents());
  if (parts.size() != 1) {
    return parts.empty() ? std::optional(is_angle ? 0.0 : 1.0) : std::nullopt;
  }
  const std::optional<Length> given = is_angle ? std::nullopt : quantity_of(*parts[0]);
  if (given && (given->unit.empty() || given->unit == "%")) {
    return given->number.to_double() / (given->unit.empty() ? 1 : 100);
  }
  return is_angle ? degrees_of(*parts[0]) : std::nullopt;
}

constexpr double steepest = 255;

// It would blow up the last bit of a colour, which a browser rounds in its own way.
bool is_steep(const ColorChange& change) {

  return std::any_of(change.steps.begin(), change.steps.end(), [](const ColorChange::Step& step) {
    return std::any_of(step.matrix.begin(), step.matrix.end(), [](const auto& row) {
      return !(std::abs(row[0]) + std::abs(row[1]) + std::abs(row[2]) <= steepest);
    });
  });
}

class ColorFilterReader {
public:
  explicit ColorFilterReader(SourceDocument& source)
      : source_(source), document_(source.document) {}

  std::optional<ColorChange> read(ElementId filter) && {
    for (ElementId step = filter + 1; step < document_.after(filter);
         step = document_.after(step)) {
      const bool has_own_region = document_.value(step, "x") || document_.value(step, "y") ||
                                  document_.value(step, "width") || document_.value(step, "height");
      if (document_.tag(step) != Tag::descriptive && (has_own_region || !add(step))) {
        return std::nullopt;
      }
    }
    if (flood_) {
      change_ = {.steps = {{}}, .fills_region = true};
    }
    const bool is_known = flood_ ? read_flood(*flood_, change_.steps[0]) : !change_.steps.empty();
    return is_known && !is_steep(change_) ? std::optional(std::move(change_)) : std::nullopt;
  }

private:
  std::vector<double> numbers(ElementId element, std::string_view name) const {
    const std::vector<Decimal> given =
        parse_numbers(document_.value_or_empty(element, name)).value_or(std::vector<Decimal>());
    return list_of(given.size(), [&](std::size_t i) { return given[i].to_double(); });
  }

  double number(ElementId element, std::string_view name, double initial) const {
    const std::vector<double> given = numbers(element, name);
    return given.size() == 1 ? given[0] : initial;
  }

  std::string property(ElementId step, std::string_view name, std::string_view initial) const {
    const ComputedStyle& style = source_.styles.in_place(step);
    std::vector<OtherProperty> all =
        style.inherited_others ? *style.inherited_others : std::vector<OtherProperty>();
    for (OtherProperty& own : source_.styles.others_of(step, style, no_element)) {
      all.push_back(std::move(own));
    }
    const auto found = std::find_if(all.rbegin(), all.rend(),
                                    [&](const OtherProperty& one) { return one.name == name; });
    return found == all.rend() ? std::string(initial) : lowercase(found->value);
  }

  // The input must be what the steps so far have made of the source.
  bool takes_the_chain(std::string_view input) {
    if (input == "SourceGraphic" || input == "SourceAlpha") {
      change_ = {};
      change_.steps.resize(input == "SourceAlpha" ? 1 : 0, {linear(0, 0)});
      return true;
    }
    return input == result_;
  }

  bool add(ElementId step) {
    const std::string_view kind = document_.local_name(step);
    const std::string_view input = document_.value_or_empty(step, "in");
    if (kind == "feFlood") {
      return !std::exchange(flood_, step);
    }
    ColorChange::Step own;
    own.is_in_linear_light =
        property(step, "color-interpolation-filters", "linearrgb") == "linearrgb";
    bool is_known = false;
    if (const std::optional<ElementId> flood = std::exchange(flood_, std::nullopt)) {
      is_known = kind == "feComposite" && document_.value(step, "operator") == "in" &&
                 (input.empty() || input == document_.value(*flood, "result")) &&
                 document_.value(step, "in2") &&
                 takes_the_chain(document_.value_or_empty(step, "in2")) && read_flood(*flood, own);
    } else if (input.empty() || takes_the_chain(input)) {
      is_known = (kind == "feColorMatrix" && read_matrix(step, own)) ||
                 (kind == "feComponentTransfer" && read_transfer(step, own)) ||
                 (kind == "feOffset" && number(step, "dx", 0) == 0 && number(step, "dy", 0) == 0);
    }
    change_.steps.push_back(std::move(own));
    result_ = document_.value_or_empty(step, "result");
    return is_known;
  }

  bool read_flood(ElementId flood, ColorChange::Step& step) {
    DeclarationParser& parser = source_.cascade.parser();
    const Value* const color = parser.value(
        Property::stop_color, property(flood, "flood-color", "black"), ValueSource::sheet);
    const Value* const opacity = parser.value(
        Property::stop_opacity, property(flood, "flood-opacity", "1"), ValueSource::sheet);
    if (color == nullptr || color->kind != Value::Kind::color || !color->color.is_known ||
        opacity == nullptr || opacity->kind != Value::Kind::number) {
      return false;
    }
    const std::uint32_t rgb = color->color.rgb;
    step = {{{{0, 0, 0, (rgb >> 16) / 255.0},
              {0, 0, 0, (rgb >> 8 & 0xFF) / 255.0},
              {0, 0, 0, (rgb & 0xFF) / 255.0}}}};
    return fade(color->color.alpha * opacity->number);
  }

  bool fade(double opacity) {
    change_.opacity *= opacity;
    return opacity >= 0 && opacity <= 1;
  }

  bool read_matrix(ElementId element, ColorChange::Step& step) {
    const std::string_view type = document_.value(element, "type").value_or("matrix");
    const std::vector<double> values = numbers(element, "values");
    if (type != "matrix") {
      step.matrix = type == "saturate" ? saturation(number(element, "values", 1))
                                       : hue_rotation(number(element, "values", 0));
      return has_word("saturate hueRotate", type);
    }
    if (values.size() != 20) {
      return true;
    }
    for (std::size_t row = 0; row < 3; ++row) {
      step.matrix.at(row) = {values[5 * row], values[5 * row + 1], values[5 * row + 2],
                             values[5 * row + 4]};
    }
    const auto is_zero = [&](std::size_t at) { return values[at] == 0; };
    constexpr std::array<std::size_t, 7> tied_to_alpha{3, 8, 13, 15, 16, 17, 19};
    return std::all_of(tied_to_alpha.begin(), tied_to_alpha.end(), is_zero) && fade(values[18]);
  }

  ColorChange::Curve curve_of_channel(ElementId function) const {
    constexpr std::size_t samples = 1021; // four to each value of a byte
    const std::string_view type = document_.value_or_empty(function, "type");
    std::vector<double> table = numbers(function, "tableValues");
    if (type == "table" || !has_word("linear gamma discrete", type) ||
        (type == "discrete" && table.empty())) {
      return type == "table" ? table : ColorChange::Curve();
    }
    const bool is_linear = type == "linear";
    const double factor = number(function, is_linear ? "slope" : "amplitude", 1);
    const double lift = number(function, is_linear ? "intercept" : "offset", 0);
    const double exponent = is_linear ? 1 : number(function, "exponent", 1);
    return list_of(samples, [&](std::size_t i) {
      const double value = static_cast<double>(i) / (samples - 1);
      return type == "discrete"
                 ? table[std::min(table.size() - 1, static_cast<std::size_t>(
                                                        value * static_cast<double>(table.size())))]
                 : factor * (value > 0 ? maths::pow(value, exponent) : 0) + lift;
    });
  }

  bool read_transfer(ElementId element, ColorChange::Step& step) {
    for (ElementId function = element + 1; function < document_.after(element);
         function = document_.after(function)) {
      const std::string_view name = document_.local_name(function);
      const std::string_view type = document_.value(function, "type").value_or("identity");
      if (has_word("feFuncR feFuncG feFuncB", name)) {
        step.curves.at(std::string_view("RGB").find(name.back())) = curve_of_channel(function);
      } else if (name == "feFuncA" && type != "identity" &&
                 !(type == "linear" && number(function, "intercept", 0) == 0 &&
                   fade(number(function, "slope", 1)))) {
        return false;
      }
    }
    return true;
  }

  SourceDocument& source_;
  const Document& document_;
  ColorChange change_;
  std::string_view result_;
  std::optional<ElementId> flood_; ///< that the next step must cut to the source's shape
};

} // namespace

std::optional<ColorChange> color_change_of(SourceDocument& source, ElementId filter) {
  return ColorFilterReader(source).read(filter);
}

std::optional<ColorChange> color_change_of(std::string_view functions) {
  const TokenList list(functions);
  ColorChange change;
  for (const Token* const part : components_of(list.tokens())) {
    const std::string name = lowercase(part->text);
    const std::optional<double> amount =
        part->type == TokenType::function ? amount_in(*part, name == "hue-rotate") : std::nullopt;
    const std::optional<ColorMatrix> matrix =
        amount && std::isfinite(*amount) ? matrix_of_function(name, *amount) : std::nullopt;
    if (!amount || !matrix) {
      return std::nullopt;
    }
    change.steps.push_back({*matrix});
    change.opacity *= name == "opacity" ? std::clamp(*amount, 0.0, 1.0) : 1;
  }
  return change;
}

} // namespace svgnorm
