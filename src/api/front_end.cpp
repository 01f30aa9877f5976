#include "api/front_end.hpp"

#include "support/ascii.hpp"
#include "support/format.hpp"

namespace svgnorm {
namespace {

std::string field_for(FrontEnd front_end, std::string_view flag, std::string_view value) {
  const bool is_cpp = front_end == FrontEnd::cpp_fields;
  std::string field;
  for (std::size_t at = 0; at < flag.size(); ++at) {
    field += flag[at] != '-' ? flag[at] : is_cpp ? '_' : to_upper(flag[++at]);
  }
  const bool is_choice = !value.empty() && !is_digit(value[0]);
  if (is_cpp && is_choice && flag != "text") {
    return flag == "size" ? "`.size_page`"
                          : formatted("`.{} = \"{}\"`", flag == "union" ? "unite" : field, value);
  }
  if (is_cpp) {
    return formatted("`.{}{}{}{}`", field, value.empty() ? "" : " = ", is_choice ? "Text::" : "",
                     value);
  }
  if (flag == "allow") {
    return formatted("`allow: ['{}']`", value);
  }
  return formatted("`{0}{1}{2}{3}{2}`", field, value.empty() ? "" : ": ", is_choice ? "'" : "",
                   value);
}

std::string name_for(FrontEnd front_end, std::string_view flag, std::string_view value) {
  if (flag == "font") { // no library opens a file
    return front_end == FrontEnd::page         ? "a font file, dropped on this page"
           : front_end == FrontEnd::javascript ? "`fonts`"
                                               : "`Options::with_fonts`";
  }
  if (flag == "allow" && front_end == FrontEnd::page) {
    return "\"Convert anyway\"";
  }
  const std::string_view space = value.empty() ? "" : " ";
  if (front_end == FrontEnd::page &&
      has_word("tolerance width height dpi trim margin page", flag)) {
    return formatted("\"{}{}\"{}{}", to_upper(flag[0]), flag.substr(1), space, value);
  }
  if (front_end == FrontEnd::page || front_end == FrontEnd::cpp_words) {
    return formatted("--{}{}{}{}", flag, space, value,
                     front_end == FrontEnd::page ? " (on the command line)" : "");
  }
  return field_for(front_end, flag, value);
}

} // namespace

std::string in_words_of(FrontEnd front_end, std::string message) {
  const auto is_in_word = [](char c) { return is_lower(c) || is_digit(c) || c == '-'; };
  for (std::size_t at = 0; front_end != FrontEnd::command && at < message.size();) {
    const std::string_view text = message;
    if (!text.substr(at).starts_with("--") || (at > 0 && text[at - 1] != ' ')) {
      at = text[at] == '"' ? skip_past(text, at + 1, "\"") : at + 1;
      continue;
    }
    std::size_t end = skip_while(text, at, is_in_word);
    const std::string_view flag = text.substr(at + 2, end - at - 2);
    std::string_view value;
    if (has_word("text height keep split-by union size allow", flag) &&
        text.substr(end).starts_with(' ')) {
      const auto is_in_value = [&](char c) {
        return is_in_word(c) || (flag == "keep" && (c == ':' || c == '*'));
      };
      value = text.substr(end + 1, skip_while(text, end + 1, is_in_value) - end - 1);
      end += 1 + value.size();
    }
    const std::string name = flag.empty() || flag.ends_with('-')
                                 ? std::string(text.substr(at, end - at))
                                 : name_for(front_end, flag, value);
    message.replace(at, end - at, name);
    at += name.size();
  }
  return message;
}

} // namespace svgnorm
