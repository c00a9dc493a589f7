#include "render/surroundings.hpp"

#include "base/lists.hpp"
#include "materials/materials.hpp"
#include "materials/seasons.hpp"
#include "mesh/props/plant_mesh.hpp"
#include "mesh/structures/bridge.hpp"
#include "model/derived/ground.hpp"

namespace cardo {
namespace {

constexpr int kRings = 64;

/// How many times the map's size a ring is. The first is tucked under its edge, and the last reaches the horizon.
double scale_of(int ring) { return ring + 1 == kRings ? 40 : 0.997 + 0.008 * ring + 0.0008 * ring * ring; }

Vec2 ring_position(Vec2 rim, int ring) {
  // Twisting the rings makes a river wander on.
  const double scale = scale_of(ring);
  return turned(rim, direction_at(0.05 * std::sin(14 * (std::sqrt(scale) - 1)) * smoothstep(1, 1.2, scale))) * scale;
}

void smooth_loop(std::vector<double>& heights, int passes) {
  for (int pass = 0; pass < passes; ++pass) {
    const std::vector<double> rough = heights;
    for (int i = 0; i < count_of(rough); ++i) heights[i] = (cyclic(rough, i - 1) + rough[i] + cyclic(rough, i + 1)) / 3;
  }
}

/// A column for each point of the rim and a row for each ring. High land fades into new hills of its own height.
Grid<Vec3> land_beyond(const City& city, const Polyline& rim) {
  const Terrain& terrain = city.terrain;
  const Ground ground(city);
  std::vector<double> heights;
  for (const Vec2 at : rim)
    heights.push_back(terrain.shore.at(at) < 0 ? terrain.height.at(at) : ground.height_at(ring_position(at, 0)) - 0.5);
  std::vector<double> broad = heights;
  smooth_loop(broad, 500);
  const double lowest = std::ranges::min(heights);
  // The water level steps from one body to the next, and the rings would draw each step out into a long scarp.
  std::vector<double> feet;
  feet.reserve(rim.size());
  for (const Vec2 at : rim) feet.push_back(std::max(lowest, terrain.water_level.at(at)) + 4);
  smooth_loop(feet, 200);
  const Noise hills{7, 0.33 * length(city.bounds().size()), 5, 0.45};
  Grid<Vec3> points(count_of(rim), kRings);
  for (int ring = 0; ring < kRings; ++ring, smooth_loop(heights, 1)) {
    for (int i = 0; i < count_of(rim); ++i) {
      const Vec2 at = ring_position(rim[i], ring);
      const double foot = feet[i];
      const double hill =
          foot + std::max(0.0, broad[i] - foot) * (1.3 - 1.6 * std::min(0.75, std::abs(1.0 * hills.at(at.x, at.y))));
      const double share = smoothstep(1, 1.4, scale_of(ring)) * smoothstep(0, 40, heights[i] - foot);
      points(i, ring) = {at, mix(heights[i], hill, share)};
    }
  }
  return points;
}

void add_rings(const Grid<Vec3>& points, const Paint& paint, MeshBuilder& mesh) {
  const int count = points.columns();
  std::vector<MeshBuilder::Corner> corners;
  std::vector<int> indices;
  for (int ring = 0; ring < points.rows(); ++ring) {
    for (int i = 0; i < count; ++i) {
      const int next = (i + 1) % count;
      const Vec3 outward = points.clamped(i, ring + 1) - points.clamped(i, ring - 1);
      const Vec3 normal = cross(outward, points(next, ring) - points((i + count - 1) % count, ring));
      corners.push_back({points(i, ring), normalize(normal), Vec2(0), paint.tint});
      if (ring == 0) continue;
      const int inner = (ring - 1) * count;
      indices.insert(indices.end(), {inner + i, inner + count + i, inner + count + next, inner + i,
                                     inner + count + next, inner + next});
    }
  }
  mesh.smooth(paint.surface, corners, indices);
}

/// Each river leaves at its own level, and the sheet sinks under the dry land between them.
Grid<Vec3> water_beyond(const Terrain& terrain, const Polyline& rim) {
  std::vector<double> levels;
  for (const Vec2 at : rim) levels.push_back(terrain.water_level.at(at));
  const double lowest = std::ranges::min(levels);
  Grid<Vec3> points(count_of(rim), kRings / 3 + 1);
  for (int row = 0; row < points.rows(); ++row) {
    for (int i = 0; i < count_of(rim); ++i) {
      points(i, row) = {ring_position(rim[i], 3 * row), terrain.shore.at(rim[i]) < 25 ? levels[i] : lowest - 2};
    }
  }
  return points;
}

/// Null where there is no field but a hedge or copse.
std::optional<Colour> field_at(Vec2 place, double crowns) {
  constexpr std::array kFields{0x6a7f43U, 0x74854aU, 0x66793fU, 0x7d8a4eU, 0xa3976aU,
                               0x998f5eU, 0x7b884aU, 0x847259U, 0x6d8146U};
  const Vec2 bent = turned(place, {0.92, 0.39}) +
                    170.0 * Vec2(Noise{1, 1100}.at(place.x, place.y), Noise{2, 1100}.at(place.x, place.y));
  const double across = bent.y / 125;
  const Random row(floor_to_int(across));
  const double along = bent.x / row.range("length", 90, 190) + row.unit("shift");
  const Random field = row.with(floor_to_int(along));
  const double from_hedge = 125 * std::min(across - std::floor(across), along - std::floor(along));
  if (from_hedge < 3 + 12 * crowns && field.chance("hedge", 0.7)) return std::nullopt;
  return rgb(field.pick("crop", kFields));
}

/// It turns from the street's heading to follow the rings, as rivers do, and so stays on its own bank.
Polyline road_beyond(const Pose& exit) {
  constexpr double kTurn = 120;
  Polyline line{exit.at, exit.offset(kTurn / 3, 0)};
  for (int ring = 0; ring < kRings - 1; ring += 2) {
    if (const Vec2 at = ring_position(exit.at, ring); distance(at, exit.at) > kTurn) line.push_back(at);
  }
  return simplify(smooth(resample(line, 12), 6), 0.5);
}

void add_tree(Plant tree, const Recipe& recipe, double range, double spread, MeshBuilder& mesh) {
  const Climate climate{&recipe.biomes, recipe.scene.season};
  if (range < 90) tree.sprays = kCloseSprays;
  if (range < 450) {
    mesh_plant(tree, climate, mesh);
  } else {
    mesh_far_plant(tree, climate, mesh, spread);
  }
}

}  // namespace

Surroundings::Surroundings(const City& city) : city_(&city), biomes_(city), colours_(city.recipe.biomes) {
  for (const Node& node : city.network.nodes) {
    if (!node.exit || node.arms.empty()) continue;
    const Street& street = city.network.streets[node.arms[0].street];
    if (!is_major(street.kind) || street.storey != Storey::Ground) continue;
    const Vec2 inward = metres(cyclic(street.points, node.arms[0].backwards ? -2 : 1));
    Polyline line = road_beyond({metres(node.at), unit(metres(node.at) - inward)});
    const Box box = bounds_of(line).grown(street.section.width);
    roads_.push_back({std::move(line), street.section.carriageway / 2, box});
  }
}

bool Surroundings::is_on_road(Vec2 place) const {
  return std::ranges::any_of(roads_, [&](const Road& road) {
    return road.box.contains(place) && distance_to_line(road.line, place) < road.half_width;
  });
}

double Surroundings::woods_in(const Habitat& habitat) const {
  const VegetationSettings& plants = city_->recipe.vegetation;
  return habitat.weights[kForest] * saturate(plants.density * plants.forest);
}

void Surroundings::add_woods(const Grid<Vec3>& land, const Grid<Vec3>& water, Vec3 eye, MeshBuilder& mesh) const {
  // Square metres for each tree, as in the map's own woods. Further out, fewer and wider ones cover the same ground.
  constexpr double kRoomForATree = 125;
  constexpr double kMostTrees = 300'000;
  constexpr int kWoodedRings = 36;
  const Vec2 size = city_->bounds().size();
  const double least_spread = std::max(1.0, std::sqrt(size.x * size.y / kRoomForATree / kMostTrees));
  // On a vast map, a tree is smaller than a pixel.
  if (least_spread > 2) return;
  for (int ring = 0; ring < kWoodedRings; ++ring) {
    const double spread = least_spread * (0.3 + 0.7 * scale_of(ring));
    for (int i = 0; i < land.columns(); ++i) {
      const int next = (i + 1) % land.columns();
      const Vec3 normal = cross(land(i, ring + 1) - land(i, ring), land(next, ring) - land(i, ring));
      const Vec2 gradient = Vec2(normal) / -normal.z;
      const double places = normal.z / (kRoomForATree * spread * spread);
      for (int k = 0; k < places; ++k) {
        const Random draw = Random("backdrop").with(ring, i).with(k);
        const double along = draw.unit("along");
        const Vec3 at = glm::mix(glm::mix(land(i, ring), land(next, ring), along),
                                 glm::mix(land(i, ring + 1), land(next, ring + 1), along), draw.unit("out"));
        const Habitat habitat = biomes_.at(Vec2(at), at.z, gradient, gradient);
        const double fading = smoothstep(kWoodedRings, kWoodedRings - 6, ring);
        if (!draw.chance("grows", std::min(1.0, places - k) * fading * woods_in(habitat)) ||
            at.z < water(i, ring / 3).z + 1 || city_->bounds().contains(Vec2(at)) || is_on_road(Vec2(at)))
          continue;
        const bool conifer =
            draw.chance("conifer", mix(city_->recipe.vegetation.conifers, 1, smoothstep(0, 0.5, habitat.chill)));
        const double radius = draw.range("radius", 4.4, 7) * (1 - 0.35 * habitat.chill);
        add_tree({conifer ? Species::Spruce : Species::Oak, at, radius, 2, 6, draw}, city_->recipe, distance(at, eye),
                 spread, mesh);
      }
    }
  }
}

Chunk Surroundings::mesh(Vec3 eye) const {
  const Box& bounds = city_->bounds();
  Polyline rim = subdivide(loop_of(ring_of(bounds)), std::max(bounds.size().x, bounds.size().y) / 300);
  rim.pop_back();
  MeshBuilder mesh(Layer::Terrain, Vec2(0));
  const Grid<Vec3> land = land_beyond(*city_, rim);
  const Grid<Vec3> water = water_beyond(city_->terrain, rim);
  add_rings(land, {Surface::Grass, rgb(0x7c8a5c)}, mesh);
  if (!city_->terrain->water.empty()) add_rings(water, {Surface::Water, water_tint()}, mesh);
  add_woods(land, water, eye, mesh);
  Chunk chunk;
  mesh.finish(chunk);
  return chunk;
}

Colour Surroundings::colour_at(glm::vec3 at, glm::vec3 normal) const {
  constexpr float kTextureMean = 0.75F;
  const Recipe& recipe = city_->recipe;
  const Vec2 place(at);
  if (is_on_road(place)) return asphalt_paint().tint * kTextureMean;
  const Vec2 gradient = Vec2(normal) / -std::max(0.1, 1.0 * normal.z);
  const Habitat habitat = biomes_.at(place, at.z, gradient, gradient);
  const float crowns = Noise{3, 13, 2}.at(at.x, at.y);
  const Colour trees = rgb(0x394e2e) * std::max(0.1F, 1 + 1.3F * crowns);
  Colour colour = colours_.of(habitat) * (kTextureMean + 0.1F * crowns);
  const double farmed = (recipe.has_town() ? smoothstep(0, 0.8, recipe.vegetation.fields) : 0) *
                        habitat.weights[kGrass] * (1 - habitat.chill) * smoothstep(0.2, 0.13, length(gradient));
  if (farmed > 0) colour = glm::mix(colour, field_at(place, crowns).value_or(trees), static_cast<float>(farmed));
  colour = seasonal_tint(Surface::Meadow, colour / kTextureMean, normal.z, recipe.scene.season) * kTextureMean;
  return glm::mix(colour, trees, static_cast<float>(woods_in(habitat)));
}

}  // namespace cardo
