#include "mesh/chunk_mesh.hpp"

#include "base/lists.hpp"
#include "mesh/buildings/building_mesh.hpp"
#include "mesh/colliders.hpp"
#include "mesh/ground/ground_mesh.hpp"
#include "mesh/props/hedge_mesh.hpp"
#include "mesh/props/instances.hpp"
#include "mesh/props/plant_mesh.hpp"
#include "mesh/props/prop_mesh.hpp"
#include "mesh/structures/bridge.hpp"
#include "mesh/structures/harbour.hpp"
#include "mesh/structures/retaining_walls.hpp"
#include "mesh/structures/tunnel.hpp"
#include "mesh/structures/viaduct.hpp"

namespace cardo {
namespace {

class ChunkMesher {
 public:
  ChunkMesher(const Contents& contents, const CityDetail& detail, const MeshOptions& options)
      : contents_(&contents), detail_(&detail), options_(options), chunk_(contents.blank) {
    builders_.reserve(kLayerNames.size());
    for (int layer = 0; layer < count_of(kLayerNames); ++layer)
      builders_.emplace_back(static_cast<Layer>(layer), chunk_.origin);
  }

  void add_ground() {
    if (contents_->has_ground && wants(kGroundGroup, {Layer::Terrain, Layer::Street, Layer::Water}))
      mesh_ground(contents_->box, *detail_, {&on(Layer::Terrain), &on(Layer::Street), &on(Layer::Water)});
    if (!wants(kFurnitureGroup, {Layer::Street})) return;
    for (const int index : contents_->streets) {
      const Street& street = detail_->city.network.streets[index];
      if (street.storey == Storey::Raised) mesh_viaduct(street, detail_->city, detail_->ground, on(Layer::Street));
      if (street.storey == Storey::Tunnel) mesh_tunnel(street, detail_->index, detail_->ground, on(Layer::Street));
      if (street.bridge && street.storey == Storey::Ground)
        mesh_piers(street, contents_->region, detail_->city, detail_->ground, on(Layer::Street));
      if (!street.walls.empty()) mesh_retaining_walls(street, contents_->region, detail_->ground, on(Layer::Street));
    }
  }

  void add_buildings(MaterialBook& book, FacadeTiles& tiles) {
    if (!wants(kBuildingGroup, {Layer::Building})) return;
    const City& city = detail_->city;
    const int finest = options_.lod.value_or(city.recipe.exports.lod);
    for (int part = 0; part <= (options_.coarser_lods ? kCoarsestLod - finest : 0); ++part) {
      for (const int index : contents_->buildings) {
        const Building& building = city.buildings[index];
        const Box box = bounds_of(building.footprint[0]);
        const int lod = part + lod_at(box.centre(), length(box.size()) / 2);
        mesh_building(building, city, detail_->ground, lod, {city.library.get(), &book, &tiles, &on(Layer::Building)});
        if (part == 0) chunk_.buildings.emplace_back(building.id, name_of(building.use));
      }
      on(Layer::Building).finish(chunk_, part);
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
    Fixtures fixtures;
    if (wants(kPlantingGroup, {Layer::Vegetation, Layer::Prop, Layer::Collider})) {
      for (const int lot : contents_->lots) fixtures.add_lot(lot, contents_->box, *detail_);
      if (contents_->has_ground) fixtures.add_mapped_trees(contents_->box, *detail_);
    }
    if (wants(kFurnitureGroup, {Layer::Vegetation, Layer::Prop, Layer::Collider})) {
      for (const int street : contents_->streets) fixtures.add_street(street, contents_->region, *detail_);
      add_harbour();
    }
    if (options_.props == PropMode::None) fixtures = {.hedges = std::move(fixtures.hedges)};
    for (const Plant& plant : fixtures.plants) add_plant(plant);
    for (const Prop& prop : fixtures.props) add_prop(prop);
    for (const Hedge& hedge : fixtures.hedges) mesh_hedge(hedge, detail_->ground, on(layer_of(hedge)));
    if (has(Layer::Collider)) mesh_colliders(fixtures, detail_->ground, on(Layer::Collider));
  }

  Chunk finish() && {
    for (MeshBuilder& builder : builders_) builder.finish(chunk_);
    std::erase_if(chunk_.primitives, [&](const Primitive& primitive) { return !has(primitive.layer); });
    sort_parts(chunk_);
    if (chunk_.level == 0) return std::move(chunk_);
    for (Primitive& primitive : chunk_.primitives) {
      for (Vertex& vertex : primitive.vertices) vertex.position.y -= static_cast<float>(chunk_.level);
    }
    return std::move(chunk_);
  }

 private:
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

  void add_harbour() {
    const std::optional<Pose>& harbour = detail_->city.districts->sites.harbour;
    if (!harbour || !contents_->has_harbour) return;
    for (const Jetty& jetty : jetties_at(*harbour, detail_->city, detail_->ground)) {
      for (const Layer layer : {Layer::Prop, Layer::Collider}) {
        if (has(layer)) mesh_jetty(jetty, on(layer));
      }
    }
  }

  void add_plant(Plant plant) {
    if (!has(layer_of(plant))) return;
    if (plant.in_town && lod_at(Vec2(plant.foot)) == 0) plant.sprays = kCloseSprays;
    if (options_.props == PropMode::Instanced) {
      chunk_.instances.push_back(instance_of(plant, chunk_.origin));
    } else {
      mesh_plant(plant, detail_->city.recipe.biomes, on(layer_of(plant)));
    }
  }

  void add_prop(const Prop& prop) {
    if (!has(Layer::Prop)) return;
    if (options_.props == PropMode::Instanced) {
      chunk_.instances.push_back(instance_of(prop, chunk_.origin));
    } else {
      mesh_prop(prop, on(Layer::Prop));
    }
  }

  const Contents* contents_;
  const CityDetail* detail_;
  MeshOptions options_;
  Chunk chunk_;
  std::vector<MeshBuilder> builders_;  ///< For each layer.
};

}  // namespace

Chunk mesh_contents(const Contents& contents, const CityDetail& detail, MaterialBook& book, FacadeTiles& tiles,
                    const MeshOptions& options) {
  ChunkMesher mesher(contents, detail, options);
  mesher.add_ground();
  mesher.add_buildings(book, tiles);
  mesher.add_building_colliders();
  mesher.add_fixtures();
  return std::move(mesher).finish();
}

}  // namespace cardo
