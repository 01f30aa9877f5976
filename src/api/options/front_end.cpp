#include "api/options/settings.hpp"

#include "api/options/table.hpp"

namespace svgnorm::api {
namespace {

// Where the names of TypedOptions do not follow from the option's.
constexpr auto cpp_fields =
    std::to_array<Named<std::string_view>>({{"for", "target"}, {"union", "unite"}});
constexpr auto cpp_enumerations =
    std::to_array<Named<std::string_view>>({{"for", "Target"}, {"to", "Curve"}});

std::string camel_case(std::string_view name) {
  std::string result;
  for (std::size_t at = 0; at < name.size(); ++at) {
    result += name[at] != '-' ? name[at] : to_upper(name[++at]);
  }
  return result;
}

std::string snake_case(std::string_view name) {
  std::string result(name);
  std::replace(result.begin(), result.end(), '-', '_');
  return result;
}

// As a field, --no-join is `join` set to false.
Flag as_a_field(Flag flag) {
  const bool is_opposite =
      flag.name.starts_with("no-") && row_named(flag.name.substr(3)) != nullptr;
  return is_opposite ? Flag{flag.name.substr(3), "false"} : flag;
}

bool is_a_word(std::string_view value) {
  return !is_digit(value[0]) && value != "false";
}

std::string in_cpp(const OptionRow& row, std::string_view value) {
  const std::string field = snake_case(value_named(cpp_fields, row.name).value_or(row.name));
  if (value.empty() || !is_a_word(value)) {
    value = row.value.empty() && value.empty() ? "true" : value;
    return formatted("`.{}{}{}`", field, value.empty() ? "" : " = ", value);
  }
  if (row.option == Option::size) {
    return "`.size_page = true`";
  }
  const std::string type = camel_case(formatted("-{}", row.name));
  if (row.option == Option::transform) {
    return formatted("`.{} = \"{}\"`", field, value);
  }
  return row.is_a_list()
             ? formatted("`.{} = {{\"{}\"}}`", field, value)
             : formatted("`.{} = TypedOptions::{}::{}`", field,
                         value_named(cpp_enumerations, row.name).value_or(type), snake_case(value));
}

std::string in_javascript(const OptionRow& row, std::string_view value) {
  const std::string field = camel_case(row.name);
  if (value.empty() || !is_a_word(value)) {
    return formatted("`{}{}{}`", field, value.empty() ? "" : ": ", value);
  }
  return row.is_a_list() ? formatted("`{}: ['{}']`", field, value)
                         : formatted("`{}: '{}'`", field, value);
}

// By the words of the command. An option's name alone stands for any value.
constexpr auto page_controls = std::to_array<Named<std::string_view>>({
    {"allow", "Convert anyway"},
    {"normalize", "Normalized"},
    {"flatten", "Flattened"},
    {"plain", "Plain"},
    {"text outline", "Plain"},
    {"dedupe", "For a laser"},
    {"tolerance", "Tolerance"},
    {"width", "Width"},
    {"height", "Height"},
    {"dpi", "Dpi"},
    {"page", "Page"},
    {"margin", "Margin"},
    {"trim", "Trim to the ink"},
    {"size page", "Scale to fit"},
    {"no-crop", "Grow the page"},
    {"transform 'rotate(90)'", "Turn"},
    {"keep fill", "Engrave the fills of lines"},
    {"strokes outline", "Engrave wide strokes"},
    {"split-by", "Parts"},
    {"without", "Leave out"},
});

std::string on_the_page(Flag flag) {
  flag.value = flag.name == "allow" ? "" : flag.value; // the button knows the code
  if (const auto control = value_named(page_controls, Phrase(flag).text().substr(2))) {
    return formatted("\"{}\"", *control);
  }
  const auto field = value_named(page_controls, flag.name);
  return field ? formatted("\"{}\" {}", *field, flag.value)
               : Phrase(flag).text() + " (on the command line)";
}

std::string_view unquoted(std::string_view value) {
  return value.starts_with('\'') ? value.substr(1, value.size() - 2) : value;
}

std::string in_toml(Flag flag) {
  const OptionRow* const row = row_named(flag.name);
  if (flag.value.empty()) {
    return formatted("`{}`", flag.name);
  }
  const std::string value =
      is_a_word(flag.value) ? formatted("\"{}\"", unquoted(flag.value)) : std::string(flag.value);
  return formatted("`{} = {}`", flag.name,
                   row != nullptr && row->is_a_list() ? formatted("[{}]", value) : value);
}

std::string name_for(FrontEnd front_end, Flag flag) {
  if (front_end == FrontEnd::configuration) {
    return in_toml(flag);
  }
  if (flag.name == "font") { // no library opens a file
    return front_end == FrontEnd::page         ? "a font file, dropped on this page"
           : front_end == FrontEnd::javascript ? "`fonts`"
                                               : "`Options::with_fonts`";
  }
  if (front_end == FrontEnd::page) {
    return on_the_page(flag);
  }
  auto [name, value] = as_a_field(flag);
  value = unquoted(value);
  const OptionRow* const row = row_named(name);
  if (front_end == FrontEnd::cpp_words || row == nullptr) {
    return Phrase(flag).text();
  }
  return (front_end == FrontEnd::cpp_fields ? in_cpp : in_javascript)(*row, value);
}

} // namespace

std::string in_words_of(FrontEnd front_end, const Phrase& message) {
  return front_end == FrontEnd::command
             ? message.text()
             : message.with_flags_as([&](Flag flag) { return name_for(front_end, flag); });
}

} // namespace svgnorm::api
