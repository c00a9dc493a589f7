#include "mesh/buildings/facade_tiles.hpp"

#include <fmt/format.h>

#include "materials/maps.hpp"
#include "materials/materials.hpp"
#include "materials/textures/facade_parts.hpp"
#include "materials/textures/opening_textures.hpp"
#include "materials/textures/plain_textures.hpp"

namespace cardo {
namespace {

constexpr int kTexels = MaterialBook::kStackedColumns;

/// The nearest of the sizes that are `usual` times a power of 1.4.
double rounded(double size, double usual) {
  constexpr double kStep = 1.4;
  constexpr double kHalfStep = 1.183;
  while (usual * kHalfStep < size) usual *= kStep;
  while (usual / kHalfStep > size) usual /= kStep;
  return round_to_mm(usual);
}

/// Folds numbers, to the millimetre, into a hash.
void fold(Random& hash, std::initializer_list<double> values) {
  for (const double value : values) hash = hash.with(std::llround(value * 1000));
}

std::uint64_t hash_of(const Facade& facade, const Shape& whole) {
  Random hash("facade");
  const auto add = [&](const Box& box, double depth, double look) {
    fold(hash, {box.low.x, box.low.y, box.high.x, box.high.y, depth, look});
  };
  add(whole.box, 0, whole.finish.value());
  for (const Shape& panel : facade.panels) add(panel.box, panel.depth, panel.finish.value());
  for (const Opening& opening : facade.openings)
    add(opening.box, opening.depth, opening.colour * 64.0 + opening.kind * kOpeningVariants + opening.variant);
  for (const Relief& relief : facade.reliefs) add(relief.from.box, relief.to.depth, relief.from.finish.value());
  for (const Fitting& fitting : facade.fittings)
    add(fitting.shape.box, static_cast<int>(fitting.step->action), fitting.shape.finish.value());
  return hash.bits(0);
}

Ink flat_ink(Finish finish) {
  Colour grain(finish.material >= FinishMaterial::Matt ? 1.0F : 0.8F);
  if (finish.material == FinishMaterial::Brick) grain = rgb(0xa96f59);
  if (finish.material == FinishMaterial::BuffBrick) grain = rgb(0xcab490);
  return {grain * rgb(finish.colour), finish.material == FinishMaterial::Gloss ? 0.12F : 0.9F};
}

/// Stands in for the shadows of the sky.
void shade_relief(Canvas& canvas, const Relief& relief, double wear) {
  const Box& box = relief.from.box;
  const double move = relief.to.depth - relief.from.depth;
  const double reach = std::min(0.06 + 1.1 * std::abs(move), 0.45);
  if (move > 0) {
    canvas.shade({{box.low.x, box.low.y - reach}, {box.high.x, box.low.y}}, 1, 0.5);
    // Rain runs off the ends of a sill.
    for (const double x : {box.low.x, box.high.x - 0.07}) {
      if (is_sill(relief)) canvas.shade({{x, box.low.y - 0.7}, {x + 0.07, box.low.y}}, 1, 1 - 0.7 * wear);
    }
    return;
  }
  canvas.shade({{box.low.x, std::max(box.low.y, box.high.y - reach)}, box.high}, 0.9, 0.3);
  canvas.shade({box.low, {box.low.x + 0.035, box.high.y}}, 0.45);
  canvas.shade({{box.high.x - 0.035, box.low.y}, box.high}, 0.45);
}

Material paint_tile(const Facade& facade, const Shape& whole, std::uint64_t hash, const OwnTexture* own, double wear,
                    int first_row) {
  Canvas canvas = own != nullptr ? own->tiled_over(whole.box.size(), kTexels, first_row)
                                 : textures::wall_of(whole.finish.material, whole.box.size(), kTexels, wear, first_row);
  canvas.tint(own != nullptr ? glm::mix(kWhite, rgb(whole.finish.colour), own->tint) : rgb(whole.finish.colour));
  for (const Relief& relief : facade.reliefs) {
    if (relief.from.finish.value() != whole.finish.value()) canvas.fill(relief.from.box, flat_ink(relief.from.finish));
  }
  for (const Shape& panel : facade.panels) {
    if (panel.finish.value() != whole.finish.value() || panel.depth != 0)
      canvas.fill(panel.box, raised(flat_ink(panel.finish), panel.depth));
  }
  for (const Opening& opening : facade.openings) textures::paint_opening(canvas, opening);
  for (const Relief& relief : facade.reliefs) shade_relief(canvas, relief, wear);
  for (const Fitting& fitting : facade.fittings) {
    if (fitting.step->action != Action::Balcony) continue;
    const Box& box = fitting.shape.box;
    textures::ledge(canvas, {box.low, {box.high.x, box.low.y + 0.16}}, flat_ink(fitting.shape.finish));
    textures::paint_railing(canvas, {box.low + Vec2(0, 0.16), {box.high.x, box.low.y + 1.1}});
  }
  Material material =
      material_of(fmt::format("facade_{:08x}", hash & 0xffffffffU), canvas, {2, own != nullptr ? 1 : 4});
  if (own != nullptr) own->show_through(canvas, material);
  return material;
}

}  // namespace

const FacadeTile& FacadeTiles::tile_for(const Tiling& tiling, const FacadeBrief& brief) {
  const Vec2 cell(rounded(brief.building->bay_width, 2.8), rounded(tiling.shape.box.size().y / tiling.floors, 3.05));
  const int floor = std::min(tiling.floor, 1);
  Scope scope = brief.scope;
  scope.building = scope.block = Random(0);
  scope[Variable::Centrality] = round_to_int(scope[Variable::Centrality]);
  Shape whole{{{0, 0}, cell * double{kTileCells}}, 0, tiling.shape.finish};
  if (is_tinted(tiling, scope)) {
    whole.finish.colour = 0xffffff;
    scope.wall = whole.finish;
  }
  Random key(floor);
  fold(key, {cell.x, cell.y, whole.finish.value(), scope.finish(Attribute::Wall).value()});
  for (const double variable : scope.variables) fold(key, {variable});
  const std::scoped_lock lock(mutex_);
  const std::pair entry(tiling.step, key.bits(0));
  if (const auto found = known_.find(entry); found != known_.end()) return found->second;

  const Building building{.base = -floor * cell.y, .ground_floor_height = cell.y, .floor_height = cell.y};
  const Wall wall{.size = whole.box.high.x, .top = floor + kTileCells + 1, .bays = kTileCells};
  Facade facade = derive_step({&building, &wall, scope}, *tiling.step, whole);
  const std::uint64_t hash = hash_of(facade, whole);
  const Surface wall_surface = surface_of(whole.finish.material);
  const OwnTexture* own = book_->own_texture(wall_surface);
  std::vector<Opening> windows = facade.openings;
  for (Opening& window : windows) window.box = {window.box.low / cell, window.box.high / cell};
  const auto paint = [facade = std::move(facade), whole, hash, own, wear = book_->conditions().wear](int first_row) {
    return paint_tile(facade, whole, hash, own, wear, first_row);
  };
  return known_[entry] = {book_->enter(hash, paint, wall_surface, kTexels), std::move(windows)};
}

}  // namespace cardo
