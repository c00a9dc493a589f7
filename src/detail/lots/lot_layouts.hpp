#pragma once

#include <vector>

#include "base/memo.hpp"
#include "detail/lots/paths.hpp"
#include "detail/lots/yards.hpp"

namespace cardo {

/// The paths, drives and parking places of a city's lots, each worked out once. It refers to its arguments, and is safe
/// on any thread.
class LotLayouts {
 public:
  LotLayouts(const CityIndex& index, const Ground& ground, const Obstacles& obstacles);

  const std::vector<Polyline>& paths_on(int lot) const;
  const std::vector<Drive>& drives_on(int lot) const;
  const std::vector<YardPlace>& places_on(int lot) const;

 private:
  const CityIndex* index_;
  const Ground* ground_;
  const Obstacles* obstacles_;
  Memo<std::vector<Polyline>> paths_;
  Memo<std::vector<Drive>> drives_;
  Memo<std::vector<YardPlace>> places_;
};

}  // namespace cardo
