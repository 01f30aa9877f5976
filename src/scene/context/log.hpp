#pragma once

#include "messages/findings.hpp"
#include "messages/wordings.hpp"
#include "scene/model/node.hpp"
#include "support/enum_set.hpp"

#include <functional>
#include <set>
#include <utility>

namespace svgnorm::scene {

/// Counts leftovers, and gives one warning for each kind, at its first place.
class FlattenLog {
public:
  /// Gives a name, such as `<rect id="door">`, to the element at an offset.
  using Namer = std::function<std::string(std::size_t)>;

  /// Nothing is said while it lives, as when something is read only to be measured.
  class Muting {
  public:
    explicit Muting(FlattenLog& log, bool mutes = true)
        : log_(log), was_muted_(std::exchange(log.is_muted_, log.is_muted_ || mutes)) {}
    Muting(const Muting&) = delete;
    Muting& operator=(const Muting&) = delete;
    ~Muting() { log_.is_muted_ = was_muted_; }

  private:
    FlattenLog& log_;
    bool was_muted_;
  };

  explicit FlattenLog(Namer name_at) : name_at_(std::move(name_at)) {}

  void keep(Leftover kind, std::size_t offset);
  void drop(Leftover kind, std::size_t offset, const Phrase& detail = {});
  /// Counts it, for a caller that has words of its own.
  void drop_quietly(Leftover kind);
  /// One that is not understood, or not worked out. The first few are named.
  void drop_value(std::size_t offset, const Phrase& what);
  /// `cause` completes "cannot be outlined, since".
  void fail_text(std::size_t offset, const Phrase& cause);
  bool has_dropped(Leftover kind) const { return dropped_.contains(kind); }
  bool has_lost() const { return loss_.has_value(); }

  /// Each text is said once, whatever element it is about.
  void say(std::size_t offset, messages::Message message);
  bool has_said(const messages::Message& message) const {
    return said_.contains(message.text.text());
  }
  /// For one that tells of letters which are missing, or not those of their font.
  void say_of_letters(std::size_t offset, messages::Message message);

  /// The result lacks something that a person made, so it may not replace its source. The first
  /// such cause counts. `cause` is one of `losses`.
  void lose(std::size_t offset, const messages::Wording<0>& cause);
  void take_loss_of(const FlattenLog& fork) { loss_ = loss_ ? loss_ : fork.loss_; }
  /// The same for the first message that tells of a loss. Call this after the last.
  void settle_loss();

  std::string name_at(std::size_t offset) const { return name_at_(offset); }

  /// For a share of the work on another thread, which may `say` and `drop`.
  FlattenLog fork() const;
  /// As if all that the fork was told had been told to this one now.
  void join(FlattenLog& fork);

  messages::Findings findings;
  bool refuses_wrong_letters = false;
  Phrase text_failure; ///< the first such cause

  bool has_hidden_elements = false;   ///< by display or visibility
  std::size_t outlined_offset = npos; ///< of the element at hand, for a limit that it may meet
  double dashes = 0;                  ///< made so far, toward their limit

private:
  Phrase named(const messages::Message& message) const;

  Namer name_at_;
  bool is_muted_ = false;
  std::set<std::string> said_;
  EnumSet<Leftover> dropped_;
  std::size_t unknown_values_ = 0;
  std::optional<messages::Message> loss_;
};

} // namespace svgnorm::scene
