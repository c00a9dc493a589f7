#include <deque>

#include "base/lists.hpp"
#include "generate/check.hpp"
#include "geometry/carving.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/long_ring.hpp"
#include "geometry/overlap.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

/// Square metres. Smaller overlaps are rounding.
constexpr double kOverlap = 0.25;
/// Metres from a street's edge within which a built lot must start.
constexpr double kFrontageReach = 2;

double area_in_both(const Polygon& a, const Polygon& b) {
  constexpr std::size_t kManyPairs = 2000;
  if (a[0].size() * b[0].size() < kManyPairs) return shared_area(a, b);
  return shared_area(thinned_outside(a, bounds_of(b).grown(1)), thinned_outside(b, bounds_of(a).grown(1)));
}

bool is_sliver(const Polygon& footprint) {
  const Point probe = point_inside(footprint[0], 1.5);
  const auto is_clear = [&](const Ring& ring) { return distance_to_boundary(ring, metres(probe)) > 1.45; };
  return !(contains(footprint, probe) && std::ranges::all_of(footprint, is_clear)) && offset(footprint, -1).empty();
}

/// Shapes that can be asked whether another one overlaps them.
class Layer {
 public:
  explicit Layer(const Box& bounds) : index_(bounds, 70) {}

  /// It refers to the shape.
  void add(const Polygon& shape) {
    constexpr std::size_t kManyCorners = 150;
    boxes_.push_back(bounds_of(shape[0]));
    index_.insert(size(), boxes_.back());
    shapes_.push_back(&shape);
    std::vector<LongRing>& rings = long_rings_.emplace_back();
    if (shape[0].size() > kManyCorners || shape.size() > 2) rings = std::vector<LongRing>(shape.begin(), shape.end());
  }

  int size() const { return count_of(shapes_); }
  const Polygon& operator[](int index) const { return *shapes_[index]; }

  /// What one of them shares with a shape, whose bounds are given.
  double area_shared(int index, const Polygon& shape, const Box& box) const {
    if (long_rings_[index].empty()) return area_in_both(shape, *shapes_[index]);
    Polygon near;
    for (const LongRing& ring : long_rings_[index]) {
      if (Ring part = ring.near(box.grown(1)); part.size() >= 3) near.push_back(std::move(part));
    }
    return near.empty() ? 0 : area_in_both(shape, near);
  }

  /// Only those before the index `end` count, other than `own`.
  bool overlaps(const Polygon& shape, double tolerance = kOverlap, int end = std::numeric_limits<int>::max(),
                int own = -1) const {
    const Box box = bounds_of(shape[0]);
    bool found = false;
    index_.for_each_near(box, [&](int i) {
      found = found || (i < end && i != own && boxes_[i].meets(box) && area_shared(i, shape, box) > tolerance);
    });
    return found;
  }

 private:
  SpatialIndex index_;
  std::vector<const Polygon*> shapes_;
  std::vector<Box> boxes_;
  std::vector<std::vector<LongRing>> long_rings_;  ///< Empty for a small shape.
};

bool leaves(const Polygon& shape, const Polygon& parent) {
  return area_of(shape) - area_in_both(shape, parent) > kOverlap;
}

const Polygon& outline_of(const Block& block) { return block.shape.rings; }
const Polygon& outline_of(const Lot& lot) { return lot.shape.rings; }
const Polygon& outline_of(const Building& building) { return building.footprint; }

class LandCheck {
 public:
  LandCheck(const City& city, Context& context)
      : city_(&city),
        context_(&context),
        paving_(city.bounds()),
        frontage_(city.bounds()),
        water_(city.bounds()),
        blocks_(city.bounds()) {
    const std::vector<Street>& streets = city.network.streets;
    std::vector<std::array<Polygon, 2>> shapes(streets.size());
    context.parallel_for(streets.size(), [&](std::size_t i) {
      const Street& street = streets[i];
      if (street.storey == Storey::Tunnel) return;
      if (street.storey == Storey::Ground)
        shapes[i][0].push_back(without_needless_corners(strip_of(street, street.section.width - 0.2)));
      if (is_motorway(street)) return;
      shapes[i][1].push_back(
          without_needless_corners(swathe_along(street.points, street.section.width / 2 + kFrontageReach)));
    });
    for (auto& [paving, frontage] : shapes) {
      if (!paving.empty() && !paving[0].empty()) paving_.add(strips_.emplace_back(std::move(paving)));
      if (!frontage.empty() && !frontage[0].empty()) frontage_.add(strips_.emplace_back(std::move(frontage)));
    }
    for (const Polygon& polygon : city.terrain->water) water_.add(polygon);
    for (const Block& block : city.blocks) blocks_.add(block.shape.rings);
  }

  /// Checks the features of one kind against each other and the paving, and then by their own rules.
  template <typename Feature>
  std::vector<Fault> faults_of(const std::string& name, const std::vector<Feature>& features) const {
    std::vector<std::vector<Fault>> faults(features.size());
    const auto report = [&](int i, std::string kind) {
      faults[i].push_back({std::move(kind), bounds_of(outline_of(features[i])[0]).centre()});
    };
    Layer layer(city_->bounds());
    std::vector<std::pair<Id, int>> ids;
    for (const Feature& feature : features) {
      ids.emplace_back(feature.id, layer.size());
      layer.add(outline_of(feature));
    }
    std::ranges::sort(ids);
    for (std::size_t i = 1; i < ids.size(); ++i) {
      if (ids[i].first == ids[i - 1].first) report(ids[i].second, name + " id used twice");
    }
    context_->parallel_for(features.size(), [&](int i) {
      if (!is_valid(layer[i])) {
        report(i, name + " shape invalid");
        return;
      }
      if (features[i].imported) return;
      if (layer.overlaps(layer[i], kOverlap, city_->terrain->real ? layer.size() : i, i)) report(i, name + "s overlap");
      if (paving_.overlaps(layer[i])) report(i, name + " on a street");
      for (const char* kind : own_faults(features[i])) report(i, kind);
    });
    return flatten(std::move(faults));
  }

 private:
  using Kinds = std::vector<const char*>;

  static Kinds own_faults(const Block& /*block*/) { return {}; }

  Kinds own_faults(const Lot& lot) const {
    const Polygon& shape = outline_of(lot);
    return area_of(shape) - blocks_.area_shared(lot.block, shape, bounds_of(shape)) > kOverlap
               ? Kinds{"lot outside its block"}
               : Kinds();
  }

  Kinds own_faults(const Building& building) const {
    Kinds kinds;
    if (building.lot >= 0) {
      const Polygon& lot = outline_of(city_->lots[building.lot]);
      if (leaves(building.footprint, lot)) kinds.push_back("building outside its lot");
      if (!frontage_.overlaps(lot, 1e-4)) kinds.push_back("built lot has no street");
    }
    if (city_->terrain->shore.at(bounds_of(building.footprint[0]).centre()) < 100 &&
        water_.overlaps(building.footprint))
      kinds.push_back("building in water");
    if (is_sliver(building.footprint)) kinds.push_back("building is a sliver");
    if (building.height() < 2 || building.height() > 1000) kinds.push_back("building height absurd");
    return kinds;
  }

  const City* city_;
  Context* context_;
  std::deque<Polygon> strips_;
  Layer paving_;
  Layer frontage_;
  Layer water_;
  Layer blocks_;
};

}  // namespace

std::vector<Fault> land_faults(const City& city, Context& context) {
  const LandCheck land(city, context);
  std::vector<std::vector<Fault>> faults(3);
  context.side_by_side({[&] { faults[0] = land.faults_of("block", city.blocks); },
                        [&] { faults[1] = land.faults_of("lot", city.lots); },
                        [&] { faults[2] = land.faults_of("building", city.buildings); }});
  return flatten(std::move(faults));
}

}  // namespace cardo
