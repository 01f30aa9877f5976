#include "api/options/values.hpp"

#include "support/format.hpp"
#include "svg/css/length.hpp"

#include <charconv>

namespace svgnorm::api {
namespace {

[[noreturn]] void refuse(std::string_view text, std::string_view expected) {
  throw UsageError(formatted("expected {}, got {}", expected, excerpt(text)));
}

std::optional<double> parse_angle(std::string_view text) {
  const std::string lowered = lowercase(trimmed(text));
  std::string_view rest = lowered;
  double factor = 1;
  if (rest.starts_with("pi") || rest.starts_with("-pi")) {
    factor = rest[0] == '-' ? -1 : 1;
    rest.remove_prefix(rest[0] == '-' ? 1 : 0);
  } else {
    const std::optional<Decimal> number = svg::take_number(rest);
    factor = number ? number->to_double() : NAN;
  }
  const std::string_view unit = trimmed(rest.substr(0, rest.find('/')));
  if (unit == "pi" || unit == "*pi") {
    const std::vector<double> divisor =
        svg::parse_reals(contains(rest, "/") ? rest.substr(rest.find('/') + 1) : "1");
    factor *= divisor.size() == 1 ? 180 / divisor[0] : NAN;
  } else {
    rest = trimmed(rest);
    factor *= rest.empty() || rest == "deg" || rest == "°" ? 1
              : rest == "rad"                              ? to_degrees(1)
              : rest == "turn"                             ? 360
                                                           : NAN;
  }
  return std::isfinite(factor) ? std::optional(factor) : std::nullopt;
}

} // namespace

double read_angle(std::string_view text) {
  const std::optional<double> degrees = parse_angle(text);
  if (!degrees) {
    refuse(text, "an angle such as 45, 45deg, 0.5rad or pi/4");
  }
  return *degrees;
}

double read_step(std::string_view text) {
  const double degrees = parse_angle(text).value_or(0);
  if (!(degrees > 0 && degrees <= 180 + 1e-9)) {
    refuse(text, "an angle above 0 and up to 180 degrees, such as 45, 45deg, 0.5rad or pi/4");
  }
  return std::min(pi, to_radians(degrees));
}

arc::Distance read_tolerance(std::string_view text) {
  const svg::Length length = svg::parse_length(text).value_or(svg::Length{});
  const arc::Distance distance{svg::to_user_units(length, {.percent = 1}).value_or(0),
                               length.unit.empty()  ? arc::Distance::Unit::user
                               : length.unit == "%" ? arc::Distance::Unit::share
                                                    : arc::Distance::Unit::pixel};
  if (distance.value <= 0 || !std::isnormal(distance.value)) {
    refuse(text, "a distance above 0, such as 0.01, 0.1px, 0.05mm, 0.001in or 0.02%");
  }
  return distance;
}

std::size_t read_whole_number(std::string_view text, std::size_t least, std::size_t most) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || value < least || value > most) {
    refuse(text, formatted("a whole number from {} to {}", least, most));
  }
  return value;
}

std::size_t read_size(std::string_view text) {
  const svg::Length size = svg::parse_length(text).value_or(svg::Length{});
  const std::string_view unit = size.unit;
  const std::size_t prefix = unit.empty() ? 0 : std::string_view("bkmgt").find(unit[0]);
  const bool is_known =
      prefix != npos && (unit.size() < 2 || unit.substr(1) == "b" || unit.substr(1) == "ib");
  const double bytes =
      is_known ? std::ldexp(size.number.to_double(), 10 * static_cast<int>(prefix)) : 0;
  if (!(bytes >= 1 && bytes < 1e15)) {
    refuse(text, "a size such as 500000, 64M or 2G");
  }
  constexpr std::size_t largest = npos / 2; // it binds where sizes have 32 bits
  return static_cast<std::size_t>(std::min(bytes, static_cast<double>(largest)));
}

double read_real(std::string_view text) {
  const std::vector<double> numbers = svg::parse_reals(text);
  if (numbers.size() != 1) {
    refuse(text, "a number");
  }
  return numbers[0];
}

double read_positive(std::string_view text) {
  const double value = read_real(text);
  if (!(value > 1e-9 && value < 1e12)) {
    refuse(text, "a number above 0");
  }
  return value;
}

int read_precision(std::string_view text) {
  return static_cast<int>(read_whole_number(text, 0, 30));
}

DecimalPoint read_point(std::string_view text) {
  const std::vector<Decimal> numbers = svg::parse_numbers(text).value_or(std::vector<Decimal>{});
  if (numbers.size() != 2) {
    refuse(text, "two numbers, such as 10,20");
  }
  return {numbers[0], numbers[1]};
}

Point read_radii(std::string_view text) {
  const std::vector<double> numbers = svg::parse_reals(text);
  const Point radii = numbers.empty() ? Point{} : Point{numbers[0], numbers.back()};
  if (numbers.size() > 2 || !(radii.x > 1e-200 && radii.y > 1e-200)) {
    refuse(text, "a radius above 0");
  }
  return radii;
}

std::size_t read_choice(std::string_view text, std::string_view choices) {
  for (std::size_t at = 0, index = 0; at < choices.size();
       at = skip_past(choices, at, "|"), ++index) {
    if (choices.substr(at, choices.find('|', at) - at) == text) {
      return index;
    }
  }
  refuse(text, formatted("one of {}", choices));
}

} // namespace svgnorm::api
