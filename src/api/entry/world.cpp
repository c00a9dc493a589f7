// The part of cardo.h that is about tiles.
#include <utility>

#include "api/call.hpp"
#include "api/entry/handles.hpp"
#include "api/results.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/text.hpp"
#include "cardo/cardo.h"
#include "gameplay/plan_features.hpp"

using namespace cardo;

namespace {

Feature tile_feature(const char* layer, glm::ivec2 tile, const World& world) {
  Feature feature{layer, id_from(Random(tile.x), tile.y), Feature::Form::Area, {{}}};
  const auto [low, high] = world.box_of(tile);
  feature.parts[0] = {{low, 0}, {high.x, low.y, 0}, {high, 0}, {low.x, high.y, 0}};
  feature.set("column", tile.x);
  feature.set("row", tile.y);
  return feature;
}

}  // namespace

cardo_status cardo_world_open(const char* recipe, uint32_t flags, size_t budget, const cardo_options* options,
                              cardo_world** world) {
  return produce(world, [&] {
    const CallOptions call(options);
    const CitySource source({.assignments = call.settings, .text = given(recipe, "the recipe"), .folder = call.folder},
                            call.files);
    return new cardo_world(source, mesh_options_of(source.recipe().exports.lod, flags), budget, call.threads);
  });
}

void cardo_world_free(cardo_world* world) { delete world; }

cardo_status cardo_world_stream(cardo_world* world, double x, double y, double radius, const cardo_records** changes) {
  return produce(changes, [&] {
    Context context(given(world, "the world")->threads.scheduler());
    const TileCache::Step step = world->cache.stream(place_of(x, y), radius, context);
    std::vector<Feature> features;
    features.reserve(step.evicted.size() + 1);
    for (const glm::ivec2 tile : step.evicted) features.push_back(tile_feature("evicted", tile, world->world));
    if (step.built) features.push_back(tile_feature("built", *step.built, world->world));
    return new OwnedRecords(std::move(features));
  });
}

size_t cardo_world_bytes(const cardo_world* world) { return world == nullptr ? 0 : world->cache.bytes(); }

cardo_status cardo_world_mesh(const cardo_world* world, int32_t column, int32_t row, const cardo_mesh** mesh) {
  return produce(mesh, [&] {
    Context context(given(world, "the world")->threads.scheduler());
    return new OwnedMesh(world->cache.tile({column, row}, context));
  });
}

cardo_status cardo_world_find(const cardo_world* world, int32_t column, int32_t row, const char* layer,
                              const cardo_records** records) {
  return produce(records, [&] {
    const std::vector layers = flatten<std::string_view>(
        {{kPlanLayers.begin(), kPlanLayers.end()}, {kGameplayLayers.begin(), kGameplayLayers.end()}});
    if (std::ranges::count(layers, given(layer, "the layer")) == 0)
      throw InputError(std::string("a tile has no layer \"") + layer + "\"; its layers are " + join(layers));
    Context context(given(world, "the world")->threads.scheduler());
    std::vector<Feature> features;
    list_tile_features(world->cache.parts_of({column, row}, context), layer,
                       [&](Feature feature) { features.push_back(std::move(feature)); });
    return new OwnedRecords(std::move(features));
  });
}

cardo_status cardo_world_model(const cardo_world* world, int32_t model, const cardo_mesh** mesh) {
  return produce(mesh, [&] { return new OwnedMesh(given(world, "the world")->world.shared_model(model)); });
}

cardo_status cardo_world_material(const cardo_world* world, uint64_t id, const cardo_material** material) {
  return produce(material, [&] {
    const MaterialBook& book = given(world, "the world")->world.book();
    if (!book.knows(static_cast<Surface>(id)))
      throw InputError("no mesh of this world has the material " + std::to_string(id));
    return new OwnedMaterial(book.material(static_cast<Surface>(id)));
  });
}

void cardo_world_material_free(const cardo_material* material) { delete static_cast<const OwnedMaterial*>(material); }
