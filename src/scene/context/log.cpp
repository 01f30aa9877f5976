#include "scene/context/log.hpp"

#include <utility>

namespace svgnorm::scene {
namespace {

struct Fate {
  std::string_view key;  ///< in the counts
  std::string_view noun; ///< for one that is kept
  const messages::Wording<0>* dropped;
};

// In the order of `Leftover`. One with no wording has words of its own, or none.
constexpr auto fates = std::to_array<Fate>({
    {"text", "", nullptr},
    {"image", "picture", nullptr},
    {"foreign_object", "HTML", nullptr},
    {"filter", "filter", nullptr},
    {"filter", "filter", &messages::lost_shadow},
    {"pattern", "pattern", &messages::lost_pattern},
    {"mask", "mask", &messages::lost_mask},
    {"clip_path", "clip path", &messages::lost_clip_path},
    {"animation", "", &messages::lost_animation},
    {"state_rule", "", &messages::lost_state_rule},
    {"conditional_rule", "", &messages::lost_conditional_rule},
    {"script", "", &messages::lost_script},
    {"external_reference", "", &messages::lost_external_reference},
    {"unknown_value", "", nullptr},
    {"non_scaling_stroke", "", &messages::lost_non_scaling_stroke},
    {"hairline", "", &messages::lost_hairline},
    {"hidden", "", nullptr},
    {"off_page", "", nullptr},
    {"white_part", "", &messages::lost_white_part},
    {"color", "", &messages::lost_color},
    {"faint_part", "", &messages::lost_faint_part},
});
static_assert(fates.size() == static_cast<std::size_t>(Leftover::faint_part) + 1);

const Fate& fate_of(Leftover kind) {
  return fates.at(static_cast<std::size_t>(kind));
}

// Every warning does, unless it says that something stays. So does a note on a tool's lines.
bool tells_of_a_loss(const messages::Message& message) {
  constexpr EnumSet<messages::Code> stays{messages::Code::kept, messages::Code::kept_text};
  return message.severity == messages::Severity::note ? message.code == messages::Code::tool_line
                                                      : !stays.contains(message.code.value());
}

} // namespace

void FlattenLog::keep(Leftover kind, std::size_t offset) {
  if (findings.counts.kept[std::string(fate_of(kind).key)]++ > 0) {
    return;
  }
  if (kind != Leftover::text) {
    say(offset, messages::kept(fate_of(kind).noun));
  } else if (text_failure.empty()) {
    say(offset, messages::kept_text());
  }
}

void FlattenLog::drop(Leftover kind, std::size_t offset, const Phrase& detail) {
  if (is_muted_) {
    return;
  }
  if (!dropped_.contains(kind) && fate_of(kind).dropped != nullptr) {
    messages::Message message = (*fate_of(kind).dropped)();
    message.text += detail.empty() ? "" : phrase(": {}", detail);
    say(offset, std::move(message));
  }
  drop_quietly(kind);
}

void FlattenLog::drop_quietly(Leftover kind) {
  dropped_.insert(kind);
  ++findings.counts.dropped[std::string(fate_of(kind).key)];
}

void FlattenLog::drop_value(std::size_t offset, const Phrase& what) {
  constexpr std::size_t most_named = 8;
  const std::size_t before = said_.size();
  if (unknown_values_ < most_named) {
    say(offset, messages::not_worked_out(what));
  }
  unknown_values_ += said_.size() - before;
  drop(Leftover::unknown_value, offset);
}

void FlattenLog::fail_text(std::size_t offset, const Phrase& cause) {
  text_failure = text_failure.empty() && !is_muted_ ? cause : text_failure;
  say_of_letters(offset, messages::failed_text(cause));
}

void FlattenLog::say_of_letters(std::size_t offset, messages::Message message) {
  message.severity = refuses_wrong_letters ? messages::Severity::error : message.severity;
  say(offset, std::move(message));
}

Phrase FlattenLog::named(const messages::Message& message) const {
  return message.text.text().starts_with("<> ")
             ? phrase("{}{}", name_at_(message.offset), message.text.slice(2))
             : message.text;
}

void FlattenLog::say(std::size_t offset, messages::Message message) {
  if (!is_muted_ && said_.insert(message.text.text()).second) {
    message.offset = offset;
    message.text = named(message);
    findings.messages.push_back(std::move(message));
  }
}

void FlattenLog::lose(std::size_t offset, const messages::Wording<0>& cause) {
  if (!loss_) {
    loss_ = cause().at(offset);
  }
}

void FlattenLog::settle_loss() {
  const auto told = find_if(findings.messages, tells_of_a_loss);
  if (loss_) {
    findings.loss = messages::lost_source(named(*loss_)).at(loss_->offset);
  } else if (told != findings.messages.end()) {
    // Less its own advice, which follows a colon.
    findings.loss =
        messages::lost_source(told->text.slice(0, told->text.text().find(": "))).at(told->offset);
  }
}

FlattenLog FlattenLog::fork() const {
  FlattenLog fork([](std::size_t) { return "<>"; }); // elements are named at the join
  fork.dropped_ = dropped_;
  return fork;
}

void FlattenLog::join(FlattenLog& fork) {
  for (messages::Message& warning : fork.findings.messages) {
    const std::size_t offset = warning.offset;
    say(offset, std::move(warning));
  }
  messages::add_to(findings.counts, fork.findings.counts);
  dropped_.insert_all(fork.dropped_);
  take_loss_of(fork);
  outlined_offset = fork.outlined_offset == npos ? outlined_offset : fork.outlined_offset;
}

} // namespace svgnorm::scene
