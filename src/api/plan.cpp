#include <cmath>

#include "api/plan.hpp"

#include "api/options/table.hpp"
#include "messages/wordings.hpp"
#include "svg/css/length.hpp"

namespace svgnorm::api {
namespace {

template <typename... Details>
void refuse_if(bool is_wrong, std::string_view pattern, const Details&... details) {
  if (is_wrong) {
    throw UsageError(phrase(pattern, details...));
  }
}

bool writes_dxf(const Settings& settings) {
  return settings.format == scene::OutputFormat::dxf ||
         settings.format == scene::OutputFormat::dxf_lines;
}

bool writes_android(const Settings& settings) {
  return settings.format == scene::OutputFormat::android;
}

// Where curves become arcs, what is left of them is lines.
arc::CurveKind highest_kind(HighestCurve curve) {
  switch (curve) {
  case HighestCurve::cubic:
  case HighestCurve::cubic_only: return arc::CurveKind::cubic;
  case HighestCurve::quad: return arc::CurveKind::quad;
  default: return arc::CurveKind::line;
  }
}

// The first option that asks for it.
std::optional<Flag> cause_of_flattening(const Settings& settings) {
  for (const OptionRow& row : option_table()) {
    if (settings.has(row.option) && row.implies_flattening() &&
        !(row.option == Option::transform && settings.has(Option::path_data))) {
      return flag_of(row.option);
    }
  }
  return settings.format != scene::OutputFormat::svg ? std::optional(flag_of(Option::format))
                                                     : std::nullopt;
}

std::optional<Flag> cause_of_normalizing(const Settings& settings) {
  for (const Option option : {Option::normalize, Option::shapes, Option::transforms}) {
    if (settings.has(option)) {
      return flag_of(option);
    }
  }
  return std::nullopt;
}

// An option that is given beside --for wins, also over a flag of another name.
bool is_overruled(const OptionRow& row, const Settings& settings) {
  switch (row.option) {
  case Option::merge:
    return settings.has(Option::strokes) && settings.strokes != StrokeMode::outline;
  case Option::strokes: return settings.has(Option::strokes) || settings.has(Option::merge);
  case Option::size:
  case Option::height:
    return settings.has(Option::size) || settings.has(Option::width) ||
           settings.has(Option::height) || settings.has(Option::units);
  case Option::to: // a laser's DXF has true arcs
    return settings.has(Option::to) ||
           (writes_dxf(settings) && settings.target.value_or(Target{}).traits.is_laser);
  default:
    const OptionRow* const opposite = row_named(formatted("no-{}", row.name));
    return settings.has(row.option) || (opposite != nullptr && settings.has(opposite->option));
  }
}

void apply_target(Settings& settings) {
  if (writes_dxf(settings) && !settings.target && !settings.has(Option::to)) {
    settings.imply(Option::target, "cad");
  }
  std::vector<std::string_view> words;
  for_each_part(settings.target.value_or(Target{}).flags, " ",
                [&](std::string_view word) { words.push_back(word); });
  for (auto word = words.begin(); word != words.end(); ++word) {
    const OptionRow& row = *row_named(word->substr(word->find_first_not_of('-')));
    const std::string_view value = row.value.empty() ? "" : *++word;
    if (!is_overruled(row, settings)) {
      settings.imply(row.option, value);
    }
  }
}

void apply_format(Settings& settings) {
  if (writes_dxf(settings) && highest_kind(settings.to) != arc::CurveKind::line) {
    refuse_if(settings.has(Option::to), "DXF holds no Bezier curves: use {} or {}",
              flag_of(Option::to, "arc"), flag_of(Option::to, "line"));
    settings.to = HighestCurve::arc;
  }
  if (writes_dxf(settings) && settings.units.empty() && !settings.has(Option::target)) {
    settings.units = "mm";
  }
  if (settings.format != scene::OutputFormat::svg || settings.unites != scene::UnionMode::none) {
    settings.imply(Option::plain);
  }
}

void refuse_contradictions(const Settings& settings) {
  const Flag by_color = flag_of(Option::unite, "color");
  const bool unites_colors = settings.unites == scene::UnionMode::color;
  refuse_if(unites_colors && settings.is_on(Option::merge),
            "{} keeps the colours apart, and {} or a font target makes one shape: choose one",
            by_color, flag_of(Option::merge));
  refuse_if(
      unites_colors && settings.has(Option::strokes) && settings.strokes != StrokeMode::outline,
      "{} turns every stroke into an outline: leave out {}", by_color, flag_of(Option::strokes));
  refuse_if(
      (writes_dxf(settings) || writes_android(settings)) &&
          (settings.keeps_links || settings.keeps_variables || !settings.kept_attributes.empty()),
      "{} holds no attributes, links or variables: leave out {}, or write SVG",
      writes_dxf(settings) ? "DXF" : "a drawable", flag_of(Option::keep));
  refuse_if(writes_android(settings) && settings.to == HighestCurve::arc,
            "a drawable is written with no arcs: leave out {}", flag_of(Option::to, "arc"));
  for (const auto& [on, off] :
       {std::pair(Option::occlude, Option::no_occlude),
        std::pair(Option::dedupe, Option::no_dedupe), std::pair(Option::join, Option::no_join),
        std::pair(Option::gap, Option::no_join)}) {
    refuse_if(settings.has(on) && settings.has(off), "choose one of {} and {}", flag_of(on),
              flag_of(off));
  }
}

std::optional<scene::OperationsPlan> operations_of(const Settings& settings,
                                                   const TargetTraits& target) {
  const bool has_lines = !settings.is_on(Option::merge);
  const scene::OperationsPlan plan{.dedupes = has_lines && settings.is_on(Option::dedupe),
                                   .joins =
                                       has_lines && (settings.is_on(Option::join) || settings.gap),
                                   .gap = settings.gap,
                                   .order = settings.order,
                                   .strokes_fills = has_lines && target.is_plotter,
                                   .empty_layers_pause = target.is_plotter};
  return plan.dedupes || plan.joins || plan.order != scene::TrackOrder::as_drawn
             ? std::optional(plan)
             : std::nullopt;
}

scene::MachinePlan machine_plan(const Settings& settings, const TargetTraits& target) {
  const bool unites_colors = settings.unites == scene::UnionMode::color;
  scene::MachinePlan plan{.unites = settings.unites,
                          .draws_hairlines = settings.strokes == StrokeMode::hairline,
                          .operations = operations_of(settings, target),
                          .checks_order =
                              target.is_laser || settings.order == scene::TrackOrder::inner};
  const bool engraves = target.is_laser || (plan.operations && !target.is_plotter);
  const bool goes_by_color = settings.split_by == scene::SplitMode::color ||
                             has_kind(settings.picks.only, scene::Pick::Kind::color);
  if (settings.keeps_fills) {
    plan.stroked_fills = scene::StrokedFills::engraved;
  } else if (target.is_laser || (goes_by_color && !target.is_plotter) ||
             (engraves &&
              settings.to != HighestCurve::arc)) { // a pen and CAD have no use for a fill
    plan.stroked_fills = scene::StrokedFills::dropped_with_a_warning;
  }
  if (settings.is_on(Option::occlude)) {
    plan.covering = scene::Covering::hides_all;
  } else if (engraves && !unites_colors) {
    plan.covering = scene::Covering::cuts_out_fills;
  }
  if (target.is_laser) {
    plan.paper = scene::Paper::all;
  } else if (target.is_plotter || plan.covering != scene::Covering::nothing) {
    plan.paper = target.is_plotter ? scene::Paper::fills_and_their_strokes : scene::Paper::fills;
  }
  plan.welds_engravings = target.is_laser && !unites_colors;
  plan.checks_picture = target.is_laser && plan.covering == scene::Covering::cuts_out_fills &&
                        plan.unites == scene::UnionMode::none;
  return plan;
}

void choose_result(const Settings& settings, const TargetTraits& target, scene::FlattenPlan& plan) {
  if (settings.is_on(Option::merge)) {
    scene::MergePlan& merge = plan.result.emplace<scene::MergePlan>();
    merge.is_glyph = target.fits_glyph && settings.to == HighestCurve::quad;
    merge.is_for_a_machine = target.is_machine;
    merge.operations = operations_of(settings, target);
    return;
  }
  if (writes_dxf(settings) || settings.is_on(Option::occlude) || operations_of(settings, target) ||
      target.is_laser || settings.split_by == scene::SplitMode::operation) {
    refuse_if(settings.has(Option::strokes) && settings.strokes == StrokeMode::keep,
              "toolpaths and DXF follow the middle of each stroke: leave out {}, or give {}",
              flag_of(Option::strokes), flag_of(Option::strokes, "outline"));
  } else if (settings.strokes < StrokeMode::center) {
    plan.result = scene::PicturePlan{settings.strokes == StrokeMode::outline, settings.unites,
                                     settings.is_on(Option::plain) && !settings.keeps_variables &&
                                         settings.format != scene::OutputFormat::json,
                                     writes_android(settings)};
    return;
  }
  refuse_if(writes_android(settings),
            "a drawable is a picture, and cannot hold a machine's job: leave out {}",
            flag_of(Option::format, "android"));
  plan.result = machine_plan(settings, target);
}

scene::PagePlan page_of(const Settings& settings) {
  const Flag fill_page = flag_of(Option::size, "page");
  refuse_if(settings.fills_page && !settings.page, "{} needs {}", fill_page, flag_of(Option::page));
  refuse_if(settings.fills_page && (settings.has(Option::width) || settings.has(Option::height)),
            "choose one of {}, and {} or {}", fill_page, flag_of(Option::width),
            flag_of(Option::height));
  scene::PagePlan page{
      .transform = settings.transform,
      .unit = settings.units,
      .dpi = settings.dpi,
      .expects_a_square = settings.size && !settings.has(Option::size),
      .crops = !settings.is_on(Option::no_crop),
      .placing = {.trims = settings.is_on(Option::trim), .fills_page = settings.fills_page}};
  const auto in_result_units = [&](const GivenLength& length) {
    if (length.unit.empty()) {
      return length.number;
    }
    if (page.unit.empty()) { // the first length with a unit gives the result one
      page.unit = value_named(unit_names, length.unit).value_or("mm");
    }
    const double factor =
        svg::pixels_per(length.unit).value_or(1) / svg::pixels_per(page.unit).value_or(1);
    return Decimal::significant(length.number * factor, 12).to_double();
  };
  if (settings.page) {
    page.placing.page = {in_result_units(settings.page->front()),
                         in_result_units(settings.page->back())};
  }
  for (const auto& [given, side] :
       {std::pair(&settings.size, &page.size), std::pair(&settings.width, &page.width),
        std::pair(&settings.height, &page.height)}) {
    *side = *given ? std::optional(in_result_units(**given)) : std::nullopt;
  }
  if (const std::optional<GivenLength>& margin = settings.margin) {
    page.placing.margin = margin->unit == "%"
                              ? arc::Distance{margin->number / 100, arc::Distance::Unit::share}
                              : arc::Distance{in_result_units(*margin), arc::Distance::Unit::user};
  }
  return page;
}

// Whole numbers need room. A page that is too small for them gives only its proportions.
void fit_page_to_glyph(const Settings& settings, scene::PagePlan& page) {
  constexpr double least_tolerances = 64;
  constexpr double usual_height = 1000;
  if (!settings.tolerance || settings.tolerance->unit != arc::Distance::Unit::user) {
    return;
  }
  const double least = least_tolerances * settings.tolerance->value;
  scene::Placing& placing = page.placing;
  if (placing.fills_page && placing.page && placing.page->y < least) {
    const double factor = usual_height / placing.page->y;
    placing.page = Point{std::round(placing.page->x * factor), usual_height};
    if (placing.margin && placing.margin->unit == arc::Distance::Unit::user) {
      placing.margin->value *= factor;
    }
  }
  for (const auto& [option, size] :
       {std::pair(Option::size, page.size), std::pair(Option::height, page.height),
        std::pair(Option::width, page.width)}) {
    refuse_if(size && *size < least,
              "{} is too coarse for a glyph, whose points may move by {}: give at least {}, or "
              "leave it out for a height of 1000",
              flag_of(option), formatted("{}", settings.tolerance->value),
              formatted("{}", std::ceil(least)));
  }
}

scene::TextMode text_of(const Settings& settings, bool keeps_only_paths) {
  const bool goes_by_color = settings.picks.go_by(scene::Pick::Kind::color) ||
                             settings.split_by == scene::SplitMode::color;
  const scene::TextMode text = settings.text.value_or(
      keeps_only_paths || goes_by_color ? scene::TextMode::outline : scene::TextMode::keep);
  const Phrase way_out =
      phrase("use {} or {}", flag_of(Option::text, "outline"), flag_of(Option::text, "drop"));
  refuse_if(text == scene::TextMode::keep &&
                (settings.is_on(Option::merge) || writes_dxf(settings)),
            "a merged path and DXF cannot hold text: {}", way_out);
  refuse_if(text == scene::TextMode::keep &&
                (settings.format == scene::OutputFormat::json || writes_android(settings) ||
                 settings.unites == scene::UnionMode::color),
            "JSON, a drawable and {} hold only paths: {}", flag_of(Option::unite, "color"),
            way_out);
  return text;
}

void plan_reading(const Settings& settings, const TargetTraits& target, scene::FlattenPlan& plan) {
  const auto* const machine = std::get_if<scene::MachinePlan>(&plan.result);
  const bool reads_lines = machine != nullptr && settings.unites != scene::UnionMode::color;
  plan.page = page_of(settings);
  plan.page.placing.has_true_size = target.cuts_parts && !target.is_cutter;
  // A precision or a bare tolerance is in the result's units, which must then stay the source's.
  const auto* const picture = std::get_if<scene::PicturePlan>(&plan.result);
  plan.page.has_small_numbers =
      picture != nullptr && picture->fixes_paints && !settings.precision &&
      !plan.page.placing.is_asked() &&
      !(settings.tolerance && settings.tolerance->unit == arc::Distance::Unit::user);
  plan.css = settings.css;
  plan.picks = settings.picks;
  plan.split = settings.split_by;
  plan.keeps_only_paths = settings.is_on(Option::plain) || settings.is_on(Option::merge);
  plan.text = text_of(settings, plan.keeps_only_paths);
  plan.reads_hairlines = machine != nullptr || target.is_machine;
  plan.refuses_wrong_letters = target.is_machine || target.is_font;
  if (reads_lines) {
    plan.ink_strokes = settings.strokes == StrokeMode::outline
                           ? scene::InkStrokes::all_but_hairlines
                       : target.is_laser ? scene::InkStrokes::around_own_fill
                                         : scene::InkStrokes::none;
  }
  plan.reads_unpicked = machine != nullptr && machine->covering != scene::Covering::nothing;
  plan.keeps_empty_layers = reads_lines && machine->operations;
  plan.takes_groups_for_layers =
      plan.keeps_empty_layers ||
      (settings.format != scene::OutputFormat::svg && !writes_android(settings)) ||
      plan.split == scene::SplitMode::layer || plan.split == scene::SplitMode::operation ||
      (reads_lines && plan.picks.go_by(scene::Pick::Kind::layer));
  plan.keeps_variables = settings.keeps_variables && machine == nullptr;
  plan.keeps_root_paints = plan.keeps_variables && picture != nullptr &&
                           !picture->outlines_strokes && picture->unites != scene::UnionMode::color;
  plan.keeps_links = settings.keeps_links;
  plan.kept_attributes = settings.kept_attributes;
  plan.notes_lost_attributes = target.is_machine;
}

scene::FlattenPlan flatten_plan(Settings& settings) {
  apply_target(settings);
  refuse_contradictions(settings);
  apply_format(settings);
  const TargetTraits target = settings.target.value_or(Target{}).traits;
  scene::FlattenPlan plan;
  choose_result(settings, target, plan);
  plan_reading(settings, target, plan);
  const auto* const merge = std::get_if<scene::MergePlan>(&plan.result);
  plan.format = settings.format;
  plan.fits_arcs = settings.to == HighestCurve::arc;
  plan.widths_are_operations = target.is_laser;
  plan.cuts_parts = target.cuts_parts;
  plan.cuts_fills = target.is_cutter || (merge != nullptr && !target.is_laser);
  plan.has_pen = target.is_plotter;
  plan.measures_work = std::holds_alternative<scene::MachinePlan>(plan.result) ||
                       target.is_machine || settings.order != scene::TrackOrder::as_drawn ||
                       writes_dxf(settings);

  refuse_if(settings.has(Option::path_data),
            "flattening needs a whole document, and cannot take {}", flag_of(Option::path_data));
  refuse_if(settings.dpi && plan.page.unit.empty(), "{} needs {}", flag_of(Option::dpi),
            flag_of(Option::units));
  refuse_if(merge != nullptr && settings.has(Option::strokes) &&
                settings.strokes != StrokeMode::outline,
            "{} turns every stroke into an outline: leave out {}", flag_of(Option::merge),
            flag_of(Option::strokes));
  refuse_if(merge != nullptr && plan.split == scene::SplitMode::operation,
            "a merged shape is one operation: leave out {}, or give {}", flag_of(Option::merge),
            flag_of(Option::split_by, "color"));
  if (merge != nullptr && merge->is_glyph) {
    fit_page_to_glyph(settings, plan.page);
  }
  if (merge != nullptr && merge->is_glyph && settings.precision == 0 && settings.tolerance &&
      settings.tolerance->unit == arc::Distance::Unit::user) {
    arc::require_room_for_whole_numbers(settings.tolerance->value);
  }
  static_cast<arc::Accuracy&>(plan) = accuracy_of(settings);
  return plan;
}

rewrite::RewritePlan rewrite_plan(const Settings& settings) {
  refuse_if(settings.to == HighestCurve::arc, "{} rebuilds the file: add {}, or use {}",
            flag_of(Option::to, "arc"), flag_of(Option::flatten), flag_of(Option::target, "cad"));
  rewrite::RewritePlan plan{{accuracy_of(settings)}};
  plan.shapes = settings.has(Option::shapes) || settings.has(Option::normalize);
  plan.transforms = settings.has(Option::transforms) || settings.has(Option::normalize);
  plan.is_path_data = settings.has(Option::path_data);
  plan.transform = settings.transform;
  return plan;
}

std::vector<messages::Message> idle_options(const Settings& settings,
                                            const scene::FlattenPlan* plan) {
  std::vector<messages::Message> notes;
  const auto note_each = [&](std::initializer_list<Option> options, bool is_idle,
                             const Phrase& cause) {
    for (const Option option : options) {
      if (is_idle && settings.has(option)) {
        notes.push_back(messages::idle_option(flag_of(option), cause));
      }
    }
  };
  for (const Option off : {Option::no_occlude, Option::no_dedupe, Option::no_join}) {
    note_each({off},
              !contains(settings.target.value_or(Target{}).flags, row_of(off).name.substr(2)),
              "it only takes that step out of a target that has it");
  }
  note_each({Option::font, Option::no_system_fonts}, plan == nullptr || !plan->uses_fonts(),
            phrase("no text is outlined; ask for that with {}", flag_of(Option::text, "outline")));
  if (settings.keeps_fills && plan != nullptr &&
      !std::holds_alternative<scene::MachinePlan>(plan->result)) {
    notes.push_back(messages::idle_option(flag_of(Option::keep, "fill"),
                                          "only a tool's lines lose their fills"));
  }
  note_each({Option::unite}, settings.is_on(Option::merge),
            "a merged shape crosses itself nowhere");
  note_each({Option::occlude, Option::dedupe, Option::join, Option::gap},
            settings.is_on(Option::merge), "a merged shape has no lines to work on");
  return notes;
}

} // namespace

arc::Accuracy accuracy_of(const Settings& settings) {
  const arc::CurveKind kind = highest_kind(settings.to);
  refuse_if(settings.split == arc::Split::bisect && kind != arc::CurveKind::line,
            "{} makes lines only: add {}", flag_of(Option::split, "bisect"),
            flag_of(Option::to, "line"));
  arc::Accuracy accuracy{
      {.method = {kind, settings.fit},
       .split = settings.split,
       .step = settings.step,
       .precision = settings.precision,
       .spelling = settings.has(Option::compact) ? Spelling::compact : Spelling::plain,
       .absolute = settings.has(Option::absolute) || settings.has(Option::normalize),
       .raises_quads = settings.to == HighestCurve::cubic_only},
      settings.tolerance};
  if (settings.has(Option::fit) && kind == arc::CurveKind::cubic && !settings.step &&
      !settings.tolerance) {
    accuracy.path.step = pi / 2;
  }
  // Other units depend on the file, and are checked there.
  if (settings.precision && settings.tolerance &&
      settings.tolerance->unit == arc::Distance::Unit::user) {
    arc::require_precision_for(*settings.precision, settings.tolerance->value);
  }
  return accuracy;
}

Plan make_plan(Settings settings, std::vector<messages::Message>* idle) {
  Plan plan{
      .max_size = settings.max_size, .allowed = settings.allowed, .front_end = settings.front_end};
  plan.needs_document = cause_of_flattening(settings);
  if (plan.needs_document) {
    plan.work = flatten_plan(settings);
  } else {
    plan.needs_document = cause_of_normalizing(settings);
    plan.work = rewrite_plan(settings);
  }
  if (idle != nullptr) {
    *idle = idle_options(settings, plan.flattening());
  }
  return plan;
}

} // namespace svgnorm::api
