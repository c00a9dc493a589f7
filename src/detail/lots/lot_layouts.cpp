#include "detail/lots/lot_layouts.hpp"

namespace cardo {

LotLayouts::LotLayouts(const CityIndex& index, const Ground& ground, const Obstacles& obstacles)
    : index_(&index),
      ground_(&ground),
      obstacles_(&obstacles),
      paths_(index.city().lots.size()),
      drives_(index.city().lots.size()),
      places_(index.city().lots.size()) {}

const std::vector<Polyline>& LotLayouts::paths_on(int lot) const {
  return paths_.at(lot, [&] { return park_paths(index_->city().lots[lot]); });
}

const std::vector<Drive>& LotLayouts::drives_on(int lot) const {
  return drives_.at(lot, [&] { return drives_of(lot, *index_); });
}

const std::vector<YardPlace>& LotLayouts::places_on(int lot) const {
  return places_.at(lot, [&] { return yard_places(lot, *index_, *ground_, *obstacles_); });
}

}  // namespace cardo
