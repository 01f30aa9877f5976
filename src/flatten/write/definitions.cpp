#include "flatten/write/definitions.hpp"

#include "base/format.hpp"

namespace svgnorm {

std::string Definitions::new_id(std::string_view stem) {
  std::string id;
  do {
    id = formatted("{}-{}", stem, ++counts_[stem]);
  } while (!claim(id));
  return id;
}

const std::string& Definitions::share(std::string_view name, std::string_view stem,
                                      const std::string& rest) {
  const auto [entry, is_new] = shared_.try_emplace({name, rest});
  if (is_new) {
    entry->second = new_id(stem);
    add(formatted("<{} id=\"{}\"{}", name, entry->second, rest));
  }
  return entry->second;
}

} // namespace svgnorm
