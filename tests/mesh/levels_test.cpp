#include <map>
#include <set>

#include "formats/gltf/atlases/facade_atlas.hpp"
#include "formats/gltf/atlases/wall_atlas.hpp"
#include "mesh/far/ground_painting.hpp"
#include "mesh/ground/thinning.hpp"
#include "support/mesh_support.hpp"

namespace cardo {
namespace {

using Millimetres = std::array<long, 3>;

/// The edges of upward ground and water that lie on a chunk's sides, with their layers.
std::multiset<std::tuple<Layer, Millimetres, Millimetres>> rim_of(const Chunk& chunk, double side) {
  std::multiset<std::tuple<Layer, Millimetres, Millimetres>> edges;
  const auto rounded = [](Vec3 at) {
    return Millimetres{std::lround(at.x * 1000), std::lround(at.y * 1000), std::lround(at.z * 1000)};
  };
  const Scene scene{.chunks = {{.primitives = chunk.primitives}}};
  for_each_triangle(scene, [&](const Primitive& primitive, const std::array<Vec3, 3>& corners, Vec3 /*normal*/) {
    const Vec3 facing = cross(corners[1] - corners[0], corners[2] - corners[0]);
    for (int i = 0; i < 3 && facing.y > 1e-9; ++i) {
      const Vec3& from = corners.at(i);
      const Vec3& to = cyclic(corners, i + 1);
      const auto runs_along = [&](int axis) { return from[axis] == to[axis] && std::abs(from[axis]) == side / 2; };
      if (runs_along(0) || runs_along(2)) edges.emplace(primitive.layer, rounded(from), rounded(to));
    }
  });
  return edges;
}

/// As the finest level meets its neighbours exactly, so does any level that has its rim.
void expect_one_rim_at_all_levels(const City& city, double side) {
  const CityDetail detail(city);
  const Mesher mesher;
  for (const glm::ivec2 square : squares_over(city.bounds(), side)) {
    const auto rim_at = [&](int lod, int halvings) {
      const MeshOptions options{.groups = kGroundGroup, .lod = lod, .lod_everywhere = true, .halvings = halvings};
      return rim_of(mesher.mesh_square(square, side, detail, options), side);
    };
    const auto finest = rim_at(0, 0);
    EXPECT_GT(finest.size(), 8U);
    EXPECT_TRUE(rim_at(1, 0) == finest) << square.x << ", " << square.y;
    EXPECT_TRUE(rim_at(2, 0) == finest) << square.x << ", " << square.y;
    EXPECT_TRUE(rim_at(2, kMostHalvings) == finest) << square.x << ", " << square.y;
  }
}

TEST(Levels, MeetWithoutCracks) {
  expect_one_rim_at_all_levels(small_city(), 250);
  expect_one_rim_at_all_levels(city_with({"preset=hill-town", "size=800"}), 200);
  expect_one_rim_at_all_levels(city_with({"preset=downtown", "size=600"}), 100);
}

TEST(Levels, FarGroundHasNoGapsWithin) {
  const City city = city_with({"size=500", "terrain.water=none", "streets.retaining_walls=100"});
  const Chunk chunk =
      Mesher().mesh_square({0, 0}, 250, CityDetail(city), {.groups = kGroundGroup, .lod = 2, .lod_everywhere = true});
  std::map<std::array<double, 6>, int> unpaired;
  for_each_triangle({.chunks = {{.primitives = chunk.primitives}}},
                    [&](const Primitive& /*primitive*/, const std::array<Vec3, 3>& corners, Vec3 /*normal*/) {
                      for (int i = 0; i < 3; ++i) {
                        const Vec3& a = corners.at(i);
                        const Vec3& b = cyclic(corners, i + 1);
                        ++unpaired[{a.x, a.y, a.z, b.x, b.y, b.z}];
                        --unpaired[{b.x, b.y, b.z, a.x, a.y, a.z}];
                      }
                    });
  for (const auto& [ends, count] : unpaired) {
    const bool is_on_a_side =
        (ends[0] == ends[3] && std::abs(ends[0]) == 125) || (ends[2] == ends[5] && std::abs(ends[2]) == 125);
    EXPECT_TRUE(count == 0 || is_on_a_side) << ends[0] << ", " << ends[2];
  }
}

TEST(Thinning, KeepsWithinItsLeeway) {
  const auto height = [](Vec2 at) { return 3 * portable::sin(at.x / 15) * portable::cos(at.y / 11); };
  Triangulation full({{0, 0}, {100, 100}});
  for (int i = 0; i < 4000; ++i) full.add_point(snap({Random(i).range("x", 0, 100), Random(i).range("y", 0, 100)}));
  std::vector<Vec3> tops;
  for (const Point point : full.points()) tops.emplace_back(metres(point), height(metres(point)));
  HalfEdges mesh(full);
  thin(mesh, {&full.points(),
              &tops,
              std::vector<int>(full.triangle_count()),
              std::vector<float>(tops.size(), 1),
              {0.3, 0, 100}});
  EXPECT_LT(mesh.triangle_count(), full.triangle_count() / 3);
  double area = 0;
  for (int half = 0; half < count_of(mesh.starts); half += 3) {
    const Vec3 first = tops[mesh.starts[half]];
    const Vec3 along = tops[mesh.starts[half + 1]] - first;
    const Vec3 across = tops[mesh.starts[half + 2]] - first;
    const double size = cross(Vec2(along), Vec2(across));
    ASSERT_GT(size, 0);
    area += size / 2;
    for (const Vec3& top : tops) {
      const Vec2 shares = Vec2(cross(Vec2(top - first), Vec2(across)), cross(Vec2(along), Vec2(top - first))) / size;
      if (shares.x < 0 || shares.y < 0 || shares.x + shares.y > 1) continue;
      EXPECT_NEAR(first.z + shares.x * along.z + shares.y * across.z, top.z, 0.3001);
    }
  }
  EXPECT_NEAR(area, 100 * 100, 1e-6);
}

TEST(GroundPainting, HasStreetsAndWaterWhereTheyAre) {
  const City& city = small_city();
  const Image image = paint_ground({.box = city.bounds(), .side = 1000}, CityDetail(city), MaterialBook());
  const auto pixel_at = [&](Vec2 at) { return image.clamped(floor_to_int(at.x + 500), floor_to_int(500 - at.y)); };
  const auto is_grey = [&](const Street& street) {
    const Pixel pixel = pixel_at(halfway_along(metres(street.points)).offset(0, 0.3 * street.section.carriageway));
    return std::abs(pixel.green - pixel.blue) < 8;
  };
  EXPECT_GT(std::ranges::count_if(city.network.streets, is_grey), 0.97 * count_of(city.network.streets));
  std::vector<Vec2> wet = grid_inside(city.terrain->water[0], 10);
  const auto is_blue = [&](Vec2 at) { return pixel_at(at).blue > pixel_at(at).red + 30; };
  EXPECT_GT(std::ranges::count_if(wet, is_blue), 0.85 * count_of(wet));
}

TEST(FacadeAtlas, ShowsTheTexelsOfEachFacade) {
  const Mesher mesher;
  Chunk chunk = mesher.mesh_square({0, 0}, 250, CityDetail(small_city()), {.groups = kBuildingGroup, .lod = 1});
  pack_materials(chunk, mesher.book());
  const auto texel = [](const Image& image, const Primitive& primitive, std::size_t first) {
    glm::dvec2 uv(0);
    for (std::size_t i = 0; i < 3; ++i)
      uv += glm::dvec2(primitive.vertices[primitive.indices[first + i]].uv) * std::array{0.2113, 0.3331, 0.4556}.at(i);
    return image[glm::ivec2(fract(uv) * Vec2(image.columns(), image.rows()))];
  };
  FacadeAtlas atlas(mesher.book());
  std::vector<Chunk> stacked;
  std::erase_if(chunk.primitives, [&](const Primitive& own) { return mesher.book().stacked_rows(own.surface) == 0; });
  for (const Primitive& primitive : chunk.primitives)
    atlas.take_in(stacked.emplace_back(Chunk{.primitives = {primitive}}));
  ASSERT_GT(stacked.size(), 8U);
  std::map<Surface, Image> pages;
  int tried = 0;
  int same = 0;
  for (int i = 0; i < count_of(stacked); ++i) {
    const Primitive& moved = stacked[i].primitives[0];
    if (!pages.contains(moved.surface)) pages[moved.surface] = atlas.page(moved.surface).colour;
    const Image own = mesher.book().material(chunk.primitives[i].surface).colour;
    for (std::size_t first = 0; first < moved.indices.size(); first += 3, ++tried)
      same += texel(pages[moved.surface], moved, first) == texel(own, chunk.primitives[i], first) ? 1 : 0;
  }
  EXPECT_GT(same, 0.995 * tried);
}

}  // namespace
}  // namespace cardo
