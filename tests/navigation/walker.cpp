// Builds a navigation mesh with Recast from a model's ground and colliders. It reads places as "east north up", and
// says of each after the first whether a person can walk to it from the first.
#include <DetourNavMesh.h>
#include <DetourNavMeshBuilder.h>
#include <DetourNavMeshQuery.h>
#include <Recast.h>
#include <assimp/scene.h>

#include <algorithm>
#include <array>
#include <assimp/Importer.hpp>
#include <bit>
#include <cmath>
#include <iostream>
#include <map>
#include <memory>
#include <set>
#include <stdexcept>
#include <vector>

namespace {

// The walker, in metres and degrees.
constexpr float kRadius = 0.3F;
constexpr float kHeight = 1.8F;
constexpr float kStep = 0.4F;
constexpr float kSlope = 45;

constexpr float kCell = 0.15F;
constexpr float kCellHeight = 0.1F;
constexpr int kTileCells = 320;
constexpr int kBorderCells = 6;
constexpr float kTile = kTileCells * kCell;
constexpr float kBorder = kBorderCells * kCell;

using Point = std::array<float, 3>;

struct Triangle {
  std::array<Point, 3> corners;
  unsigned char area;
};

using Tiles = std::map<std::pair<int, int>, std::vector<Triangle>>;

void expect(bool holds, const char* what) {
  if (!holds) throw std::runtime_error(what);
}

void add_triangle(const Triangle& triangle, Tiles& tiles) {
  const auto range = [&](int axis) {
    const auto [low, high] =
        std::minmax({triangle.corners[0][axis], triangle.corners[1][axis], triangle.corners[2][axis]});
    return std::pair<int, int>(std::floor((low - kBorder) / kTile), std::floor((high + kBorder) / kTile));
  };
  for (int x = range(0).first; x <= range(0).second; ++x) {
    for (int z = range(2).first; z <= range(2).second; ++z) tiles[{x, z}].push_back(triangle);
  }
}

void add_mesh(const aiMesh& mesh, const aiMatrix4x4& pose, const std::string& layer, Tiles& tiles) {
  rcContext context(false);
  for (unsigned face = 0; face < mesh.mNumFaces; ++face) {
    Triangle triangle{};
    for (int i = 0; i < 3; ++i) {
      const aiVector3D at = pose * mesh.mVertices[mesh.mFaces[face].mIndices[i]];
      triangle.corners[i] = {at.x, at.y, at.z};
    }
    const std::array indices{0, 1, 2};
    if (layer != "water")
      rcMarkWalkableTriangles(&context, kSlope, triangle.corners[0].data(), 3, indices.data(), 1, &triangle.area);
    // Sheets under the water leave no headroom on its bed.
    for (int sheet = 0; sheet < (layer == "water" ? 12 : 1); ++sheet) {
      add_triangle(triangle, tiles);
      for (Point& corner : triangle.corners) corner[1] -= 1.5F;
    }
  }
}

Tiles read_tiles(const char* path) {
  Assimp::Importer importer;
  const aiScene* scene = importer.ReadFile(path, 0);
  expect(scene != nullptr, importer.GetErrorString());
  Tiles tiles;
  for (const char* layer : {"terrain", "street", "water", "collider"}) {
    const aiNode* root = scene->mRootNode->FindNode(layer);
    for (unsigned child = 0; root != nullptr && child < root->mNumChildren; ++child) {
      const aiNode& node = *root->mChildren[child];
      for (unsigned i = 0; i < node.mNumMeshes; ++i)
        add_mesh(*scene->mMeshes[node.mMeshes[i]], node.mTransformation, layer, tiles);
    }
  }
  return tiles;
}

void rasterise(std::pair<int, int> tile, const std::vector<Triangle>& triangles, rcCompactHeightfield& open) {
  rcContext context(false);
  const auto height = [](const Triangle& triangle) { return triangle.corners[0][1]; };
  const float floor = std::floor(height(std::ranges::min(triangles, {}, height))) - 50;
  const Point low{tile.first * kTile - kBorder, floor, tile.second * kTile - kBorder};
  const Point high{low[0] + kTile + 2 * kBorder, floor + 800, low[2] + kTile + 2 * kBorder};
  constexpr int kSide = kTileCells + 2 * kBorderCells;
  const int step = std::lround(kStep / kCellHeight);
  const int headroom = std::lround(kHeight / kCellHeight);
  rcHeightfield solid;
  expect(rcCreateHeightfield(&context, solid, kSide, kSide, low.data(), high.data(), kCell, kCellHeight), "heights");
  for (const auto& [corners, area] : triangles)
    rcRasterizeTriangle(&context, corners[0].data(), corners[1].data(), corners[2].data(), area, solid, step);
  rcFilterLowHangingWalkableObstacles(&context, step, solid);
  rcFilterLedgeSpans(&context, headroom, step, solid);
  rcFilterWalkableLowHeightSpans(&context, headroom, solid);
  expect(rcBuildCompactHeightfield(&context, headroom, step, solid, open) &&
             rcErodeWalkableArea(&context, std::lround(kRadius / kCell), open) &&
             rcBuildLayerRegions(&context, open, kBorderCells, 16),
         "regions");
}

void add_tile(std::pair<int, int> tile, const std::vector<Triangle>& triangles, dtNavMesh& navigation) {
  rcContext context(false);
  const std::unique_ptr<rcCompactHeightfield, void (*)(rcCompactHeightfield*)> open(rcAllocCompactHeightfield(),
                                                                                    rcFreeCompactHeightfield);
  const std::unique_ptr<rcContourSet, void (*)(rcContourSet*)> contours(rcAllocContourSet(), rcFreeContourSet);
  const std::unique_ptr<rcPolyMesh, void (*)(rcPolyMesh*)> mesh(rcAllocPolyMesh(), rcFreePolyMesh);
  const std::unique_ptr<rcPolyMeshDetail, void (*)(rcPolyMeshDetail*)> detail(rcAllocPolyMeshDetail(),
                                                                              rcFreePolyMeshDetail);
  rasterise(tile, triangles, *open);
  expect(rcBuildContours(&context, *open, 1.1F, 40, *contours), "contours");
  if (contours->nconts == 0) return;
  expect(rcBuildPolyMesh(&context, *contours, DT_VERTS_PER_POLYGON, *mesh) &&
             rcBuildPolyMeshDetail(&context, *mesh, *open, 3, 0.3F, *detail),
         "polygons");
  std::fill_n(mesh->flags, mesh->npolys, 1);
  dtNavMeshCreateParams data{.verts = mesh->verts,
                             .vertCount = mesh->nverts,
                             .polys = mesh->polys,
                             .polyFlags = mesh->flags,
                             .polyAreas = mesh->areas,
                             .polyCount = mesh->npolys,
                             .nvp = mesh->nvp,
                             .detailMeshes = detail->meshes,
                             .detailVerts = detail->verts,
                             .detailVertsCount = detail->nverts,
                             .detailTris = detail->tris,
                             .detailTriCount = detail->ntris,
                             .tileX = tile.first,
                             .tileY = tile.second,
                             .walkableHeight = kHeight,
                             .walkableRadius = kRadius,
                             .walkableClimb = kStep,
                             .cs = kCell,
                             .ch = kCellHeight};
  rcVcopy(data.bmin, mesh->bmin);
  rcVcopy(data.bmax, mesh->bmax);
  unsigned char* bytes = nullptr;
  int size = 0;
  expect(dtCreateNavMeshData(&data, &bytes, &size) &&
             dtStatusSucceed(navigation.addTile(bytes, size, DT_TILE_FREE_DATA, 0, nullptr)),
         "a tile");
}

std::set<dtPolyRef> reached_from(dtPolyRef start, const dtNavMesh& navigation) {
  std::set<dtPolyRef> reached{start};
  for (std::vector<dtPolyRef> waiting{start}; !waiting.empty();) {
    const dtMeshTile* tile = nullptr;
    const dtPoly* polygon = nullptr;
    navigation.getTileAndPolyByRefUnsafe(waiting.back(), &tile, &polygon);
    waiting.pop_back();
    for (unsigned link = polygon->firstLink; link != DT_NULL_LINK; link = tile->links[link].next) {
      if (reached.insert(tile->links[link].ref).second) waiting.push_back(tile->links[link].ref);
    }
  }
  return reached;
}

/// The polygon under a place, to within the walker's radius; or 0.
dtPolyRef polygon_at(const Point& place, const dtNavMeshQuery& query) {
  const Point reach{kRadius, 1, kRadius};
  const dtQueryFilter filter;
  dtPolyRef polygon = 0;
  Point nearest{};
  query.findNearestPoly(place.data(), reach.data(), &filter, &polygon, nearest.data());
  const bool near = std::hypot(nearest[0] - place[0], nearest[2] - place[2]) <= kRadius;
  return near && std::abs(nearest[1] - place[1]) <= reach[1] ? polygon : 0;
}

}  // namespace

int main(int argc, char** argv) try {
  expect(argc == 2, "usage: cardo-walker MODEL < PLACES");
  const Tiles tiles = read_tiles(argv[1]);
  const int room = std::bit_ceil(tiles.size());
  const dtNavMeshParams grid{.tileWidth = kTile, .tileHeight = kTile, .maxTiles = room, .maxPolys = (1 << 22) / room};
  dtNavMesh navigation;
  expect(dtStatusSucceed(navigation.init(&grid)), "the map is too large");
  for (const auto& [tile, triangles] : tiles) add_tile(tile, triangles, navigation);
  dtNavMeshQuery query;
  query.init(&navigation, 256);

  std::set<dtPolyRef> reached;
  for (float east = 0, north = 0, up = 0; std::cin >> east >> north >> up;) {
    const dtPolyRef polygon = polygon_at({east, up, -north}, query);
    if (reached.empty()) {
      expect(polygon != 0, "nobody can stand at the start");
      reached = reached_from(polygon, navigation);
    } else if (polygon == 0) {
      std::cout << "blocked\n";
    } else {
      std::cout << (reached.contains(polygon) ? "reached\n" : "cut-off\n");
    }
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
