#include "scene/planting.hpp"

#include "base/lists.hpp"
#include "base/noise.hpp"
#include "scene/grounds.hpp"
#include "scene/tree.hpp"

namespace cardo {
namespace {

/// How a lot is planted.
struct Stand {
  double spacing = 10;
  double share = 0;  ///< Of the places at that spacing that have a tree.
  Interval radius{2, 3.5};
  int sprays = 6;
  double conifers = 0.12;
};

Stand stand_for(int lot_index, const Survey& survey) {
  const Lot& lot = survey.city().lots[lot_index];
  if (lot.use == Use::Wood) return {11, 0.9, {4.6, 7}, 5, 0.25};
  if (lot.use == Use::Park) return {11, 0.42, {3.2, 6}, 8, 0.06};
  if (lot.use == Use::Field) return {40, 0.05, {4, 6.5}};
  if (cover_of(lot_index, survey).paint.surface != Surface::Grass) return {};
  if (lot.use == Use::Farm) return {20, 0.14, {3, 5.5}};
  return survey.building_on(lot_index) == nullptr ? Stand{11, 0.45, {2.8, 5}} : Stand{10, 0.36, {2.2, 4.2}};
}

class Planter {
 public:
  Planter(int lot_index, const Box& box, const Survey& survey, MeshBuilder& mesh)
      : lot_(&survey.city().lots[lot_index]),
        building_(survey.building_on(lot_index)),
        box_(box),
        survey_(&survey),
        mesh_(&mesh),
        random_(survey.city().random("planting")),
        density_(survey.city().recipe.vegetation.density),
        paths_(park_paths(*lot_)) {
    if (building_ != nullptr) drives_ = drives_of(*building_, *lot_);
  }

  void scatter(const Stand& stand) {
    if (stand.share == 0 || density_ == 0) return;
    const double spacing = stand.spacing / std::sqrt(std::max(1.0, density_));
    const Noise clumps{random_.bits32("clumps"), 60};
    const Noise pines{random_.bits32("pines"), 260};
    const Box bounds = bounds_of(lot_->shape.rings[0]);
    for (int row = floor_to_int(bounds.low.y / spacing); row * spacing < bounds.high.y; ++row) {
      for (int column = floor_to_int(bounds.low.x / spacing); column * spacing < bounds.high.x; ++column) {
        const Random draw = random_.with(column, row);
        const Vec2 at = (Vec2(column, row) + Vec2(draw.range("x", 0.1, 0.9), draw.range("y", 0.1, 0.9))) * spacing;
        if (!box_.contains(at) || !contains(lot_->shape.rings, snap(at))) continue;
        const double waterside = survey_->city().terrain.shore.at(at) < 20 ? 0.9 : 0;
        const double clumping = lot_->use == Use::Park ? 1 + waterside + 2.6 * clumps.at(at.x, at.y) : 1;
        if (!draw.chance("tree", stand.share * clumping * std::min(1.0, density_))) continue;
        const bool conifer = draw.chance("conifer", stand.conifers * (1 + 5 * pines.at(at.x, at.y)));
        plant(at, draw.range("radius", stand.radius.low, stand.radius.high), stand.sprays, conifer, draw);
      }
    }
  }

  /// Hedges between gardens, and hedgerows with trees between fields.
  void enclose() {
    const bool field = lot_->use == Use::Field || lot_->use == Use::Farm;
    if (!field && (building_ == nullptr || building_->style != Style::House)) return;
    const Ring& ring = lot_->shape.rings[0];
    for (int i = 0; i < count_of(ring); ++i) {
      // Of two neighbours, the one whose edge runs east keeps the hedge.
      if (lot_->shape.tags[0][i] != kNoFrontage || cyclic(ring, i + 1) < ring[i]) continue;
      const Polyline edge{metres(ring[i]), metres(cyclic(ring, i + 1))};
      const Random draw = random_.with(key_of(ring[i]));
      if (length_of(edge) < 6 || !draw.chance("hedge", 0.72 * density_)) continue;
      const Polyline line = subdivide(slice(edge, 1, length_of(edge) - 1), field ? 14 : 30);
      const Vec2 size = field ? Vec2(1.3, 2) : Vec2(0.4, draw.range("height", 1.1, 1.7));
      for (int k = 1; k < count_of(line); ++k) {
        const Vec2 middle = mix(line[k - 1], line[k], 0.5);
        if (!box_.contains(middle) || !has_room(middle, 0) || !has_room(line[k], 0) || !has_room(line[k - 1], 0))
          continue;
        add_hedge(line[k - 1], line[k], size, draw);
        if (field && draw.chance(k, 0.6 * draw.unit("trees")))
          plant(middle, draw.with(k).range("radius", 3, 5.5), 6, false, draw.with(k));
      }
    }
  }

 private:
  bool has_room(Vec2 at, double radius) const {
    const City& city = survey_->city();
    if (city.terrain.shore.at(at) < 3 || city.bounds().depth_of(at) < std::max(2.0, radius)) return false;
    if (radius == 0) return true;
    if (city.districts.rank.at(at) < 0.9 && city.terrain.shore.at(at) < kPromenadeSetback + kPathWidth) return false;
    if (survey_->ground().distance_to_street(at) < std::max(2.0, 0.5 * radius)) return false;
    const auto on_path = [&](const Polyline& path) { return distance_to_line(path, at) < kPathWidth; };
    if (std::ranges::any_of(paths_, on_path) || std::ranges::any_of(drives_, on_path)) return false;
    return std::ranges::none_of(survey_->lots_near(Box::around(at, radius)), [&](int lot) {
      const Building* near = survey_->building_on(lot);
      return near != nullptr &&
             (contains(near->footprint, snap(at)) || distance_to_boundary(near->footprint, at) < radius);
    });
  }

  void plant(Vec2 at, double radius, int sprays, bool conifer, Random random) {
    if (!has_room(at, radius)) return;
    const Vec3 foot(at, survey_->ground().height_at(at));
    mesh_tree({foot, conifer ? 0.72 * radius : radius, conifer ? 1 : 0.8 + 0.25 * radius, sprays, conifer}, random,
              *mesh_);
  }

  /// `size` is the half width and the height.
  void add_hedge(Vec2 from, Vec2 to, Vec2 size, Random random) {
    constexpr std::array kIndices{0, 4, 5, 0, 5, 1, 1, 5, 6, 1, 6, 2, 2, 6, 7,
                                  2, 7, 3, 0, 1, 2, 0, 2, 3, 4, 6, 5, 4, 7, 6};
    constexpr std::array<Vec2, 4> kProfile{{{-1.1, -0.5}, {-0.8, 1}, {0.8, 1}, {1.1, -0.5}}};
    const Vec2 left = left_of(unit(to - from));
    const Colour tint = rgb(0x64833f) * static_cast<float>(random.range("light", 0.7, 1.2));
    std::array<MeshBuilder::Corner, 8> corners{};
    for (int end = 0; end < 2; ++end) {
      const Vec2 at = end == 0 ? from : to;
      const double ground = survey_->ground().height_at(at);
      for (int i = 0; i < 4; ++i) {
        const Vec2 shape = kProfile[i] * size;
        corners[4 * end + i] = {
            {at + left * shape.x, ground + shape.y},
            normalize(Vec3(left * kProfile[i].x + left_of(left) * (0.2 - 0.4 * end), std::max(0.0, kProfile[i].y))),
            Vec2(end * distance(from, to), 1.2 * size.y * i) / 3.0,
            tint};
      }
    }
    mesh_->smooth(Surface::Foliage, corners, kIndices);
  }

  const Lot* lot_;
  const Building* building_;
  Box box_;
  const Survey* survey_;
  MeshBuilder* mesh_;
  Random random_;
  double density_;
  std::vector<Polyline> paths_;
  std::vector<Convex> drives_;
};

}  // namespace

void plant_lot(int lot_index, const Box& box, const Survey& survey, MeshBuilder& mesh) {
  Planter planter(lot_index, box, survey, mesh);
  planter.scatter(stand_for(lot_index, survey));
  planter.enclose();
}

}  // namespace cardo
