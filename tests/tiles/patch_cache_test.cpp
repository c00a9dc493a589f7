#include "tiles/patch_cache.hpp"

#include "support/edit_support.hpp"

namespace cardo {
namespace {

class Caching : public Editing {
 protected:
  /// Those around the street, at two levels of detail.
  static std::vector<Patch> nearby() {
    std::vector<Patch> patches;
    for (Patch patch :
         patches_in(std::array{StaleArea{Box::around(halfway_along(street()).at, 130)}}, first().bounds())) {
      patches.push_back(patch);
      patch.lod = kCoarsestLod;
      patches.push_back(patch);
    }
    return patches;
  }

  std::vector<PatchCache::Mesh> meshes(PatchCache& cache, const City& city, std::span<const Patch> patches) {
    Context context;
    return cache.meshes_of(patches, CityDetail(city), mesher_, context);
  }

  static std::vector<glm::vec3> positions_in(const Chunk& chunk) {
    std::vector<glm::vec3> positions;
    for (const Primitive& primitive : chunk.primitives) {
      for (const Vertex& vertex : primitive.vertices) positions.push_back(vertex.position);
    }
    return positions;
  }

 private:
  Mesher mesher_;
};

TEST_F(Caching, RemakesOnlyWhatAnEditSpoils) {
  const std::vector<Patch> patches = nearby();
  PatchCache cache(1U << 30U);
  const std::vector<PatchCache::Mesh> before = meshes(cache, first(), patches);
  const Change change = apply("remove_street", halfway_along(street()).at);
  cache.spoil(change.areas, first().bounds());
  const std::vector<PatchCache::Mesh> after = meshes(cache, now(), patches);
  PatchCache empty(1U << 30U);
  const std::vector<PatchCache::Mesh> fresh = meshes(empty, now(), patches);
  int remade = 0;
  for (int i = 0; i < count_of(patches); ++i) {
    remade += before[i] == after[i] ? 0 : 1;
    EXPECT_TRUE(positions_in(*after[i]) == positions_in(*fresh[i])) << after[i]->name;
  }
  EXPECT_GT(remade, 0);
  EXPECT_LT(remade, count_of(patches) / 2);
}

TEST_F(Caching, ForgetsTheLeastRecentBeyondItsLimit) {
  constexpr std::size_t kLimit = 400'000;
  const std::vector<Patch> patches = nearby();
  PatchCache cache(kLimit);
  const std::vector<PatchCache::Mesh> made = meshes(cache, first(), patches);
  EXPECT_LE(cache.bytes(), kLimit);
  EXPECT_EQ(meshes(cache, first(), std::span(patches).last(1)).at(0), made.back());
  EXPECT_NE(meshes(cache, first(), std::span(patches).first(1)).at(0), made.front());
  cache.spoil(std::array{StaleArea{first().bounds()}}, first().bounds());
  EXPECT_EQ(cache.bytes(), 0U);
}

}  // namespace
}  // namespace cardo
