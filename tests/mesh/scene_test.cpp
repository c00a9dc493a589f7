#include <map>

#include "base/lists.hpp"
#include "mesh/build_scene.hpp"
#include "mesh/mesh_builder.hpp"
#include "render/render.hpp"
#include "render/surroundings.hpp"
#include "support/mesh_support.hpp"

namespace cardo {
namespace {

const Scene& small_scene() {
  static const Scene scene = scene_of(small_city());
  return scene;
}

TEST(Scene, GroundCoversTheMapExactlyOnce) {
  std::map<Layer, double> areas;
  double marked = 0;
  for_each_triangle(small_scene(),
                    [&](const Primitive& primitive, const std::array<Vec3, 3>& corners, Vec3 /*normal*/) {
                      const double area = cross(corners[1] - corners[0], corners[2] - corners[0]).y / 2;
                      if (primitive.layer == Layer::Street && primitive.surface == Surface::Asphalt) marked += area;
                      // Parapets and piers stand on the ground.
                      if (primitive.surface == Surface::Plaster || primitive.surface == Surface::Masonry) return;
                      areas[primitive.layer] += area;
                    });
  double bridges = 0;
  for (const Street& street : small_city().network.streets) {
    if (street.bridge) bridges += street.section.width * length_of(metres(street.points));
  }
  const double doubled = areas[Layer::Terrain] + areas[Layer::Street] - 1000 * 1000;
  EXPECT_GT(doubled, 0.7 * bridges) << "only a bridge has ground under it";
  EXPECT_LT(doubled, bridges);
  EXPECT_NEAR(areas[Layer::Water], area_of(flatten(small_city().terrain->water)), 5);
  EXPECT_GT(marked, 0.5 * areas[Layer::Street]);
}

/// Compares the points of open ground on the line between the western and eastern chunks, from each side.
void expect_no_crack(const Scene& scene) {
  std::array<std::map<long, long>, 2> seams;
  for_each_triangle(scene, [&](const Primitive& primitive, const std::array<Vec3, 3>& corners, Vec3 normal) {
    if (primitive.layer != Layer::Terrain || normal.y < 0.01) return;
    auto& seam = seams.at(corners[0].x + corners[1].x + corners[2].x > 0 ? 1 : 0);
    for (const Vec3& corner : corners) {
      if (corner.x != 0) continue;
      long& height = seam.try_emplace(std::lround(corner.z * 1000), -1'000'000).first->second;
      height = std::max(height, std::lround(corner.y * 1000));
    }
  });
  EXPECT_GT(seams[0].size(), 30U);
  EXPECT_EQ(seams[0], seams[1]);
}

TEST(Scene, ChunksMeetWithoutCracks) { expect_no_crack(small_scene()); }

TEST(Scene, SpendsTrianglesWhereTheLandIsRough) {
  const auto height = [](Vec2 at) {
    return 50 + smoothstep(0, 100, at.y) * 14 * portable::sin(at.x / 17) * portable::sin(at.y / 23);
  };
  const City city = city_from(
      recipe_with({"size=[900,1300]", "streets.method=none", "vegetation.density=0", "biomes.forest_moisture=2"}), 0,
      {land_of(1000, height)});
  Context context;
  const Scene scene = build_scene(city, context);
  expect_no_crack(scene);
  std::array<int, 2> counts{};
  double worst = 0;
  for_each_triangle(scene, [&](const Primitive& /*primitive*/, const std::array<Vec3, 3>& corners, Vec3 /*normal*/) {
    const Vec3 middle = (corners[0] + corners[1] + corners[2]) / 3.0;
    ++counts.at(middle.z < 0 ? 1 : 0);
    worst = std::max(worst, std::abs(middle.y - city.terrain->height.at({middle.x, -middle.z})));
  });
  EXPECT_GT(counts[1], 15 * counts[0]);
  EXPECT_LT(worst, 1);
}

TEST(Scene, NormalsAgreeWithWinding) {
  int opposed = 0;
  for_each_triangle(small_scene(), [&](const Primitive& primitive, const std::array<Vec3, 3>& corners, Vec3 normal) {
    // Leaves are seen from both sides.
    if (primitive.surface == Surface::Leaves) return;
    if (!(dot(cross(corners[1] - corners[0], corners[2] - corners[0]), normal) > -0.001) && ++opposed < 5) {
      ADD_FAILURE() << small_scene().material(primitive.surface).name << " at " << corners[0].x << ", "
                    << -corners[0].z;
    }
  });
  EXPECT_EQ(opposed, 0);
}

TEST(MeshBuilder, SplitsPrimitivesBeforeIndicesOverflow) {
  MeshBuilder mesh(Layer::Prop, {0, 0});
  for (int i = 0; i < 20'000; ++i) mesh.wall({}, {i, 0}, {i + 1, 0}, 0, 1);
  Chunk chunk;
  mesh.finish(chunk);
  ASSERT_EQ(chunk.primitives.size(), 2U);
  EXPECT_LT(std::ranges::max(chunk.primitives[0].indices), 65'535);
  EXPECT_EQ(chunk.primitives[0].indices.size() + chunk.primitives[1].indices.size(), 6U * 20'000);
}

Image small_picture(View view) {
  City city = small_city();
  city.recipe.render = {.width = 100, .height = 100, .samples = 2};
  Context context;
  return render(city, small_scene(), view, context);
}

TEST(Render, ShowsSkyAboveTheGroundFromLowViews) {
  for (const View view : {View::Skyline, View::Street}) {
    Image picture = small_picture(view);
    const auto is_sky = [](Pixel pixel) { return pixel.blue > 190 && pixel.blue > pixel.red; };
    EXPECT_GT(std::ranges::count_if(picture.row(0), is_sky), 15);
    EXPECT_LT(std::ranges::count_if(picture.row(99), is_sky), 15);
  }
}

TEST(Surroundings, CarryOnTheMainRoads) {
  const City& city = small_city();
  const Surroundings surroundings(city);
  const auto is_grey = [&](Vec2 at) {
    const Colour colour = surroundings.colour_at(glm::vec3(at, 20), {0, 0, 1});
    return colour.b > 0.9 * colour.g;
  };
  int roads = 0;
  for (const Street& street : city.network.streets) {
    if (!is_major(street.kind) || !(city.network.nodes[street.from].exit || city.network.nodes[street.to].exit))
      continue;
    ++roads;
    const Vec2 exit = metres(city.network.nodes[street.to].exit ? street.points.back() : street.points.front());
    for (const double radius : {15, 150}) {
      Polyline beyond = circle(exit, radius, 400);
      std::erase_if(beyond, [&](Vec2 at) { return city.bounds().contains(at); });
      const auto paved = std::ranges::count_if(beyond, is_grey);
      EXPECT_GT(paved, 0);
      EXPECT_LT(paved, count_of(beyond) / 2);
    }
  }
  EXPECT_GT(roads, 1);
}

TEST(Render, ShowsTheRiverWhereItIsFromTheTop) {
  const Image picture = small_picture(View::Top);
  int wet = 0;
  int blue = 0;
  for (int y = 0; y < 100; ++y) {
    for (int x = 0; x < 100; ++x) {
      if (small_city().terrain->shore.at({10 * x - 495, 495 - 10 * y}) > -12) continue;
      ++wet;
      blue += picture(x, y).blue > picture(x, y).red + 12 ? 1 : 0;
    }
  }
  EXPECT_GT(wet, 200);
  EXPECT_GT(blue, 0.85 * wet);
}

}  // namespace
}  // namespace cardo
