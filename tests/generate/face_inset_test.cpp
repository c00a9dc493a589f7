#include "generate/lots/face_inset.hpp"

#include <gtest/gtest.h>

#include "formats/input_files.hpp"
#include "formats/recipe/recipe_file.hpp"
#include "generate/generate.hpp"
#include "generate/lots/face_paving.hpp"

namespace cardo {
namespace {

/// Compares each face that is plain enough, and returns their share.
double compare_with_carving(const std::vector<std::string>& settings) {
  Context context;
  const Recipe recipe = load_recipe({.assignments = settings}).recipe;
  const City city = generate_blocks(recipe, read_inputs(recipe, {}, {}), context);
  std::vector<EdgeLine> lines;
  lines.reserve(city.network.streets.size());
  for (const Street& street : city.network.streets) lines.push_back(street.points);
  const FaceInset inset(city.network, context);
  const FacePaving paving(city.network, city.bounds(), context);
  const std::vector<Face> faces = find_faces(std::move(lines), city.bounds());
  int plain = 0;
  for (const Face& face : faces) {
    if (inset.land_in(face).empty()) continue;
    ++plain;
    const Region walked = paving.land_in(face, {});
    const Region carved = carve({without_needless_corners(face.outline[0])}, paving.around(face), {});
    // Neither may reach more than two centimetres beyond the other.
    EXPECT_LT(area_of(offset(difference(walked, carved), -0.01)) + area_of(offset(difference(carved, walked), -0.01)),
              1e-5)
        << settings[0] << ' ' << settings[1] << " at " << face.outline[0][0].x << ", " << face.outline[0][0].y;
  }
  return plain / static_cast<double>(faces.size());
}

TEST(FaceInset, GivesTheLandThatCarvingDoesForMostFaces) {
  for (const char* preset : {"downtown", "suburb", "river-city", "old-town", "hill-town", "boulevards"}) {
    for (int seed = 1; seed <= 2; ++seed)
      EXPECT_GT(compare_with_carving({std::string("preset=") + preset, "seed=" + std::to_string(seed)}), 0.5) << preset;
  }
}

}  // namespace
}  // namespace cardo
