#include "geometry/maths.hpp"
#include "geometry/ruler.hpp"
#include "scene/model/numbers.hpp"
#include "scene/read/animation/end_state.hpp"
#include "scene/read/geometry_reader.hpp"
#include "support/format.hpp"
#include "support/lists.hpp"

#include <cmath>

namespace svgnorm::scene {
namespace {

constexpr double never = HUGE_VAL;

// In seconds. `never` for anything but a clock value.
double clock_value(std::string_view text) {
  constexpr auto units =
      std::to_array<Named<double>>({{"", 1}, {"s", 1}, {"ms", 0.001}, {"min", 60}, {"h", 3600}});
  double seconds = trimmed(text).empty() ? never : 0;
  for_each_part(text, ":", [&](std::string_view part) {
    const Length given = parse_length(part).value_or(Length{{}, "?"});
    const std::optional<double> unit = value_named(units, given.unit);
    seconds = unit ? 60 * seconds + given.number.to_double() * *unit : never;
  });
  return seconds;
}

/// When each animation starts for the last time, with no help from a pointer or a script.
class Timeline {
public:
  Timeline(const Document& document, const References& references)
      : document_(document), references_(references) {}

  /// `never` also for one that starts again and again.
  double begin_of(ElementId animation, int depth = 0) {
    constexpr int longest_chain = 500;
    const auto [entry, is_new] = begins_.try_emplace(animation, NAN); // which a loop meets
    if (is_new && depth < longest_chain) {
      double last = -never;
      for_each_part(document_.value(animation, "begin").value_or("0"), ";",
                    [&](std::string_view one) {
                      const double time = time_of(one, depth);
                      last = time == never || std::isnan(last) ? last : time <= last ? last : time;
                    });
      entry->second = std::isinf(last) ? HUGE_VAL : last;
    }
    return entry->second;
  }

  double duration_of(ElementId animation) const {
    const std::string_view count = document_.value_or_empty(animation, "repeatCount");
    const std::optional<std::string_view> limit = document_.value(animation, "repeatDur");
    const double rounds = !count.empty() ? clock_value(count) : limit ? never : 1;
    return std::min(clock_value(document_.value_or_empty(animation, "dur")) * rounds,
                    clock_value(limit.value_or("")));
  }

  /// Not so one that runs for ever, or is stopped on its way.
  bool ends_at_its_last_value(ElementId animation) {
    const double duration = duration_of(animation);
    const double rounds = duration / clock_value(document_.value_or_empty(animation, "dur"));
    return duration < never && std::abs(rounds - std::round(rounds)) < 1e-9 &&
           !(clock_value(document_.value_or_empty(animation, "end")) <
             begin_of(animation) + duration);
  }

private:
  double time_of(std::string_view text, int depth) {
    for (const std::string_view event : {".begin", ".end"}) {
      const std::size_t dot = text.rfind(event);
      const ElementId other = dot == npos ? no_element : references_.with_id(text.substr(0, dot));
      if (other != no_element && is_animation(document_.tag(other))) {
        std::string offset(text.substr(dot + event.size()));
        std::erase_if(offset, is_space);
        return begin_of(other, depth + 1) + (event == ".end" ? duration_of(other) : 0) +
               (offset.empty() ? 0 : clock_value(offset));
      }
    }
    return clock_value(text);
  }

  const Document& document_;
  const References& references_;
  std::map<ElementId, double> begins_;
};

// Number by number, with the other taken so many times. Empty unless both are numbers.
std::string sum_of(std::string_view one, std::string_view other, double times = 1) {
  std::vector<double> sums = parse_reals(one);
  const std::vector<double> more = parse_reals(other);
  if (more.empty() || (sums.empty() && !one.empty())) {
    return "";
  }
  sums.resize(std::max(sums.size(), more.size()));
  std::string text;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    text.append(i == 0 ? "" : " ")
        .append(significant_text(sums[i] + (i < more.size() ? more[i] * times : 0), 12));
  }
  return text;
}

class Freezer {
public:
  Freezer(const Document& document, const References& references, ElementId animation)
      : document_(document), references_(references), animation_(animation),
        target_(references.animation_target(animation)) {}

  void apply(EndStates& states) const {
    const std::string name(references_.animated_attribute(animation_));
    const Tag tag = document_.tag(animation_);
    const std::string last = tag == Tag::animate_motion ? end_of_motion() : last_value();
    const auto is_in_a_name = [](char c) { return is_name_char(c) || c == ':'; };
    if (last.empty() || contains(last, ";") || name.empty() || !is_letter(name[0]) ||
        !all_of(name, is_in_a_name)) {
      return;
    }
    EndState& state = states[target_];
    const auto earlier = state.attributes.find(name);
    const std::string before = earlier != state.attributes.end()
                                   ? earlier->second
                                   : std::string(document_.value_or_empty(target_, name));
    const bool adds = given("additive") == "sum" ||
                      (!given("by").empty() && given("from").empty() && given("values").empty());
    const std::string value =
        tag == Tag::animate_motion ? formatted("{} {}", last, before)
        : tag == Tag::animate_transform
            ? formatted("{} {}({})", adds ? before : "",
                        document_.value(animation_, "type").value_or("translate"), last)
        : adds ? sum_of(before, last)
               : last;
    const std::optional<Property> property = property_named(name);
    if (value.empty()) {
      return;
    }
    state.attributes[name] = value;
    // It wins over the sheets, as an attribute would not.
    if (property ? is_presentation_attribute(*property) : is_other_presentation_attribute(name)) {
      state.style += formatted(";{}:{}", name, value);
    }
  }

private:
  std::string_view given(std::string_view name) const {
    return document_.value_or_empty(animation_, name);
  }

  std::string last_value() const {
    std::string_view last = given("to");
    for_each_part(given("values"), ";", [&](std::string_view value) { last = value; });
    const std::string own = last.empty() ? sum_of(given("from"), given("by")) : std::string(last);
    const bool builds_up = given("accumulate") == "sum" && !given("repeatCount").empty() &&
                           (given("to").empty() || !given("from").empty());
    return builds_up ? sum_of("", own, clock_value(given("repeatCount"))) : own;
  }

  std::string end_of_motion() const {
    std::string data(given("path"));
    for (const ElementId child : document_.children(animation_)) {
      const ElementId track =
          document_.tag(child) == Tag::mpath ? references_.href_target(child) : no_element;
      data = track != no_element ? document_.value_or_empty(track, "d") : data;
    }
    const ParsedPath parsed = ParsedPath::of(data.empty() ? "M0 0L" + last_value() : data);
    double share = 1;
    for_each_part(given("keyPoints"), ";",
                  [&](std::string_view point) { share = clock_value(point); });
    const Curve* last = nullptr;
    double t = 0;
    double left = share * length_of(*parsed.path);
    for (const Contour& contour : *parsed.path) {
      for (auto curve = contour.curves.begin(); curve != contour.curves.end() && left >= 0;
           ++curve) {
        const Ruler ruler(*curve);
        last = &*curve;
        t = ruler.parameter_at(left);
        left -= ruler.total();
      }
    }
    if (last == nullptr) {
      return "";
    }
    const Point way = last->direction(t) * (given("rotate") == "auto-reverse" ? -1 : 1);
    const std::vector<double> fixed = parse_reals(given("rotate"));
    const double degrees = given("rotate").starts_with("auto")
                               ? to_degrees(maths::atan2(way.y, way.x))
                           : fixed.empty() ? 0
                                           : fixed[0];
    return formatted("translate({} {}) rotate({})", last->at(t).x, last->at(t).y, degrees);
  }

  const Document& document_;
  const References& references_;
  ElementId animation_;
  ElementId target_;
};

} // namespace

void add_smil_end_states(const Document& document, const References& references,
                         EndStates& states) {
  Timeline timeline(document, references);
  std::vector<ElementId> lasting;
  for (const ElementId animation : references.animations()) {
    const double duration = timeline.duration_of(animation);
    const bool is_frozen = document.value(animation, "fill") == "freeze";
    const bool lasts =
        document.local_name(animation) == "set"
            ? is_frozen || (duration == never &&
                            clock_value(document.value_or_empty(animation, "end")) == never)
            : is_frozen && timeline.ends_at_its_last_value(animation);
    if (lasts && timeline.begin_of(animation) < never) {
      lasting.push_back(animation);
    }
  }
  // The last to begin wins. A motion comes on top of the transform, whatever that has become.
  for (const std::size_t index : order_by(lasting.size(), [&](std::size_t i) {
         return document.tag(lasting[i]) == Tag::animate_motion ? never
                                                                : timeline.begin_of(lasting[i]);
       })) {
    Freezer(document, references, lasting[index]).apply(states);
  }
}

} // namespace svgnorm::scene
