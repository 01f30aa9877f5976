#include "arc/recent_arcs.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace svgnorm::arc {
namespace {

constexpr int index_bits = 8;

// One icon has too few arcs to pay for the table.
constexpr std::size_t least_lookups = 32;

// Arcs differ in their radii, which come first, and in their ends. It needs 8 bytes or more.
std::size_t index_for(std::string_view numbers) {
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  std::uint64_t head = 0;
  std::uint64_t tail = 0;
  std::memcpy(&head, numbers.data(), sizeof head);
  std::memcpy(&tail, numbers.data() + numbers.size() - sizeof tail, sizeof tail);
  return static_cast<std::size_t>(((head * golden_ratio + tail) * golden_ratio) >>
                                  (64 - index_bits));
}

} // namespace

bool RecentArcs::find(std::string_view numbers, Tolerance tolerance, RoundedPoints& rounded) {
  missed_ = nullptr;
  if (++lookups_ < least_lookups || numbers.size() < 8 || numbers.size() > sizeof Entry::numbers) {
    return false;
  }
  entries_.resize(std::size_t{1} << index_bits);
  Entry& entry = entries_[index_for(numbers)];
  if (std::string_view(entry.numbers.data(), entry.numbers_size) == numbers &&
      entry.piece_count > 0 && entry.tolerance.distance == tolerance.distance &&
      entry.tolerance.is_requested == tolerance.is_requested) {
    rounded.digits.assign(entry.digits.begin(), entry.digits.begin() + entry.point_count);
    rounded.count = entry.piece_count;
    rounded.decimals = entry.decimals;
    return true;
  }
  std::copy(numbers.begin(), numbers.end(), entry.numbers.begin());
  entry.numbers_size = static_cast<std::uint8_t>(numbers.size());
  entry.piece_count = 0;
  entry.tolerance = tolerance;
  missed_ = &entry;
  return false;
}

void RecentArcs::store(const RoundedPoints& rounded) {
  Entry* const entry = std::exchange(missed_, nullptr);
  if (entry != nullptr && rounded.digits.size() <= entry->digits.size()) {
    std::copy(rounded.digits.begin(), rounded.digits.end(), entry->digits.begin());
    entry->point_count = static_cast<std::uint8_t>(rounded.digits.size());
    entry->piece_count = static_cast<std::uint8_t>(rounded.count);
    entry->decimals = rounded.decimals;
  }
}

} // namespace svgnorm::arc
