#include "document/snapshot.hpp"

#include "edit/cells.hpp"
#include "streets/cell_filling.hpp"

namespace cardo::app {

const std::vector<Cell>& Snapshot::cells() const {
  std::call_once(cells_once_, [&] {
    std::vector<Street> main_roads;
    std::ranges::copy_if(city_.network.streets, std::back_inserter(main_roads), is_main);
    cells_ = cells_between(main_roads, city_);
  });
  return cells_;
}

double Snapshot::height_at(Vec2 place) const {
  const bool wet = city_.terrain.shore.at(place) < 0 && survey_.ground().distance_to_street(place) > 0;
  return wet ? city_.terrain.water_level.at(place) : survey_.ground().height_at(place);
}

}  // namespace cardo::app
