#include "support/ascii.hpp"
#include "support/enum_set.hpp"
#include "text/unicode/unicode.hpp"
#include <numeric>

namespace svgnorm::text {
namespace {

using Bidi = BidiClass;
using BidiSet = EnumSet<BidiClass>;

constexpr int deepest_level = 125;
constexpr std::size_t most_open_brackets = 63;
constexpr BidiSet isolate_openers{Bidi::lri, Bidi::rli, Bidi::fsi};
constexpr BidiSet isolate_marks{Bidi::lri, Bidi::rli, Bidi::fsi, Bidi::pdi};
constexpr BidiSet embedders{Bidi::lre, Bidi::lro, Bidi::rle, Bidi::rlo};
constexpr BidiSet removed_by_x9{Bidi::lre, Bidi::lro, Bidi::rle, Bidi::rlo, Bidi::pdf, Bidi::bn};
constexpr BidiSet strong_classes{Bidi::l, Bidi::r, Bidi::al};

Bidi direction_of_level(int level) {
  return level % 2 == 0 ? Bidi::l : Bidi::r;
}

// Numbers count as right to left. `on` for a neutral.
Bidi pull_of(Bidi type) {
  if (type == Bidi::l) {
    return Bidi::l;
  }
  return BidiSet{Bidi::r, Bidi::en, Bidi::an}.contains(type) ? Bidi::r : Bidi::on;
}

// An isolating run sequence.
struct RunSequence {
  std::u32string codes;
  std::vector<Bidi> types;
  Bidi before = Bidi::l;
  Bidi after = Bidi::l;
  Bidi embedding = Bidi::l;

  // W1 to W7.
  void resolve_weak() {
    Bidi previous = before;
    for (Bidi& type : types) {
      if (type == Bidi::nsm) {
        type = isolate_marks.contains(previous) ? Bidi::on : previous;
      }
      previous = type;
    }
    change_numbers_after(Bidi::al, Bidi::an);
    std::replace(types.begin(), types.end(), Bidi::al, Bidi::r);
    for (std::size_t i = 1; i + 1 < types.size(); ++i) {
      const Bidi side = types[i - 1] == types[i + 1] ? types[i - 1] : Bidi::on;
      if ((types[i] == Bidi::es && side == Bidi::en) ||
          (types[i] == Bidi::cs && (side == Bidi::en || side == Bidi::an))) {
        types[i] = side;
      }
    }
    fill_stretches([](Bidi type) { return type == Bidi::et; },
                   [](Bidi left, Bidi right) {
                     return left == Bidi::en || right == Bidi::en ? Bidi::en : Bidi::on;
                   });
    change_numbers_after(Bidi::l, Bidi::l);
  }

  // N0.
  void resolve_brackets() {
    const std::vector<std::size_t> closers = bracket_closers();
    Bidi context = before;
    for (std::size_t i = 0; i < types.size(); ++i) {
      Bidi inside = Bidi::on;
      for (std::size_t at = i + 1; at < closers[i] && inside != embedding; ++at) {
        inside = pull_of(types[at]) == Bidi::on ? inside : pull_of(types[at]);
      }
      if (inside != Bidi::on) {
        for (std::size_t at : {i, closers[i]}) {
          do {
            types[at++] = inside == context ? inside : embedding;
          } while (at < types.size() && bidi_class_of(codes[at]) == Bidi::nsm);
        }
      }
      context = pull_of(types[i]) == Bidi::on ? context : pull_of(types[i]);
    }
  }

  // N1 and N2.
  void resolve_neutral() {
    fill_stretches([](Bidi type) { return pull_of(type) == Bidi::on; },
                   [&](Bidi left, Bidi right) {
                     return pull_of(left) == pull_of(right) ? pull_of(left) : embedding;
                   });
  }

private:
  void change_numbers_after(Bidi strong, Bidi changed) {
    Bidi last = before;
    for (Bidi& type : types) {
      last = strong_classes.contains(type) ? type : last;
      type = type == Bidi::en && last == strong ? changed : type;
    }
  }

  template <typename Test, typename Choose>
  void fill_stretches(const Test& is_member, const Choose& type_between) {
    for (auto end = types.begin(); end != types.end();) {
      const auto begin = std::find_if(end, types.end(), is_member);
      end = std::find_if_not(begin, types.end(), is_member);
      std::fill(begin, end,
                type_between(begin == types.begin() ? before : begin[-1],
                             end == types.end() ? after : *end));
    }
  }

  // BD16. For each opening bracket, where it closes; else 0.
  std::vector<std::size_t> bracket_closers() const {
    std::vector<std::size_t> closers(types.size());
    std::vector<std::pair<int, std::size_t>> open;
    for (std::size_t i = 0; i < types.size(); ++i) {
      const int bracket = types[i] == Bidi::on ? bracket_of(codes[i]) : 0;
      if (bracket > 0 && open.size() == most_open_brackets) {
        return std::vector<std::size_t>(types.size());
      }
      if (bracket > 0) {
        open.emplace_back(bracket, i);
      }
      for (std::size_t depth = open.size(); bracket < 0 && depth-- > 0;) {
        if (open[depth].first == -bracket) {
          closers[open[depth].second] = i;
          open.resize(depth);
          break;
        }
      }
    }
    return closers;
  }
};

class Paragraph {
public:
  Paragraph(std::u32string_view text, std::uint8_t base)
      : text_(text), base_(base), levels_(text.size(), base), closers_(text.size(), npos) {
    classes_.reserve(text.size());
    for (const char32_t code : text) {
      classes_.push_back(bidi_class_of(code));
    }
    types_ = classes_;
  }

  std::vector<std::uint8_t> levels() && {
    match_isolates();
    embed();
    resolve_sequences();
    reset_white_space();
    return std::move(levels_);
  }

private:
  struct Status {
    std::uint8_t level;
    Bidi override_type = Bidi::on;
    bool is_isolate = false;
  };

  // BD9, and what X5c makes of each FSI.
  void match_isolates() {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < text_.size(); ++i) {
      if (isolate_openers.contains(classes_[i])) {
        open.push_back(i);
      } else if (!open.empty() && classes_[i] == Bidi::pdi) {
        closers_[open.back()] = i;
        open.pop_back();
      } else if (!open.empty() && classes_[open.back()] == Bidi::fsi &&
                 strong_classes.contains(classes_[i])) {
        classes_[open.back()] = classes_[i] == Bidi::l ? Bidi::lri : Bidi::rli;
      }
    }
  }

  // X1 to X8.
  void embed() {
    for (std::size_t i = 0; i < text_.size(); ++i) {
      const Bidi kind = classes_[i];
      if (kind == Bidi::pdi) {
        close_isolate();
      } else if (kind == Bidi::pdf) {
        close_embedding();
      }
      levels_[i] = kind == Bidi::b ? base_ : stack_.back().level;
      if (stack_.back().override_type != Bidi::on) {
        types_[i] = stack_.back().override_type;
      }
      if (embedders.contains(kind) || isolate_openers.contains(kind)) {
        open(kind);
      }
    }
  }

  void open(Bidi kind) {
    const bool is_odd = BidiSet{Bidi::rle, Bidi::rlo, Bidi::rli}.contains(kind);
    const int level = is_odd ? (stack_.back().level + 1) | 1 : (stack_.back().level + 2) & ~1;
    const bool isolates = isolate_openers.contains(kind);
    if (level <= deepest_level && lost_isolates_ == 0 && lost_embeddings_ == 0) {
      const bool overrides = kind == Bidi::lro || kind == Bidi::rlo;
      stack_.push_back({static_cast<std::uint8_t>(level),
                        overrides ? direction_of_level(level) : Bidi::on, isolates});
      open_isolates_ += isolates ? 1 : 0;
    } else if (isolates) {
      ++lost_isolates_;
    } else if (lost_isolates_ == 0) {
      ++lost_embeddings_;
    }
  }

  void close_isolate() {
    if (lost_isolates_ > 0) {
      --lost_isolates_;
    } else if (open_isolates_ > 0) {
      lost_embeddings_ = 0;
      while (!stack_.back().is_isolate) {
        stack_.pop_back();
      }
      stack_.pop_back();
      --open_isolates_;
    }
  }

  void close_embedding() {
    if (lost_isolates_ == 0 && lost_embeddings_ > 0) {
      --lost_embeddings_;
    } else if (lost_isolates_ == 0 && !stack_.back().is_isolate && stack_.size() > 1) {
      stack_.pop_back();
    }
  }

  // X9 and X10.
  void resolve_sequences() {
    struct Members {
      std::vector<std::size_t> indices;
      int level_before;
      int level_after;
    };
    std::vector<Members> sequences;
    std::vector<std::size_t> resumed(text_.size(), npos); // by the PDI at which one goes on
    std::size_t current = npos;
    std::size_t last = npos;
    for (std::size_t i = 0; i < text_.size(); ++i) {
      if (removed_by_x9.contains(classes_[i])) {
        continue;
      }
      if (last == npos || levels_[last] != levels_[i]) {
        if (last != npos && closers_[last] != npos) {
          resumed[closers_[last]] = current;
        } else if (last != npos && !isolate_openers.contains(classes_[last])) {
          sequences[current].level_after = levels_[i];
        }
        current = std::min(resumed[i], sequences.size());
        if (current == sequences.size()) {
          sequences.push_back({{}, last == npos ? base_ : levels_[last], base_});
        }
      }
      sequences[current].indices.push_back(last = i);
    }
    for (const Members& members : sequences) {
      resolve(members.indices, members.level_before, members.level_after);
    }
  }

  void resolve(std::span<const std::size_t> indices, int level_before, int level_after) {
    const int level = levels_[indices[0]];
    RunSequence sequence{{},
                         {},
                         direction_of_level(std::max(level, level_before)),
                         direction_of_level(std::max(level, level_after)),
                         direction_of_level(level)};
    for (const std::size_t index : indices) {
      sequence.codes += text_[index];
      sequence.types.push_back(types_[index]);
    }
    sequence.resolve_weak();
    sequence.resolve_brackets();
    sequence.resolve_neutral();
    for (std::size_t i = 0; i < indices.size(); ++i) { // I1 and I2
      const Bidi type = sequence.types[i];
      const int rise = level % 2 == 0 && type != Bidi::r ? 2 : 1;
      levels_[indices[i]] =
          static_cast<std::uint8_t>(level + (type == sequence.embedding ? 0 : rise));
    }
  }

  // L1.
  void reset_white_space() {
    bool is_trailing = true;
    for (std::size_t i = text_.size(); i-- > 0;) {
      const Bidi kind = classes_[i];
      const bool is_blank =
          kind == Bidi::ws || isolate_marks.contains(kind) || removed_by_x9.contains(kind);
      is_trailing = kind == Bidi::s || kind == Bidi::b || (is_trailing && is_blank);
      levels_[i] = is_trailing ? base_ : levels_[i];
    }
    for (std::size_t i = 0; i < text_.size(); ++i) {
      if (removed_by_x9.contains(classes_[i])) {
        levels_[i] = i == 0 ? base_ : levels_[i - 1];
      }
    }
  }

  std::u32string_view text_;
  std::uint8_t base_;
  std::vector<Bidi> classes_;
  std::vector<Bidi> types_; ///< after the overrides
  std::vector<std::uint8_t> levels_;
  std::vector<std::size_t> closers_; ///< of the isolates
  std::vector<Status> stack_{{base_}};
  std::size_t open_isolates_ = 0;
  std::size_t lost_isolates_ = 0;
  std::size_t lost_embeddings_ = 0;
};

} // namespace

std::vector<std::uint8_t> bidi_levels(std::u32string_view text, bool is_right_to_left) {
  return Paragraph(text, is_right_to_left ? 1 : 0).levels();
}

// L2.
std::vector<std::size_t> visual_order(std::span<const std::uint8_t> levels) {
  std::vector<std::size_t> order(levels.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  const int highest = levels.empty() ? 0 : *std::max_element(levels.begin(), levels.end());
  for (int level = highest; level > 0; --level) {
    const auto is_turned = [&](std::size_t index) { return levels[index] >= level; };
    for (auto end = order.begin(); end != order.end();) {
      const auto begin = std::find_if(end, order.end(), is_turned);
      end = std::find_if_not(begin, order.end(), is_turned);
      std::reverse(begin, end);
    }
  }
  return order;
}

} // namespace svgnorm::text
