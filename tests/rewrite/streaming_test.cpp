#include "api/convert.hpp"
#include "helpers/namespaces.hpp"
#include "helpers/rewriting.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

namespace svgnorm::test {
namespace {

std::string outcome_of(const std::string& text, const Plan& options, bool is_streamed) {
  std::string streamed;
  const Sink sink = [&](std::string_view bytes) { streamed += bytes; };
  const Converted converted =
      convert(text, options, InputKind::document, is_streamed ? sink : Sink());
  std::string outcome = converted.streamed_size ? streamed : converted.bytes();
  EXPECT_EQ(converted.size(), outcome.size());
  for (const Message& warning : converted.findings.messages) {
    outcome.append(std::to_string(warning.position.column)).append(warning.text.text());
  }
  return outcome.append(std::to_string(converted.findings.counts.paths));
}

TEST(Streaming, GivesWhatHeldEditsGive) {
  const std::string arcs = "M0 0a5 5 0 0 1 5 5h1A5 5 0 0 1 9 9h2M1 1a2 2 0 1 1 1 1";
  std::vector<std::string> texts{
      "<svg><path style=\"d:path('" + arcs + "')\" d='" + arcs + "' clip-path=\"path('" + arcs +
          "')\"/></svg>",
      "<svg><style><path d='" + arcs + "'/>g{d:path('" + arcs + "')}</style></svg>",
      "<svg><path d='" + arcs + "'/>&e;</svg><!DOCTYPE svg [<!ENTITY e \"<path d='" + arcs +
          "'/>\">]>",
      "<svg><marker id='m'/><path marker-mid='url(#m)' d='" + arcs + "'/></svg>"};
  for (const auto& file : std::filesystem::directory_iterator(SVGNORM_TESTDATA)) {
    std::ifstream stream(file.path());
    texts.emplace_back(std::istreambuf_iterator<char>(stream), std::istreambuf_iterator<char>());
  }
  ASSERT_GT(texts.size(), 20);
  for (const std::string& text : texts) {
    for (const RewritePlan& depth : {RewritePlan{}, normalizing()}) {
      RewritePlan streamed = depth;
      streamed.batch_size = 8;
      streamed.threads = 3;
      EXPECT_EQ(outcome_of(text, {streamed}, true), outcome_of(text, {depth}, false));
    }
  }
}

} // namespace
} // namespace svgnorm::test
