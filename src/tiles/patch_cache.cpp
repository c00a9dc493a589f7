#include "tiles/patch_cache.hpp"

namespace cardo {
namespace {

std::size_t bytes_in(const Chunk& chunk) {
  std::size_t bytes = sizeof(Chunk) + chunk.primitives.capacity() * sizeof(Primitive);
  for (const Primitive& primitive : chunk.primitives)
    bytes += primitive.vertices.capacity() * sizeof(Vertex) + primitive.indices.capacity() * sizeof(std::uint16_t);
  return bytes;
}

}  // namespace

PieceCache::Entries::iterator PieceCache::forget(Entries::iterator entry) {
  bytes_ -= bytes_in(*entry->second.mesh);
  return entries_.erase(entry);
}

void PieceCache::spoil(std::span<const StaleArea> areas, const Box& bounds) {
  for (MeshPiece piece : pieces_in(areas, bounds)) {
    auto entry = entries_.lower_bound(key_for(piece));
    piece.lod = kCoarsestLod;
    while (entry != entries_.end() && entry->first <= key_for(piece)) entry = forget(entry);
  }
}

std::vector<PieceCache::Mesh> PieceCache::meshes_of(std::span<const MeshPiece> pieces, const Survey& survey,
                                                    MaterialBook& book, FacadeTiles& facades, Context& context) {
  std::vector<MeshPiece> missing;
  std::ranges::copy_if(pieces, std::back_inserter(missing),
                       [&](const MeshPiece& piece) { return !entries_.contains(key_for(piece)); });
  std::vector<Chunk> made = mesh_pieces(missing, survey, book, facades, context);
  for (std::size_t i = 0; i < made.size(); ++i) {
    Mesh& mesh = entries_[key_for(missing[i])].mesh;
    if (mesh) continue;
    mesh = std::make_shared<const Chunk>(std::move(made[i]));
    bytes_ += bytes_in(*mesh);
  }
  std::vector<Mesh> meshes;
  meshes.reserve(pieces.size());
  for (const MeshPiece& piece : pieces) {
    Entry& entry = entries_.at(key_for(piece));
    entry.last_use = ++uses_;
    meshes.push_back(entry.mesh);
  }
  if (bytes_ > most_bytes_) make_room();
  return meshes;
}

void PieceCache::make_room() {
  std::vector<Entries::iterator> oldest;
  oldest.reserve(entries_.size());
  for (auto entry = entries_.begin(); entry != entries_.end(); ++entry) oldest.push_back(entry);
  std::ranges::sort(oldest, {}, [](Entries::iterator entry) { return entry->second.last_use; });
  // With some room to spare, the next few edits need no sorting.
  for (auto next = oldest.begin(); bytes_ > most_bytes_ / 8 * 7; ++next) forget(*next);
}

}  // namespace cardo
