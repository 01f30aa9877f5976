#include "helpers/namespaces.hpp"
#include "support/position.hpp"
#include "svg/document/document.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

// Splicing rests on this.
TEST(Document, KnowsWhereEverythingStands) {
  const std::string text =
      "<!DOCTYPE svg [<!ENTITY e 'x'>]>\r\n<svg a = 'b&amp;\r\n&e;'\tempty=\"\">"
      "<g><!-- </g> --><path d='>'/><![CDATA[</g>]]>t&lt;<?pi </g>?></g ></svg>\n";
  const Document document(text);
  for (const Attribute& attribute : document.attributes(0)) {
    EXPECT_EQ(text.substr(attribute.offset, attribute.name.size()), attribute.name);
    EXPECT_EQ(text.substr(attribute.value.offset, attribute.value.text.size()),
              attribute.value.text);
    EXPECT_EQ(text[attribute.end() - 1], text[attribute.value.offset - 1]);
  }
  EXPECT_EQ(document.attributes(0).at(0).value.text, "b&amp;\r\n&e;");
  EXPECT_EQ(document.value(0, "a"), "b&\r\nx");
  EXPECT_EQ(document.start(1), text.find("<g>"));
  EXPECT_EQ(document.end(1), text.find("</svg>"));
  EXPECT_EQ(document.end(2), text.find("<![CDATA["));
  EXPECT_EQ(document.character_data(1).at(1).offset, text.find("t&lt;"));
}

TEST(Document, NamespacesHaveScope) {
  const Document document(
      R"(<svg xmlns:s="urn:x"><g xmlns:s="http://www.w3.org/2000/svg"><s:path/></g>)"
      R"(<s:path/><g xmlns=""><path/></g><path/></svg>)");
  EXPECT_EQ(document.tag(2), Tag::path);
  EXPECT_EQ(document.tag(3), Tag::foreign);
  EXPECT_EQ(document.tag(5), Tag::foreign);
  EXPECT_EQ(document.tag(6), Tag::path);
}

TEST(PositionFinder, CountsCharactersAndEveryKindOfLineEnd) {
  const std::string text = "\xEF\xBB\xBF"
                           "ab\r\nc\rd\né!";
  PositionFinder finder(text);
  EXPECT_EQ(finder.at(text.find('b')).column, 2);
  EXPECT_EQ(finder.at(text.find('!')).line, 4);
  EXPECT_EQ(finder.at(text.find('!')).column, 2);
  EXPECT_EQ(finder.at(text.find('c')).line, 2);
}

} // namespace
} // namespace svgnorm::test
