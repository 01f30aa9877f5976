#pragma once

#include "arc/accuracy.hpp"
#include "messages/message.hpp"

// Readers of option values. Each throws UsageError with what it expected.

namespace svgnorm::api {

/// In degrees, from 45, 45deg, 0.5rad, 0.25turn, pi/4 or 3pi/2.
double read_angle(std::string_view text);
/// In radians.
double read_step(std::string_view text);
arc::Distance read_tolerance(std::string_view text);
std::size_t read_whole_number(std::string_view text, std::size_t least, std::size_t most);
/// In bytes, from 500000, 64M or 2GiB.
std::size_t read_size(std::string_view text);
int read_precision(std::string_view text);
double read_real(std::string_view text);
double read_positive(std::string_view text);
DecimalPoint read_point(std::string_view text);
/// From R or RX,RY.
Point read_radii(std::string_view text);
messages::Code read_code(std::string_view text);
/// Throws for a value of --keep that looks like a slip for one of its own words.
void refuse_near_miss_of_kept(std::string_view name);
/// The index of `text` in `choices`, which has "|" between them.
std::size_t read_choice(std::string_view text, std::string_view choices);

template <const auto& Names>
inline constexpr auto joined_names = [] {
  std::array<char, 64> text{};
  char* end = text.data();
  for (const auto& row : Names) {
    end = std::copy(row.name.begin(), row.name.end(), end);
    *end++ = &row == &Names.back() ? '\0' : '|';
  }
  return text;
}();

/// The names in a table of `Named` values, with "|" between them.
template <const auto& Names>
inline constexpr std::string_view choices_of = joined_names<Names>.data();

template <const auto& Names>
auto read_named(std::string_view text) {
  return Names[read_choice(text, choices_of<Names>)].value;
}

} // namespace svgnorm::api
