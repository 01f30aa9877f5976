#include "scene/flatten.hpp"

#include "geometry/outline/limits.hpp"
#include "scene/passes/passes.hpp"
#include "scene/pipelines.hpp"
#include "scene/read/still_document.hpp"
#include "scene/write/writers.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"
#include "support/resource_name.hpp"
#include "support/utf8.hpp"
#include "svg/xml/content.hpp"
#include "text/unicode/unicode.hpp"

#include <set>
#include <utility>

namespace svgnorm::scene {
namespace {

constexpr std::size_t longest_part_name = 60; // in bytes; a file's whole name may have 255

// Some file systems take these, and the letter before, for one letter with an accent.
bool combines(char32_t code) {
  return (code >= 0x300 && code < 0x370) || (code >= 0x1100 && code < 0x1200) || code == 0x3099 ||
         code == 0x309A;
}

bool suits_a_name(char32_t code) {
  if (code < 0x80) {
    return is_name_char(static_cast<char>(code));
  }
  const bool is_unseen =
      (code >= 0x2000 && code < 0x2070) || code == 0x3000 || code == 0xFEFF || code >= 0xE0000;
  return code >= 0xC0 && !is_unseen && (code < 0xFFF0 || code > 0xFFFF);
}

bool is_device(const std::string& name) {
  const std::string lowered = lowercase(name);
  return has_word("con prn aux nul", lowered) ||
         (lowered.size() == 4 && has_word("com lpt", lowered.substr(0, 3)) && is_digit(lowered[3]));
}

std::u32string folded(std::string_view name) {
  std::u32string codes = code_points_of(name);
  for (char32_t& code : codes) {
    code = text::small_of(text::capital_of(code));
  }
  return codes;
}

// Makes text from a drawing safe as the name of a file, or a part of one, on any system. It is
// another one each time, also where case is ignored.
std::string part_name_for(std::string_view text, std::set<std::u32string>& taken) {
  std::string stem;
  bool has_gap = false;
  for (const char32_t code : code_points_of(text)) {
    if (!suits_a_name(code) || (code == '-' && stem.empty())) {
      has_gap = !stem.empty();
    } else if (!combines(code) && stem.size() < longest_part_name) {
      stem += std::exchange(has_gap, false) ? "_" : "";
      append_utf8(code, stem);
    }
  }
  stem = stem.empty() ? "other" : is_device(stem) ? stem + "_" : stem;
  std::string name = stem;
  for (std::size_t copy = 2; !taken.insert(folded(name)).second; ++copy) {
    name = formatted("{}_{}", stem, copy);
  }
  return name;
}

std::string written(const Scene& scene, const FlattenPlan& plan, FlattenLog& log) {
  const DxfLayering layering{plan.widths_are_operations, plan.cuts_fills};
  switch (plan.format) {
  case OutputFormat::dxf: return write_dxf(scene, DxfEntities::polylines, layering);
  case OutputFormat::dxf_lines: return write_dxf(scene, DxfEntities::lines_and_arcs, layering);
  case OutputFormat::json: return write_json(scene, plan.path.spelling);
  case OutputFormat::android:
    return write_android(scene, plan.path.spelling,
                         [&](std::size_t offset, messages::Message message) {
                           log.say(offset, std::move(message));
                         });
  default: return write_svg(scene, plan.path.spelling);
  }
}

bool paints_anything(Scene scene, const FlattenPlan& plan, FlattenLog& log) {
  if (plan.picks.go_by(Pick::Kind::color)) {
    PassContext context{plan, log, {ErrorBudget(scene.page, plan), log}};
    pick_colors(scene, context);
  }
  return holds_anything(scene.nodes);
}

Flattened draw_subjects(const svg::Document& document, const FlattenPlan& plan,
                        DrawingReader& reader, FlattenLog& log) {
  Flattened result;
  std::set<std::u32string> part_names;
  std::size_t part_bytes = 0;
  const auto add_part = [&](std::string label, std::string text) {
    part_bytes += text.size();
    require_size_within_limit(part_bytes, document.text().size());
    std::string name = part_name_for(
        plan.format == OutputFormat::android ? in_android_letters(label) : label, part_names);
    result.parts.push_back({std::move(name), std::move(label), std::move(text)});
  };
  std::optional<InkGauge> gauge;
  if (plan.page.placing.trims) {
    gauge.emplace(document, plan);
  }
  const bool is_one_of_many = plan.split == SplitMode::symbol;
  for (const svg::ElementId symbol : reader.subjects()) {
    if (is_one_of_many && !paints_anything(reader.peek(symbol), plan, log)) {
      if (plan.picks.only.empty()) {
        log.say(document.start(symbol), messages::blank_symbol());
      }
      continue;
    }
    Scene scene = reader.read({symbol, gauge ? gauge->ink_of(symbol, log) : std::nullopt});
    if (!scene.page.misfit.empty()) {
      throw InputError(scene.page.misfit);
    }
    std::vector<Share> shares = run_pipeline(scene, plan, log);
    std::string whole = written(scene, plan, log);
    if (is_one_of_many) {
      add_part(svg::normalized_value(document, symbol, "id"), whole);
    }
    if (result.document.empty()) {
      result.document = std::move(whole);
      log.findings.view = scene.page.box();
      log.findings.from_source = scene.page.from_source;
    }
    for (Share& share : shares) {
      scene.nodes = std::move(share.nodes);
      add_part(std::move(share.name), written(scene, plan, log));
    }
  }
  return result;
}

Flattened flattened(const StillDocument& still, const FlattenPlan& plan) {
  const svg::Document& document = still.document();
  FlattenLog log = still.new_log();
  log.refuses_wrong_letters = plan.refuses_wrong_letters;
  DrawingReader reader(document, plan, log);
  const Picks& picks = plan.picks;
  if (plan.surveys) {
    return {"", {}, {}, reader.offer(picks.empty() || picks.go_by(Pick::Kind::color))};
  }
  if (!picks.empty() && picks.must_match) {
    append_all(log.findings.messages,
               picks.check_against(reader.offer(picks.go_by(Pick::Kind::color))));
  }
  Flattened result = draw_subjects(document, plan, reader, log);
  if (plan.split != SplitMode::none && result.parts.empty()) {
    throw InputError(
        phrase("there is no part to write: nothing is drawn, or {} and {} keep none of it",
               Flag{"only"}, Flag{"without"}));
  }
  log.findings.sort();
  log.settle_loss();
  result.findings = std::move(log.findings);
  return result;
}

} // namespace

Flattened flatten_document(std::string_view text, const FlattenPlan& plan) {
  const StillDocument still(text, plan.css, plan.threads);
  try {
    Flattened result = flattened(still, plan);
    for (messages::Message& message : result.findings.messages) {
      message.offset = still.offset_in_source(message.offset);
    }
    if (std::optional<messages::Message>& loss = result.findings.loss) {
      loss->offset = still.offset_in_source(loss->offset);
    }
    for (messages::PathRecord& record : result.findings.records) {
      record.offset = still.offset_in_source(record.offset);
    }
    return result;
  } catch (InputError& error) {
    error.offset = still.offset_in_source(error.offset);
    throw;
  } catch (const OutlineLimit& limit) {
    throw InputError(limit.reason);
  }
}

} // namespace svgnorm::scene
