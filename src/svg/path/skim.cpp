#include "svg/path/parser.hpp"

#include <array>
#include <cstdint>

// A state machine, whose table is built at compile time. It takes one lookup for two bytes and no
// branch that depends on the data, which makes it several times as fast as the parser.

namespace svgnorm::svg {
namespace {

enum Kind : std::uint8_t { other, digit, point, sign, space, comma, arc, first_command };

// The other commands' kinds are first_command + their count of numbers.
constexpr std::size_t kind_count = first_command + 7;

constexpr int kind_of(char byte) {
  if (argument_count(byte) >= 0) {
    return to_upper(byte) == 'A' ? arc : first_command + argument_count(byte);
  }
  switch (byte) {
  case '.': return point;
  case '+':
  case '-': return sign;
  case ',': return comma;
  default: return is_digit(byte) ? digit : is_space(byte) ? space : other;
  }
}

constexpr auto kinds = [] {
  std::array<std::uint8_t, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = static_cast<std::uint8_t>(kind_of(static_cast<char>(byte)));
  }
  return table;
}();

enum Place {
  after_letter,
  after_sign,
  after_bare_point,
  in_whole,
  in_fraction,
  after_space,
  after_comma
};
constexpr int place_count = after_comma + 1;

using State = std::uint8_t;
constexpr State at_arc = 0;
constexpr State failed = 1;
constexpr State closed = 2; // no number may follow

// `begun` counts the segment's numbers so far, modulo the `count` that it needs.
constexpr State state_of(int count, int begun, Place place) {
  return static_cast<State>(3 + (count * (count - 1) / 2 + begun % count) * place_count + place);
}
constexpr std::size_t state_count = state_of(7, 0, after_letter);

constexpr State after_whole_segment(int kind) {
  if (kind > first_command) {
    return state_of(kind - first_command, 0, after_letter);
  }
  return kind == first_command ? closed : kind == arc ? at_arc : failed;
}

constexpr State next_state(int count, int begun, Place place, int kind) {
  const auto go_on = [&](Place next) { return state_of(count, begun, next); };
  const auto begin_number = [&](Place next) { return state_of(count, begun + 1, next); };
  if (place == after_sign) {
    return kind == digit ? go_on(in_whole) : kind == point ? go_on(after_bare_point) : failed;
  }
  if (place == after_bare_point) {
    return kind == digit ? go_on(in_fraction) : failed;
  }
  const bool in_number = place == in_whole || place == in_fraction;
  switch (kind) {
  case digit: return in_number ? go_on(place) : begin_number(in_whole);
  case point: return place == in_whole ? go_on(in_fraction) : begin_number(after_bare_point);
  case sign: return begin_number(after_sign);
  case space: return go_on(in_number ? after_space : place);
  case comma: return in_number || place == after_space ? go_on(after_comma) : failed;
  default: return begun == 0 && place != after_letter ? after_whole_segment(kind) : failed;
  }
}

constexpr auto transitions = [] {
  std::array<std::array<State, state_count>, kind_count> table{};
  for (std::size_t row = 0; row < kind_count; ++row) {
    const int kind = static_cast<int>(row);
    table[row][closed] = kind == space ? closed : after_whole_segment(kind);
    for (int count = 1; count <= 6; ++count) {
      for (int i = 0; i < count * place_count; ++i) {
        const auto place = static_cast<Place>(i % place_count);
        table[row][state_of(count, i / place_count, place)] =
            next_state(count, i / place_count, place, kind);
      }
    }
  }
  return table;
}();

// Each lookup waits for the one before, so two bytes at once take half the time.
constexpr auto double_transitions = [] {
  std::array<State, kind_count * kind_count * state_count> table{};
  for (std::size_t row = 0; row < kind_count * kind_count; ++row) {
    const State* const first = transitions[row / kind_count].data();
    const State* const second = transitions[row % kind_count].data();
    State* const both = &table[row * state_count];
    both[failed] = failed;
    for (std::size_t state = closed; state < state_count; ++state) {
      both[state] = first[state] <= failed ? first[state] : second[first[state]];
    }
  }
  return table;
}();

// Where the row of a pair of bytes starts in that table is the sum of one entry for each.
constexpr auto row_starts = [] {
  std::array<std::array<std::uint16_t, 256>, 2> starts{};
  for (std::size_t byte = 0; byte < kinds.size(); ++byte) {
    starts[0][byte] = static_cast<std::uint16_t>(kinds[byte] * kind_count * state_count);
    starts[1][byte] = static_cast<std::uint16_t>(kinds[byte] * state_count);
  }
  return starts;
}();

std::size_t after_pair(std::size_t state, const char* bytes) {
  const State* const row = double_transitions.data() +
                           row_starts[0][static_cast<unsigned char>(bytes[0])] +
                           row_starts[1][static_cast<unsigned char>(bytes[1])];
  return row[state];
}

// 0 if there is none.
std::size_t last_letter_before(std::string_view data, std::size_t end) {
  while (end > 0 && !is_letter(data[--end])) {
  }
  return end;
}

// The size of the whole commands at the start of `data`, up to an arc or a command that is broken
// or unusual (with an exponent, or very long).
std::size_t skim_commands(std::string_view data) {
  // A number too large for a double would fill a whole stretch with its digits.
  constexpr std::size_t stretch = 128;
  std::size_t state = closed;
  std::size_t at = 0;
  for (; at + 4 <= data.size(); at += 4) {
    const std::size_t next = after_pair(after_pair(state, &data[at]), &data[at + 2]);
    if (next <= failed) {
      break;
    }
    if (at % stretch == 0 &&
        skip_while(data, at, [](char c) { return is_digit(c); }) >= at + stretch) {
      state = failed;
      break;
    }
    state = next;
  }
  for (; at < data.size() && state > failed; at += state > failed ? 1 : 0) {
    state = transitions[kinds[static_cast<unsigned char>(data[at])]][state];
  }
  const bool is_whole = (at == data.size() ? transitions[arc][state] : state) == at_arc;
  return is_whole ? at : last_letter_before(data, at);
}

} // namespace

char PathParser::skim() {
  const std::size_t start = skip_spaces(data_, position_);
  if (start == data_.size() || (previous_letter_ == 0 && to_upper(data_[start]) != 'M')) {
    return 0;
  }
  const std::size_t size = skim_commands(data_.substr(start));
  if (size == 0) {
    return 0;
  }
  position_ = start + size;
  previous_letter_ = data_[start + last_letter_before(data_.substr(start), size)];
  while (data_[position_ - 1] == ',' || is_space(data_[position_ - 1])) {
    --position_;
  }
  return previous_letter_;
}

} // namespace svgnorm::svg
