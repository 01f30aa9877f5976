#pragma once

#include "support/errors.hpp"
#include "svg/xml/entities.hpp"

#include <cstdint>

namespace svgnorm::svg {

/// An element's place in document order. Its descendants follow it.
using ElementId = std::uint32_t;
inline constexpr ElementId no_element = UINT32_MAX;

inline constexpr std::size_t max_nesting_depth = 250'000;

struct MalformedXml : InputError {
  MalformedXml(const std::string& cause, std::size_t where, std::string_view root)
      : InputError("malformed XML: " + cause, where), root_name(root) {}

  std::string root_name; ///< empty if the parser did not get that far
};

constexpr std::uint32_t initial_bit(char letter) {
  return std::uint32_t{1} << (letter & 31);
}

/// Where everything stands in an XML text. It holds no copy of any of it.
struct MarkupIndex {
  struct Element {
    std::size_t name_offset = 0;
    std::uint32_t name_size = 0;
    ElementId parent = no_element;
    ElementId after = 0;
    std::uint32_t first_attribute = 0;
    std::uint32_t attribute_count = 0;
    std::uint32_t initials = 0; ///< of its attributes, so most absent ones need no search

    friend bool operator==(const Element&, const Element&) = default;
  };

  struct Attribute {
    std::size_t name_offset = 0;
    std::size_t value_size = 0;
    std::uint32_t name_size = 0;
    std::uint32_t value_distance = 0; ///< from the name's start

    friend bool operator==(const Attribute&, const Attribute&) = default;
  };

  struct Text {
    std::size_t offset = 0;
    std::size_t size = 0;
    ElementId parent = no_element;
    bool is_cdata = false;

    friend bool operator==(const Text&, const Text&) = default;
  };

  std::vector<Element> elements;
  std::vector<Attribute> attributes;
  std::vector<Text> texts; ///< by parent; none is only spaces
  Text doctype;
  bool has_stylesheet_instruction = false;

  friend bool operator==(const MarkupIndex&, const MarkupIndex&) = default;
};

struct IndexOptions {
  /// Small enough for a window's copy and tree to stay in the cache.
  std::size_t window_size = std::size_t{1} << 17;
  std::size_t threads = 1;
};

/// Throws InputError unless `text` is XML: MalformedXml if the parser stops. The result does not
/// depend on `options`.
MarkupIndex index_markup(std::string_view text, const IndexOptions& options = {});

} // namespace svgnorm::svg
