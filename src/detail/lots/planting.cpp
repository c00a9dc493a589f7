#include "detail/lots/planting.hpp"

#include "base/lists.hpp"
#include "detail/lots/cover.hpp"
#include "detail/lots/hedges.hpp"
#include "detail/lots/lot_props.hpp"
#include "detail/placed.hpp"
#include "geometry/grids/blue_noise.hpp"

namespace cardo {
namespace {

/// How a lot that someone tends is planted.
struct Stand {
  double spacing = 10;
  double share = 0;  ///< Of the places at that spacing that have a tree.
  Interval radius{2, 3.5};
  int sprays = 6;
};

Stand stand_for(int lot_index, const CityIndex& index) {
  const Lot& lot = index.city().lots[lot_index];
  if (lot.use == Use::Airfield || (lot.use == Use::Grass && lot.imported)) return {};
  if (lot.use == Use::Park) return {11, 0.42, {3.2, 6}, 8};
  if (lot.use == Use::Verge) return {10, 0.4, {2.2, 4.2}};
  if (lot.use == Use::Grass) return {11, 0.3, {2.4, 4.4}};
  if (lot.use == Use::Field) return {40, 0.05, {4, 6.5}};
  if (!cover_of(lot_index, index).is_grass()) return {};
  if (lot.use == Use::Farm) return {20, 0.14, {3, 5.5}};
  return index.building_on(lot_index) == nullptr ? Stand{11, 0.45, {2.8, 5}} : Stand{10, 0.34, {2.2, 4.2}};
}

/// The shares of the places in a biome that have each kind of thing.
struct Growth {
  double trees = 0;
  double bushes = 0;
  double boulders = 0;
};

Growth growth_in(Biome biome, const Habitat& habitat) {
  const double mild = 1 - habitat.chill;
  switch (biome) {
    case kSand:
      return {0, 0.07 * smoothstep(0.4, 0.2, habitat.moisture), 0.015};
    case kGrass:
      return {0.05 * mild * smoothstep(0.25, 0.6, habitat.moisture), 0.06, 0.006 + 0.05 * habitat.chill};
    case kForest:
      return {0.9, 0.04, 0.004};
    case kRock:
      return {0.02 * mild * smoothstep(0.3, 0.6, habitat.moisture), 0.04 * mild, 0.09};
    default:
      return {0, 0, 0.012};
  }
}

Biome biome_drawn(const Habitat& habitat, double draw) {
  for (int biome = 0; biome < kSnow; ++biome) {
    draw -= habitat.weights[biome];
    if (draw < 0) return static_cast<Biome>(biome);
  }
  return kSnow;
}

class Planter {
 public:
  Planter(int lot_index, const Box& box, const CityDetail& detail, const std::vector<Prop>& furniture)
      : furniture_(&furniture),
        lot_(&detail.city.lots[lot_index]),
        box_(box),
        detail_(&detail),
        settings_(&detail.city.recipe.vegetation),
        random_(detail.city.random("planting")),
        clumps_{random_.bits32("clumps"), 60},
        stands_{random_.bits32("stands"), 260},
        lot_index_(lot_index) {}

  void tend(const Stand& stand) {
    if (stand.share == 0) return;
    const double crowding = std::max(1.0, settings_->density);
    for (const Vec2 at : places(stand.spacing / std::sqrt(crowding))) {
      const Random draw = random_.with(key_of(snap(at)));
      const double waterside = detail_->city.terrain->shore.at(at) < 20 ? 0.9 : 0;
      const double clumping = lot_->use == Use::Park ? 1 + waterside + 2.6 * clumps_.at(at.x, at.y) : 1;
      if (!draw.chance("tree", stand.share * clumping * settings_->density / crowding)) continue;
      const Habitat habitat = habitat_at(at);
      const double vigour = habitat.fertility() * (1 - 0.8 * habitat.chill) * smoothstep(-0.15, 0.4, habitat.moisture);
      if (!draw.chance("thrives", vigour)) continue;
      const double radius = draw.range("radius", stand.radius.low, stand.radius.high);
      const bool shrub = draw.chance("shrub", 0.1);
      add(shrub ? Species::Bush : species_at(at, habitat, 0.5, draw), at, shrub ? 0.45 * radius : radius, stand.sprays);
    }
  }

  void run_wild() {
    const std::array densities{settings_->sand, settings_->grass, settings_->forest, settings_->rock, settings_->snow};
    const double crowding = std::max(1.0, settings_->density * settings_->forest);
    for (const Vec2 at : places(10.5 / std::sqrt(crowding))) {
      const Random draw = random_.with(key_of(snap(at)));
      const Habitat habitat = habitat_at(at);
      const Biome biome = lot_->imported && lot_->use == Use::Wood ? kForest : biome_drawn(habitat, draw.unit("biome"));
      const Growth growth = growth_in(biome, habitat);
      const double clumping = biome == kForest ? 1 : 3 * square(smoothstep(-0.45, 0.45, clumps_.at(at.x, at.y)));
      const double all = growth.trees + growth.bushes + growth.boulders;
      if (!draw.chance("grows", all * clumping * densities[biome] * settings_->density / crowding)) continue;
      const double kind = all * draw.unit("kind");
      const double size = draw.unit("size");
      if (kind < growth.trees) {
        add(species_at(at, habitat, 1, draw), at, mix(4.4, kWidestCrown, size) * (1 - 0.35 * habitat.chill), 5);
      } else if (kind < growth.trees + growth.bushes) {
        add(Species::Bush, at, mix(1.3, 3, size), 4);
      } else {
        add(Species::Boulder, at, mix(0.8, 3.4, size * size), 0);
      }
    }
  }

  void plant_hedgerows(const std::vector<Hedge>& hedges) {
    for (const Hedge& hedge : hedges) {
      const Vec2 at = mix(hedge.from, hedge.to, 0.5);
      const Random draw = random_.with(key_of(snap(at)));
      if (!draw.chance("tree", hedge.trees)) continue;
      add(hedge.trees > 0.54 ? Species::Poplar : Species::Oak, at, draw.range("radius", 3, 5.5), 6);
    }
  }

  /// A row along each side, with the middle left open.
  void line_square() {
    for (const Ring& ring : offset(lot_->shape.rings, -5)) {
      for (int i = 0; i < count_of(ring); ++i) {
        const Polyline side{metres(ring[i]), metres(cyclic(ring, i + 1))};
        const int trees = floor_to_int(length_of(side) / 11);
        for (int k = 0; k < trees; ++k) {
          const Vec2 at = mix(side[0], side[1], (k + 0.5) / trees);
          if (box_.contains(at) && random_.chance(key_of(ring[i]), 0.7 * settings_->density))
            add(Species::Oak, at, 3.2, 8);
        }
      }
    }
  }

  std::vector<Plant> plants() && { return std::move(plants_); }

 private:
  /// On the graded ground.
  Habitat habitat_at(Vec2 at) const { return detail_->biomes.at(at, detail_->ground.height_at(at)); }

  std::vector<Vec2> places(double spacing) const {
    const Box bounds = bounds_of(lot_->shape.rings[0]);
    std::vector<Vec2> all = blue_noise({max(bounds.low, box_.low), min(bounds.high, box_.high)}, spacing, random_);
    std::erase_if(all, [&](Vec2 at) { return !contains(lot_->shape.rings, snap(at)); });
    return all;
  }

  /// Species keep together in stands. Conifers take over towards the tree line, and poplars like the water.
  Species species_at(Vec2 at, const Habitat& habitat, double wildness, Random draw) const {
    const double stand = stands_.at(at.x, at.y);
    const double usual = settings_->conifers * wildness;
    const double conifers = mix(usual + 5 * stand * usual * (1 - usual), 1, smoothstep(0, 0.5, habitat.chill));
    if (draw.chance("conifer", conifers)) {
      return draw.chance("pine", mix(0.9, 0.12, smoothstep(0.35, 0.6, habitat.moisture))) ? Species::Pine
                                                                                          : Species::Spruce;
    }
    if (draw.chance("poplar", detail_->city.terrain->shore.at(at) < 30 ? 0.25 : 0.03)) return Species::Poplar;
    return draw.chance("birch", 0.15 - 0.6 * stand) ? Species::Birch : Species::Oak;
  }

  bool has_room(Vec2 at, double radius) const {
    const City& city = detail_->city;
    if (city.terrain->shore.at(at) < 3 ||
        (!city.terrain->province && city.bounds().depth_of(at) < std::max(2.0, radius)))
      return false;
    if (city.districts->rank.at(at) < 0.9 && city.terrain->waterfront.at(at) < kPromenadeSetback + kPathWidth)
      return false;
    if (detail_->ground.distance_to_street(at) < std::max(2.6, 0.5 * radius) + (radius < 3.5 ? 0.3 * radius : 0))
      return false;
    const auto on_path = [&](const Polyline& path) { return distance_to_line(path, at) < kPathWidth; };
    const auto on_drive = [&](const Drive& drive) { return drive.distance_to(at) < 1.5; };
    return std::ranges::none_of(*furniture_, [&](const Prop& prop) { return distance_to(prop, at) < 1.2; }) &&
           std::ranges::none_of(detail_->lot_layouts.paths_on(lot_index_), on_path) &&
           std::ranges::none_of(detail_->lot_layouts.drives_on(lot_index_), on_drive) &&
           !detail_->obstacles.is_built_on(at, radius) && !detail_->obstacles.is_by_transport(at, radius, kInfinity);
  }

  void add(Species species, Vec2 at, double radius, int sprays) {
    if (!has_room(at, radius)) return;
    plants_.push_back({species,
                       {at, detail_->ground.height_at(at)},
                       radius,
                       0.8 + 0.25 * radius,
                       sprays,
                       detail_->city.random("plants").with(key_of(snap(at))),
                       species < Species::Boulder && detail_->city.districts->in_town(at),
                       false,
                       lot_->use == Use::Square});
  }

  const std::vector<Prop>* furniture_;
  const Lot* lot_;
  Box box_;
  const CityDetail* detail_;
  const VegetationSettings* settings_;
  Random random_;
  Noise clumps_;
  Noise stands_;
  int lot_index_;
  std::vector<Plant> plants_;
};

}  // namespace

std::vector<Plant> plants_among(const std::vector<Hedge>& hedges, const std::vector<Prop>& furniture, int lot_index,
                                const Box& box, const CityDetail& detail) {
  Planter planter(lot_index, box, detail, furniture);
  if (is_wild(detail.city.lots[lot_index].use)) {
    planter.run_wild();
  } else if (detail.city.lots[lot_index].use == Use::Square) {
    if (!detail.city.lots[lot_index].imported) planter.line_square();
  } else {
    planter.tend(stand_for(lot_index, detail.index));
    planter.plant_hedgerows(hedges);
  }
  return not_removed(std::move(planter).plants(), detail.city);
}

std::vector<Plant> plants_on(int lot_index, const Box& box, const CityDetail& detail) {
  return plants_among(hedges_of(lot_index, box, detail), furniture_planned_on(lot_index, detail), lot_index, box,
                      detail);
}

}  // namespace cardo
