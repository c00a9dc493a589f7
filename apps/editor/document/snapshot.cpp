#include "document/snapshot.hpp"

#include "edit/operations/cells.hpp"
#include "generate/streets/local_streets/cell_filling.hpp"

namespace cardo::app {

Snapshot::Snapshot(City city, std::shared_ptr<const Inputs> inputs) : inputs_(std::move(inputs)) {
  const Box bounds = city.bounds();
  part_ = std::make_shared<Excerpt>(bounds, std::make_shared<City>(std::move(city)));
}

const std::vector<Cell>& Snapshot::cells() const {
  std::call_once(cells_once_, [&] {
    std::vector<Street> main_roads;
    std::ranges::copy_if(city().network.streets, std::back_inserter(main_roads), is_main);
    cells_ = cells_between(main_roads, city());
  });
  return cells_;
}

double Snapshot::height_at(Vec2 place) const {
  const bool wet = city().terrain->shore.at(place) < 0 && detail().ground.distance_to_street(place) > 0;
  return wet ? city().terrain->water_level.at(place) : detail().ground.height_at(place);
}

}  // namespace cardo::app
