#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace svgnorm::text {

/// How one character takes part in wrapping.
struct Wrapping {
  bool wraps = true;
  bool spaces_take_room = false; ///< also at the end of a line
  bool breaks_long_words = false;
  bool breaks_anywhere = false;
};

struct WrappedLine {
  std::size_t begin = 0;
  std::size_t shown_end = 0; ///< without the spaces at its end
  std::size_t end = 0;
  double width = 0;
};

/// Fills each line in turn, as browsers do. A line feed ends a line.
class LineBreaker {
public:
  /// There is one `Wrapping` for each character. Both must outlive this.
  LineBreaker(std::u32string_view text, std::span<const Wrapping> wrapping);

  std::vector<WrappedLine> lines(std::span<const double> advances, double width,
                                 bool may_break_words = true) const;

private:
  bool hangs(std::size_t at) const {
    return text_[at] == '\n' || (text_[at] == ' ' && !wrapping_[at].spaces_take_room);
  }

  std::u32string_view text_;
  std::span<const Wrapping> wrapping_;
  std::vector<bool> may_break_;
  std::vector<bool> starts_cluster_;
};

} // namespace svgnorm::text
