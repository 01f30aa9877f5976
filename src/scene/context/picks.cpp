#include "scene/context/picks.hpp"
#include "messages/wordings.hpp"
#include "support/ascii.hpp"
#include "support/format.hpp"
#include "support/glob.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace svgnorm::scene {
namespace {

void add_new(std::vector<std::string>& names, const std::vector<std::string>& more) {
  std::set<std::string> known(names.begin(), names.end());
  for (const std::string& name : more) {
    if (known.insert(name).second) {
      names.push_back(name);
    }
  }
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 40;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most); ++i) {
    list += formatted("{}\"{}\"", i == 0 ? "" : ", ", printable(names[i]));
  }
  return names.size() > most ? formatted("{} and {} more", list, names.size() - most) : list;
}

} // namespace

bool Pick::names(Kind wanted, std::string_view candidate) const {
  return kind == wanted && !candidate.empty() &&
         (name == candidate || (name.find_first_of("*?[") != npos && fits_glob(name, candidate)));
}

std::size_t first_naming(std::span<const Pick> picks, Pick::Kind kind, std::string_view name) {
  const auto found = find_if(picks, [&](const Pick& pick) { return pick.names(kind, name); });
  return found == picks.end() ? npos : static_cast<std::size_t>(found - picks.begin());
}

bool has_kind(std::span<const Pick> picks, Pick::Kind kind) {
  return any_of(picks, [&](const Pick& pick) { return pick.kind == kind; });
}

const std::vector<std::string>& Offer::of(Pick::Kind kind) const {
  return *std::array{&layers, &colors, &ids}.at(static_cast<std::size_t>(kind));
}

void Offer::add(const Offer& other) {
  add_new(layers, other.layers);
  add_new(colors, other.colors);
  add_new(ids, other.ids);
}

bool Offer::has(const Pick& pick) const {
  const std::vector<std::string>& names = of(pick.kind);
  return any_of(names, [&](const std::string& name) { return pick.names(pick.kind, name); });
}

std::vector<messages::Message> Picks::check_against(const Offer& offer) const {
  const auto miss_of = [&](std::string_view option, const Pick& pick) {
    const std::vector<std::string>& names = offer.of(pick.kind);
    const std::string_view plural =
        std::array{"layers", "colours", "ids"}.at(static_cast<std::size_t>(pick.kind));
    return messages::unmatched_pick(Flag{option}, excerpt(pick.written),
                                    names.empty()
                                        ? formatted("there are no {}", plural)
                                        : formatted("the {} are {}", plural, listed(names)));
  };
  for (const Pick& pick : only) {
    if (!offer.has(pick)) {
      throw InputError(miss_of("only", pick).text);
    }
  }
  std::vector<messages::Message> warnings;
  for (const Pick& pick : without) {
    if (!offer.has(pick)) {
      warnings.push_back(miss_of("without", pick));
    }
  }
  return warnings;
}

} // namespace svgnorm::scene
