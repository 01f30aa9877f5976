#include "scene/passes/spell_labels.hpp"

#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

bool is_a_speck(const text::Letter& letter, double tolerance) {
  Box box;
  for (const Point mark : letter.marks) {
    box.add(mark);
  }
  return box.larger_side() < tolerance;
}

void spell_labels_in(Nodes& nodes, double tolerance) {
  // A machine's job deals the contours of one element out to many paths.
  std::map<std::size_t, std::vector<PathNode*>> by_element;
  for_each_painted(nodes, [&](Node&, PathNode& shape) {
    if (shape.words) {
      by_element[shape.offset];
    }
  });
  if (by_element.empty()) {
    return;
  }
  for_each_painted(nodes, [&](Node&, PathNode& shape) {
    if (const auto found = by_element.find(shape.offset); found != by_element.end()) {
      found->second.push_back(&shape);
    }
  });
  for (const auto& [offset, shapes] : by_element) {
    LetterFinder finder({shapes.begin(), shapes.end()}, tolerance);
    for (PathNode* const shape : shapes) {
      if (shape->words) {
        shape->words = final_words(finder.what_is_left_of(*shape->words, shape->path));
      }
    }
  }
}

} // namespace

ChordIndex edges_of(std::span<const PathNode* const> shapes, double flatness) {
  std::vector<ChordIndex::Chord> chords;
  for (const PathNode* const shape : shapes) {
    for (const Contour& contour : mapped(*shape->path, shape->to_space)) {
      const std::vector<Point> points = chord_points(contour.curves, flatness);
      for (std::size_t i = 1; i < points.size(); ++i) {
        chords.emplace_back(points[i - 1], points[i]);
      }
      if (!points.empty() && (contour.is_closed || shape->fill.is_visible())) {
        chords.emplace_back(points.back(), points.front());
      }
    }
  }
  return ChordIndex(std::move(chords));
}

// Most of its marks must be, since other edges may pass through a few.
bool LetterFinder::is_on_an_edge(const text::Letter& letter, double reach) {
  const ChordIndex& edges = edges_ ? *edges_ : edges_.emplace(edges_of(shapes_, tolerance_ / 2));
  const auto found = std::count_if(letter.marks.begin(), letter.marks.end(), [&](Point mark) {
    return edges.passes_near(mark, reach + 1.5 * tolerance_);
  });
  return 2 * found >= std::ssize(letter.marks);
}

std::string LetterFinder::what_is_left_of(const Words& words,
                                          const std::shared_ptr<const Path>& path) {
  const auto is_left = [&](const text::Letter& letter) {
    return path == words.whole || is_on_an_edge(letter, words.reach);
  };
  if (words.is_given) {
    const bool is_whole = all_of(words.letters, [&](const text::Letter& letter) {
      return !letter.has_ink || is_left(letter);
    });
    return is_whole ? words.text : "";
  }
  std::string text;
  bool is_there = path == words.whole; // a character with no ink goes with the one before
  for (const text::Letter& letter : words.letters) {
    is_there = letter.has_ink ? !is_a_speck(letter, tolerance_) && is_left(letter) : is_there;
    text += is_there ? letter.text : " ";
  }
  return with_single_spaces(text);
}

std::shared_ptr<const Words> final_words(std::string text) {
  return text.empty()
             ? nullptr
             : std::make_shared<const Words>(Words{.text = std::move(text), .is_given = true});
}

void spell_labels(Scene& scene, PassContext& context) {
  for_page_and_tiles(scene, context, [](Nodes& nodes, Outliner& outliner) {
    spell_labels_in(nodes, outliner.budget().as_printed());
    for_each_group(nodes, [](Group& group, const ClipOrMask*) {
      if (group.clip_or_mask) { // which no reader meets
        for_each_painted(group.clip_or_mask->content,
                         [](Node&, PathNode& shape) { shape.words = nullptr; });
      }
    });
  });
}

} // namespace svgnorm::scene
