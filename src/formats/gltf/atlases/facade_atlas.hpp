#pragma once

#include <vector>

#include "materials/material_book.hpp"
#include "mesh/scene.hpp"

namespace cardo {

/// The facades and signs of one file, stacked on a few pages in the order that its chunks need them.
class FacadeAtlas {
 public:
  explicit FacadeAtlas(const MaterialBook& book) : book_(&book) {}

  /// Moves a chunk's to the pages, whose surfaces mean nothing to the book. It must have had `pack_materials`.
  void take_in(Chunk& chunk);

  bool has(Surface surface) const;
  /// For a surface that it has, once every chunk is in. Safe on any thread.
  Material page(Surface surface) const;

 private:
  /// The rows of a texture from `first` on.
  struct Band {
    Surface surface;
    int first;
    int page;
    int top;  ///< The row of the page that shows `first`.
  };

  const Band& band_for(Surface surface, int first);

  const MaterialBook* book_;
  std::vector<Band> bands_;
  std::vector<int> used_rows_;  ///< For each page.
};

}  // namespace cardo
