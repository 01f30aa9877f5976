#pragma once

#include "target.hpp"
#include "text/fonts/library.hpp"

#include <fstream>
#include <sstream>

namespace svgnorm::fuzz {

inline std::shared_ptr<const FontLibrary> one_font() {
  static const auto library = [] {
    std::stringstream bytes;
    bytes << std::ifstream("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf").rdbuf();
    require(!bytes.str().empty(), "fonts-dejavu-core is not installed");
    return library_of({bytes.str()});
  }();
  return library;
}

} // namespace svgnorm::fuzz
