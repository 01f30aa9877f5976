#pragma once

#include "support/namespaces.hpp"

#include <optional>
#include <string_view>

namespace svgnorm::support {

/// One row of a table that gives values their names.
template <typename Value>
struct Named {
  std::string_view name;
  Value value;
};

template <typename Table>
constexpr auto value_named(const Table& table, std::string_view name)
    -> std::optional<decltype(table[0].value)> {
  for (const auto& row : table) {
    if (row.name == name) {
      return row.value;
    }
  }
  return std::nullopt;
}

template <typename Table, typename Value>
constexpr std::string_view name_in(const Table& table, Value value) {
  for (const auto& row : table) {
    if (row.value == value) {
      return row.name;
    }
  }
  return {};
}

} // namespace svgnorm::support
