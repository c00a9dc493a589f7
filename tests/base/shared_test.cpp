#include "base/shared.hpp"

#include <gtest/gtest.h>

#include <string>

namespace cardo {
namespace {

TEST(Shared, CopiesShareOneValueUntilOneIsEdited) {
  Shared<std::string> first(std::string("hill"));
  const Shared<std::string> second = first;
  EXPECT_EQ(&*first, &*second);
  first.edit() += "side";
  EXPECT_EQ(*first, "hillside");
  EXPECT_EQ(*second, "hill");
}

TEST(Shared, TheOnlyOwnerEditsInPlace) {
  Shared<std::string> text;
  const std::string* const place = &*text;
  EXPECT_TRUE(Shared(text)->empty());
  EXPECT_EQ(&text.edit(), place);
}

}  // namespace
}  // namespace cardo
