#pragma once

#include <map>
#include <mutex>

#include "api/call.hpp"
#include "api/live_city.hpp"
#include "api/results.hpp"
#include "formats/saved/city_source.hpp"
#include "tiles/tile_cache.hpp"

// The opaque types of cardo.h that more than one of its parts needs.

struct cardo_city : cardo::LiveCity {
  using LiveCity::LiveCity;

  mutable std::mutex materials_mutex;
  mutable std::map<std::uint64_t, cardo::OwnedMaterial> materials;
};

struct cardo_world {
  cardo_world(const cardo::CitySource& source, const cardo::MeshOptions& options, std::size_t budget,
              cardo::Threads own_threads)
      : world(source.recipe(), source.inputs(), source.recipe().exports.chunk_size),
        cache(world, options, budget),
        threads(own_threads) {}

  cardo::World world;
  mutable cardo::TileCache cache;
  cardo::Threads threads;
};
