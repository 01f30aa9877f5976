#pragma once

#include "messages/ledger.hpp"
#include "messages/messages.hpp"
#include "scene/model/node.hpp"
#include "support/enum_set.hpp"

#include <functional>
#include <set>

namespace svgnorm {

/// Counts leftovers, and gives one warning for each kind, at its first place.
class FlattenLog {
public:
  /// Gives a name, such as `<rect id="door">`, to the element at an offset.
  using Namer = std::function<std::string(std::size_t)>;

  explicit FlattenLog(Namer name_at) : name_at_(std::move(name_at)) {}

  void keep(Leftover kind, std::size_t offset);
  void drop(Leftover kind, std::size_t offset, std::string_view detail = "");
  /// Counts it, for a caller that has words of its own.
  void drop_quietly(Leftover kind);
  /// Drops a foreignObject that holds words. The first is the example for all.
  void lose_html_words(std::size_t offset, Remark remark);
  /// `cause` completes "text cannot be outlined, since".
  void fail_text(std::size_t offset, const std::string& cause);
  bool has_dropped(Leftover kind) const { return dropped_.contains(kind); }
  bool has_lost() const { return loss_.has_value(); }
  bool has_warned() const {
    return std::any_of(ledger.warnings.begin(), ledger.warnings.end(),
                       [](const Warning& one) { return one.severity != Severity::note; });
  }

  /// Each text is said once, whatever element it is about.
  void say(std::size_t offset, Remark remark);

  /// The result lacks something that a person made, so it may not replace its source. The first
  /// such cause counts. `cause` is one of `losses`.
  void lose(std::size_t offset, std::string_view cause);
  /// The same for the first message that tells of a loss. Call this after the last.
  void settle_loss();

  std::string name_at(std::size_t offset) const { return name_at_(offset); }

  /// For a share of the work on another thread, which may `say` and `drop`.
  FlattenLog fork() const;
  /// As if all that the fork was told had been told to this one now.
  void join(FlattenLog& fork);

  Ledger ledger;
  bool is_muted = false;    ///< while something is read only to be measured
  std::string text_failure; ///< the first such cause

  bool has_hidden_elements = false;   ///< by display or visibility
  std::size_t outlined_offset = npos; ///< of the element at hand, for a limit that it may meet
  double dashes = 0;                  ///< made so far, toward their limit

private:
  Namer name_at_;
  std::set<std::string> said_;
  EnumSet<Leftover> dropped_;
  bool has_lost_html_words_ = false;
  std::optional<std::pair<std::size_t, std::string_view>> loss_;
};

} // namespace svgnorm
