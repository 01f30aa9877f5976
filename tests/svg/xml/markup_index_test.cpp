#include "helpers/namespaces.hpp"
#include "support/format.hpp"
#include "svg/xml/markup_index.hpp"

#include <gtest/gtest.h>

#include <random>
#include <variant>

namespace svgnorm::test {
namespace {

std::variant<MarkupIndex, std::string> outcome_of(std::string_view text, std::size_t window,
                                                  std::size_t threads = 1) {
  try {
    return index_markup(text, {window, threads});
  } catch (const InputError& error) {
    return formatted("{}: {}", error.offset, error.what());
  }
}

TEST(MarkupIndex, IsTheSameInWindowsOfAnySize) {
  using namespace std::string_view_literals;
  const std::string sound =
      "\xEF\xBB\xBF<?xml version='1.0'?><?xml-stylesheet a?><!DOCTYPE svg [<!ENTITY e '<g/>'>]>"
      "<svg a = 'b\"<c>' d=\"M0 0h1h2h3h4h5h6h7h8h9\" e=''>some words that go on<g><!-- <a b=\" -->"
      "<_/><g><path d='M1 1v1v2v3v4v5v6v7v8v9'/>more<![CDATA[<x><y>]]></g >&e;<?pi <z>?></g>"
      "<text   x='1'              >and the last words</text></svg><!-- <end> -->\n";
  std::minstd_rand chance;
  int refused = 0;
  for (int round = 0; round < 1'500; ++round) {
    std::string text = sound;
    if (round > 0) {
      constexpr std::string_view strays = "<>\"'/ !\0"sv;
      text.replace(chance() % text.size(), chance() % 3, 1, strays[chance() % strays.size()]);
      text += round % 50 == 0 ? "<svg/>" : "";
      text.resize(round % 9 == 0 ? chance() % text.size() : text.size());
    }
    const auto whole = outcome_of(text, text.size() + 1);
    refused += static_cast<int>(whole.index());
    for (std::size_t window = 1; window < 40; window += 1 + window / 4) {
      ASSERT_TRUE(outcome_of(text, window) == whole) << window << ": " << text;
    }
  }
  EXPECT_EQ(index_markup(sound, {.window_size = 1}).elements.size(), 6);
  EXPECT_GT(refused, 300);
  EXPECT_LT(refused, 1'200);
}

TEST(MarkupIndex, IsTheSameOnAnyCountOfThreads) {
  // Long runs of siblings, with now and then something that spoils the guess for the next window.
  const std::vector<std::string> spoilers{"</g><g>",
                                          "</g><a><b/></a><g>",
                                          "</g></g><h><g><p/><p/><p/><p/><p/></g></h><g><g>",
                                          "<!-- <p/><p/><p/><p/><p/><p/><p/><p/><p/><p/><p/> -->",
                                          "<![CDATA[<p/><p/><p/><p/><p/><p/><p/><p/><p/><p/>]]>",
                                          "<p d='" + std::string(300, '1') + "'/>",
                                          "words"};
  std::minstd_rand chance;
  int refused = 0;
  for (int round = 0; round < 300; ++round) {
    std::string text = "<svg><g><g>";
    for (int i = 0; i < 600; ++i) {
      text += chance() % 60 == 0 ? spoilers[chance() % spoilers.size()]
                                 : formatted("<path d='M{} 0'/>", i);
    }
    text += "</g></g></svg>";
    if (round % 3 == 0) {
      text[chance() % text.size()] = '<';
    }
    const auto whole = outcome_of(text, text.size() + 1);
    refused += static_cast<int>(whole.index());
    ASSERT_TRUE(outcome_of(text, 8 + chance() % 100, 2 + chance() % 3) == whole) << text;
  }
  EXPECT_GT(refused, 30);
  EXPECT_LE(refused, 100);
}

} // namespace
} // namespace svgnorm::test
