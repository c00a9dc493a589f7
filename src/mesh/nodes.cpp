#include "mesh/nodes.hpp"

#include <fmt/format.h>

namespace cardo {

std::vector<MeshNode> nodes_of(const Chunk& chunk, std::string_view engine, bool colliders) {
  int layers_with_lods = 0;
  for (const Primitive& primitive : chunk.primitives) {
    if (primitive.part > 0) layers_with_lods |= bit_of(primitive.layer) & kVisibleLayers;
  }
  const auto has_lods = [&](Layer layer) { return (layers_with_lods & bit_of(layer)) != 0; };
  std::vector<MeshNode> nodes;
  for (std::span rest(chunk.primitives); !rest.empty(); rest = rest.subspan(nodes.back().primitives.size())) {
    const Layer layer = rest[0].layer;
    const int part = rest[0].part;
    const auto end =
        std::ranges::find_if(rest, [&](const Primitive& other) { return other.layer != layer || other.part != part; });
    MeshNode node{fmt::format("{}_{}", name_of(layer), chunk.name), "", &chunk, {rest.begin(), end}};
    if (has_lods(layer)) {
      node.lod_group = node.name;
      node.name += fmt::format("_LOD{}", part);
    }
    if (layer == Layer::Collider && part > 0) {
      node.name = fmt::format("UCX_building_{}{}_{:02}", chunk.name, has_lods(Layer::Building) ? "_LOD0" : "", part);
    } else if (engine == "godot" && layer == Layer::Collider) {
      node.name += "-colonly";
    } else if (engine == "godot" && colliders && (layer <= Layer::Street || layer == Layer::Rail) && part == 0) {
      node.name += "-col";
    }
    nodes.push_back(std::move(node));
  }
  return nodes;
}

}  // namespace cardo
