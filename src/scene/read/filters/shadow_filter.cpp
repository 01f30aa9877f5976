#include "scene/read/filters/shadow_filter.hpp"
#include "svg/css/component_values.hpp"

namespace svgnorm {
namespace {

/// What one step of a filter gives.
enum class StepResult : std::uint8_t {
  source,
  shadowed, ///< the source, over shadows
  shadow,  ///< the source's silhouette in some colour, perhaps moved, spread or blurred; or nothing
  altered, ///< the source's own colours, moved, spread or blurred
  flood,
  other,
};

class ShadowJudge {
public:
  explicit ShadowJudge(SourceDocument& drawing) : source_(drawing), document_(drawing.document) {}

  StepResult result_of(ElementId filter) {
    for (ElementId step = filter + 1; step < document_.after(filter);
         step = document_.after(step)) {
      if (document_.tag(step) != Tag::descriptive) {
        last_ = judge(step);
        named_[document_.value_or_empty(step, "result")] = last_;
      }
    }
    return last_;
  }

private:
  using enum StepResult;

  StepResult input(ElementId step, std::string_view attribute = "in") const {
    const std::string_view name = document_.value_or_empty(step, attribute);
    if (has_word("SourceGraphic SourceAlpha BackgroundImage BackgroundAlpha FillPaint StrokePaint",
                 name)) {
      return name == "SourceGraphic" ? source : name == "SourceAlpha" ? shadow : other;
    }
    const auto found = name.empty() ? named_.end() : named_.find(name);
    return found != named_.end() ? found->second : last_;
  }

  static StepResult over(StepResult top, StepResult ground) {
    return ground != shadow                   ? other
           : top == shadow                    ? shadow
           : top == source || top == shadowed ? shadowed
                                              : other;
  }

  bool is_clear_flood(ElementId step) {
    const auto others = source_.styles.others_of(step, source_.styles.in_place(step), no_element);
    return std::any_of(others.begin(), others.end(), [](const auto& entry) {
      const auto& [name, text] = entry;
      return name == "flood-opacity" && text == "0";
    });
  }

  // A step that lifts the alpha paints the whole region.
  bool keeps_clear_parts(ElementId step) const {
    const std::vector<Decimal> matrix =
        parse_numbers(document_.value_or_empty(step, "values")).value_or(std::vector<Decimal>());
    bool keeps = matrix.size() != 20 || !(Decimal{} < matrix.back());
    for (ElementId part = step + 1; part < document_.after(step); ++part) {
      keeps = keeps &&
              (document_.local_name(part) != "feFuncA" ||
               (document_.value(part, "type") == "linear" && !document_.value(part, "intercept")));
    }
    return keeps;
  }

  StepResult merged(ElementId step) const {
    StepResult all = shadow;
    for (ElementId node = step + 1; node < document_.after(step); node = document_.after(node)) {
      all = over(input(node), all);
    }
    return all;
  }

  StepResult composed(ElementId step) const {
    const std::string_view how = document_.value(step, "operator").value_or("over");
    const StepResult top = input(step);
    const StepResult ground = input(step, "in2");
    if (how == "over") {
      return over(top, ground);
    }
    const bool is_tinted = how == "in" && top == flood && ground != flood && ground != other;
    return is_tinted || ((how == "in" || how == "out") && top == shadow) ? shadow : other;
  }

  StepResult judge(ElementId step) {
    const std::string_view kind = document_.local_name(step);
    const StepResult in = input(step);
    if (kind == "feFlood") {
      return is_clear_flood(step) ? shadow : flood;
    }
    if (has_word("feGaussianBlur feOffset feMorphology", kind)) {
      return in == source || in == altered ? altered : in == shadow ? shadow : other;
    }
    if (has_word("feColorMatrix feComponentTransfer", kind)) {
      return in == shadow && keeps_clear_parts(step) ? shadow : other;
    }
    if (kind == "feDropShadow") {
      return over(in, shadow);
    }
    if (kind == "feBlend" && document_.value(step, "mode").value_or("normal") == "normal") {
      return over(in, input(step, "in2"));
    }
    return kind == "feMerge" ? merged(step) : kind == "feComposite" ? composed(step) : other;
  }

  SourceDocument& source_;
  const Document& document_;
  std::map<std::string_view, StepResult> named_;
  StepResult last_ = source;
};

} // namespace

bool only_adds_a_shadow(SourceDocument& source, ElementId filter) {
  return ShadowJudge(source).result_of(filter) == StepResult::shadowed;
}

bool only_adds_a_shadow(std::string_view functions) {
  const TokenList list(functions);
  const Components parts = components_of(list.tokens());
  return std::all_of(parts.begin(), parts.end(),
                     [](const Token* part) { return part->is_function("drop-shadow"); });
}

bool is_only_a_shadow(SourceDocument& source, ElementId filter) {
  return ShadowJudge(source).result_of(filter) == StepResult::shadow;
}

bool hides_its_source(const Document& document, ElementId filter) {
  std::map<std::string_view, bool> shows_by_name{
      {"SourceGraphic", true}, {"SourceAlpha", false}, {"FillPaint", true}, {"StrokePaint", true}};
  bool last_shows = true;
  const auto shows = [&](ElementId step, std::string_view attribute) {
    const auto found = shows_by_name.find(document.value_or_empty(step, attribute));
    return found != shows_by_name.end() && !found->first.empty() ? found->second : last_shows;
  };
  for (ElementId step = filter + 1; step < document.after(filter); step = document.after(step)) {
    const std::string_view kind = document.local_name(step);
    bool own =
        !has_word("feFlood feTurbulence feImage feMerge feDiffuseLighting feSpecularLighting",
                  kind) &&
        shows(step, "in");
    for (ElementId node = step + 1; kind == "feMerge" && node < document.after(step); ++node) {
      own = own || shows(node, "in");
    }
    const bool lays_on_second =
        kind == "feBlend" ||
        (kind == "feComposite" && !has_word("in out", document.value_or_empty(step, "operator")));
    last_shows = shows_by_name[document.value_or_empty(step, "result")] =
        own || (lays_on_second && shows(step, "in2"));
  }
  return !last_shows;
}

} // namespace svgnorm
