#include "mesh/ground/ground_mesh.hpp"

#include <map>

#include "base/lists.hpp"
#include "materials/materials.hpp"
#include "mesh/ground/cover_paint.hpp"
#include "mesh/ground/ground_colours.hpp"
#include "mesh/ground/ground_plan.hpp"
#include "mesh/ground/kerb_drop.hpp"
#include "mesh/ground/kerb_faces.hpp"
#include "mesh/ground/sheets.hpp"
#include "mesh/ground/street_grain.hpp"
#include "mesh/structures/bridge.hpp"

namespace cardo {
namespace {

/// Of a street that crosses a tunnel's cutting.
constexpr double kSlabDepth = 0.45;

class GroundMesher {
 public:
  GroundMesher(const Box& box, const CityDetail& detail, const GroundLayers& layers, const GroundLevel& level)
      : box_(box),
        detail_(&detail),
        layers_(layers),
        painting_(level.painting),
        is_close_(level.is_close),
        plan_(plan_ground(box, detail, level)),
        areas_(plan_.mesh.windings()) {
    const Polyline places = metres(plan_.mesh.points());
    spots_ = detail.ground.spots_at(places);
    tops_.reserve(places.size());
    for (int i = 0; i < count_of(places); ++i) tops_.emplace_back(places[i], spots_[i].height);
    habitats_.resize(tops_.size());
    find_drops();
    int lot = -1;
    keys_.resize(areas_.size(), kBed);
    for (int triangle = 0; triangle < mesh_.triangle_count(); ++triangle) {
      if (has_top(triangle)) keys_[triangle] = sheet_of(triangle, lot);
    }
    if (level.leeway) thin_out(*level.leeway);
    find_normals();
    if (painting_) find_road_sides();
  }

  void build() {
    std::map<int, std::vector<int>> sheets;
    const auto add_to = [&](int key, int triangle) {
      constexpr std::size_t kUsualSheet = 64;
      std::vector<int>& sheet = sheets[key];
      if (sheet.empty()) sheet.reserve(kUsualSheet);
      sheet.push_back(triangle);
    };
    levels_.resize(areas_.size());
    for (int triangle = 0; triangle < mesh_.triangle_count(); ++triangle)
      levels_[triangle] =
          (has(triangle, kWaterArea) ? 4 : 0) + (has_top(triangle) ? 2 : 0) + (is_road(triangle) ? 1 : 0);
    for (int triangle = 0; triangle < mesh_.triangle_count(); ++triangle) {
      if (has(triangle, kWaterArea)) {
        add_to(kWater, triangle);
        add_to(kBed, triangle);
      }
      if (has_top(triangle)) add_to(keys_[triangle], triangle);
      if (is_deck(triangle)) add_underside(triangle, kDeckDepth);
      if (spans_cutting(triangle)) add_underside(triangle, kSlabDepth);
      for (int half = 3 * triangle; half < 3 * triangle + 3; ++half) {
        add_step(half);
        if (painting_) add_far_kerb(half);
      }
    }
    kerbs_.finish(*layers_.street);
    slots_.assign(tops_.size(), -1);
    corners_.reserve(tops_.size());
    indices_.reserve(3 * areas_.size());
    for (const auto& [key, triangles] : sheets) {
      if (is_close_ && follows_street(key)) {
        add_sheets_along_streets(key, triangles);
      } else {
        add_sheet(key, covering_of(key, painting_, detail_->index), triangles);
      }
    }
  }

 private:
  bool has(int triangle, GroundArea area) const { return areas_[triangle][area] > 0; }
  bool is_street(int triangle) const { return has(triangle, kPavedArea) || has(triangle, kCarriagewayArea); }
  bool is_carriageway(int triangle) const { return has(triangle, kCarriagewayArea) && !has(triangle, kMedianArea); }
  /// Whether it lies a kerb's height below the pavement. A far road does so only at the box's sides.
  bool is_road(int triangle) const { return !painting_ && is_carriageway(triangle); }
  bool spans_cutting(int triangle) const {
    return has(triangle, kCuttingArea) && is_street(triangle) && !has(triangle, kWaterArea);
  }
  bool is_deck(int triangle) const { return has(triangle, kWaterArea) && is_street(triangle); }
  bool has_top(int triangle) const {
    return (!has(triangle, kWaterArea) && !has(triangle, kCuttingArea)) || is_street(triangle);
  }
  const Vec3& corner(int triangle, int i) const { return tops_[mesh_.starts[3 * triangle + i]]; }
  Vec3 centre_of(int triangle) const { return (corner(triangle, 0) + corner(triangle, 1) + corner(triangle, 2)) / 3.0; }
  double water_level(Vec2 place) const { return detail_->city.terrain->water_level.at(place); }
  double bed_at(Vec2 place) const {
    return std::min(detail_->city.terrain->height.at(place), water_level(place) - 0.4);
  }

  const Habitat& habitat_of(int vertex) {
    std::optional<Habitat>& habitat = habitats_[vertex];
    if (!habitat) habitat = detail_->biomes.at(Vec2(tops_[vertex]), tops_[vertex].z);
    return *habitat;
  }

  bool carries_biome_colour(int vertex) {
    return !detail_->city.districts->in_town(Vec2(tops_[vertex])) || habitat_of(vertex).fertility() <= 0.9;
  }

  void find_drops() {
    drops_.resize(tops_.size());
    for (int vertex = 0; vertex < count_of(tops_); ++vertex) {
      if (spots_[vertex].to_street <= 0.1) drops_[vertex] = drop_at(Vec2(tops_[vertex]), plan_.drops);
    }
  }

  /// On the land or the pavement.
  Vec3 dropped(int vertex) const { return tops_[vertex] - Vec3(0, 0, drops_[vertex].depth); }

  void thin_out(const Leeway& leeway) {
    // A painted line is so narrow that a slight change in its width shows.
    constexpr float kMarkingFreedom = 0.25F;
    // Things drive on far streets too, and a path is narrow.
    constexpr float kFarStreetFreedom = 0.5F;
    std::vector<float> freedom(tops_.size(), 1);
    for (int vertex = 0; vertex < plan_.relief_points && !painting_; ++vertex) {
      if (carries_biome_colour(vertex)) freedom[vertex] = 0;
    }
    for (int half = 0; half < count_of(mesh_.starts); ++half) {
      float& own = freedom[mesh_.starts[half]];
      if (keys_[half / 3] == kMarking) own = std::min(own, kMarkingFreedom);
      if (keys_[half / 3] == kFarStreet) own = std::min(own, kFarStreetFreedom);
      // These have heights of their own.
      if (has(half / 3, kWaterArea) || has(half / 3, kCuttingArea)) own = 0;
      if (painting_ && mesh_.twins[half] == Triangulation::kNone && is_carriageway(half / 3))
        starts_road_side_[mesh_.starts[half]] = 1;
    }
    std::vector<Vec3> places(tops_.size());
    for (int vertex = 0; vertex < count_of(places); ++vertex) places[vertex] = dropped(vertex);
    const std::vector<int> kept = thin(mesh_, {&plan_.mesh.points(), &places, keys_, std::move(freedom), leeway});
    for (int i = 0; i < count_of(kept); ++i) {
      areas_[i] = areas_[kept[i]];
      keys_[i] = keys_[kept[i]];
    }
    areas_.resize(kept.size());
  }

  /// Far roads have no kerbs, but dip to meet the road of the next chunk, which may have them.
  void find_road_sides() {
    dips_.resize(mesh_.starts.size());
    std::vector<int> road_sides(tops_.size());
    for (int half = 0; half < count_of(dips_); ++half) {
      if (mesh_.twins[half] != Triangulation::kNone || starts_road_side_[mesh_.starts[half]] == 0) continue;
      for (const int end : {half, Triangulation::next(half)}) {
        dips_[end] = 1;
        ++road_sides[mesh_.starts[end]];
      }
    }
    for (int half = 0; half < count_of(dips_); ++half) {
      if (road_sides[mesh_.starts[half]] == 2) dips_[half] = 1;
    }
  }

  bool dips(int half) const { return painting_ && dips_[half] != 0; }
  /// The start of a half-edge, on the top of its triangle.
  Vec3 far_corner(int half) const {
    return dips(half) ? tops_[mesh_.starts[half]] - Vec3(0, 0, Ground::kKerb) : dropped(mesh_.starts[half]);
  }

  void add_far_kerb(int half) {
    const int twin = mesh_.twins[half];
    if (twin == Triangulation::kNone || !has_top(half / 3) || !has_top(twin / 3)) return;
    const int end = Triangulation::next(half);
    const int twin_end = Triangulation::next(twin);
    if ((dips(twin_end) && !dips(half)) || (dips(twin) && !dips(end)))
      layers_.street->face(kerb_paint(), {far_corner(twin_end), far_corner(twin), far_corner(end), far_corner(half)});
  }

  void find_normals() {
    normals_.assign(tops_.size(), Vec3(0, 0, 1e-6));
    for (int triangle = 0; triangle < mesh_.triangle_count(); ++triangle) {
      if (!has_top(triangle)) continue;
      const Vec3 normal = cross(corner(triangle, 1) - corner(triangle, 0), corner(triangle, 2) - corner(triangle, 0));
      for (int i = 0; i < 3; ++i) normals_[mesh_.starts[3 * triangle + i]] += normal;
    }
    find_side_normals();
    const Terrain& terrain = detail_->city.terrain;
    for (int i = 0; i < count_of(tops_); ++i) {
      if (const Vec2 at(tops_[i]); terrain.is_border(at))
        normals_[i] = {-smoothstep(0, 10, spots_[i].to_street) * terrain.wide_height().gradient(at, 5), 1};
      normals_[i] = normalize(normals_[i]);
    }
  }

  /// On the box's sides the triangles are only half known; the height function is the same for both chunks.
  void find_side_normals() {
    std::vector<int> vertices;
    std::vector<Vec2> probes;
    vertices.reserve(tops_.size());
    probes.reserve(tops_.size());
    for (int i = 0; i < count_of(tops_); ++i) {
      const Vec2 at(tops_[i]);
      if (box_.depth_of(at) >= 0.001) continue;
      vertices.push_back(i);
      probes.insert(probes.end(), {at + Vec2(kNormalProbe, 0), at + Vec2(0, kNormalProbe)});
    }
    const std::vector<Ground::Spot> spots = detail_->ground.spots_at(probes);
    for (int i = 0; i < count_of(vertices); ++i) {
      const double height = tops_[vertices[i]].z;
      normals_[vertices[i]] = {height - spots[2 * i].height, height - spots[2 * i + 1].height, kNormalProbe};
    }
  }

  int road_sheet_of(int triangle) const {
    if (has(triangle, kMarkingArea)) return kMarking;
    if (has(triangle, kGutterArea)) return kGutter;
    if (has(triangle, kPatchArea)) return kPatch;
    return has(triangle, kSettsArea) ? kSetts : kRoad;
  }

  int pavement_sheet_of(int triangle) const {
    if (has(triangle, kKerbArea)) return kKerb;
    const auto is_tactile = [&](int i) { return drops_[mesh_.starts[3 * triangle + i]].is_tactile; };
    return is_tactile(0) || is_tactile(1) || is_tactile(2) ? kRamp : kPavement;
  }

  bool is_quay(int triangle) const {
    if (!has(triangle, kQuayArea) && !has(triangle, kPathArea)) return false;
    const Vec3 middle = centre_of(triangle);
    return detail_->city.terrain->waterfront.at(Vec2(middle)) < kPromenadeSetback + kPathWidth &&
           middle.z > water_level(Vec2(middle)) + kLowestQuay;
  }

  int sheet_of(int triangle, int& lot) {
    if (painting_) return is_street(triangle) ? kFarStreet : kFarLand;
    if (has(triangle, kMedianArea)) return has(triangle, kVergeArea) ? kVerge : kKerb;
    if (has(triangle, kCarriagewayArea)) return road_sheet_of(triangle);
    if (has(triangle, kPavedArea)) return pavement_sheet_of(triangle);
    if (is_quay(triangle)) return kQuay;
    if (has(triangle, kRunwayArea)) return has(triangle, kMarkingArea) ? kLevelMarking : kRunway;
    if (has(triangle, kBayArea)) return kLevelMarking;
    if (has(triangle, kDriveArea)) return kDrive;
    if (has(triangle, kPathArea)) return kPath;
    const Vec2 middle(centre_of(triangle));
    lot = detail_->index.lot_at(middle, lot);
    if (lot >= 0 && !is_wild(detail_->city.lots[lot].use)) return is_forecourt(triangle, lot) ? kForecourt : lot;
    // The slivers between a real street and its mapped pavements are in no lot.
    if (lot < 0 && detail_->city.terrain->real && detail_->city.districts->in_town(middle)) return kForecourt;
    double rock = 0;
    for (int i = 0; i < 3; ++i) rock += habitat_of(mesh_.starts[3 * triangle + i]).weights[kRock] / 3;
    return rock > 0.6 ? kCrag : kWild;
  }

  /// The sliver between a straight wall on the street line and a curved pavement.
  bool is_forecourt(int triangle, int lot) const {
    const Building* building = detail_->index.building_on(lot);
    if (building == nullptr || detail_->index.has_garden(lot) || building->use == Use::Industrial ||
        building->use == Use::Retail)
      return false;
    const auto near = [&](int i) { return spots_[mesh_.starts[3 * triangle + i]].to_street < 3; };
    return near(0) && near(1) && near(2);
  }

  /// `repeat` is the size of the cover's texture.
  void add_corner(int vertex, int key, const Covering& cover, double repeat) {
    const Vec2 at(tops_[vertex]);
    const Vec2 local = at - texture_origin_;
    MeshBuilder::Corner& made = corners_.emplace_back();
    made = {tops_[vertex], normals_[vertex], Vec2(dot(local, cover.grain), cross(cover.grain, local)) / repeat,
            cover.paint.tint};
    if (cover.place) made.uv = cover.place(at) * cover.scale / repeat + cover.shift;
    if (painting_ && key <= kFarLand) made.uv = (at - painting_->cover.low) / painting_->cover.size() - Vec2(0, 1);
    made.at.z -= is_on_carriageway(key) ? Ground::kKerb : drops_[vertex].depth;
    if (key == kRoad) made.tint *= plan_.tracks.shade_at(at);
    if (key == kBed || key == kWater) {
      made.at.z = key == kBed ? bed_at(at) : water_level(at);
      made.normal = {0, 0, 1};
    }
    if (key == kWater) made.tint = colours_.water(at);
    // Strata lie level, so the texture is wrapped round the hill.
    if (key == kCrag)
      made.uv = Vec2(0.75 * (local.x + local.y), -made.at.z - 0.25 * (local.x - local.y)) / tile_size(Surface::Rock);
    if (key == kWild || key == kCrag || cover.paint.surface == Surface::Grass || cover.paint.surface == Surface::Crop) {
      made.tint = colours_.soil(at, normals_[vertex].z, habitat_of(vertex),
                                key == kWild || key == kCrag ? std::nullopt : std::optional(made.tint));
    }
  }

  void add_sheets_along_streets(int key, const std::vector<int>& triangles) {
    const StreetGrain grain(box_, detail_->index);
    std::map<int, std::vector<int>> streets;
    for (const int triangle : triangles) streets[grain.street_at(Vec2(centre_of(triangle)))].push_back(triangle);
    for (const auto& [street, own] : streets) {
      Covering cover = close_covering_of(key, detail_->index);
      if (street >= 0) cover.place = [&grain, number = street](Vec2 at) { return grain.place_on(number, at); };
      add_sheet(key, cover, own);
    }
  }

  void add_sheet(int key, const Covering& cover, const std::vector<int>& triangles) {
    const double repeat = key <= kFarLand ? 1 : tile_size(cover.paint.surface);
    corners_.clear();
    indices_.clear();
    for (const int triangle : triangles) {
      for (int i = 0; i < 3; ++i) {
        const int vertex = mesh_.starts[3 * triangle + i];
        if (key == kFarStreet && dips(3 * triangle + i)) {
          indices_.push_back(count_of(corners_));
          add_corner(vertex, key, cover, repeat);
          corners_.back().at = far_corner(3 * triangle + i);
          continue;
        }
        if (slots_[vertex] < 0) {
          slots_[vertex] = count_of(corners_);
          add_corner(vertex, key, cover, repeat);
        }
        indices_.push_back(slots_[vertex]);
      }
      flatten_if_opposed(corners_, std::span(indices_).last(3));
    }
    for (const int triangle : triangles) {
      for (int i = 0; i < 3; ++i) slots_[mesh_.starts[3 * triangle + i]] = -1;
    }
    MeshBuilder* layer = key == kWater ? layers_.water : layers_.terrain;
    if (is_in_street_layer(key)) layer = layers_.street;
    layer->smooth(cover.paint.surface, corners_, indices_);
  }

  /// A steep triangle whose shared normals face away from it gets vertices of its own.
  static void flatten_if_opposed(std::vector<MeshBuilder::Corner>& corners, std::span<int> triangle) {
    const Vec3 first = corners[triangle[0]].at;
    const Vec3 facing = cross(corners[triangle[1]].at - first, corners[triangle[2]].at - first);
    if (dot(facing, corners[triangle[0]].normal + corners[triangle[1]].normal + corners[triangle[2]].normal) >= 0)
      return;
    for (int& index : triangle) {
      MeshBuilder::Corner own = corners[index];
      own.normal = normalize(facing);
      index = count_of(corners);
      corners.push_back(own);
    }
  }

  void add_underside(int triangle, double depth) {
    const Vec3 down(0, 0, -depth);
    layers_.street->face(concrete(),
                         {corner(triangle, 0) + down, corner(triangle, 2) + down, corner(triangle, 1) + down});
  }

  /// Closes the gap under a half-edge whose own triangle is higher than its neighbour.
  void add_step(int half) {
    if (mesh_.twins[half] == Triangulation::kNone) return;
    const int own = half / 3;
    const int other = mesh_.twins[half] / 3;
    if (levels_[own] == levels_[other]) return;
    const Vec3& from = tops_[mesh_.starts[half]];
    const Vec3& to = tops_[mesh_.end_of(half)];
    const auto up = [](double height) { return Vec3(0, 0, height); };
    // A street may cut a bank lower than the bed beside it, which would twist the wall.
    const auto foot_under = [&](Vec3 top) { return Vec3(Vec2(top), std::min(top.z, bed_at(Vec2(top)))); };
    if (has_top(own) && !is_road(own) && is_road(other))
      kerbs_.add({mesh_.starts[half], from, drops_[mesh_.starts[half]].depth},
                 {mesh_.end_of(half), to, drops_[mesh_.end_of(half)].depth});
    if (!has(own, kWaterArea) && has(other, kWaterArea)) {
      const Vec3 drop = up(is_road(own) || is_road(other) ? Ground::kKerb : 0);
      layers_.terrain->face({Surface::Masonry, rgb(0xa9a08f)},
                            {foot_under(from - drop), foot_under(to - drop), to - drop, from - drop});
    }
    if (has_top(own) && !has_top(other) && !has(other, kWaterArea)) {
      const Vec3 drop = up(is_road(own) ? Ground::kKerb : 0);
      layers_.street->face(concrete(), {from - up(kSlabDepth), to - up(kSlabDepth), to - drop, from - drop});
    }
    if (is_deck(own) && !has_top(other)) mesh_parapet(from, to, *layers_.street, !painting_);
  }

  Box box_;
  /// Textures repeat a whole number of times in 100 m, so they run on from chunk to chunk.
  Vec2 texture_origin_ = floor(box_.low / 100.0) * 100.0;
  const CityDetail* detail_;
  GroundColours colours_{detail_->city};
  GroundLayers layers_;
  std::optional<GroundPainting> painting_;
  bool is_close_;
  GroundPlan plan_;
  HalfEdges mesh_{plan_.mesh};
  std::vector<Winding> areas_;
  std::vector<int> keys_;  ///< For each triangle, the sheet of its top.
  /// For each vertex of far ground, whether the box's side runs on from it across a carriageway.
  std::vector<char> starts_road_side_ = std::vector<char>(painting_ ? plan_.mesh.points().size() : 0);
  std::vector<char> dips_;   ///< For each half-edge of far ground, whether it starts a kerb's height lower.
  std::vector<int> levels_;  ///< For each triangle. There is a step only between two that differ in it.
  KerbFaces kerbs_{plan_.mesh.points().size()};
  std::vector<Ground::Spot> spots_;
  std::vector<Vec3> tops_;       ///< For each vertex of the mesh, at the height of land or pavement.
  std::vector<KerbDrop> drops_;  ///< How far below that a dropped kerb takes it.
  std::vector<Vec3> normals_;
  std::vector<std::optional<Habitat>> habitats_;
  std::vector<MeshBuilder::Corner> corners_;  ///< Of the sheet being built.
  std::vector<int> indices_;
  std::vector<int> slots_;  ///< For each vertex, its index among those corners.
};

}  // namespace

void mesh_ground(const Box& box, const CityDetail& detail, const GroundLayers& layers, const GroundLevel& level) {
  GroundMesher(box, detail, layers, level).build();
}

}  // namespace cardo
