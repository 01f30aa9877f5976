#pragma once

#include "helpers/rewriting.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {

using Rows = std::vector<std::array<std::string, 2>>;

inline void expect_results(const Rows& rows, const RewritePlan& options = normalizing()) {
  for (const auto& [body, expected] : rows) {
    EXPECT_EQ(rewrite_body(body, options).text, expected);
    EXPECT_EQ(rewrite_body(expected, options).text, expected) << "second run";
  }
}

inline void expect_left(const Rows& rows) {
  for (const auto& [body, cause] : rows) {
    const Rewritten rewritten = rewrite_body(body, normalizing());
    EXPECT_EQ(rewritten.text, body);
    EXPECT_TRUE(contains(rewritten.warnings, cause)) << body << "\n" << rewritten.warnings;
  }
}

} // namespace svgnorm::test
