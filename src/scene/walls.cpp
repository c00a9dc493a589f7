#include "scene/walls.hpp"

#include "base/lists.hpp"
#include "scene/materials.hpp"

namespace cardo {
namespace {

/// Doors stand this far proud of their wall.
constexpr double kProud = 0.04;

/// The number of bays in a wall; 0 if it is too short for a window.
int bays_in(double size, Style style) {
  const double bay = tile_size(style == Style::Shed ? Surface::CladdingWindows : Surface::ShutterWindows);
  return size < 0.7 * bay ? 0 : std::max(1, round_to_int(size / bay));
}

int door_bay(const Building& building, int bays) {
  const Random random(building.id);
  return bays % 2 == 1 && random.chance("middle door", 0.6) ? bays / 2
                                                            : random.integer("door", 0, std::max(0, bays - 1));
}

bool holds(const Convex& outline, Vec2 at) {
  for (int i = 0; i < count_of(outline); ++i) {
    if (cross(cyclic(outline, i + 1) - outline[i], at - outline[i]) < 0) return false;
  }
  return true;
}

/// One wall of a mass.
class Wall {
 public:
  Wall(const Building& building, const Mass& mass, int index, const Palette& palette, const Ground& ground,
       MeshBuilder& mesh)
      : ground_(&ground),
        building_(&building),
        mass_(&mass),
        palette_(&palette),
        mesh_(&mesh),
        random_(Random(building.id).with(index, mass.first_floor)),
        outlook_(mass.outlooks[index]),
        start_{mass.outline[index], unit(cyclic(mass.outline, index + 1) - mass.outline[index])},
        size_(distance(start_.at, cyclic(mass.outline, index + 1))),
        bays_(bays_in(size_, building.style)),
        top_(mass.first_floor + mass.floors),
        door_(index == 0 && &mass == building.masses.data() ? door_bay(building, bays_) : -1) {}

  void build() {
    const bool grounded = mass_->first_floor == 0;
    if (bays_ == 0 || outlook_ >= Outlook::Party) {
      mesh_->wall(palette_->wall, start_.at, along(1), grounded ? building_->foot : level(mass_->first_floor),
                  level(top_));
    } else {
      if (grounded) mesh_->wall(palette_->plinth, start_.at, along(1), building_->foot, building_->base);
      add_bays();
    }
    if (door_ >= 0) add_door(entrance_of(*building_), palette_->door, {door_width(), 2.2});
    if (outlook_ == Outlook::Garage) add_door({along(0.5), start_.heading}, {Surface::RollerDoor}, {2.6, 2.15});
    if (has_loading_door()) add_door({at_bay(loading_bay() + 0.5), start_.heading}, {Surface::RollerDoor}, {3.8, 3.8});
    if (outlook_ == Outlook::Street && building_->style != Style::House) add_street_dress();
  }

 private:
  Vec2 along(double share) const { return start_.offset(share * size_, 0); }
  Vec2 at_bay(double bay) const { return along(bay / bays_); }
  double level(int floor) const { return building_->level_of(floor); }
  bool has_shops() const {
    return outlook_ == Outlook::Street && (building_->use == Use::Mixed || building_->use == Use::Commercial);
  }
  bool has_loading_door() const {
    return building_->style == Style::Shed && start_.at == mass_->outline[0] && bays_ >= 2;
  }
  int first_tile_bay() const { return random_.integer("bay", 0, kTileBays - 1); }
  double door_width() const { return std::array{1.15, 1.5, 2.0, 1.15}[static_cast<int>(building_->style)]; }
  int loading_bay() const { return door_ == bays_ / 2 ? door_ - 1 : bays_ / 2; }

  /// The lowest floor at which no door, ground, other mass or roof is in the way of a window.
  int first_clear_floor(int bay) const {
    int floor = mass_->first_floor;
    for (const Mass& other : building_->masses) {
      if (&other == mass_ || other.first_floor > mass_->first_floor) continue;
      const auto touches = [&](double share) {
        return holds(other.outline, start_.offset((bay + share) / bays_ * size_, -0.3));
      };
      if (!touches(0.1) && !touches(0.5) && !touches(0.9)) continue;
      floor = std::max(
          floor, other.first_floor + other.floors + ceil_to_int(roof_rise(other) / building_->floor_height - 0.2));
    }
    // A shed's windows are high above its doors and the ground.
    if (floor == 0 && building_->style != Style::Shed) {
      const double sill = building_->base + (has_shops() ? 0.3 : 0.6);
      if (bay == door_ || std::max(ground_->height_at(at_bay(bay + 0.2)), ground_->height_at(at_bay(bay + 0.8))) > sill)
        floor = 1;
    }
    return std::min(floor, top_);
  }

  void add_bays() {
    for (int from = 0; from < bays_;) {
      const int clear = first_clear_floor(from);
      int to = from + 1;
      while (to < bays_ && first_clear_floor(to) == clear) ++to;
      mesh_->wall(palette_->wall, at_bay(from), at_bay(to), level(mass_->first_floor), level(clear));
      // The ground floor has a height of its own.
      const bool apart = clear == 0 && (has_shops() || building_->ground_floor_height != building_->floor_height);
      if (apart) add_windows(from, to, 0, 1);
      add_windows(from, to, apart ? 1 : clear, top_);
      from = to;
    }
  }

  void add_windows(int from, int to, int bottom, int top) {
    if (top <= bottom) return;
    const bool shops = bottom == 0 && has_shops();
    const Vec2 tile(kTileBays, shops ? kTileShops : kTileFloors);
    const Vec2 shift(shops ? -from : first_tile_bay(), shops ? Random(building_->id).integer("shop", 0, kTileShops - 1)
                                                             : random_.integer("floor", 0, kTileFloors - 1));
    const Paint shopfront{Surface::Shopfront,
                          palette_->wall.surface == Surface::Plaster ? palette_->wall.tint : rgb(0xe6ddcc)};
    mesh_->wall(shops ? shopfront : palette_->windows, at_bay(from), at_bay(to), level(bottom), level(top),
                {(shift + Vec2(from, bottom)) / tile, (shift + Vec2(to, top)) / tile});
  }

  /// A door opens at the level of the ground in front of it.
  void add_door(const Pose& at, const Paint& paint, Vec2 size) {
    const double sill = ground_->height_at(at.at) + 0.03;
    mesh_->wall(paint, at.offset(-size.x / 2, -kProud), at.offset(size.x / 2, -kProud), sill, sill + size.y,
                {{0, 0}, {1, 1}});
    if (paint.surface == Surface::Door)
      add_ledge(palette_->trim, at, size.x + 0.5, sill + size.y, {building_->style == Style::House ? 0.7 : 0.3, 0.14});
  }

  /// A strip centred on `at`; its `profile` is how far it projects and how tall it is.
  void add_ledge(const Paint& paint, const Pose& at, double width, double bottom, Vec2 profile) {
    const Vec2 left = at.offset(-width / 2, 0);
    const Vec2 right = at.offset(width / 2, 0);
    const Vec2 out = -left_of(at.heading) * profile.x;
    const double top = bottom + profile.y;
    mesh_->face(paint, {{left, bottom}, {right, bottom}, {right + out, top}, {left + out, top}});
    mesh_->face(paint, {{left + out, top}, {right + out, top}, {right, top}, {left, top}});
    mesh_->face(paint, {{left, bottom}, {left + out, top}, {left, top}});
    mesh_->face(paint, {{right, bottom}, {right, top}, {right + out, top}});
  }

  void add_street_dress() {
    if (mass_->first_floor > 0) return;
    const Pose middle{along(0.5), start_.heading};
    if (mass_->roof == Roof::Flat) add_ledge(palette_->trim, middle, size_, level(top_) - 0.1, {0.4, 0.4});
    if (top_ > 2) add_ledge(palette_->trim, middle, size_, level(1) - 0.12, {0.22, 0.28});
    if (top_ > 4 && Random(building_->id).chance("attic band", 0.5))
      add_ledge(palette_->trim, middle, size_, level(top_ - 1), {0.16, 0.22});
    if (palette_->windows.surface == Surface::BalconyWindows) add_balconies();
    if (has_shops() && bays_ > 0 && random_.chance("awning", 0.5)) add_awning();
  }

  /// Outside the full-height windows, which are in every other bay of the texture.
  void add_balconies() {
    constexpr int kHighest = 7;
    for (int bay = first_tile_bay() % 2; bay < bays_; bay += 2) {
      const Convex floor =
          rectangle({at_bay(bay + 0.5), start_.heading}, -0.39 * size_ / bays_, 0.39 * size_ / bays_, -0.8, 0);
      for (int storey = 1; storey < std::min(top_, kHighest); ++storey) {
        const double bottom = level(storey) + 0.18;
        for (const int side : {3, 0, 1})
          mesh_->wall(palette_->wall, floor[side], cyclic(floor, side + 1), bottom, bottom + 1.1);
        mesh_->level_face(palette_->plinth, floor, bottom + 1.1);
        mesh_->level_face(palette_->wall, reversed(floor), bottom);
      }
    }
  }

  void add_awning() {
    const int from = door_ < bays_ / 2 ? door_ + 1 : 0;
    const int to = std::min(from + 2, door_ < bays_ / 2 ? bays_ : door_);
    if (to <= from) return;
    constexpr std::array kCloths{0x8c3a34U, 0x35594aU, 0x34486aU, 0xcdbf9fU, 0xb0803cU};
    const Paint cloth{Surface::Matt, rgb(random_.pick("cloth", kCloths))};
    const Vec3 left(at_bay(from + 0.07), building_->base + 3.05);
    const Vec3 right(at_bay(to - 0.07), left.z);
    const Vec3 out(-left_of(start_.heading) * 1.2, -0.5);
    const Vec3 hem(0, 0, -0.22);
    mesh_->face(cloth, {left + out, right + out, right, left});
    mesh_->face(cloth, {left + out + hem, right + out + hem, right + out, left + out});
    mesh_->face(cloth, {left + hem, right + hem, right + out + hem, left + out + hem});
    mesh_->face(cloth, {left + hem, left + out + hem, left + out, left});
    mesh_->face(cloth, {right, right + out, right + out + hem, right + hem});
  }

  const Ground* ground_;
  const Building* building_;
  const Mass* mass_;
  const Palette* palette_;
  MeshBuilder* mesh_;
  Random random_;
  Outlook outlook_;
  Pose start_;
  double size_;
  int bays_;
  int top_;   ///< The floor above the highest.
  int door_;  ///< The bay that has the building's door, or -1.
};

}  // namespace

Pose entrance_of(const Building& building) {
  const Convex& outline = building.masses[0].outline;
  const int bays = std::max(1, bays_in(distance(outline[0], outline[1]), building.style));
  return {mix(outline[0], outline[1], (door_bay(building, bays) + 0.5) / bays), unit(outline[1] - outline[0])};
}

void mesh_walls(const Building& building, const Mass& mass, const Palette& palette, const Ground& ground,
                MeshBuilder& mesh) {
  for (int i = 0; i < count_of(mass.outline); ++i) Wall(building, mass, i, palette, ground, mesh).build();
}

}  // namespace cardo
