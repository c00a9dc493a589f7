#pragma once

#include "live/excerpts.hpp"
#include "live/pieces.hpp"

namespace cardo {

/// Meshes the pieces of an edited city from excerpts, as the editor's view does in a drag.
class LiveTiles {
 public:
  /// The editor must outlive it.
  explicit LiveTiles(const Editor& editor) : bounds_(editor.land().bounds()), excerpts_(editor) {}

  std::vector<MeshPiece> pieces_in(std::span<const StaleArea> areas) const { return cardo::pieces_in(areas, bounds_); }

  std::vector<Chunk> mesh(std::span<const MeshPiece> pieces, Context& context) {
    if (pieces.empty()) return {};
    Box box;
    for (const MeshPiece& piece : pieces) box.include(piece.box());
    const std::shared_ptr<const Excerpt> excerpt = excerpts_.of(box);
    if (library_ != excerpt->city->library) facades_.reset();
    library_ = excerpt->city->library;
    return mesh_pieces(pieces, excerpt->survey, book_, facades_ ? *facades_ : facades_.emplace(book_), context);
  }

 private:
  Box bounds_;
  Excerpts excerpts_;
  MaterialBook book_;
  std::shared_ptr<const Library> library_;  ///< That `facades_` is for.
  std::optional<FacadeTiles> facades_;
};

}  // namespace cardo
