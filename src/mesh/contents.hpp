#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mesh/mesh_group.hpp"
#include "mesh/scene.hpp"
#include "model/derived/city_index.hpp"

// How a city is shared out between chunks.
namespace cardo {

/// What one chunk is made from. Features are indices into the city's lists.
struct Contents {
  Chunk blank;  ///< Its name and place.
  Box box;      ///< Its ground, and the limits of what stands on its lots.
  Box region;   ///< Nothing stands outside this.
  bool has_ground = false;
  bool has_harbour = false;
  std::vector<int> buildings;
  std::vector<int> lots;
  std::vector<int> streets;
  std::vector<int> rails;
  std::vector<int> stations;
};

/// The squares of this size that meet a box, row by row from the south.
std::vector<glm::ivec2> squares_over(const Box& box, double size);

/// A box of a region, with whatever has its middle there. It lists only the features that these groups need.
Contents box_contents(Chunk blank, const Box& box, const Box& region, const CityIndex& index, int groups = kAllGroups);

/// The name and origin of a square, with nothing in it.
Chunk square_chunk(glm::ivec2 square, double size);
/// The square that starts at `square` times `size`, cut to a region, with whatever has its middle there.
Contents square_contents(glm::ivec2 square, double size, const Box& region, const CityIndex& index,
                         int groups = kAllGroups);

/// Moves each building of these squares to a chunk of its own.
void part_by_building(std::vector<Contents>& chunks, const CityIndex& index);

/// Moves the buildings, plants and props of each block to a chunk of their own.
void part_by_block(std::vector<Contents>& chunks, const CityIndex& index);

}  // namespace cardo
