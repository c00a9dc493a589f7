#include "mesh/buildings/facade_mesh.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "materials/lettering.hpp"
#include "materials/materials.hpp"
#include "materials/textures/opening_textures.hpp"
#include "mesh/buildings/model_mesh.hpp"

namespace cardo {
namespace {

Box crop(const Box& whole, const Box& shares) {
  return {whole.low + shares.low * whole.size(), whole.low + shares.high * whole.size()};
}

class FacadeMesher {
 public:
  FacadeMesher(const FacadeBrief& brief, const BuildingLayer& layer)
      : brief_(&brief), layer_(layer), mesh_(layer.mesh), wall_(brief.wall->start) {}

  void add_panel(const Shape& panel) {
    mesh_->wall(paint(panel.finish), at(panel.box.low.x, panel.depth), at(panel.box.high.x, panel.depth),
                panel.box.low.y, panel.box.high.y);
  }

  void add_sides(const Paint& sides, const Shape& from, const Shape& to) {
    const std::array<Vec3, 4> back = corners_of(from);
    const std::array<Vec3, 4> front = corners_of(to);
    for (int i = 0; i < 4; ++i)
      mesh_->face(sides, {back.at(i), cyclic(back, i + 1), cyclic(front, i + 1), front.at(i)});
  }

  /// The sides of a thin, painted ledge share their corners, which saves half of them. Its ends are too small to show
  /// it.
  void add_relief(const Relief& relief) {
    constexpr double kLargestEnd = 0.3;  // Square metres.
    const Paint sides = paint(relief.from.finish);
    const double end = (relief.to.depth - relief.from.depth) * relief.from.box.size().y;
    if (!brief_->shallow || sides.surface != Surface::Matt || end <= 0 || end > kLargestEnd) {
      add_sides(sides, relief.from, relief.to);
      return;
    }
    constexpr std::array kIndices{0, 1, 5, 0, 5, 4, 1, 2, 6, 1, 6, 5, 2, 3, 7, 2, 7, 6, 3, 0, 4, 3, 4, 7};
    constexpr std::array<Vec2, 4> kOutwards{{{-0.141, -0.99}, {0.141, -0.99}, {0.141, 0.99}, {-0.141, 0.99}}};
    const std::array rings{corners_of(relief.from), corners_of(relief.to)};
    std::array<MeshBuilder::Corner, 8> corners{};
    for (int i = 0; i < 8; ++i) {
      const Vec2 out = kOutwards.at(i % 4);
      corners.at(i) = {rings.at(i / 4).at(i % 4), Vec3(wall_.heading * out.x, out.y), {}, sides.tint};
    }
    mesh_->smooth(Surface::Matt, corners, kIndices);
  }

  void add_tiling(const Tiling& tiling) {
    if (tiling.step->action == Action::Shopfront) {
      add_shop(tiling);
      return;
    }
    const Finish finish = is_tinted(tiling, brief_->scope) ? tiling.shape.finish : Finish();
    const Vec2 first(tiling.shape.bay, std::max(0, tiling.floor - 1));
    add_picture({layer_.tiles->surface_for(tiling, *brief_), paint(finish).tint}, tiling.shape.box, tiling.shape.depth,
                {first / double{kTileCells}, (first + Vec2(tiling.bays, tiling.floors)) / double{kTileCells}});
  }

  void add_fitting(const Fitting& fitting) {
    switch (fitting.step->action) {
      case Action::Balcony:
        add_balcony(fitting.shape, fitting.value);
        return;
      case Action::Awning:
        add_awning(fitting.shape, {Surface::Matt, rgb(Finish::of(fitting.value).colour)});
        return;
      case Action::Sign:
        add_sign(fitting.shape, fitting.step->text);
        return;
      default:
        add_model(fitting.shape, brief_->scope.style->first_model + fitting.step->index);
        return;
    }
  }

 private:
  Paint paint(Finish finish) const { return paint_of(finish, *brief_->building); }
  Vec2 at(double station, double depth) const { return wall_.offset(station, -depth); }

  std::array<Vec3, 4> corners_of(const Shape& shape) const {
    const Vec2 left = at(shape.box.low.x, shape.depth);
    const Vec2 right = at(shape.box.high.x, shape.depth);
    return {{{left, shape.box.low.y}, {right, shape.box.low.y}, {right, shape.box.high.y}, {left, shape.box.high.y}}};
  }

  void add_picture(const Paint& picture, const Box& box, double depth, const Box& uv) {
    mesh_->wall(picture, at(box.low.x, depth), at(box.high.x, depth), box.low.y, box.high.y, uv);
  }

  void add_shop(const Tiling& shop) {
    const Paint wall = paint(shop.shape.finish);
    const bool pale =
        wall.surface != Surface::Brick && wall.surface != Surface::BuffBrick && wall.surface != Surface::Matt;
    const Paint picture{Surface::Shopfront, pale ? wall.tint : rgb(0xe6ddcc)};
    const int row = brief_->random.with("shop").integer(shop.shape.bay, 0, textures::kShops - 1);
    const Vec2 cell = 1.0 / Vec2(textures::kShopBays, textures::kShops);
    const Box uv{Vec2(0, row) * cell, Vec2(shop.bays, row + 1) * cell};
    if (brief_->shallow) {
      add_picture(picture, shop.shape.box, shop.shape.depth, uv);
      return;
    }

    constexpr Box kGlass = textures::kShopWindow;
    const auto add_part = [&](const Box& shares) {
      add_picture(picture, crop(shop.shape.box, shares), shop.shape.depth, crop(uv, shares));
    };
    add_part({{0, kGlass.high.y}, {1, 1}});
    double pier = 0;
    for (int bay = 0; bay < shop.bays; ++bay) {
      const Box shares{{(bay + kGlass.low.x) / shop.bays, 0}, {(bay + kGlass.high.x) / shop.bays, kGlass.high.y}};
      add_part({{pier, 0}, {shares.low.x, kGlass.high.y}});
      pier = shares.high.x;
      const Shape mouth{crop(shop.shape.box, shares), shop.shape.depth};
      const Shape glass{mouth.box.grown(-0.01), mouth.depth - 0.11};
      add_sides({Surface::Matt, 0.45F * picture.tint}, mouth, glass);
      add_picture(picture, glass.box, glass.depth, crop(uv, shares));
    }
    add_part({{pier, 0}, {1, kGlass.high.y}});
  }

  void add_balcony(const Shape& shape, double reach) {
    const double floor = shape.box.low.y + 0.17;
    const Shape root{{shape.box.low + Vec2(0.03, -0.04), {shape.box.high.x - 0.03, floor + 0.01}}, shape.depth};
    const Shape edge{
        {shape.box.low + Vec2(0.05, 0.06), {shape.box.high.x - 0.05, floor}}, shape.depth + reach, shape.finish};
    add_sides(paint(shape.finish), root, edge);
    add_panel(edge);
    const std::array posts{at(edge.box.low.x + 0.03, shape.depth), at(edge.box.low.x + 0.03, edge.depth - 0.03),
                           at(edge.box.high.x - 0.03, edge.depth - 0.03), at(edge.box.high.x - 0.03, shape.depth)};
    for (int i = 0; i < 3; ++i) {
      mesh_->wall({Surface::Railing}, posts.at(i), posts.at(i + 1), floor, floor + 0.95,
                  {{0, 0.005}, {distance(posts.at(i), posts.at(i + 1)), 0.995}});
    }
  }

  void add_awning(const Shape& shape, const Paint& cloth) {
    const Vec3 left(at(shape.box.low.x, shape.depth), mix(shape.box.low.y, shape.box.high.y, 0.775));
    const Vec3 right(at(shape.box.high.x, shape.depth), left.z);
    const Vec3 out(-left_of(wall_.heading), -0.42);
    const Vec3 hem(0, 0, -0.2);
    mesh_->face(cloth, {left + out, right + out, right, left});
    mesh_->face(cloth, {left + out + hem, right + out + hem, right + out, left + out});
    mesh_->face(cloth, {left + hem, right + hem, right + out + hem, left + out + hem});
    mesh_->face(cloth, {left + hem, left + out + hem, left + out, left});
    mesh_->face(cloth, {right, right + out, right + out + hem, right + hem});
  }

  void add_sign(const Shape& shape, const std::string& words) {
    const Vec2 proportions(textures::sign_width(words), 1);
    const Vec2 room = 0.94 * shape.box.size() / proportions;
    const Vec2 half = proportions * (std::min({room.x, room.y, 2.0}) / 2);
    const Shape back{{shape.box.centre() - half, shape.box.centre() + half}, shape.depth};
    const Shape board{back.box.grown(-0.02 * half.y), shape.depth + 0.083};
    const std::uint32_t colour = shape.finish.colour;
    Random hash = Random("sign").with(colour);
    for (const char letter : words) hash = hash.with(static_cast<unsigned char>(letter));
    const auto paint = [=](int first_row) {
      return Material{fmt::format("sign_{:08x}", hash.bits32(0)),
                      textures::sign(words, rgb(colour), first_row).colour_image()};
    };
    const Surface surface = layer_.book->enter(hash.bits(0), paint, {}, textures::kSignRows);
    add_sides({Surface::Matt, rgb(colour)}, back, board);
    add_picture({surface}, board.box, board.depth, {{0, 0}, {1, 1}});
  }

  void add_model(const Shape& shape, int model) {
    constexpr double kGap = 0.01;
    const Vec3 own = layer_.library->models[model].size;
    const Box box = shape.box.grown(-kGap);
    const double depth = std::min(6.0, own.y * std::min(box.size().x / own.x, box.size().y / own.z));
    mesh_model(*layer_.library, model, {at(box.low.x, shape.depth + depth + kGap), wall_.heading}, box.low.y,
               {box.size().x, depth, box.size().y}, *layer_.book, *mesh_);
  }

  const FacadeBrief* brief_;
  BuildingLayer layer_;
  MeshBuilder* mesh_;
  Pose wall_;
};

}  // namespace

Paint paint_of(Finish finish, const Building& building) {
  return {surface_of(finish.material),
          rgb(finish.colour) * static_cast<float>(Random(building.seed).range("weathering", 0.76, 0.97))};
}

void mesh_facade(const Facade& facade, const FacadeBrief& brief, const BuildingLayer& layer) {
  FacadeMesher mesher(brief, layer);
  for (const Shape& panel : facade.panels) mesher.add_panel(panel);
  for (const Opening& opening : facade.openings) mesh_opening(opening, brief.wall->start, *layer.mesh);
  for (const Tiling& tiling : facade.tilings) mesher.add_tiling(tiling);
  for (const Relief& relief : facade.reliefs) mesher.add_relief(relief);
  for (const Fitting& fitting : facade.fittings) mesher.add_fitting(fitting);
}

void mesh_opening(const Opening& opening, const Pose& wall, MeshBuilder& mesh) {
  const Box& box = opening.box;
  mesh.wall({Surface::Openings, rgb(opening.colour)}, wall.offset(box.low.x, -opening.depth),
            wall.offset(box.high.x, -opening.depth), box.low.y, box.high.y,
            textures::opening_uv(opening.kind, opening.variant));
}

}  // namespace cardo
