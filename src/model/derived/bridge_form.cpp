#include "model/derived/bridge_form.hpp"

#include "base/lists.hpp"

namespace cardo {
namespace {

/// The stations of the longest run over broad water.
Interval widest_water_under(const Polyline& line, const Terrain& terrain) {
  const Polyline fine = resample(line, 4);
  const double step = length_of(line) / (count_of(fine) - 1);
  Interval widest{0, 0};
  for (int i = 0, first = 0; i < count_of(fine); ++i) {
    if (terrain.waterfront.at(fine[i]) > 0) first = i + 1;
    if ((i - first) * step > widest.high - widest.low) widest = {first * step, i * step};
  }
  return widest;
}

/// The part of a span, about its middle, that is straight enough to hang from one pair of cables or arches.
Interval straight_part(const Polyline& line, Interval span) {
  const double middle = (span.low + span.high) / 2;
  const auto bow = [&](double half) {
    return distance(mix(pose_at(line, middle - half).at, pose_at(line, middle + half).at, 0.5),
                    pose_at(line, middle).at);
  };
  double half = middle - span.low;
  while (half > 10 && bow(half) > 0.03 * half) half *= 0.9;
  return {middle - half, middle + half};
}

}  // namespace

BridgeForm bridge_form_of(const Roadbed& bed, const City& city) {
  using enum BridgeForm::Kind;
  constexpr double kLongestSpan = 900;
  const Street* const street = bed.street();
  const bool is_ordinary = street != nullptr && !is_motorway(*street);
  if (bed.is_imported() || (street == nullptr && bed.rail()->in_street) ||
      !(street != nullptr ? street->bridge : bed.rail()->bridge) ||
      (is_ordinary && city.recipe.transport.bridges == "plain"))
    return {};
  const Polyline line = metres(bed.points());
  const Interval water = widest_water_under(line, city.terrain);
  const double middle = (water.low + water.high) / 2;
  const double half = std::min(water.high - middle, kLongestSpan / 2);
  const Interval span = straight_part(line, {middle - half, middle + half});
  const double size = span.high - span.low;
  // Cables need side spans to be anchored in, and a train needs a stiffer deck than they give.
  const auto part = [&](double share) { return Interval{middle - share * size / 2, middle + share * size / 2}; };
  if (size < 45) return {};
  if (size < 95 && street != nullptr) return {Arch, span};
  if (size < 140 || street == nullptr) return {Truss, part(std::min(1.0, 240 / size))};
  return size < 320 ? BridgeForm{CableStayed, part(0.58)} : BridgeForm{Suspension, part(0.66)};
}

}  // namespace cardo
