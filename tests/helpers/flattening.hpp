#pragma once

#include "api/convert.hpp"
#include "helpers/rewriting.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {

struct Flat {
  std::string text;
  std::string body;     ///< what is inside the root, on one line
  std::string warnings; ///< one to a line
  std::string notes;
  Counts counts;
};

/// Also checks that a second run changes nothing.
inline Flat flatten_svg(const std::string& text, const FlattenOptions& flatten = {}) {
  ConvertOptions options;
  options.flatten = flatten;
  const Converted converted = convert(text, options);
  Flat flat{converted.bytes(), "", "", "", converted.findings.counts};
  EXPECT_EQ(convert(flat.text, options).bytes(), flat.text) << "second run";
  const std::size_t start = flat.text.find('\n');
  for_each_part(std::string_view(flat.text).substr(start, flat.text.rfind("</svg>") - start), "\n",
                [&](std::string_view line) { flat.body += line; });
  for (const Message& warning : converted.findings.warnings) {
    flat.warnings += warning.text + "\n";
  }
  for (const Message& note : converted.findings.notes) {
    flat.notes += note.text + "\n";
  }
  return flat;
}

/// In a root of 100 by 100 units, where the tolerance is 0.02.
inline Flat flatten_body(const std::string& body, const FlattenOptions& flatten = {}) {
  return flatten_svg(
      "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>" + body + "</svg>", flatten);
}

inline FlattenOptions with_strokes(StrokeMode mode) {
  FlattenOptions options;
  options.strokes = mode;
  return options;
}

inline FlattenOptions merging() {
  FlattenOptions options;
  options.merge = true;
  options.text = TextMode::outline;
  return options;
}

/// Rows of a body and what it becomes, with no warning.
inline void expect_flat(const std::vector<std::array<std::string, 2>>& rows,
                        const FlattenOptions& options = {}) {
  for (const auto& [body, expected] : rows) {
    const Flat flat = flatten_body(body, options);
    EXPECT_EQ(flat.body, expected) << body;
    EXPECT_EQ(flat.warnings, "") << body;
  }
}

} // namespace svgnorm::test
