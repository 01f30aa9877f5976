#pragma once

#include "helpers/plans.hpp"
#include "helpers/rewriting.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {

struct Flat {
  std::string text;
  std::string body;     ///< what is inside the root, on one line
  std::string warnings; ///< one to a line
  std::string notes;
  Statistics counts;
};

/// Also checks that a second run changes nothing.
inline Flat flatten_svg(const std::string& text, const FlattenPlan& flatten = flattening("")) {
  const Plan options{flatten};
  const Converted converted = convert(text, options);
  Flat flat{converted.bytes(), "", "", "", converted.findings.counts};
  EXPECT_EQ(convert(flat.text, options).bytes(), flat.text) << "second run";
  const std::size_t start = flat.text.find('\n');
  for_each_part(std::string_view(flat.text).substr(start, flat.text.rfind("</svg>") - start), "\n",
                [&](std::string_view line) { flat.body += line; });
  for (const Message& message : converted.findings.messages) {
    (message.severity == Severity::note ? flat.notes : flat.warnings) += message.text.text() + "\n";
  }
  return flat;
}

/// In a root of 100 by 100 units, where the tolerance is 0.02.
inline Flat flatten_body(const std::string& body, const FlattenPlan& flatten = flattening("")) {
  return flatten_svg(
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>" + body + "</svg>", flatten);
}

/// Rows of a body and what it becomes, with no warning.
inline void expect_flat(const std::vector<std::array<std::string, 2>>& rows,
                        const FlattenPlan& options = flattening("")) {
  for (const auto& [body, expected] : rows) {
    const Flat flat = flatten_body(body, options);
    EXPECT_EQ(flat.body, expected) << body;
    EXPECT_EQ(flat.warnings, "") << body;
  }
}

} // namespace svgnorm::test
