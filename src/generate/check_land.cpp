#include <set>

#include "base/lists.hpp"
#include "generate/check.hpp"
#include "geometry/grids/spatial_index.hpp"
#include "geometry/overlap.hpp"
#include "model/derived/paving.hpp"

namespace cardo {
namespace {

/// Square metres. Smaller overlaps are rounding.
constexpr double kOverlap = 0.25;
/// Metres from a street's edge within which a built lot must start.
constexpr double kFrontageReach = 2;

Region near_part(const Polygon& polygon, const Box& box) { return thinned_outside(polygon, box.grown(1)); }

/// Shapes that can be asked whether another one overlaps them.
class Layer {
 public:
  explicit Layer(const Box& bounds) : index_(bounds, 40) {}

  void add(Polygon shape) {
    boxes_.push_back(bounds_of(shape[0]));
    index_.insert(size(), boxes_.back());
    shapes_.push_back(std::move(shape));
  }

  int size() const { return count_of(shapes_); }
  const Polygon& operator[](int index) const { return shapes_[index]; }

  /// Only those before the index `end` count, other than `own`.
  bool overlaps(const Polygon& shape, double tolerance = kOverlap, int end = std::numeric_limits<int>::max(),
                int own = -1) const {
    const Box box = bounds_of(shape[0]);
    bool found = false;
    index_.for_each_near(box, [&](int i) {
      found = found || (i < end && i != own && boxes_[i].meets(box) &&
                        area_of(intersection(near_part(shape, boxes_[i]), near_part(shapes_[i], box))) > tolerance);
    });
    return found;
  }

 private:
  SpatialIndex index_;
  std::vector<Polygon> shapes_;
  std::vector<Box> boxes_;
};

bool leaves(const Polygon& shape, const Polygon& parent) {
  return area_of(difference(shape, near_part(parent, bounds_of(shape[0])))) > kOverlap;
}

const Polygon& outline_of(const Block& block) { return block.shape.rings; }
const Polygon& outline_of(const Lot& lot) { return lot.shape.rings; }
const Polygon& outline_of(const Building& building) { return building.footprint; }

class LandCheck {
 public:
  LandCheck(const City& city, Context& context)
      : city_(&city), context_(&context), paving_(city.bounds()), frontage_(city.bounds()), water_(city.bounds()) {
    for (const Street& street : city.network.streets) {
      if (street.storey == Storey::Tunnel) continue;
      paving_.add({strip_of(street, street.section.width - 0.2)});
      frontage_.add(buffer({street.points}, street.section.width / 2 + kFrontageReach));
    }
    for (const Polygon& polygon : city.terrain->water) water_.add(polygon);
  }

  /// Checks the features of one kind against each other and the paving, and then by their own rules.
  template <typename Feature>
  std::vector<Fault> faults_of(const std::string& name, const std::vector<Feature>& features) const {
    std::vector<std::vector<Fault>> faults(features.size());
    const auto report = [&](int i, std::string kind) {
      faults[i].push_back({std::move(kind), bounds_of(outline_of(features[i])[0]).centre()});
    };
    Layer layer(city_->bounds());
    std::set<Id> ids;
    for (const Feature& feature : features) {
      if (!ids.insert(feature.id).second) report(layer.size(), name + " id used twice");
      layer.add(outline_of(feature));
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
    return leaves(outline_of(lot), outline_of(city_->blocks[lot.block])) ? Kinds{"lot outside its block"} : Kinds();
  }

  Kinds own_faults(const Building& building) const {
    Kinds kinds;
    if (building.lot >= 0) {
      const Polygon& lot = outline_of(city_->lots[building.lot]);
      if (leaves(building.footprint, lot)) kinds.push_back("building outside its lot");
      if (!frontage_.overlaps(lot, 0)) kinds.push_back("built lot has no street");
    }
    if (city_->terrain->shore.at(bounds_of(building.footprint[0]).centre()) < 100 &&
        water_.overlaps(building.footprint))
      kinds.push_back("building in water");
    if (offset(building.footprint, -1).empty()) kinds.push_back("building is a sliver");
    if (building.height() < 2 || building.height() > 1000) kinds.push_back("building height absurd");
    return kinds;
  }

  const City* city_;
  Context* context_;
  Layer paving_;
  Layer frontage_;
  Layer water_;
};

}  // namespace

std::vector<Fault> land_faults(const City& city, Context& context) {
  const LandCheck land(city, context);
  return flatten<Fault>({land.faults_of("block", city.blocks), land.faults_of("lot", city.lots),
                         land.faults_of("building", city.buildings)});
}

}  // namespace cardo
