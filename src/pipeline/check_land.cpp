#include <set>

#include "base/lists.hpp"
#include "city/paving.hpp"
#include "geometry/spatial_index.hpp"
#include "pipeline/check.hpp"

namespace cardo {
namespace {

/// Square metres. Smaller overlaps are rounding.
constexpr double kOverlap = 0.25;
/// Metres from a street's edge within which a built lot must start.
constexpr double kFrontageReach = 2;

/// Shapes that can be asked whether another one overlaps them.
class Layer {
 public:
  explicit Layer(const Box& bounds) : index_(bounds, 40) {}

  void add(Polygon shape) {
    boxes_.push_back(bounds_of(shape[0]));
    index_.insert(count_of(shapes_), boxes_.back());
    shapes_.push_back(std::move(shape));
  }

  bool overlaps(const Polygon& shape, double tolerance = kOverlap) const {
    const Box box = bounds_of(shape[0]);
    bool found = false;
    index_.for_each_near(box, [&](int i) {
      found = found || (boxes_[i].meets(box) && area_of(intersection(shape, shapes_[i])) > tolerance);
    });
    return found;
  }

 private:
  SpatialIndex index_;
  std::vector<Polygon> shapes_;
  std::vector<Box> boxes_;
};

/// Checks the features of one kind against each other, the paving and their parents.
class LayerCheck {
 public:
  LayerCheck(std::string name, const Box& bounds, const Layer& paving, std::vector<Fault>& faults)
      : name_(std::move(name)), earlier_(bounds), paving_(&paving), faults_(&faults) {}

  void add(Id id, const Polygon& shape, const Polygon* parent = nullptr, const std::string& parent_name = {}) {
    const auto report = [&](const std::string& what) {
      faults_->push_back({name_ + what, bounds_of(shape[0]).centre()});
    };
    if (!ids_.insert(id).second) report(" id used twice");
    if (!is_valid(shape)) {
      report(" shape invalid");
      return;
    }
    if (earlier_.overlaps(shape)) report("s overlap");
    if (paving_->overlaps(shape)) report(" on a street");
    if (parent != nullptr && area_of(difference(shape, *parent)) > kOverlap) report(" outside its " + parent_name);
    earlier_.add(shape);
  }

 private:
  std::string name_;
  std::set<Id> ids_;
  Layer earlier_;
  const Layer* paving_;
  std::vector<Fault>* faults_;
};

}  // namespace

std::vector<Fault> land_faults(const City& city) {
  Layer paving(city.bounds());
  Layer frontage(city.bounds());
  Layer water(city.bounds());
  for (const Street& street : city.network.streets) {
    paving.add({strip_of(street, street.section.width - 0.2)});
    frontage.add(buffer({street.points}, street.section.width / 2 + kFrontageReach));
  }
  for (const Polygon& polygon : city.terrain.water) water.add(polygon);

  std::vector<Fault> faults;
  LayerCheck blocks("block", city.bounds(), paving, faults);
  for (const Block& block : city.blocks) blocks.add(block.id, block.shape.rings);
  LayerCheck lots("lot", city.bounds(), paving, faults);
  for (const Lot& lot : city.lots) lots.add(lot.id, lot.shape.rings, &city.blocks[lot.block].shape.rings, "block");
  LayerCheck buildings("building", city.bounds(), paving, faults);
  for (const Building& building : city.buildings) {
    const Polygon* lot = building.lot < 0 ? nullptr : &city.lots[building.lot].shape.rings;
    const Vec2 at = bounds_of(building.footprint[0]).centre();
    buildings.add(building.id, building.footprint, lot, "lot");
    if (lot != nullptr && !frontage.overlaps(*lot, 0)) faults.push_back({"built lot has no street", at});
    if (city.terrain.shore.at(at) < 100 && water.overlaps(building.footprint))
      faults.push_back({"building in water", at});
    if (offset(building.footprint, -1).empty()) faults.push_back({"building is a sliver", at});
    if (building.height() < 2 || building.height() > 1000) faults.push_back({"building height absurd", at});
  }
  return faults;
}

}  // namespace cardo
