#pragma once

#include "messages/ledger.hpp"
#include "rewrite/path/rewriter.hpp"

namespace svgnorm {

struct RewriteResult : Ledger {
  EditList edits;

  void take_from(RewriteResult& other) {
    edits.append(std::move(other.edits));
    Ledger::take_from(other);
  }
  void sort() {
    edits.sort();
    Ledger::sort();
  }
};

} // namespace svgnorm
