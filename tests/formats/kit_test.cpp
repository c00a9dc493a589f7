#include <set>

#include "formats/image/png.hpp"
#include "model/derived/building_style.hpp"
#include "model/derived/frontage.hpp"
#include "support/mesh_support.hpp"

namespace cardo {
namespace {

/// A textured block, 10 m square, whose front (+z) alone has the material "front".
std::string block_model(int height) {
  return fmt::format(
      "mtllib kit.mtl\nv 0 0 10\nv 10 0 10\nv 10 0 0\nv 0 0 0\nv 0 {0} 10\nv 10 {0} 10\nv 10 {0} 0\nv 0 {0} 0\n"
      "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl front\nf 1/1 2/2 6/3 5/4\n"
      "usemtl rest\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\nf 5 6 7 8\n",
      height);
}

class Kits : public testing::Test {
 protected:
  Kits() {
    scratch_.write("kit.mtl", "newmtl front\nmap_Kd maps\\Front.PNG\nnewmtl rest\nKd 0.5 0.5 0.5\n");
    scratch_.write("maps/front.png", encode_png(Image(3, 5, {200, 30, 90})));
    for (const std::string name : {"shop", "porch", "floor", "cap"}) scratch_.write(name + ".obj", block_model(4));
  }

  static City town_from(const std::filesystem::path& kit) {
    return city_with({"size=700", "terrain.water=none", "civic.buildings=none", "buildings.kit=" + kit.string()});
  }
  City town_with(const std::string& json) const { return town_from(scratch_.write("kit.json", json)); }
  const Scratch& scratch() const { return scratch_; }

 private:
  Scratch scratch_;
};

TEST_F(Kits, StackSectionsByDistrict) {
  const City city = town_with(R"({"bottom": [{"model": "shop.obj", "districts": ["centre"]},
      {"model": "porch.obj", "districts": [" Ring"]}], "middle": ["floor.obj"], "top": ["cap.obj"]})");
  expect_sound(city);
  std::size_t tallest = 0;
  for (const Building& building : city.buildings) {
    ASSERT_EQ(building.sections.empty(), building.district > 1) << "other districts keep their styles";
    if (building.sections.empty()) continue;
    EXPECT_EQ(style_name(building, city), building.district == 0 ? "shop" : "porch");
    EXPECT_EQ(city.library->models[building.sections.back().model].name, "cap");
    tallest = std::max(tallest, building.sections.size());
  }
  EXPECT_GT(tallest, 5U);
}

TEST_F(Kits, TurnWholeBuildingsToTheStreetWithTheirTextures) {
  const City city = town_from(scratch().folder());
  expect_sound(city);
  const Scene scene = scene_of(city);
  std::size_t fronts = 0;
  for (const Triangle& triangle : building_triangles(scene)) {
    const Image& texture = scene.material(triangle.surface).colour;
    if (texture.columns() != 3) continue;
    EXPECT_EQ(texture(0, 0).red, 200);
    const Vec3 middle = (triangle.corners[0] + triangle.corners[1] + triangle.corners[2]) / 3.0;
    const Vec3 inside = middle - triangle.normal;
    const auto lot = std::ranges::find_if(
        city.lots, [&](const Lot& one) { return contains(one.shape.rings, snap(Vec2(inside.x, -inside.z))); });
    ASSERT_NE(lot, city.lots.end());
    fronts += std::ranges::any_of(fronts_of(lot->shape),
                                  [&](const Front& front) {
                                    return dot(left_of(front.pose().heading),
                                               Vec2(triangle.normal.x, -triangle.normal.z)) < -0.99;
                                  })
                  ? 1
                  : 0;
  }
  EXPECT_GT(city.buildings.size(), 200U);
  EXPECT_EQ(fronts, 2 * city.buildings.size());
}

TEST_F(Kits, NameWhatIsWrong) {
  EXPECT_THAT([&] { town_with(R"({"buildings": ["none.glb"]})"); }, refuses("none.glb"));
  EXPECT_THAT([&] { town_with(R"({"botom": ["shop.obj"]})"); }, refuses("bottom"));
  EXPECT_THAT([&] { town_with(R"({"top": ["cap.obj"]})"); }, refuses("needs"));
  EXPECT_THAT([&] { town_from(scratch().folder() / "maps"); }, refuses("holds no"));
  EXPECT_THAT([&] { town_from(scratch().write("bad.glb", "glTF, but cut short")); }, refuses("bad.glb"));
}

TEST_F(Kits, TakeARealFolderAndLeaveOutItsRoads) {
  if (test_data().empty()) GTEST_SKIP() << "CARDO_TEST_DATA is not set";
  const City city = town_from(test_data() / "kits/kenney");
  expect_sound(city);
  std::set<std::string> names;
  for (const Building& building : city.buildings) names.insert(style_name(building, city));
  EXPECT_THAT(names, testing::ElementsAre("building-garage", "building-small-a", "building-small-c"));
  ASSERT_EQ(city.library->materials.size(), 1U);
  EXPECT_FALSE(city.library->materials[0].texture.empty());
}

}  // namespace
}  // namespace cardo
