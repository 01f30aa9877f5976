#include "text/typeset/line.hpp"

namespace svgnorm::text {
namespace {

template <typename Set>
void give(const std::vector<double>& values, std::span<CharacterPlace> places, const Set& set) {
  for (std::size_t i = 0; i < std::min(values.size(), places.size()); ++i) {
    set(places[i], values[i]);
  }
}

} // namespace

void resolve_places(Line& line) {
  const TextBlock& block = line.block;
  const svg::WritingMode mode = block.spans[0].style->writing_mode;
  const bool is_level = mode == svg::WritingMode::horizontal;
  const double turn = mode == svg::WritingMode::sideways_up ? -1 : 1;
  line.to_user = is_level ? Affine{} : Affine::rotation(90 * turn);
  const Point signs = is_level ? Point{1, 1} : Point{turn, -turn};
  line.places.resize(block.text.size());
  // An inner span comes later, and so wins.
  for (const TextSpan& span : block.spans) {
    const std::span<CharacterPlace> own =
        std::span(line.places).subspan(span.begin, span.end - span.begin);
    give(is_level ? span.x : span.y, own,
         [&](CharacterPlace& place, double value) { place.along = signs.x * value; });
    give(is_level ? span.y : span.x, own,
         [&](CharacterPlace& place, double value) { place.across = signs.y * value; });
    give(is_level ? span.dx : span.dy, own,
         [&](CharacterPlace& place, double value) { place.nudge.x = signs.x * value; });
    give(is_level ? span.dy : span.dx, own,
         [&](CharacterPlace& place, double value) { place.nudge.y = signs.y * value; });
    for (std::size_t i = 0; i < own.size() && !span.rotate.empty(); ++i) {
      own[i].degrees = span.rotate[std::min(i, span.rotate.size() - 1)];
    }
  }
  for (const TextSpan& span : block.spans) {
    for (std::size_t i = span.begin; span.path && i < span.end; ++i) {
      line.places[i].across.reset();
      line.places[i].starts_path = i == span.begin;
    }
  }
  for (auto start = block.starts.begin(); start != block.starts.end(); ++start) {
    line.places[start->character].along = start->at.x;
    line.places[start->character].across = start->at.y;
    const std::size_t end =
        start + 1 == block.starts.end() ? block.text.size() : start[1].character;
    for (std::size_t i = start->character; start->hides && i < end; ++i) {
      line.places[i].is_hidden = true;
    }
  }
  for (CharacterPlace& place : line.places) {
    if (place.starts_path || &place == line.places.data()) {
      place.along = place.along.value_or(0);
    }
    place.starts_chunk = place.along || place.across;
  }
}

} // namespace svgnorm::text
