#include "formats/kits/imported_mesh.hpp"
#include "support/support.hpp"

namespace cardo {
namespace {

std::vector<ImportedMesh> triangle_with(const std::string& members) {
  return import_json_mesh(R"({"meshes": [{"positions": [0,0,0, 4,0,0, 0,3,0], )" + members + "}]}");
}

TEST(JsonMesh, ReadsEveryKey) {
  const std::vector meshes = triangle_with(R"("indices": [2,0,1], "normals": [0,0,1, 0,0,1, 0,0,1],
      "uvs": [0,1, 1,1, 0,0.25], "material": "wall", "colour": [1, 0.5, 0], "texture": "a.ppm", "roughness": 0.5)");
  ASSERT_EQ(meshes.size(), 1U);
  const ImportedMesh& mesh = meshes[0];
  EXPECT_EQ(mesh.triangles, (std::vector<std::array<int, 3>>{{2, 0, 1}}));
  EXPECT_EQ(mesh.vertices.at(2).position, glm::vec3(0, 3, 0));
  EXPECT_EQ(mesh.vertices.at(2).normal, glm::vec3(0, 0, 1));
  EXPECT_EQ(mesh.vertices.at(2).uv, glm::vec2(0, 0.75));
  EXPECT_EQ(mesh.material, "wall");
  EXPECT_EQ(mesh.colour, glm::vec3(1, 0.5, 0));
  EXPECT_EQ(mesh.texture, "a.ppm");
  EXPECT_EQ(mesh.roughness, 0.5);
}

TEST(JsonMesh, TakesNumbersInQuotes) {
  const std::vector meshes = triangle_with(R"("indices": ["2","0","1"], "roughness": "0.5")");
  EXPECT_EQ(meshes.at(0).triangles, (std::vector<std::array<int, 3>>{{2, 0, 1}}));
  EXPECT_EQ(meshes.at(0).roughness, 0.5);
}

TEST(JsonMesh, NamesWhatIsWrong) {
  EXPECT_THAT([] { import_json_mesh("[]"); }, refuses("meshes"));
  EXPECT_THAT([] { triangle_with(R"("material": "wall")"); }, refuses(R"(meshes[0]: it needs "indices")"));
  EXPECT_THAT([] { triangle_with(R"("indices": [0,1,3])"); }, refuses("index 3"));
  EXPECT_THAT([] { triangle_with(R"("indices": [0,1])"); }, refuses("groups of 3"));
  EXPECT_THAT([] { triangle_with(R"("indices": [0,1,2], "uvs": [0,0])"); }, refuses("but 1 uvs"));
  EXPECT_THAT([] { triangle_with(R"("indices": [0,1,2], "color": [1,1,1])"); }, refuses("colour"));
  EXPECT_THAT([] { triangle_with(R"("indices": [0,1,2], "colour": [255,0,0])"); }, refuses("from 0 to 1"));
}

}  // namespace
}  // namespace cardo
