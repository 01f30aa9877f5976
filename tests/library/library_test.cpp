#include "svgnorm/convert.hpp"

#include <gtest/gtest.h>

#include <future>

namespace {

std::string drawing(const std::string& data) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg"><path d=")" + data + R"("/></svg>)";
}

const std::string arc = "M0 0A10 10 0 0 1 10 10";
const std::string cubic = "M0 0C5.519 0 10 4.481 10 10";

template <class Action>
svgnorm::Error error_of(Action action) {
  try {
    action();
  } catch (const svgnorm::Error& error) {
    return error;
  }
  return {"no error", 0, 0};
}

TEST(Library, ConvertsADocumentOrPathData) {
  const svgnorm::Result result = svgnorm::convert(drawing(arc));
  EXPECT_EQ(result.data, drawing(cubic));
  EXPECT_TRUE(result.changed);
  EXPECT_EQ(result.counts.arcs, 1);
  EXPECT_FALSE(svgnorm::convert(result.data).changed);
  EXPECT_EQ(svgnorm::convert(arc, {"--path-data"}).data, cubic);
}

TEST(Library, PlacesWarningsAndErrors) {
  const svgnorm::Result result = svgnorm::convert("\n" + drawing(arc + "L1"));
  ASSERT_EQ(result.warnings.size(), 1);
  EXPECT_EQ(result.warnings[0].line, 2);
  EXPECT_EQ(result.warnings[0].column, 74);
  const svgnorm::Error error = error_of([] { svgnorm::convert("<svg>\n  <g></h>\n</svg>"); });
  EXPECT_TRUE(std::string(error.what()).starts_with("malformed XML")) << error.what();
  EXPECT_EQ(error.line, 2);
  EXPECT_EQ(error.column, 8);
}

TEST(Library, RefusesOptionsThatAreWrongOrAboutFiles) {
  for (const std::string word : {"--fit=best", "--frob", "--in-place", "--help", "a.svg"}) {
    const std::string message = error_of([&] { return svgnorm::Options{word}; }).what();
    EXPECT_NE(message.find(word.substr(0, word.find('='))), std::string::npos) << message;
  }
}

TEST(Library, OneSetOfOptionsServesManyThreads) {
  const svgnorm::Options options{"--flatten", "-t", "0.01"};
  const auto flattened = [&] { return svgnorm::convert(drawing(arc), options).data; };
  std::vector<std::future<std::string>> results(8);
  for (auto& result : results) {
    result = std::async(std::launch::async, flattened);
  }
  const std::string expected = flattened();
  EXPECT_NE(expected.find("M0 0C"), std::string::npos) << expected;
  for (auto& result : results) {
    EXPECT_EQ(result.get(), expected);
  }
}

} // namespace
