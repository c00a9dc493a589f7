#include "tiles/snapshot.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "edit/operations/cells.hpp"
#include "generate/streets/local_streets/cell_filling.hpp"

namespace cardo {

Snapshot::Snapshot(City city, std::shared_ptr<const Inputs> inputs)
    : city_(std::make_shared<const City>(std::move(city))),
      inputs_(std::move(inputs)),
      box_(city_->bounds()),
      detail_(*city_) {}

Snapshot::Snapshot(City city, std::shared_ptr<const Inputs> inputs, const Box& box,
                   std::shared_ptr<const Waterside> waterside, std::vector<StreetRule> rules)
    : city_(std::make_shared<const City>(std::move(city))),
      inputs_(std::move(inputs)),
      box_(box),
      detail_(*city_, std::move(waterside), std::move(rules)) {}

const std::vector<Cell>& Snapshot::cells() const {
  return cells_.at(0, [&] {
    std::vector<Street> main_roads;
    std::ranges::copy_if(city().network.streets, std::back_inserter(main_roads), is_main);
    return cells_between(main_roads, city());
  });
}

double Snapshot::height_at(Vec2 place) const {
  const bool wet = city().terrain->shore.at(place) < 0 && detail().ground.distance_to_street(place) > 0;
  return wet ? city().terrain->water_level.at(place) : detail().ground.height_at(place);
}

std::size_t Snapshot::bytes() const {
  // Estimates, with room for the detail that is worked out and kept.
  constexpr std::size_t kPerSample = 28;
  constexpr std::size_t kPerStreet = 6000;
  constexpr std::size_t kPerLot = 700;
  constexpr std::size_t kPerBuilding = 900;
  return kPerSample * city_->terrain->height.samples().values().size() + kPerStreet * city_->network.streets.size() +
         kPerLot * city_->lots.size() + kPerBuilding * city_->buildings.size();
}

}  // namespace cardo
