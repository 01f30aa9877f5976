#include "scene/flatten.hpp"

namespace svgnorm::scene {

// The linker takes this before the library's own, and then needs nothing that flattens.
Flattened flatten_document(std::string_view /*text*/, const FlattenPlan& /*plan*/) {
  throw InputError("internal error: this module cannot flatten");
}

} // namespace svgnorm::scene
