#include "scene/passes/passes.hpp"

namespace svgnorm::scene {
namespace {

// The likeliest first.
constexpr auto causes = std::to_array<Named<Leftover>>({
    {"it holds text, which is left out", Leftover::text},
    {"it holds an image, which is left out", Leftover::image},
    {"it holds a foreignObject, which is left out", Leftover::foreign_object},
    {"all of it is less than half opaque", Leftover::faint_part},
    {"its strokes are thinner than the tolerance; use a smaller {flag}", Leftover::hairline},
    {"it shows only in a state such as :target or :hover", Leftover::state_rule},
    {"it shows only under a condition such as @media", Leftover::conditional_rule},
    {"it shows only while it is animated", Leftover::animation},
    {"what it draws is in another file, which is never opened", Leftover::external_reference},
    {"only a script draws in it", Leftover::script},
    {"its mask hides all of it, once the mask is made hard", Leftover::mask},
    {"only a filter paints in it", Leftover::filter},
    {"only a filter paints in it", Leftover::shadow},
    {"a value in it is not understood", Leftover::unknown_value},
});

Phrase loss_of_all(const PassContext& context) {
  for (const auto& [cause, leftover] : causes) {
    if (context.log.has_dropped(leftover)) {
      return Phrase::filled(cause, {}, std::array{Flag{"tolerance"}});
    }
  }
  return "";
}

// Empty for a blank source.
Phrase cause_of_nothing(const PassContext& context) {
  if (Phrase loss = loss_of_all(context); !loss.empty()) {
    return loss;
  }
  if (context.has_ink_off_page) {
    return phrase("the drawing is off the page; keep it with {}", Flag{"no-crop"});
  }
  if (context.had_ink) {
    return "all of it is background, clipped away, painted over with white, or smaller than the "
           "tolerance";
  }
  if (!context.plan.css.empty()) {
    return phrase("nothing in it paints, after {}", Flag{"css"});
  }
  return context.log.has_hidden_elements ? "all of it is hidden by display or visibility" : "";
}

} // namespace

bool holds_anything(const Nodes& nodes) {
  return any_of(nodes, [](const Node& node) {
    const auto* const group = std::get_if<Group>(&node.content);
    return group == nullptr || group->effect || holds_anything(group->children);
  });
}

void require_something_left(Scene& scene, PassContext& context) {
  if (context.is_part || holds_anything(scene.nodes)) {
    return;
  }
  if (!context.log.text_failure.empty()) {
    throw InputError(phrase("nothing would be left: its text cannot be outlined, since {}",
                            context.log.text_failure));
  }
  if (const Phrase cause = cause_of_nothing(context); !cause.empty()) {
    throw InputError(phrase("nothing would be left: {}", cause));
  }
  if (!context.plan.picks.empty()) {
    throw InputError(
        phrase("nothing would be left: {} and {} keep none of it", Flag{"only"}, Flag{"without"}));
  }
  context.log.say(npos, messages::blank_result("the drawing paints nothing"));
}

void check_something_left(Scene& scene, PassContext& context) {
  const Phrase cause = scene.nodes.empty() ? cause_of_nothing(context) : "";
  if (!context.log.text_failure.empty() || !context.plan.picks.empty()) {
    require_something_left(scene, context);
  } else if (!cause.empty()) {
    context.log.lose(npos, messages::losses::everything);
    // A warning has told of the loss, unless it is one that is often allowed.
    constexpr std::array slight{Leftover::shadow, Leftover::animation, Leftover::state_rule,
                                Leftover::conditional_rule};
    if (loss_of_all(context).empty() || context.log.findings.warning_count() == 0 ||
        any_of(slight, [&](Leftover kind) { return context.log.has_dropped(kind); })) {
      context.log.say(npos, messages::blank_result(cause));
    }
  }
}

} // namespace svgnorm::scene
