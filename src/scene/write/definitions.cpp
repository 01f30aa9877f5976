#include "scene/write/definitions.hpp"

#include "support/format.hpp"

namespace svgnorm {

std::string Definitions::new_id(std::string_view stem, std::string_view content) {
  // FNV-1a, by Fowler, Noll and Vo, of which the upper 48 bits.
  constexpr std::uint64_t prime = 0x100000001B3;
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : content) {
    hash = (hash ^ static_cast<unsigned char>(c)) * prime;
  }
  std::string id;
  do {
    hash = (hash ^ hash >> 32) * prime;
    id = formatted("{}-{:012x}", stem, hash >> 16);
  } while (!claim(id));
  return id;
}

const std::string& Definitions::share(std::string_view name, std::string_view stem,
                                      const std::string& rest) {
  const auto [entry, is_new] = shared_.try_emplace({name, rest});
  if (is_new) {
    entry->second = new_id(stem, rest);
    add(formatted("<{} id=\"{}\"{}", name, entry->second, rest));
  }
  return entry->second;
}

} // namespace svgnorm
