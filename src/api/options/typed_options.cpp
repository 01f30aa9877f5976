
#include "api/options/table.hpp"

namespace svgnorm::api {
namespace {

// Each value goes through its row of the table, which is all that checks it.

void give(Settings& settings, Option option, bool is_set) {
  if (is_set) {
    settings.give(option);
  }
}

void give(Settings& settings, Option option, const std::string& text) {
  if (!text.empty()) {
    settings.give(option, text);
  }
}

void give(Settings& settings, Option option, const std::vector<std::string>& list) {
  for (const std::string& item : list) {
    settings.give(option, item);
  }
}

// An enumeration has its values in the order of the choices. One that it lacks is refused later.
template <typename Enum>
std::string_view choice_at(Enum value, std::string_view choices) {
  for (auto skipped = static_cast<std::size_t>(value); skipped > 0 && choices != "?"; --skipped) {
    choices = contains(choices, "|") ? choices.substr(choices.find('|') + 1) : "?";
  }
  return choices.substr(0, choices.find('|'));
}

template <typename Value>
void give(Settings& settings, Option option, std::optional<Value> value,
          std::string_view unit = "") {
  if constexpr (std::is_enum_v<Value>) {
    give(settings, option, std::string(value ? choice_at(*value, row_of(option).value) : ""));
  } else {
    give(settings, option, value ? formatted("{}{}", *value, unit) : "");
  }
}

} // namespace

Settings settings_of(const TypedOptions& fields) {
  if (!fields.tolerance && fields.tolerance_unit != TypedOptions::ToleranceUnit::user) {
    throw UsageError("tolerance_unit needs a tolerance");
  }
  Settings settings;
  give(settings, Option::path_data, fields.path_data);
  give(settings, Option::max_size, fields.max_size);
  give(settings, Option::step, fields.step);
  give(settings, Option::fit, fields.fit);
  give(settings, Option::split, fields.split);
  give(settings, Option::to, fields.to);
  give(settings, Option::precision, fields.precision);
  give(settings, Option::compact, fields.compact);
  give(settings, Option::absolute, fields.absolute);
  give(settings, Option::shapes, fields.shapes);
  give(settings, Option::transforms, fields.transforms);
  give(settings, Option::normalize, fields.normalize);
  give(settings, Option::flatten, fields.flatten);
  give(settings, Option::target, fields.target);
  give(settings, Option::units, fields.units);
  give(settings, Option::dpi, fields.dpi);
  give(settings, Option::size, fields.size);
  give(settings, Option::width, fields.width);
  give(settings, Option::height, fields.height);
  give(settings, Option::no_crop, fields.no_crop);
  give(settings, Option::strokes, fields.strokes);
  give(settings, Option::merge, fields.merge);
  give(settings, Option::plain, fields.plain);
  give(settings, Option::text, fields.text);
  give(settings, Option::css, fields.css);
  give(settings, Option::only, fields.only);
  give(settings, Option::without, fields.without);
  give(settings, Option::unite, fields.unite);
  give(settings, Option::keep, fields.keep);
  give(settings, Option::transform, fields.transform);
  give(settings, Option::trim, fields.trim);
  give(settings, Option::margin, fields.margin);
  give(settings, Option::page, fields.page);
  give(settings, Option::split_by, fields.split_by);
  give(settings, Option::gap, fields.gap);
  give(settings, Option::sort, fields.sort);
  give(settings, Option::format, fields.format);
  give(settings, Option::allow, fields.allow);
  give(settings, Option::tolerance, fields.tolerance,
       choice_at(fields.tolerance_unit, "|%|px|mm|in"));
  give(settings, Option::size, std::string(fields.size_page ? "page" : ""));
  give(settings, fields.occlude.value_or(true) ? Option::occlude : Option::no_occlude,
       fields.occlude.has_value());
  give(settings, fields.dedupe.value_or(true) ? Option::dedupe : Option::no_dedupe,
       fields.dedupe.has_value());
  give(settings, fields.join.value_or(true) ? Option::join : Option::no_join,
       fields.join.has_value());
  return settings;
}

} // namespace svgnorm::api
