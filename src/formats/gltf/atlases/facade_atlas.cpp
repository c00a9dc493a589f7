#include "formats/gltf/atlases/facade_atlas.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "formats/gltf/atlases/bands.hpp"

namespace cardo {
namespace {

constexpr int kPageRows = 4096;
/// The rows that repeat a texture above and below its band, so that smaller copies of a page keep its neighbours out.
constexpr int kPageGutter = 16;
/// Between the built-in surfaces and those of a book.
constexpr std::uint64_t kFirstPage = 1ULL << 32U;

}  // namespace

const FacadeAtlas::Band& FacadeAtlas::band_for(Surface surface, int first) {
  for (const Band& band : bands_) {
    if (band.surface == surface && band.first <= first) return band;
  }
  const int rows = book_->stacked_rows(surface) - first + 2 * kPageGutter;
  int page = 0;
  while (page < count_of(used_rows_) && used_rows_[page] + rows > kPageRows) ++page;
  if (page == count_of(used_rows_)) used_rows_.push_back(0);
  bands_.push_back({surface, first, page, used_rows_[page] + kPageGutter});
  used_rows_[page] += rows;
  return bands_.back();
}

void FacadeAtlas::take_in(Chunk& chunk) {
  for (Primitive& primitive : chunk.primitives) {
    const int rows = book_->stacked_rows(primitive.surface);
    if (rows == 0) continue;
    // Most facades are never more than one floor high, which is the lower half of their texture.
    const bool is_low = std::ranges::all_of(primitive.vertices, [](const Vertex& own) { return own.uv.y >= 0.5F; });
    const Band& band = band_for(primitive.surface, is_low ? rows / 2 : 0);
    for (Vertex& vertex : primitive.vertices)
      vertex.uv.y = (vertex.uv.y * static_cast<float>(rows) + static_cast<float>(band.top - band.first)) / kPageRows;
    primitive.surface = static_cast<Surface>(kFirstPage + band.page);
  }
  merge_parts(chunk);
}

bool FacadeAtlas::has(Surface surface) const {
  return static_cast<std::uint64_t>(surface) - kFirstPage < used_rows_.size();
}

Material FacadeAtlas::page(Surface surface) const {
  constexpr int kColumns = MaterialBook::kStackedColumns;
  const auto number = static_cast<int>(static_cast<std::uint64_t>(surface) - kFirstPage);
  Material page{fmt::format("facades_{}", number), Image(kColumns, kPageRows, {255, 255, 255}),
                Image(kColumns / 2, kPageRows / 2, {255, 255, 0})};
  page.normal = Image(kColumns / 4, kPageRows / 4, kFlatNormal);
  for (const Band& band : bands_) {
    if (band.page != number) continue;
    const Material own = book_->material(band.surface, band.first);
    if (!own.emissive.empty() && page.emissive.empty()) page.emissive = Image(kColumns / 2, kPageRows / 2, kUnlit);
    page.glow = std::max(page.glow, own.glow);
    paint_bands(page, band.top - kPageGutter, own.colour.rows() + 2 * kPageGutter, own, -kPageGutter);
  }
  return page;
}

}  // namespace cardo
