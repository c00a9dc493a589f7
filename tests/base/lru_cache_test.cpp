#include "base/lru_cache.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

namespace cardo {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;
using testing::Pointee;

/// Keys 1 to 4, used in that order, which cost 10 each.
LruCache<int, std::string> four_letters() {
  LruCache<int, std::string> cache;
  for (int key = 1; key <= 4; ++key) cache.put(key, std::string(1, "abcd"[key - 1]), 10, cache.tick());
  return cache;
}

TEST(LruCache, GivesUpTheLeastRecentlyUsedUntilItFits) {
  auto cache = four_letters();
  EXPECT_THAT(cache.trim(40), IsEmpty());
  EXPECT_THAT(cache.use(1, cache.tick()), Pointee(std::string("a")));
  EXPECT_THAT(cache.trim(25), ElementsAre(Pair(2, "b"), Pair(3, "c")));
  EXPECT_EQ(cache.cost(), 20U);
  EXPECT_EQ(cache.use(2, cache.tick()), nullptr);
}

TEST(LruCache, FindingIsNoUse) {
  auto cache = four_letters();
  EXPECT_THAT(cache.find(1), Pointee(std::string("a")));
  EXPECT_THAT(cache.trim(30), ElementsAre(Pair(1, "a")));
  EXPECT_EQ(cache.find(1), nullptr);
}

TEST(LruCache, RanksByTheLatestTimeGivenAndThenByKey) {
  auto cache = four_letters();
  const auto now = cache.tick(3);
  cache.use(1, now);
  cache.use(3, now - 1);
  cache.use(2, now - 1);
  cache.use(1, 0);
  EXPECT_THAT(cache.trim(0), ElementsAre(Pair(4, "d"), Pair(2, "b"), Pair(3, "c"), Pair(1, "a")));
}

TEST(LruCache, ANewValueReplacesTheOldWithItsCostAndAge) {
  auto cache = four_letters();
  cache.put(1, "z", 3, cache.tick());
  EXPECT_EQ(cache.cost(), 33U);
  EXPECT_EQ(cache.trim(3).size(), 3U);
  EXPECT_THAT(cache.find(1), Pointee(std::string("z")));
}

TEST(LruCache, ErasesARangeOfKeys) {
  auto cache = four_letters();
  cache.erase(2, 3);
  cache.erase(7, 9);
  EXPECT_EQ(cache.cost(), 20U);
  EXPECT_THAT(cache.trim(0), ElementsAre(Pair(1, "a"), Pair(4, "d")));
}

}  // namespace
}  // namespace cardo
