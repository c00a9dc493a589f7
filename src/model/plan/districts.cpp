#include "model/plan/districts.hpp"

namespace cardo {

int Districts::nearest_to(Vec2 place, double blend) const {
  for (int i = countryside(); i >= 0; --i) {
    if (!list[i].polygon.empty() && contains(list[i].polygon, snap(place))) return i;
  }
  if (!labels.empty()) {
    const Vec2 cell = (place - rank.bounds().low) / rank.bounds().size() * Vec2(labels.columns(), labels.rows());
    if (const std::uint8_t label = labels.clamped(floor_to_int(cell.x), floor_to_int(cell.y)); label != kByRank)
      return label;
  }
  const double blended = rank.at(place) * (1 + 0.22 * blend);
  int outermost = countryside();
  for (int i = 0; i < countryside(); ++i) {
    const std::optional<Interval>& ranks = list[i].ranks;
    if (ranks && blended < ranks->high) return i;
    if (ranks) outermost = i;
  }
  return outermost;
}

std::vector<Park> Districts::parks_near(const Box& box) const {
  std::vector<Park> near;
  for (const Park& park : parks) {
    if (Box::around(park.centre, park.radius).meets(box)) near.push_back(park);
  }
  return near;
}

double Districts::distance_to_no_build(Vec2 place) const {
  double gap = kInfinity;
  for (const BrushStroke& stroke : no_build) {
    const double own = stroke.brush.distance_to(place);
    gap = stroke.value > 0 ? std::min(gap, own) : std::max(gap, -own);
  }
  return gap;
}

std::optional<double> Districts::painted_height_at(Vec2 place) const {
  std::optional<double> height;
  for (const BrushStroke& stroke : painted_heights) {
    if (stroke.brush.distance_to(place) < 0) height = stroke.value;
  }
  return height;
}

District district_of(const Block& block, const Districts& districts) {
  District district = districts.list[block.district];
  const BlockChoices& choices = block.choices;
  district.lots.frontage *= choices.lot_size.value_or(1);
  district.lots.depth *= choices.lot_size.value_or(1);
  if (!choices.lot_method.empty()) district.lots.method = choices.lot_method;
  BuildingRules& rules = district.buildings;
  for (Interval* range : {&rules.heights, &rules.limits}) {
    if (choices.min_height) *range = {*choices.min_height, std::max(range->high, *choices.min_height)};
    if (choices.max_height) *range = {std::min(range->low, *choices.max_height), *choices.max_height};
  }
  if (choices.min_height || choices.max_height) rules.floors = BuildingRules().floors;
  if (choices.style >= 0) {
    rules.styles = {{choices.style}};
    rules.chosen_styles = true;
    rules.kit = -1;
  }
  return district;
}

}  // namespace cardo
