#include "mesh/build_scene.hpp"
#include "model/derived/ground.hpp"
#include "support/real_map_support.hpp"

namespace cardo {
namespace {

/// The triangles of a city's ground, streets and buildings.
class Surfaces {
 public:
  explicit Surfaces(const City& city) {
    Context context;
    for (const Chunk& chunk : build_scene(city, context).chunks) {
      for (const Primitive& primitive : chunk.primitives) {
        if (primitive.layer <= Layer::Street || primitive.layer == Layer::Building) add(primitive, chunk);
      }
    }
  }

  bool block(glm::dvec3 from, glm::dvec3 to) const {
    return std::ranges::any_of(triangles_, [&](const std::array<glm::dvec3, 3>& corners) {
      const auto turn = [&](int k) {
        return dot(to - from, cross(corners.at(k) - from, corners.at((k + 1) % 3) - from)) > 0;
      };
      const auto side = [&](glm::dvec3 at) {
        return dot(cross(corners[1] - corners[0], corners[2] - corners[0]), at - corners[0]) > 0;
      };
      return side(from) != side(to) && turn(0) == turn(1) && turn(1) == turn(2);
    });
  }

  /// A place in a lane, off the edges of the triangles.
  static glm::dvec3 over(const Street& street, int i, double up) {
    return {metres(street.points[i]) + Vec2(0.93, 1.1), street.heights[i] + up};
  }

  void expect_drivable(const Street& street) const {
    for (int i = 0; i + 1 < count_of(street.points); ++i) {
      SCOPED_TRACE(fmt::format("{} at {}, {}", street.name, metres(street.points[i]).x, metres(street.points[i]).y));
      EXPECT_TRUE(block(over(street, i, 0.5), over(street, i, -0.3)));
      for (const double up : {0.6, 2.0, 4.0}) EXPECT_FALSE(block(over(street, i, up), over(street, i + 1, up))) << up;
      EXPECT_LT(std::abs(street.heights[i + 1] - street.heights[i]),
                0.23 * distance(metres(street.points[i]), metres(street.points[i + 1])));
    }
  }

 private:
  void add(const Primitive& primitive, const Chunk& chunk) {
    for (std::size_t i = 0; i < primitive.indices.size(); i += 3) {
      const auto corner = [&](std::size_t k) {
        const glm::vec3 at = primitive.vertices[primitive.indices[i + k]].position;
        return glm::dvec3(chunk.origin.x + at.x, chunk.origin.y - at.z, at.y + chunk.level);
      };
      triangles_.push_back({corner(0), corner(1), corner(2)});
    }
  }

  std::vector<std::array<glm::dvec3, 3>> triangles_;
};

/// Gives the height of each named road nearest to the origin.
std::map<std::string, double> drive_named_roads(const City& city) {
  const Surfaces surfaces(city);
  std::map<std::string, std::pair<double, double>> nearest;
  for (const Street& street : city.network.streets) {
    if (street.name.empty()) continue;
    surfaces.expect_drivable(street);
    const Roadbed::Nearest own = Roadbed(street).nearest_to({0, 0});
    auto& known = nearest.try_emplace(street.name, kInfinity, 0).first->second;
    known = std::min(known, {own.gap, own.level});
  }
  std::map<std::string, double> heights;
  for (const auto& [name, own] : nearest) heights[name] = own.second;
  return heights;
}

/// From edge to edge through the origin, with `structure` on the `span` metres each side of that.
void add_road(OsmText& map, Vec2 heading, const std::string& tags, double span, const std::string& structure) {
  map.way({heading * -280.0, heading * -span}, tags);
  map.way({heading * -span, heading * span}, tags + " " + structure);
  map.way({heading * span, heading * 280.0}, tags);
}

TEST(RealLevels, ATunnelIsClosedAndCanBeDrivenThrough) {
  OsmText map;
  add_road(map, {1, 0}, "highway=primary name=Low", 70, "tunnel=yes");
  const City city = map.city();
  drive_named_roads(city);
  const Surfaces surfaces(city);
  const Street& tunnel = street_near(city, {0, 0});
  const glm::dvec3 middle = Surfaces::over(tunnel, count_of(tunnel.points) / 2, 2);
  for (const glm::dvec3 way : {glm::dvec3(0, 0, 3), {0, 9, 0}, {0, -9, 0}})
    EXPECT_TRUE(surfaces.block(middle, middle + way));
}

TEST(RealLevels, AShortUnderpassGetsRampsInTheRoadsThatLeadToIt) {
  OsmText map;
  add_road(map, {1, 0}, "highway=secondary name=Low", 6, "tunnel=yes layer=-1");
  map.way({{0, -280}, {0, 280}}, "highway=primary name=High");
  const std::map<std::string, double> heights = drive_named_roads(map.city());
  EXPECT_GT(heights.at("High") - heights.at("Low"), 5.1);
}

TEST(RealLevels, ABuildingOpensOverATunnelsRamp) {
  OsmText map;
  add_road(map, {1, 0}, "highway=secondary name=Low", 90, "tunnel=yes");
  map.box({66, -15}, {84, 15}, "building=apartments building:levels=5");
  const City city = map.city();
  drive_named_roads(city);
  EXPECT_EQ(city.buildings.at(0).passages.size(), 1U);
  map.box({-10, -15}, {10, 15}, "building=apartments");
  const City with_deep_one = map.city();
  for (const Building& building : with_deep_one.buildings)
    EXPECT_EQ(building.passages.empty(), contains(building.footprint, snap(Vec2(0))));
}

TEST(RealLevels, EveryLayerOfAStackClearsTheOneBelow) {
  OsmText map;
  add_road(map, direction_at(0), "highway=motorway name=A", 20, "tunnel=yes layer=-2");
  add_road(map, direction_at(0.6), "highway=motorway name=B", 20, "tunnel=yes layer=-1");
  add_road(map, direction_at(1.2), "highway=motorway name=C", 20, "");
  add_road(map, direction_at(1.8), "highway=motorway_link name=D", 30, "bridge=yes layer=1");
  add_road(map, direction_at(2.5), "highway=motorway_link name=E", 30, "bridge=yes layer=2");
  const std::map<std::string, double> heights = drive_named_roads(map.city());
  ASSERT_EQ(heights.size(), 5U);
  for (auto upper = std::next(heights.begin()); upper != heights.end(); ++upper)
    EXPECT_GT(upper->second - std::prev(upper)->second, 5.1) << upper->first;
}

TEST(RealLevels, AnUnderpassWithNoRoomForRampsIsReported) {
  OsmText map;
  map.way({{0, -200}, {0, -6}, {0, 6}, {0, 200}}, "highway=primary");
  map.way({{0, -6}, {-6, 0}}, "highway=service");
  map.way({{-6, 0}, {6, 0}}, "highway=service tunnel=yes");
  Context context;
  generate(OsmText::recipe(), map.inputs(), context);
  EXPECT_THAT(context.warnings(), testing::Contains(testing::HasSubstr("too low to pass under")));
}

}  // namespace
}  // namespace cardo
