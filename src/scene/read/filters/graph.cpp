#include "scene/read/filters/filters.hpp"

#include "support/named.hpp"

namespace svgnorm::scene {
namespace {

using StepKind = FilterStep::Kind;

constexpr auto step_kinds =
    std::to_array<Named<StepKind>>({{"feFlood", StepKind::flood},
                                    {"feOffset", StepKind::offset},
                                    {"feGaussianBlur", StepKind::blur},
                                    {"feMorphology", StepKind::morphology},
                                    {"feColorMatrix", StepKind::color_matrix},
                                    {"feComponentTransfer", StepKind::transfer},
                                    {"feDropShadow", StepKind::drop_shadow},
                                    {"feBlend", StepKind::blend},
                                    {"feComposite", StepKind::composite},
                                    {"feMerge", StepKind::merge}});

void read_flood(SourceDocument& source, FilterStep& step) {
  const Value& color = source.styles.own_value(step.element, "flood-color", Property::stop_color);
  const Value& opacity =
      source.styles.own_value(step.element, "flood-opacity", Property::stop_opacity);
  const bool has_opacity = opacity.kind == Value::Kind::number;
  step.is_clear = has_opacity && opacity.number == 0;
  if (has_opacity && color.kind == Value::Kind::color && color.color.is_known) {
    step.flood = Rgba{color.color.rgb, color.color.alpha * opacity.number};
  }
}

} // namespace

FilterGraph read_filter(SourceDocument& source, ElementId filter) {
  using Input = FilterInput::Kind;
  const Document& document = source.document;
  FilterGraph graph;
  std::map<std::string_view, FilterInput> named{{"SourceGraphic", {Input::graphic}},
                                                {"SourceAlpha", {Input::alpha}},
                                                {"BackgroundImage", {Input::background}},
                                                {"BackgroundAlpha", {Input::background}},
                                                {"FillPaint", {Input::paint}},
                                                {"StrokePaint", {Input::paint}}};
  FilterInput latest;
  for (const ElementId element : document.children(filter)) {
    if (document.tag(element) == Tag::descriptive) {
      continue;
    }
    const std::string_view name = document.local_name(element);
    const bool generates =
        has_word("feTurbulence feImage feDiffuseLighting feSpecularLighting", name);
    FilterStep& step = graph.emplace_back(FilterStep{
        element,
        value_named(step_kinds, name).value_or(generates ? StepKind::generator : StepKind::other)});
    const auto add_input = [&](ElementId user, std::string_view attribute) {
      const auto found = named.find(document.value_or_empty(user, attribute));
      step.inputs.push_back(found != named.end() ? found->second : latest);
    };
    if (step.kind == StepKind::merge) {
      for (const ElementId node : document.children(element)) {
        add_input(node, "in");
      }
    } else if (step.kind == StepKind::flood) {
      read_flood(source, step);
    } else if (!generates) {
      add_input(element, "in");
    }
    if (step.kind == StepKind::blend || step.kind == StepKind::composite) {
      add_input(element, "in2");
      step.variant = step.kind == StepKind::blend
                         ? document.value(element, "mode").value_or("normal")
                         : document.value(element, "operator").value_or("over");
    } else if (step.kind == StepKind::color_matrix) {
      step.variant = document.value(element, "type").value_or("matrix");
      step.values = numbers_in(document, element, "values");
    }
    step.has_own_region = document.value(element, "x") || document.value(element, "y") ||
                          document.value(element, "width") || document.value(element, "height");
    const std::string_view light =
        source.styles.in_place(element).inherited("color-interpolation-filters").words;
    step.is_in_linear_light = light.empty() || light == "linearrgb";
    latest = result_of_step(graph.size() - 1);
    if (const std::string_view result = document.value_or_empty(element, "result");
        !result.empty()) {
      named[result] = latest;
    }
  }
  return graph;
}

} // namespace svgnorm::scene
