#include "geometry/maths.hpp"
#include "scene/read/filters/filters.hpp"
#include "support/lists.hpp"
#include "svg/document/resources.hpp"

#include <map>

namespace svgnorm::scene {
namespace {

using StepKind = FilterStep::Kind;

constexpr auto step_kinds =
    std::to_array<Named<StepKind>>({{"feFlood", StepKind::flood},
                                    {"feOffset", StepKind::offset},
                                    {"feColorMatrix", StepKind::color},
                                    {"feComponentTransfer", StepKind::color},
                                    {"feBlend", StepKind::blend},
                                    {"feComposite", StepKind::composite},
                                    {"feMerge", StepKind::merge},
                                    {"feGaussianBlur", StepKind::spread},
                                    {"feMorphology", StepKind::spread},
                                    {"feDropShadow", StepKind::spread},
                                    {"feTurbulence", StepKind::generator},
                                    {"feImage", StepKind::generator},
                                    {"feDiffuseLighting", StepKind::generator},
                                    {"feSpecularLighting", StepKind::generator},
                                    {"feConvolveMatrix", StepKind::other},
                                    {"feDisplacementMap", StepKind::other},
                                    {"feTile", StepKind::other}});

double number_in(const Document& document, ElementId element, std::string_view name,
                 double initial) {
  const std::vector<double> given = numbers_in(document, element, name);
  return given.size() == 1 ? given[0] : initial;
}

ColorChange::Matrix matrix_in(const Document& document, ElementId element) {
  const std::string_view type = document.value_or_empty(element, "type");
  const std::vector<double> values = numbers_in(document, element, "values");
  if (type == "luminanceToAlpha") {
    return {{{}, {}, {}, luminance_row}};
  }
  if (has_word("saturate hueRotate", type)) {
    return values.size() != 1   ? ColorChange::identity
           : type == "saturate" ? saturation(values[0])
                                : hue_rotation(values[0]);
  }
  ColorChange::Matrix matrix = ColorChange::identity;
  for (std::size_t i = 0; values.size() == 20 && i < values.size(); ++i) {
    matrix.at(i / 5).at(i % 5) = values[i];
  }
  return matrix;
}

// A later function for the same channel replaces it.
void read_transfer(const Document& document, ElementId function, std::size_t channel,
                   ColorChange& change) {
  constexpr std::size_t samples = 1021; // four to each value of a byte
  const auto number = [&](std::string_view name, double initial) {
    return number_in(document, function, name, initial);
  };
  const auto sampled = [](const auto& value_at) {
    return list_of(samples,
                   [&](std::size_t i) { return value_at(static_cast<double>(i) / (samples - 1)); });
  };
  const std::string_view type = document.value_or_empty(function, "type");
  const std::vector<double> table = numbers_in(document, function, "tableValues");
  auto& row = change.matrix.at(channel) = ColorChange::identity.at(channel);
  ColorChange::Curve& curve = change.curves.at(channel) =
      type == "table" ? table : ColorChange::Curve();
  if (type == "linear") {
    row.at(channel) = number("slope", 1);
    row.back() = number("intercept", 0);
  } else if (type == "gamma") {
    const std::array terms{number("amplitude", 1), number("exponent", 1), number("offset", 0)};
    curve = sampled([&](double value) {
      return terms[0] * maths::pow(std::max(value, 1e-300), terms[1]) + terms[2];
    });
  } else if (type == "discrete" && !table.empty()) {
    curve = sampled([&](double value) {
      return table[std::min(table.size() - 1,
                            static_cast<std::size_t>(value * static_cast<double>(table.size())))];
    });
  }
}

ColorChange change_in(const Document& document, ElementId element) {
  if (document.local_name(element) == "feColorMatrix") {
    return {matrix_in(document, element)};
  }
  ColorChange change;
  for (const ElementId function : document.children(element)) {
    if (const std::string_view name = document.local_name(function);
        has_word("feFuncR feFuncG feFuncB feFuncA", name)) {
      read_transfer(document, function, std::string_view("RGBA").find(name.back()), change);
    }
  }
  return change;
}

class FilterReader {
public:
  FilterReader(ReadState& state, ElementId filter, const std::optional<Box>& region,
               const FilterUser& user, FilterGraph& graph)
      : state_(state), document_(state.document), region_(region), viewport_(user.viewport),
        graph_(graph), source_(graph.size() - 1), latest_(source_),
        is_in_box_units_(content_follows_box(document_, filter)),
        units_(is_in_box_units_ ? user.box.value_or(Box{}).from_unit_square() : Affine{}) {}

  void read(ElementId filter) {
    for (const ElementId element : document_.children(filter)) {
      if (const std::optional<StepKind> kind =
              value_named(step_kinds, document_.local_name(element))) {
        add_step(element, *kind);
      }
    }
  }

private:
  // A name that is not known, such as BackgroundImage, means the step before, as in a browser.
  std::size_t input_of(ElementId element, std::string_view attribute) {
    const std::string_view name = document_.value_or_empty(element, attribute);
    if (name == "SourceAlpha" && !silhouette_) {
      silhouette_ = graph_.size();
      graph_.push_back(
          {.kind = StepKind::color, .inputs = {source_}, .change = {{{{}, {}, {}, {0, 0, 0, 1}}}}});
    }
    const auto named = results_.find(name);
    return name == "SourceGraphic"   ? source_
           : name == "SourceAlpha"   ? silhouette_.value_or(source_)
           : named != results_.end() ? named->second
                                     : latest_;
  }

  std::vector<std::size_t> inputs_of(ElementId element, StepKind kind) {
    std::vector<std::size_t> inputs;
    if (kind == StepKind::merge) {
      for (const ElementId node : document_.children(element)) {
        if (document_.local_name(node) == "feMergeNode") {
          inputs.push_back(input_of(node, "in"));
        }
      }
    } else if (kind != StepKind::flood && kind != StepKind::generator) {
      inputs.push_back(input_of(element, "in"));
    }
    if (kind == StepKind::blend || kind == StepKind::composite) {
      inputs.push_back(input_of(element, "in2"));
    }
    return inputs;
  }

  // What it does not give is that of its inputs together.
  std::optional<Box> region_of(ElementId element, const std::vector<std::size_t>& inputs) {
    if (!region_) {
      return std::nullopt;
    }
    Box usual = inputs.empty() ? *region_ : Box{};
    for (const std::size_t input : inputs) {
      const auto own = own_regions_.find(input);
      usual.add(own != own_regions_.end() ? own->second : *region_, {});
    }
    const auto length = state_.source.lengths_of(element, state_.source.styles.in_place(element),
                                                 is_in_box_units_ ? Point{1, 1} : viewport_);
    const auto given = [&](std::string_view name, double scale, double shift, double otherwise) {
      const std::optional<double> own = length(name);
      return own ? *own * scale + shift : otherwise;
    };
    const Point corner{given("x", units_.a, units_.e, usual.low.x),
                       given("y", units_.d, units_.f, usual.low.y)};
    const Point size{given("width", units_.a, 0, usual.size().x),
                     given("height", units_.d, 0, usual.size().y)};
    return size.x > 0 && size.y > 0 && is_finite(corner + size) ? Box{corner, corner + size}
                                                                : Box{};
  }

  Paint flood_of(ElementId element) {
    ComputedStyles& styles = state_.source.styles;
    Paint flood = state_.cache.paints.flat_paint(
        styles.own_value(element, "flood-color", Property::stop_color), styles.in_place(element),
        element);
    flood.color.alpha *= styles.own_value(element, "flood-opacity", Property::stop_opacity).number;
    return flood;
  }

  Point shift_of(ElementId element, double initial) const {
    return units_.map_vector({number_in(document_, element, "dx", initial),
                              number_in(document_, element, "dy", initial)});
  }

  Point reach_of(ElementId element, std::string_view name, double initial) const {
    const std::vector<double> given = numbers_in(document_, element, name);
    const bool is_valid = given.size() == 1 || given.size() == 2;
    return units_.map_vector(is_valid
                                 ? Point{std::max(given.front(), 0.0), std::max(given.back(), 0.0)}
                                 : Point{initial, initial});
  }

  void read_details(ElementId element, FilterStep& step) {
    switch (step.kind) {
    case StepKind::flood: step.flood = flood_of(element); break;
    case StepKind::offset: step.way = shift_of(element, 0); break;
    case StepKind::color: step.change = change_in(document_, element); break;
    case StepKind::spread:
      step.way = reach_of(element, step.name == "feMorphology" ? "radius" : "stdDeviation", 0);
      break;
    case StepKind::blend: {
      const std::string_view mode = document_.value_or_empty(element, "mode");
      const bool is_valid = has_word(info_of(Property::mix_blend_mode).keywords, mode);
      step.variant = is_valid && mode != "plus-lighter" ? mode : "normal";
      break;
    }
    case StepKind::composite: {
      const std::string_view how = document_.value_or_empty(element, "operator");
      step.variant = has_word("in out atop xor lighter arithmetic", how) ? how : "over";
      for (std::size_t i = 0; i < step.weights.size(); ++i) {
        step.weights.at(i) = number_in(document_, element, formatted("k{}", i + 1), 0);
      }
      break;
    }
    default: break;
    }
  }

  void add_step(ElementId element, StepKind kind) {
    state_.walk.spend(1, 0);
    FilterStep step{kind, inputs_of(element, kind), std::string(document_.local_name(element))};
    const std::optional<Box> own_region = region_of(element, step.inputs);
    if (own_region && region_) {
      step.region = own_region->cut_to(*region_);
    }
    const std::string_view light =
        state_.source.styles.in_place(element).inherited("color-interpolation-filters").words;
    step.is_in_linear_light = !has_word("srgb auto", light);
    if (step.name == "feDropShadow") {
      append_shadow({flood_of(element), shift_of(element, 2), reach_of(element, "stdDeviation", 2)},
                    step, graph_);
    } else {
      read_details(element, step);
      graph_.push_back(std::move(step));
    }
    latest_ = graph_.size() - 1;
    if (own_region) {
      own_regions_[latest_] = *own_region;
    }
    if (const std::string_view name = document_.value_or_empty(element, "result"); !name.empty()) {
      results_[name] = latest_;
    }
  }

  ReadState& state_;
  const Document& document_;
  std::optional<Box> region_;
  Point viewport_;
  FilterGraph& graph_;
  std::size_t source_;
  std::size_t latest_;
  std::optional<std::size_t> silhouette_;
  bool is_in_box_units_;
  Affine units_;
  std::map<std::string_view, std::size_t> results_;
  std::map<std::size_t, Box> own_regions_; ///< before the filter's cuts them
};

} // namespace

void append_filter(ReadState& state, ElementId filter, const std::optional<Box>& region,
                   const FilterUser& user, FilterGraph& graph) {
  FilterReader(state, filter, region, user, graph).read(filter);
}

} // namespace svgnorm::scene
