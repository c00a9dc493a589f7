#include "mesh/buildings/facade_mesh.hpp"

#include <fmt/format.h>

#include "base/lists.hpp"
#include "detail/lots/lot_props.hpp"
#include "materials/lettering/lettering.hpp"
#include "materials/maps.hpp"
#include "materials/materials.hpp"
#include "materials/textures/opening_textures.hpp"
#include "mesh/buildings/lit_windows.hpp"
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
    const Paint own = paint(panel.finish);
    const Box& box = panel.box;
    if (!brief_->shallow && wear() > 0 && box.low.y < brief_->building->base + kSplash && box.size().y > 0.003) {
      add_splashed(panel, own);
    } else if (brief_->tiled && has_courses(own.surface)) {
      // Its boards or bricks line up with those of the facade's texture beside it.
      const Vec2 origin(0, brief_->building->base);
      const Vec2 repeat(tile_size(own.surface), brief_->building->ground_floor_height);
      add_picture(own, box, panel.depth, {(box.low - origin) / repeat, (box.high - origin) / repeat});
    } else {
      mesh_->wall(own, at(box.low.x, panel.depth), at(box.high.x, panel.depth), box.low.y, box.high.y);
    }
  }

  void add_opening(const Opening& opening) {
    mesh_opening(opening, wall_, *mesh_, is_lit(opening) ? layer_.book->lit_openings() : Surface::Openings);
  }

  /// Rain runs off the ends of a sill, and streaks the wall under them.
  void add_streaks(const Relief& sill, const std::vector<Shape>& panels) {
    if (brief_->shallow || wear() == 0 || !is_sill(sill)) return;
    const Box& box = sill.from.box;
    for (const double x : {box.low.x + 0.09, box.high.x - 0.09}) {
      const auto under = std::ranges::find_if(panels, [&](const Shape& panel) {
        return panel.depth == 0 && panel.box.holds({{x - 0.08, box.low.y - 0.3}, {x + 0.08, box.low.y - 0.01}});
      });
      if (under == panels.end() || box.low.y < brief_->building->base + 2 * kSplash) continue;
      const Random draw = brief_->random.with(key_of(snap({x, box.low.y})));
      const double end = std::max(under->box.low.y, box.low.y - draw.range("length", 0.4, 1.1));
      const auto dark = static_cast<float>(1 - wear() * draw.range("dark", 0.4, 0.9));
      const auto corner = [&](double station, double level) { return Vec3(at(station, 0.004), level); };
      mesh_->shaded_face(
          paint(under->finish),
          std::array{corner(x, box.low.y), corner(x - 0.09, box.low.y), corner(x, end), corner(x + 0.09, box.low.y)},
          std::array{dark, 1.0F, 1.0F, 1.0F});
    }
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
      // No shop is wider than its picture.
      for (int bay = 0; bay < tiling.bays; bay += textures::kShopBays) {
        Tiling shop = tiling;
        shop.bays = std::min(textures::kShopBays, tiling.bays - bay);
        shop.shape.bay += bay;
        shop.shape.box =
            crop(tiling.shape.box, {{1.0 * bay / tiling.bays, 0}, {1.0 * (bay + shop.bays) / tiling.bays, 1}});
        add_shop(shop);
      }
      return;
    }
    const Finish finish = is_tinted(tiling, brief_->scope) ? tiling.shape.finish : Finish();
    const Vec2 first(tiling.shape.bay, std::max(0, tiling.floor - 1));
    const FacadeTile& tile = layer_.tiles->tile_for(tiling, *brief_);
    add_picture({tile.surface, paint(finish).tint}, tiling.shape.box, tiling.shape.depth,
                {first / double{kTileCells}, (first + Vec2(tiling.bays, tiling.floors)) / double{kTileCells}});
    if (layer_.book->conditions().lamplight > 0) add_lit_windows(tiling, tile, first);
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
  /// Metres up a wall that the street's dirt reaches.
  static constexpr double kSplash = 0.55;

  double wear() const { return layer_.book->conditions().wear; }

  bool has_courses(Surface surface) const {
    return (surface == Surface::Siding || surface == Surface::Brick || surface == Surface::BuffBrick) &&
           std::abs(brief_->building->ground_floor_height - 3.05) < 0.5 && layer_.book->own_texture(surface) == nullptr;
  }

  /// Darker towards the ground.
  void add_splashed(const Shape& panel, const Paint& own) {
    const double clean = brief_->building->base + kSplash;
    const double top = std::min(panel.box.high.y, clean);
    const auto shade = [&](double level) {
      return static_cast<float>(1 - std::sqrt(wear()) * 0.55 * saturate((clean - level) / kSplash));
    };
    const auto add = [&](double from, double to) {
      if (to - from > 0.003)
        mesh_->shaded_face(own, corners_of({{{panel.box.low.x, from}, {panel.box.high.x, to}}, panel.depth}),
                           std::array{shade(from), shade(from), shade(to), shade(to)});
    };
    if (panel.box.size().x < 0.003) return;
    add(panel.box.low.y, top);
    add(top, panel.box.high.y);
  }

  /// Homes are lit room by room, and offices in runs along a floor.
  bool is_lit(const Opening& opening) const {
    const Conditions& conditions = layer_.book->conditions();
    if (conditions.lamplight == 0 || opening.kind == opening_kind(Pane::Shutter)) return false;
    if (opening.kind == opening_kind(Pane::Clock) || opening.kind == opening_kind(DoorKind::Glazed)) return true;
    const Building& building = *brief_->building;
    const Vec2 middle = opening.box.centre();
    const int room = floor_to_int(middle.x / (building.bay_width * (building.use == Use::Commercial ? 4 : 1)));
    return brief_->random.with(building.floor_at(middle.y), room)
        .chance("lit", lit_share(building.use, conditions.hour));
  }

  /// A texture repeats, so the windows that are lit are set in front of it. `first` is its cell at the tiling's corner.
  void add_lit_windows(const Tiling& tiling, const FacadeTile& tile, Vec2 first) {
    const Vec2 cells(tiling.bays, tiling.floors);
    const Vec2 cell = tiling.shape.box.size() / cells;
    const glm::ivec2 start = glm::ivec2(first) / kTileCells * kTileCells - glm::ivec2(first);
    for (glm::ivec2 at = start; at.y < tiling.floors; at.y += kTileCells) {
      for (at.x = start.x; at.x < tiling.bays; at.x += kTileCells) {
        for (Opening window : tile.windows) {
          if (!Box{Vec2(0), cells}.contains(Vec2(at) + window.box.centre())) continue;
          window.box = {tiling.shape.box.low + (Vec2(at) + window.box.low) * cell,
                        tiling.shape.box.low + (Vec2(at) + window.box.high) * cell};
          window.depth = tiling.shape.depth + 0.04;
          window.variant = brief_->random.with(at.x, at.y).integer(window.variant, 0, kOpeningVariants - 1);
          if (is_lit(window)) add_opening(window);
        }
      }
    }
  }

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
    // A shop that steps down a slope is still one shop.
    if (std::abs(shop.shape.box.low.x - shop_end_) > 1e-3 ||
        shop.shape.bay + shop.bays > shop_start_ + textures::kShopBays)
      shop_start_ = shop.shape.bay;
    shop_end_ = shop.shape.box.high.x;
    const int first_bay = shop_start_;
    const Random trade = brief_->random.with("shop");
    const int row = first_bay < kCafeBays && has_cafe(*brief_->building)
                        ? trade.pick("cafe", textures::kCafeRows)
                        : trade.integer(first_bay, 0, textures::kShops - 1);
    const Vec2 cell = 1.0 / Vec2(textures::kShopBays, textures::kShops);
    const Box uv{Vec2(shop.shape.bay - first_bay, row) * cell,
                 Vec2(shop.shape.bay - first_bay + shop.bays, row + 1) * cell};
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
    const Lettering line = layer_.book->looks().fonts.shape(words);
    const Vec2 proportions(textures::sign_width(line), 1);
    const Vec2 room = 0.94 * shape.box.size() / proportions;
    const Vec2 half = proportions * (std::min({room.x, room.y, 2.0}) / 2);
    const Shape back{{shape.box.centre() - half, shape.box.centre() + half}, shape.depth};
    const Shape board{back.box.grown(-0.02 * half.y), shape.depth + 0.083};
    const std::uint32_t colour = shape.finish.colour;
    Random hash = Random("sign").with(colour);
    for (const char letter : words) hash = hash.with(static_cast<unsigned char>(letter));
    const auto paint = [=, glow = layer_.book->conditions().lamplight](int first_row) {
      Material sign = material_of(fmt::format("sign_{:08x}", hash.bits32(0)),
                                  textures::sign(line, rgb(colour), first_row), {.emissive = glow > 0 ? 1 : 0});
      sign.glow = static_cast<float>(glow);
      return sign;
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
  int shop_start_ = 0;    ///< The first bay of the last shop.
  double shop_end_ = -1;  ///< The station that it has reached.
};

}  // namespace

Paint paint_of(Finish finish, const Building& building) {
  return {surface_of(finish.material),
          rgb(finish.colour) * static_cast<float>(Random(building.seed).range("weathering", 0.76, 0.97))};
}

void mesh_facade(const Facade& facade, const FacadeBrief& brief, const BuildingLayer& layer) {
  FacadeMesher mesher(brief, layer);
  for (const Shape& panel : facade.panels) mesher.add_panel(panel);
  for (const Opening& opening : facade.openings) mesher.add_opening(opening);
  for (const Tiling& tiling : facade.tilings) mesher.add_tiling(tiling);
  for (const Relief& relief : facade.reliefs) {
    mesher.add_relief(relief);
    mesher.add_streaks(relief, facade.panels);
  }
  for (const Fitting& fitting : facade.fittings) mesher.add_fitting(fitting);
}

void mesh_opening(const Opening& opening, const Pose& wall, MeshBuilder& mesh, Surface sheet) {
  const Box& box = opening.box;
  mesh.wall({sheet, rgb(opening.colour)}, wall.offset(box.low.x, -opening.depth),
            wall.offset(box.high.x, -opening.depth), box.low.y, box.high.y,
            textures::opening_uv(opening.kind, opening.variant));
}

}  // namespace cardo
