#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace svgnorm {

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
  /// The error for the first pick that names none of it, or nothing.
  std::string fault_of(std::span<const Pick> picks, std::string_view option) const;
};

} // namespace svgnorm
