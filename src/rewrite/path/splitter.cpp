#include "rewrite/path/splitter.hpp"

namespace svgnorm::rewrite {
namespace {

// 0 if there is none. Only the forward search is vectorized in every C library, and it shows at
// once that most stretches hold no such letter.
std::size_t after_last(std::string_view data, char letter) {
  constexpr std::size_t stretch = 1024;
  for (std::size_t end = data.size(); end > 0;) {
    const std::size_t begin = end - std::min(end, stretch);
    const std::string_view part = data.substr(begin, end - begin);
    std::size_t after = 0;
    while (const std::size_t next = part.find(letter, after) + 1) {
      after = next;
    }
    if (after != 0) {
      return begin + after;
    }
    end = begin;
  }
  return 0;
}

} // namespace

// A relative arc is converted without the current point, unless an absolute S follows, whose
// implied control point must be written out.
std::size_t end_of_absolute_arcs(std::string_view data) {
  const std::size_t smooth = after_last(data, 'S');
  return std::max(after_last(data, 'A'), smooth == 0 ? 0 : std::min(smooth, after_last(data, 'a')));
}

// A smooth curve depends on the segment before it. In compact spelling so does any other but a
// move, since its letter may be left out.
PathSplitter::PathSplitter(std::string_view data, const arc::PathOptions& options,
                           std::size_t part_size)
    : data_(data), part_size_(part_size),
      starting_letters_(options.spelling == Spelling::compact ? "Mm" : "MmLlHhVvCcQqAaZz"),
      pen_needed_before_(changes_only_arcs(options) ? end_of_absolute_arcs(data) : data.size()) {}

// An absolute move is best, since nothing carries over it.
std::size_t PathSplitter::cut_after(std::size_t begin) const {
  const std::size_t least = begin + part_size_;
  const std::size_t move = data_.substr(0, least + part_size_).find('M', least);
  return std::min(move != npos ? move : data_.find_first_of(starting_letters_, least),
                  data_.size());
}

PathPart PathSplitter::next() {
  PathPart part = next_;
  next_.begin = part.end = cut_after(part.begin);
  if (part.end < pen_needed_before_ && data_[part.end] != 'M') {
    const std::size_t move = after_last(data_.substr(part.begin, part.end - part.begin), 'M');
    PathParser parser(data_, PathSyntax::svg, part.begin + (move == 0 ? 0 : move - 1), part.end);
    for (Segment segment; parser.next(segment);) {
      next_.pen.skip(segment);
    }
  }
  return part;
}

} // namespace svgnorm::rewrite
