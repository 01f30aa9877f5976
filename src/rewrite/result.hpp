#pragma once

#include "messages/findings.hpp"
#include "rewrite/path/rewriter.hpp"

namespace svgnorm {

struct RewriteResult : Findings {
  EditList edits;

  void take_from(RewriteResult& other) {
    edits.append(std::move(other.edits));
    Findings::take_from(other);
  }
  void sort() {
    edits.sort();
    Findings::sort();
  }
};

} // namespace svgnorm
