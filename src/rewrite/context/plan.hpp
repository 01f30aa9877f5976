#pragma once

#include "arc/accuracy.hpp"
#include "messages/findings.hpp"
#include "support/edits.hpp"

namespace svgnorm::rewrite {

/// What edits in place are to do.
struct RewritePlan : arc::Accuracy {
  bool shapes = false;
  bool transforms = false;
  messages::Detail detail = messages::Detail::none;
  std::size_t threads = 1; ///< for one large input
  /// How much path data a thread takes at a time: worth its while, and still in its cache.
  std::size_t batch_size = std::size_t{1} << 17;
  bool is_path_data = false; ///< the input is bare path data, one path to a line
  Affine transform = {};     ///< of each of those lines
};

struct RewriteResult : messages::Findings {
  EditList edits;

  void take_from(RewriteResult& other) {
    edits.append(std::move(other.edits));
    messages::Findings::take_from(other);
  }
  void sort() {
    edits.sort();
    messages::Findings::sort();
  }
};

} // namespace svgnorm::rewrite
