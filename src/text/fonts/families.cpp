#include "text/fonts/families.hpp"
#include "support/ascii.hpp"
#include "support/named.hpp"
#include <array>

namespace svgnorm::text {
namespace {

constexpr std::string_view serif_families =
    "times new roman,liberation serif,tinos,times,noto serif,dejavu serif";
constexpr std::string_view system_families =
    "segoe ui,noto sans,dejavu sans,helvetica neue,arial,liberation sans";

constexpr auto generic_families = std::to_array<Named<std::string_view>>({
    {"", serif_families},
    {"serif", serif_families},
    {"sans-serif", "arial,liberation sans,arimo,helvetica,noto sans,dejavu sans"},
    {"monospace",
     "dejavu sans mono,consolas,menlo,noto sans mono,liberation mono,courier new,cousine"},
    {"cursive", "comic sans ms,apple chancery"},
    {"fantasy", "impact,papyrus"},
    {"system-ui", system_families},
    // Inkscape's default, which fontconfig knows.
    {"sans", system_families},
});

constexpr auto metric_groups = std::to_array<std::string_view>({
    "arial,liberation sans,arimo,helvetica,nimbus sans,nimbus sans l,tex gyre heros,albany",
    "times new roman,liberation serif,tinos,times,nimbus roman,nimbus roman no9 l,tex gyre "
    "termes,thorndale",
    "courier new,liberation mono,cousine,courier,nimbus mono ps,nimbus mono l,tex gyre "
    "cursor,cumberland",
    "arial narrow,liberation sans narrow,nimbus sans narrow",
    "calibri,carlito",
    "cambria,caladea",
    "georgia,gelasio",
    "bitstream vera sans,dejavu sans",
    "bitstream vera serif,dejavu serif",
    "bitstream vera sans mono,dejavu sans mono",
});

std::string letters_of(std::string_view name) {
  std::string letters(name);
  std::erase_if(letters, [](char c) { return c == ' ' || c == '-'; });
  return letters;
}

} // namespace

std::string_view families_for_generic(std::string_view name) {
  return value_named(generic_families, name).value_or("");
}

std::string_view families_with_metrics_of(std::string_view name) {
  for (const std::string_view group : metric_groups) {
    bool is_member = false;
    for_each_part(group, ",",
                  [&](std::string_view member) { is_member = is_member || member == name; });
    if (is_member) {
      return group;
    }
  }
  return "";
}

StyledName parse_styled_name(std::string_view name) {
  std::string rest = letters_of(name);
  StyledName styled;
  for (const std::string_view ending :
       {"mt", "italic", "oblique", "bold", "regular", "ps", "roman"}) {
    if (rest.ends_with(ending)) {
      rest.resize(rest.size() - ending.size());
      styled.is_slanted = styled.is_slanted || ending == "italic" || ending == "oblique";
      styled.is_bold = styled.is_bold || ending == "bold";
    }
    for (const std::string_view group : metric_groups) {
      for_each_part(group, ",", [&](std::string_view member) {
        styled.families = letters_of(member) == rest ? group : styled.families;
      });
    }
    if (!styled.families.empty()) {
      break;
    }
  }
  return styled;
}

std::string_view fallback_families(char32_t code) {
  if (code >= 0x1F300 && code <= 0x1FAFF) {
    return "noto emoji,symbola,segoe ui symbol";
  }
  return "noto sans,dejavu sans,liberation sans,arial,segoe ui,helvetica,segoe ui symbol,"
         "noto sans cjk jp,microsoft yahei,yu gothic,malgun gothic,pingfang sc,hiragino sans";
}

} // namespace svgnorm::text
