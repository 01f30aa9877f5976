#include "helpers/namespaces.hpp"
#include "svg/css/property.hpp"

#include <gtest/gtest.h>

namespace svgnorm::test {
namespace {

TEST(Properties, AreFoundByTheirWholeNamesAlone) {
  for (const PropertyInfo& info : all_properties()) {
    EXPECT_EQ(property_named(info.name), info.property) << info.name;
    std::string alike(info.name);
    alike[alike.size() / 2] = '\xFF';
    EXPECT_EQ(property_named(alike), std::nullopt) << info.name;
  }
  EXPECT_EQ(property_named(""), std::nullopt);
}

} // namespace
} // namespace svgnorm::test
