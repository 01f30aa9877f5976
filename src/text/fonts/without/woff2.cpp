#include "text/fonts/sfnt.hpp"

namespace svgnorm::text {

std::string unpacked_woff2(std::string_view /*bytes*/, std::size_t /*tables_start*/) {
  throw FontError("is WOFF2, and this svgnorm was built without the woff2 library");
}

} // namespace svgnorm::text
