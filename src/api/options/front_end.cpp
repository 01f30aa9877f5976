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

std::string on_the_page(Flag flag) {
  if (flag.name == "allow") {
    return "\"Convert anyway\"";
  }
  return has_word("tolerance width height dpi trim margin page", flag.name)
             ? formatted("\"{}\"{}{}", camel_case(formatted("-{}", flag.name)),
                         flag.value.empty() ? "" : " ", flag.value)
             : Phrase(flag).text() + " (on the command line)";
}

std::string name_for(FrontEnd front_end, Flag flag) {
  if (flag.name == "font") { // no library opens a file
    return front_end == FrontEnd::page         ? "a font file, dropped on this page"
           : front_end == FrontEnd::javascript ? "`fonts`"
                                               : "`Options::with_fonts`";
  }
  if (front_end == FrontEnd::page) {
    return on_the_page(flag);
  }
  const auto [name, value] = as_a_field(flag);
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
