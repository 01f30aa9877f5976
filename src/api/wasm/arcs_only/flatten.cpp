#include "scene/flatten.hpp"

namespace svgnorm {

// The linker takes this before the library's own, and then needs nothing that flattens.
Flattened flatten_document(std::string_view /*text*/, const FlattenOptions& /*options*/,
                           const Accuracy& /*accuracy*/, Detail /*detail*/,
                           std::size_t /*threads*/) {
  throw InputError("internal error: this module cannot flatten");
}

} // namespace svgnorm
