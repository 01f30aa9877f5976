#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace svgnorm::scene {

/// Finished XML for what cannot become paths. Slots stand for what only a writer can spell.
struct Markup {
  struct Slot {
    enum class Kind : std::uint8_t { resource_id, paint, run };

    Kind kind = Kind::resource_id;
    std::size_t index = 0; ///< into the scene's resources, or the node's paints or runs
    std::size_t at = 0;    ///< in `text`
  };

  std::string text;
  std::vector<Slot> slots;

  bool empty() const { return text.empty() && slots.empty(); }
  Markup& append(std::string_view xml);
  Markup& append(const Markup& other);
  Markup& append(Slot::Kind kind, std::size_t index);
};

/// What a reference to nothing leads to. No element gets this id.
inline constexpr std::string_view missing_id = "missing";

// In each of these, a character that XML does not allow becomes U+FFFD.

/// For a place between double quotes.
std::string escaped_value(std::string_view value);
/// For a place between tags.
std::string escaped_text(std::string_view text);
/// For a comment, which has no escapes.
std::string comment_text(std::string_view text);

/// Appends ` name="value"`, with the value escaped.
void append_attribute(std::string& out, std::string_view name, std::string_view value);
void append_unless_empty(std::string& out, std::string_view name, std::string_view value);

} // namespace svgnorm::scene
