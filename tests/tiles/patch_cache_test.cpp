#include "tiles/patch_cache.hpp"

#include "support/edit_support.hpp"
#include "support/mesh_digest.hpp"
#include "tiles/edited_city.hpp"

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

 private:
  Mesher mesher_;
};

TEST_F(Caching, RemakesOnlyWhatAnEditSpoils) {
  const std::vector<Patch> patches = nearby();
  PatchCache cache(1U << 30U);
  const std::vector<PatchCache::Mesh> before = meshes(cache, first(), patches);
  EditedCity edited(Editor(first(), {}));
  Context context;
  const std::string edit = fmt::format(R"({{"op":"remove_street","at":{}}})", json_of(halfway_along(street()).at));
  cache.spoil(edited.apply(parse_edit(edit), context), first().bounds());
  const City changed = edited.editor().city();
  const std::vector<PatchCache::Mesh> after = meshes(cache, changed, patches);
  PatchCache empty(1U << 30U);
  const std::vector<PatchCache::Mesh> fresh = meshes(empty, changed, patches);
  int remade = 0;
  for (int i = 0; i < count_of(patches); ++i) {
    remade += before[i] == after[i] ? 0 : 1;
    EXPECT_TRUE(MeshDigest(*after[i]) == MeshDigest(*fresh[i])) << after[i]->name;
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
