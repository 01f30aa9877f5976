#include "helpers/namespaces.hpp"
#include "support/format.hpp"
#include "svg/css/component_values.hpp"

#include <gtest/gtest.h>

#include <map>

namespace svgnorm::test {
namespace {

std::string spelled(std::string_view css) {
  static const std::map<TokenType, std::string> names{{TokenType::ident, "ident"},
                                                      {TokenType::function, "function"},
                                                      {TokenType::at_keyword, "at"},
                                                      {TokenType::hash, "hash"},
                                                      {TokenType::string, "string"},
                                                      {TokenType::bad_string, "bad-string"},
                                                      {TokenType::url, "url"},
                                                      {TokenType::bad_url, "bad-url"},
                                                      {TokenType::percentage, "percent"},
                                                      {TokenType::dimension, "dimension"},
                                                      {TokenType::html_comment_mark, "mark"}};
  const TokenList list(css);
  std::string text;
  for (const Token& token : list.tokens()) {
    text += names.contains(token.type) ? formatted("{}<{}>", names.at(token.type), token.text)
            : token.type == TokenType::number ? "number<" + to_text(token.number) + ">"
                                              : std::string(token.raw);
  }
  return text;
}

TEST(Tokenizer, FollowsCssSyntax) {
  const std::vector<std::array<const char*, 2>> rows{
      {"a/**/b/* open", "ident<a>ident<b>"},
      {R"(w\69 dth \: --x -1 -)", "ident<width> ident<:> ident<--x> number<-1> -"},
      {"1e3 1e 1.e3 +.5% 1em",
       "number<1000> dimension<e> number<1>.ident<e3> percent<%> dimension<em>"},
      {"#a #1 # @m @", "hash<a> hash<1> # at<m> @"},
      {"'a\\\nb\\27' \"c\nd", "string<ab'> bad-string<c>\nident<d>"},
      {R"(url( a\)b ) URL("c") url(a b))", "url<a)b> function<URL>string<c>) bad-url<a>"},
      {"<!-- -->", "mark<> mark<>"},
      {R"(\0 \110000)", "ident<\uFFFD\uFFFD>"}};
  for (const auto& [css, expected] : rows) {
    EXPECT_EQ(spelled(css), expected);
  }
}

TEST(Tokenizer, BlocksEndAtTheirOwnBracket) {
  const TokenList list("f(a]b)[{");
  EXPECT_EQ(source_of(list.tokens()[0].contents()), "a]b");
  EXPECT_EQ(components_of(list.tokens()).size(), 2);
}

} // namespace
} // namespace svgnorm::test
