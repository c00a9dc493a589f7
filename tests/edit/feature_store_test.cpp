#include "edit/store/feature_store.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <vector>

namespace cardo {
namespace {

struct Post {
  Id id = 0;
  int owner = 0;  ///< An index, which a store blanks.
  Vec2 at{0};

  bool operator==(const Post&) const = default;
};

FeatureStore<Post> store_of(const std::vector<Post>& posts) {
  return {posts, Box::around({0, 0}, 500), [](const Post& post) { return Box::around(post.at, 1); },
          [](Post& post) { post.owner = 0; }, [](const Post& post) { return Id{100} + post.owner; }};
}

TEST(FeatureStore, GivesItsFirstFeaturesWithoutTheirIndicesAndWithIdsOfTheirOwn) {
  const std::vector<Post> posts{{7, 1, {0, 0}}, {7, 2, {200, 0}}};
  const FeatureStore<Post> store = store_of(posts);
  EXPECT_EQ(store[0], (Post{7, 0, {0, 0}}));
  EXPECT_EQ(store.parent(1), 102U);
  EXPECT_NE(store[1].id, 7U);
  EXPECT_EQ(store.find(store.copy_of(1).id), 1);
  EXPECT_EQ(posts[1], (Post{7, 2, {200, 0}}));
}

TEST(FeatureStore, RestoresAFirstFeatureThatWasReplaced) {
  const std::vector<Post> posts{{7, 1, {0, 0}}, {8, 2, {200, 0}}};
  FeatureStore<Post> store = store_of(posts);
  const StoreMark start = store.mark();
  EXPECT_EQ(store.replace(0, store[0]), 0);
  EXPECT_EQ(store.replace(0, {7, 0, {205, 0}}), 2);
  EXPECT_THAT(store.near(Box::around({200, 0}, 10)), testing::ElementsAre(1, 2));
  store.restore(start);
  EXPECT_EQ(store.find(7), 0);
  EXPECT_THAT(store.near(Box::around({0, 0}, 500)), testing::ElementsAre(0, 1));
}

}  // namespace
}  // namespace cardo
