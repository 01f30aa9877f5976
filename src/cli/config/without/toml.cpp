#include "cli/config/configuration.hpp"

namespace svgnorm::cli {

// For the small module of the npm package, which is never asked.
Configuration read_configuration(const std::string& /*path*/) {
  throw InputError("internal error: this module cannot read a configuration");
}

} // namespace svgnorm::cli
