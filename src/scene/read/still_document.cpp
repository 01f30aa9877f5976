#include "scene/read/still_document.hpp"

#include "messages/wordings.hpp"
#include "scene/read/animation/end_state.hpp"
#include "scene/read/read.hpp"
#include "svg/xml/content.hpp"
#include "svg/xml/element_editor.hpp"
#include "svg/xml/void_tags.hpp"

namespace svgnorm::scene {
namespace {

EndStates end_states_in(const Document& document, std::string_view css) {
  const auto has_keyframes = [&](ElementId element) {
    return document.tag(element) == Tag::style &&
           any_of(document.character_data(element),
                  [](const RawText& run) { return contains(run.text, "keyframes"); });
  };
  bool is_animated = contains(css, "keyframes");
  for (ElementId element = 0; element < document.size() && !is_animated; ++element) {
    is_animated = is_animation(document.tag(element)) || has_keyframes(element);
  }
  EndStates states;
  if (is_animated) {
    const References references(document);
    add_smil_end_states(document, references, states);
    add_css_end_states(document, Cascade(document, references, css), states);
  }
  return states;
}

EditList edits_for(const Document& document, const EndStates& states) {
  EditList edits;
  for (auto [element, state] : states) {
    if (!state.style.empty()) {
      state.attributes["style"] = normalized_value(document, element, "style") + state.style;
    }
    for (const auto& [name, value] : state.attributes) {
      ElementEditor(document, element, edits).set(name, value);
    }
  }
  edits.sort();
  return edits;
}

std::size_t offset_before(const EditList& edits, std::size_t offset) {
  std::size_t source_at = 0;
  std::size_t result_at = 0;
  for (const Edit edit : edits) {
    const std::size_t start = result_at + (edit.offset - source_at);
    if (offset < start + edit.text.size()) {
      return std::min(edit.offset, source_at + (offset - result_at));
    }
    source_at = edit.end();
    result_at = start + edit.text.size();
  }
  return source_at + (offset - result_at);
}

} // namespace

StillDocument::StillDocument(std::string_view text, std::string_view css, std::size_t threads)
    : threads_(threads), text_(text) {
  try {
    try {
      document_ = std::make_unique<Document>(text, threads);
    } catch (const MalformedXml&) {
      EditList slashes;
      for (const std::string_view tag : unclosed_void_tags(text)) {
        slashes.insert(static_cast<std::size_t>(&tag.back() - text.data()), "/");
      }
      if (slashes.empty()) {
        throw;
      }
      apply(std::move(slashes));
    }
    apply(markup_expansions(*document_));
    EndStates states = end_states_in(*document_, css);
    first_ended_ = states.empty() ? npos : document_->start(states.begin()->first);
    apply(edits_for(*document_, states));
  } catch (InputError& error) {
    error.offset = offset_in_source(error.offset);
    throw;
  }
}

void StillDocument::apply(EditList edits) {
  if (!edits.empty()) {
    document_ = nullptr;
    text_ = edited_ = edits.applied_to(text_);
    edits_.push_front(std::move(edits));
    document_ = std::make_unique<Document>(text_, threads_);
  }
}

std::size_t StillDocument::offset_in_source(std::size_t offset) const {
  for (const EditList& edits : edits_) {
    offset = offset == npos ? npos : offset_before(edits, offset);
  }
  return offset;
}

FlattenLog StillDocument::new_log() const {
  FlattenLog log = log_for(*document_);
  if (first_ended_ != npos) {
    log.drop_quietly(Leftover::animation);
    log.say(first_ended_, messages::ended_animation());
  }
  return log;
}

} // namespace svgnorm::scene
