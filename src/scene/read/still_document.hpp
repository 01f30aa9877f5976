#pragma once

#include "scene/context/log.hpp"
#include "support/edits.hpp"
#include "svg/document/document.hpp"

#include <list>

namespace svgnorm::scene {

/// A text as the reader needs it: its HTML is well-formed, the entities that hold markup are
/// written out, and each animation that comes to an end has done so.
class StillDocument {
public:
  /// `text` must outlive it. `css` is a last style sheet. Throws InputError.
  StillDocument(std::string_view text, std::string_view css, std::size_t threads = 1);

  const svg::Document& document() const { return *document_; }
  /// Where an offset in the document was in the text. One inside an edit gives that edit's start.
  std::size_t offset_in_source(std::size_t offset) const;
  /// Names the document's elements, and knows of the animations that have ended.
  FlattenLog new_log() const;

private:
  void apply(EditList edits);

  std::size_t threads_;
  std::string_view text_;
  std::string edited_;
  std::list<EditList> edits_; ///< the last first
  std::unique_ptr<svg::Document> document_;
  std::size_t first_ended_ = npos;
};

} // namespace svgnorm::scene
