#include "detail/lots/lot_props.hpp"

#include "base/lists.hpp"
#include "model/derived/frontage.hpp"
#include "model/derived/walls.hpp"

namespace cardo {
namespace {

class LotFurnisher {
 public:
  LotFurnisher(int lot, const CityDetail& detail)
      : index_(lot),
        lot_(&detail.city.lots[lot]),
        detail_(&detail),
        random_(detail.city.random("lots").with(lot_->id)) {}

  void furnish_park() {
    const std::vector<Polyline>& paths = detail_->lot_layouts.paths_on(index_);
    bool has_playground = false;
    for (int i = 0; i < count_of(paths); ++i) {
      const int stops = floor_to_int(length_of(paths[i]) / 17);
      for (int k = 0; k < stops; ++k) {
        const Pose on_path = pose_at(paths[i], length_of(paths[i]) * (k + 0.5) / stops);
        const Random draw = random_.with(i, k);
        const auto beside = [&](double ahead, double gap) {
          return Pose{on_path.offset(ahead, kPathWidth / 2 + gap), -left_of(on_path.heading)};
        };
        if (k % 2 == 1) {
          add_inside({PropKind::Lantern, beside(0, 0.4)});
        } else if (add_inside({PropKind::Bench, beside(0, 0.6)}) && draw.chance("bin", 0.6)) {
          add_inside({PropKind::Bin, beside(1.6, 0.5)});
        }
        if (!has_playground || draw.chance("playground", 0.01))
          has_playground = add_inside({PropKind::Playground, beside(0, 6.5)}) || has_playground;
        if (draw.chance("picnic", 0.15)) add_inside({PropKind::PicnicTable, beside(5, 4)});
        if (draw.chance("statue", 0.04)) add_inside({PropKind::Statue, beside(-5, 2.5)});
      }
    }
    if (!paths.empty() || area_of(lot_->shape.rings) < kLeastFurnishedPark) return;
    for (const Front& front : fronts_of(lot_->shape)) {
      const Pose middle = front.pose();
      if (front.length() > 14) add_inside({PropKind::Bench, {middle.offset(0, 2), -left_of(middle.heading)}});
    }
    if (random_.chance("playground", 0.5)) add_inside({PropKind::Playground, heart()});
  }

  void furnish_square() {
    const Pose middle = heart();
    if (!add_inside({PropKind::Fountain, middle}, 7)) add_inside({PropKind::Statue, middle}, 4);
    for (const Ring& ring : offset(lot_->shape.rings, -3)) {
      for (int i = 0; i < count_of(ring); ++i) {
        const Polyline side{metres(ring[i]), metres(cyclic(ring, i + 1))};
        const int stops = floor_to_int(length_of(side) / 7);
        for (int k = 0; k < stops; ++k) {
          const Pose along = pose_at(side, length_of(side) * (k + 0.5) / stops);
          add_to_square({along.at, left_of(along.heading)}, k, random_.with(key_of(ring[i]), k));
        }
      }
    }
  }

  void furnish_garden(const Building& house) {
    for (const Drive& drive : detail_->lot_layouts.drives_on(index_)) {
      const Vec2 out = -left_of(drive.door.heading);
      const Random draw = random_.with(key_of(snap(drive.door.at)));
      const double aside = drive.width / 2 + 0.75;
      if (drive.size < 3) continue;
      if (drive.width != Drive::kForCars && draw.chance("letter box", 0.3))
        add_inside({PropKind::LetterBox, {drive.door.offset(aside - 0.35, 1.4 - drive.size), out}});
      if (drive.width == Drive::kForCars && draw.chance("bins", 0.45))
        add_inside({PropKind::Bin, {drive.door.offset(-aside, -1.1), drive.door.heading}, 0, 0, kWheelieBin});
    }
    if (!random_.chance("shed", 0.16) || house.use != Use::Residential) return;
    // In the corner that is furthest from the street.
    for (const Ring& ring : offset(lot_->shape.rings, -2.6)) {
      const Point corner =
          std::ranges::max(ring, {}, [&](Point at) { return distances_to_edges(lot_->shape, metres(at)).frontage; });
      add_inside(prop_of(PropKind::Shed, {metres(corner), smallest_box(house.footprint[0]).axis}, random_));
    }
  }

  /// Against the wall, in the bays beside the door.
  void furnish_shop(const Building& shop) {
    const std::vector<Wall> walls = walls_of(shop);
    const Entrance entrance = entrance_of(shop, walls, detail_->city.lots);
    const Wall& wall = walls[entrance.wall];
    const int custom = random_.integer("custom", 0, 7);
    if (custom > 2 && !has_cafe(shop)) return;
    const PropKind other = custom < 2 ? PropKind::ShopBoard : PropKind::Planter;
    const PropKind kind = has_cafe(shop) ? PropKind::CafeTable : other;
    for (int bay = 0; bay < std::min(wall.bays, kCafeBays) && count_of(made_) < (kind == PropKind::ShopBoard ? 1 : 3);
         ++bay) {
      const double station = wall.size * (bay + 0.5) / wall.bays;
      Prop prop = prop_of(kind, {}, random_);
      prop.at = {wall.start.offset(station, -bulk_of(prop).half.x - 0.06), -left_of(wall.start.heading)};
      if (kind == PropKind::ShopBoard) prop.at = {wall.start.offset(station, -0.42), wall.start.heading};
      if (std::abs(station - entrance.station) > 2 &&
          bounds_of(lot_->shape.rings[0]).grown(kPropOverhang).contains(prop.at.at))
        made_.push_back(prop);
    }
  }

  void advertise() {
    const std::vector<Front> fronts = fronts_of(lot_->shape);
    if (fronts.empty() || fronts[0].length() < 25 || !random_.chance("hoarding", 0.3)) return;
    const Pose front = fronts[0].pose();
    add_inside({PropKind::Billboard,
                {front.offset(fronts[0].length() / 2 - 6, 1.6), -left_of(front.heading)},
                0,
                0,
                random_.integer("poster", kHoarding, variants_of(PropKind::Billboard) - 1)});
  }

  std::vector<Prop> props() && { return std::move(made_); }

 private:
  Pose heart() const { return {centroid_of(lot_->shape.rings[0]), smallest_box(lot_->shape.rings[0]).axis}; }

  void add_to_square(const Pose& inwards, int stop, Random draw) {
    if (stop % 3 == 1) {
      add_inside({PropKind::Lantern, inwards});
    } else if (draw.chance("kiosk", 0.07)) {
      add_inside({PropKind::Kiosk, {inwards.offset(5.5, 0), inwards.heading}});
    } else if (draw.chance("tables", 0.14)) {
      for (const double left : {-1.3, 1.3})
        add_inside(prop_of(PropKind::CafeTable, {inwards.offset(5, left), inwards.heading}, random_));
    } else if (draw.chance("planter", 0.25)) {
      add_inside(prop_of(PropKind::Planter, inwards, random_));
    } else if (add_inside({PropKind::Bench, inwards}) && draw.chance("bin", 0.4)) {
      add_inside({PropKind::Bin, {inwards.offset(0, 1.6), inwards.heading}});
    }
  }

  /// If it is `margin` inside the lot, and off its paths and the rest.
  bool add_inside(const Prop& prop, double margin = 0.3) {
    const Vec2 at = prop.at.at;
    const double radius = length(bulk_of(prop).half);
    Polyline outline = footprint_of(prop);
    outline.push_back(outline[0]);
    const auto is_free = [&](Vec2 point) {
      return contains(lot_->shape.rings, snap(point)) && distance_to_boundary(lot_->shape.rings[0], point) > margin &&
             std::ranges::none_of(
                 detail_->lot_layouts.paths_on(index_),
                 [&](const Polyline& path) { return distance_to_line(path, point) < kPathWidth / 2; }) &&
             std::ranges::none_of(detail_->lot_layouts.drives_on(index_),
                                  [&](const Drive& drive) { return drive.distance_to(point) < 0; });
    };
    const auto is_near = [&](const Prop& other) { return distance_to(other, at) < std::min(radius, 5.0) + 0.2; };
    if (std::ranges::any_of(made_, is_near) || !std::ranges::all_of(subdivide(outline, 2.5), is_free)) return false;
    made_.push_back(prop);
    return true;
  }

  int index_;
  const Lot* lot_;
  const CityDetail* detail_;
  Random random_;
  std::vector<Prop> made_;
};

/// Whether the ground under it is dry, about level, and not built on or under a wall.
bool has_footing(const Prop& prop, const CityDetail& detail) {
  const double fall = prop.kind == PropKind::Fountain || prop.kind == PropKind::Playground ? 0.4 : 0.14;
  const auto holds = [&](Vec2 at) {
    return detail.city.terrain->shore.at(at) > 2 && detail.city.bounds().depth_of(at) > 1 &&
           std::abs(detail.ground.height_at(at) - prop.ground) < fall && !detail.obstacles.is_built_on(at, 0.02);
  };
  return std::ranges::all_of(footprint_of(prop), holds) && !detail.obstacles.is_by_wall(prop.at.at, 0.5);
}

}  // namespace

bool has_cafe(const Building& shop) { return Random(shop.seed).chance("cafe", 0.2); }

std::vector<Prop> furniture_planned_on(int lot_index, const CityDetail& detail) {
  const Lot& lot = detail.city.lots[lot_index];
  const Building* building = detail.index.building_on(lot_index);
  if (lot.imported) return {};
  LotFurnisher furnisher(lot_index, detail);
  if (lot.use == Use::Park) furnisher.furnish_park();
  if (lot.use == Use::Square) furnisher.furnish_square();
  if (lot.use == Use::Retail || lot.use == Use::Industrial || lot.use == Use::CarPark) furnisher.advertise();
  if (building != nullptr && building->sections.empty()) {
    if (detail.index.has_garden(lot_index)) furnisher.furnish_garden(*building);
    if (building->use == Use::Mixed && !detail.index.has_garden(lot_index)) furnisher.furnish_shop(*building);
  }
  return std::move(furnisher).props();
}

std::vector<Prop> standing(std::vector<Prop> planned, const Box& box, const CityDetail& detail) {
  std::erase_if(planned, [&](const Prop& prop) { return !box.contains(prop.at.at); });
  for (Prop& prop : planned) prop.ground = detail.ground.height_at(prop.at.at);
  std::erase_if(planned,
                [&](const Prop& prop) { return !has_footing(prop, detail) || !detail.walk_lines.is_clear_of(prop); });
  return planned;
}

}  // namespace cardo
