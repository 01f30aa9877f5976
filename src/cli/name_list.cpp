#include "cli/name_list.hpp"

#include "support/files/input_file.hpp"
#include "support/files/paths.hpp"
#include "support/format.hpp"
#include "svg/xml/encoding.hpp"

namespace svgnorm {

std::vector<std::string> read_names(const std::string& list, const ConvertSettings& settings) {
  std::vector<std::string> names;
  try {
    InputFile file(list, settings.plan.max_size);
    file.read_to_end();
    const std::string whole(SourceText(file.bytes(), wide_encoding_of(file.bytes())).text());
    std::string_view text = whole;
    if (!settings.null_separated && text.find('\0') != npos) {
      throw InputError("it has zero bytes: add -0");
    }
    text.remove_prefix(byte_order_mark_size(text));
    while (!text.empty()) {
      std::string_view name = text.substr(0, text.find(settings.null_separated ? '\0' : '\n'));
      text.remove_prefix(std::min(name.size() + 1, text.size()));
      name.remove_suffix(!settings.null_separated && name.ends_with('\r') ? 1 : 0);
      if (!name.empty()) {
        names.push_back(with_forward_slashes(std::string(name == "-" ? "./-" : name)));
      }
    }
  } catch (const InputError& error) {
    throw UsageError(formatted("--files-from {}: {}", printable(list), error.what()));
  }
  return names;
}

} // namespace svgnorm
