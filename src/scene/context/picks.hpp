#pragma once

#include "messages/message.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace svgnorm::scene {

/// What one --only or --without names.
struct Pick {
  enum class Kind : std::uint8_t { layer, color, id };

  Kind kind = Kind::layer;
  std::string name;    ///< a glob; of a colour, as `Offer` spells it
  std::string written; ///< for a message

  bool names(Kind wanted, std::string_view candidate) const;
};

/// The place of the first that names it, or npos.
std::size_t first_naming(std::span<const Pick> picks, Pick::Kind kind, std::string_view name);
bool has_kind(std::span<const Pick> picks, Pick::Kind kind);

/// What there is to pick, in the order of the drawing.
struct Offer {
  std::vector<std::string> layers;
  std::vector<std::string> colors; ///< as #rrggbb, or currentColor
  std::vector<std::string> ids;

  const std::vector<std::string>& of(Pick::Kind kind) const;
  /// Leaves out what it has already.
  void add(const Offer& other);
  bool has(const Pick& pick) const;
};

struct Picks {
  std::vector<Pick> only = {};
  std::vector<Pick> without = {};
  bool must_match = true; ///< false in a batch, where another input may have what a pick names

  bool empty() const { return only.empty() && without.empty(); }
  bool go_by(Pick::Kind kind) const { return has_kind(only, kind) || has_kind(without, kind); }
  /// Throws InputError for an --only that names nothing of the offer. Such a --without gets a
  /// warning, since the result is then as it should be unless the name is wrong.
  std::vector<messages::Message> check_against(const Offer& offer) const;
};

} // namespace svgnorm::scene
