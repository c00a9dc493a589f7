#include "mesh/chunk_mesh.hpp"

#include "base/lists.hpp"
#include "mesh/buildings/building_mesh.hpp"
#include "mesh/colliders.hpp"
#include "mesh/fixture_mesh.hpp"
#include "mesh/ground/ground_mesh.hpp"
#include "mesh/structures/bridge.hpp"
#include "mesh/structures/long_spans.hpp"
#include "mesh/structures/retaining_walls.hpp"
#include "mesh/structures/tunnel.hpp"
#include "mesh/structures/viaduct.hpp"
#include "mesh/transport/motorway_mesh.hpp"
#include "mesh/transport/station_mesh.hpp"
#include "mesh/transport/track_mesh.hpp"

namespace cardo {
namespace {

constexpr Leeway kMiddleLeeway{.height = 0.08, .sideways = 0.07, .longest_edge = 40};
constexpr Leeway kFarLeeway{.height = 0.6, .sideways = 0.8, .longest_edge = 150};
/// For each halving, the metres under which a building is only painted on the ground.
constexpr double kPaintedHeight = 7;

class ChunkMesher {
 public:
  ChunkMesher(const Contents& contents, const CityDetail& detail, MaterialBook& book, const MeshOptions& options)
      : contents_(&contents), detail_(&detail), book_(&book), options_(options), chunk_(contents.blank) {
    builders_.reserve(kLayerNames.size());
    for (int layer = 0; layer < count_of(kLayerNames); ++layer)
      builders_.emplace_back(static_cast<Layer>(layer), chunk_.origin);
  }

  void add_ground() {
    if (contents_->has_ground && wants(kGroundGroup, {Layer::Terrain, Layer::Street, Layer::Water})) {
      mesh_ground(contents_->box, *detail_, {&on(Layer::Terrain), &on(Layer::Street), &on(Layer::Water)},
                  ground_level());
    }
  }

  void add_structures() {
    const City& city = detail_->city;
    for (const int index :
         wants(kFurnitureGroup, {Layer::Street}) ? std::span(contents_->streets) : std::span<const int>()) {
      const Street& street = city.network.streets[index];
      if (street.storey == Storey::Raised) mesh_viaduct(Roadbed(street), site(Layer::Street));
      if (street.storey == Storey::Tunnel) mesh_tunnel(Roadbed(street), site(Layer::Street));
      if (street.storey != Storey::Ground) mesh_paint_off_the_ground(index, site(Layer::Street));
      if (street.bridge && street.storey == Storey::Ground)
        mesh_piers(street, contents_->region, city, detail_->ground, on(Layer::Street));
      if (street.bridge) mesh_long_span(Roadbed(street), site(Layer::Street));
      if (is_motorway(street)) mesh_motorway_furniture(index, site(Layer::Street));
      if (!street.walls.empty()) mesh_retaining_walls(street, contents_->region, detail_->ground, on(Layer::Street));
    }
    // A tunnel's floor closes the hole that its cutting makes in the ground, so it must not go with the tracks.
    for (const int index :
         wants(kFurnitureGroup, {Layer::Street}) ? std::span(contents_->rails) : std::span<const int>()) {
      const Rail& rail = city.transport->rails[index];
      if (!rail.in_street && rail.storey == Storey::Tunnel) mesh_tunnel(Roadbed(rail), site(Layer::Street));
    }
  }

  void add_rails() {
    const City& city = detail_->city;
    if (!wants(kFurnitureGroup, {Layer::Rail})) return;
    for (const int index : contents_->rails) {
      const Rail& rail = city.transport->rails[index];
      if (!rail.in_street && rail.storey == Storey::Raised) mesh_viaduct(Roadbed(rail), site(Layer::Rail));
      mesh_long_span(Roadbed(rail), site(Layer::Rail));
      mesh_track(rail, site(Layer::Rail));
    }
    for (const int index : contents_->stations) mesh_station(city.transport->stations[index], site(Layer::Rail));
  }

  void add_buildings(FacadeTiles& tiles) {
    if (!wants(kBuildingGroup, {Layer::Building})) return;
    const City& city = detail_->city;
    const BuildingLayer layer{city.library.get(), book_, &tiles, &on(Layer::Building),
                              is_far_ ? std::optional(far_atlas(*book_)) : std::nullopt};
    for (const int index : contents_->buildings) {
      const Building& building = city.buildings[index];
      if (building.height() < kPaintedHeight * options_.halvings) continue;
      const Box box = bounds_of(building.footprint[0]);
      mesh_building(building, city, detail_->ground, lod_at(box.centre(), length(box.size()) / 2), layer);
      chunk_.buildings.emplace_back(building.id, name_of(building.use));
    }
  }

  void add_building_colliders() {
    if (!wants(kBuildingGroup, {Layer::Collider})) return;
    int part = 0;
    for (const int building : contents_->buildings) {
      for (const Hull& hull : hulls_of(detail_->city.buildings[building])) {
        mesh_hull(hull, on(Layer::Collider));
        if (options_.separate_hulls) on(Layer::Collider).finish(chunk_, ++part);
      }
    }
  }

  void add_fixtures() {
    // After two halvings, woods are only painted.
    if (options_.halvings > 1 || options_.props == PropMode::None) return;
    Fixtures fixtures;
    if (wants(kPlantingGroup, {Layer::Vegetation, Layer::Prop, Layer::Collider})) {
      for (const int lot : contents_->lots) fixtures.add_lot(lot, contents_->box, *detail_);
      if (contents_->has_ground) fixtures.add_mapped_trees(contents_->box, *detail_);
      if (contents_->has_ground) fixtures.add_quays(contents_->box, *detail_);
      if (contents_->has_ground) fixtures.add_placed(contents_->box, *detail_);
    }
    if (wants(kFurnitureGroup, {Layer::Vegetation, Layer::Prop, Layer::Collider})) {
      for (const int street : contents_->streets) fixtures.add_street(street, contents_->region, *detail_);
      if (contents_->has_harbour) fixtures.add_harbour(*detail_);
    }
    mesh_fixtures(std::move(fixtures), *detail_,
                  {&chunk_, builders_, book_, options_, [this](Vec2 place) { return lod_at(place); }});
  }

  Chunk finish() && {
    for (MeshBuilder& builder : builders_) builder.finish(chunk_);
    std::erase_if(chunk_.primitives, [&](const Primitive& primitive) { return !has(primitive.layer); });
    if (is_far_) use_far_materials(chunk_, *book_);
    if (!has(Layer::Terrain) && !has(Layer::Street)) chunk_.paintings.clear();
    sort_parts(chunk_);
    if (chunk_.level == 0) return std::move(chunk_);
    for (Primitive& primitive : chunk_.primitives) {
      for (Vertex& vertex : primitive.vertices) vertex.position.y -= static_cast<float>(chunk_.level);
    }
    return std::move(chunk_);
  }

 private:
  StructureSite site(Layer layer) { return {detail_, &book_->looks().fonts, &on(layer), is_far_}; }

  MeshBuilder& on(Layer layer) { return builders_[static_cast<int>(layer)]; }
  bool has(Layer layer) const { return (options_.layers & bit_of(layer)) != 0; }
  bool wants(MeshGroup group, std::initializer_list<Layer> any) const {
    return (options_.groups & group) != 0 && std::ranges::any_of(any, [&](Layer layer) { return has(layer); });
  }

  /// The level of detail for something that reaches so far from a place.
  int lod_at(Vec2 place, double reach = 0) const {
    if (options_.lod) return *options_.lod;
    const Recipe& recipe = detail_->city.recipe;
    const bool near = options_.eye && std::max(0.0, distance(place, *options_.eye) - reach) < recipe.render.close_up;
    return near && recipe.exports.lod == 1 ? 0 : recipe.exports.lod;
  }

  GroundLevel ground_level() {
    const Box& box = contents_->box;
    if (is_far_) {
      const double scale = 1U << static_cast<unsigned>(options_.halvings);
      return {Leeway{kFarLeeway.height * scale * scale, kFarLeeway.sideways * scale, kFarLeeway.longest_edge},
              add_ground_painting(chunk_, box, options_.halvings, *detail_, *book_)};
    }
    if (!options_.lod_everywhere) return {};
    if (lod_at(box.nearest(options_.eye.value_or(box.centre()))) == 0)
      return {.is_close = true, .wear = book_->conditions().wear};
    return {kMiddleLeeway};
  }

  const Contents* contents_;
  const CityDetail* detail_;
  MaterialBook* book_;
  MeshOptions options_;
  bool is_far_ = options_.is_far(detail_->city.recipe.exports.lod);
  Chunk chunk_;
  std::vector<MeshBuilder> builders_;  ///< For each layer.
};

}  // namespace

Chunk mesh_contents(const Contents& contents, const CityDetail& detail, MaterialBook& book, FacadeTiles& tiles,
                    const MeshOptions& options) {
  ChunkMesher mesher(contents, detail, book, options);
  mesher.add_ground();
  mesher.add_structures();
  mesher.add_rails();
  mesher.add_buildings(tiles);
  mesher.add_building_colliders();
  mesher.add_fixtures();
  return std::move(mesher).finish();
}

}  // namespace cardo
