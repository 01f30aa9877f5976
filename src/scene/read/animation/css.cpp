#include "scene/read/animation/end_state.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"

#include <cmath>

namespace svgnorm::scene {
namespace {

/// How one animation of an element's list runs.
struct Playing {
  bool holds_its_end = false;
  bool is_paused = false;
  double rounds = 1;
  std::string direction = "normal";

  /// A value of `animation` or of a longhand. Their words differ, so each says what it sets.
  void take(const Token& token) {
    const std::string word = token.word();
    if (token.type == TokenType::number || word == "infinite") {
      rounds = word.empty() ? token.number.to_double() : HUGE_VAL;
    } else if (has_word("none forwards backwards both", word)) {
      holds_its_end = has_word("forwards both", word);
    } else if (has_word("running paused", word)) {
      is_paused = word == "paused";
    } else if (has_word("normal reverse alternate alternate-reverse", word)) {
      direction = word;
    }
  }

  /// Null unless it comes to rest at its first or last frame.
  const std::vector<Declaration>* end_of(const Keyframes& frames) const {
    if (!holds_its_end || is_paused || !(rounds >= 1) || std::fmod(rounds, 1) != 0) {
      return nullptr;
    }
    const bool turns_back = direction.starts_with("alternate") && std::fmod(rounds, 2) == 0;
    return direction.ends_with("reverse") == turns_back ? &frames.last : &frames.first;
  }
};

// A list that is too short starts again.
Playing playing_of(std::span<const Declaration> declared, std::size_t place) {
  Playing playing;
  for (std::size_t left = declared.size(); left > 0; --left) {
    const Declaration& declaration = declared[left - 1];
    if (declaration.applies.at_rest &&
        has_word("animation animation-fill-mode animation-play-state animation-direction "
                 "animation-iteration-count",
                 declaration.name)) {
      playing = declaration.name == "animation" ? Playing{} : playing;
      const std::vector<Tokens> list = split_at_commas(declaration.value->terms->list.tokens());
      for (const Token* const part : components_of(list[place % list.size()])) {
        playing.take(*part);
      }
    }
  }
  return playing;
}

} // namespace

void add_css_end_states(const Document& document, const Cascade& cascade, EndStates& states) {
  const std::map<std::string, Keyframes>& all_frames = cascade.sheet().keyframes();
  for (ElementId element = 0; element < document.size() && !all_frames.empty(); ++element) {
    const std::span<const Declaration> declared = cascade.of(element);
    const auto names = find_if(declared, [](const Declaration& declaration) {
      return declaration.property == Property::animation_name && declaration.applies.at_rest;
    });
    const TokenList list(names == declared.end() ? std::string_view() : names->value->text);
    std::size_t place = 0;
    for (const Tokens animation : split_at_commas(list.tokens())) {
      const Playing playing = playing_of(declared, place++);
      for (const Token* const part : components_of(animation)) {
        const bool is_name = part->type == TokenType::ident || part->type == TokenType::string;
        const auto frames = is_name ? all_frames.find(std::string(part->text)) : all_frames.end();
        const auto* const end =
            frames != all_frames.end() ? playing.end_of(frames->second) : nullptr;
        for (std::size_t i = 0; end != nullptr && i < end->size(); ++i) {
          const Declaration& last = (*end)[i];
          const std::string_view name = last.name.empty() ? name_of(last.property) : last.name;
          if (last.applies.at_rest && !last.important && !name.starts_with("animation")) {
            states[element].style += formatted(";{}:{}", name, last.value->text);
          }
        }
      }
    }
  }
}

} // namespace svgnorm::scene
