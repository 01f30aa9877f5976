#pragma once

#include "support/edits.hpp"

#include <map>
#include <span>
#include <string>

namespace svgnorm::svg {

/// Character data or an attribute's value, as written.
struct RawText {
  std::string_view text;
  std::size_t offset = 0;
  bool is_cdata = false;
};

/// What an ATTLIST declaration gives an element that does not have the attribute.
struct AttributeDefault {
  std::string_view name;
  RawText value;
};

/// Text with its references expanded, and the way back to where it stands in the file.
struct DecodedText {
  struct Reference {
    std::size_t raw_begin, raw_end;
    std::size_t begin, end; ///< in `text`
  };

  std::string text;
  std::vector<Reference> references;

  /// A position inside a reference's expansion gives the position of the reference.
  std::size_t raw_offset(std::size_t offset) const;

  /// Carries sorted edits of `text` over to raw text that starts at `raw_start`. A reference that
  /// an edit cuts into is written out; the others stay.
  void carry_edits(const EditList& edits, std::size_t raw_start, EditList& raw_edits) const;
};

/// The general entities that a DOCTYPE defines by value, and its attribute defaults. External ones
/// are never opened.
class EntityTable {
public:
  struct Entity {
    std::string_view value;
    std::size_t offset = 0; ///< of the value
  };

  EntityTable() = default;
  EntityTable(std::string_view doctype, std::size_t offset, std::size_t file_size);

  /// A reference that cannot be expanded stays as written. Throws InputError, with `offset`, at a
  /// loop or when the file's expansions pass the limit.
  DecodedText decode(std::string_view raw, std::size_t offset);

  /// The entities that hold elements.
  std::vector<Entity> markup_entities() const;

  /// By the element's name as written.
  std::span<const AttributeDefault> defaults_for(std::string_view element) const;
  bool has_defaults() const { return !defaults_.empty(); }

private:
  std::size_t read_attribute_list(std::string_view doctype, std::size_t at, std::size_t offset);
  bool expand(std::string_view name, int depth, std::size_t offset, std::string& out);

  std::map<std::string_view, Entity> entities_;
  std::map<std::string_view, std::vector<AttributeDefault>> defaults_;
  std::size_t limit_ = 0;
  std::size_t expanded_ = 0;
};

/// Safe in element content, and in an attribute with either quote.
std::string xml_escaped(std::string_view text);

} // namespace svgnorm::svg
