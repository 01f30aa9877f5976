#include "text/fonts/sfnt.hpp"
#include "text/fonts/typeface.hpp"

namespace svgnorm::text {

bool can_shape_text() {
  return false;
}

Script script_of(char32_t /*code*/) {
  return 0;
}

void read_names_and_axes(const std::string& /*name*/, const std::string& /*fvar*/,
                         FaceInfo& /*face*/) {}

bool is_mark(char32_t /*code*/) {
  return false;
}

std::unique_ptr<const Typeface> Typeface::of(const std::shared_ptr<const std::string>& /*file*/,
                                             unsigned /*index*/) {
  return of_character_map("");
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the real one keeps the table
std::unique_ptr<const Typeface> Typeface::of_character_map(std::string /*table*/) {
  throw FontError("cannot be read, since this svgnorm was built without HarfBuzz");
}

} // namespace svgnorm::text
