#pragma once

#include "base/ledger.hpp"
#include "flatten/scene/node.hpp"

#include <set>

namespace svgnorm {

/// What flattening could not turn into plain paths.
enum class Leftover : std::uint8_t {
  // Kept, with what they need to look the same.
  text,
  image,
  foreign_object,
  filter,
  pattern,
  mask,
  clip_path,
  // Dropped.
  animation,
  state_rule,
  conditional_rule,
  script,
  external_reference,
  unknown_value,
  non_scaling_stroke,
  hairline,
  hidden,
  // Lost in a merge.
  color,
  faint_part,
};

Leftover leftover_of(const KeptNode& kept);
Leftover leftover_of(const KeptEffect& effect);

/// Counts leftovers, and gives one warning for each kind, at its first place.
class FlattenLog {
public:
  void keep(Leftover kind, std::size_t offset);
  void drop(Leftover kind, std::size_t offset, std::string_view detail = "");
  /// Once for each text.
  void warn(std::size_t offset, const std::string& text);

  Ledger ledger;
  double dashes = 0; ///< made so far, toward their limit

private:
  std::set<std::string> said_;
};

} // namespace svgnorm
