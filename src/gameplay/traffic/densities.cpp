#include "gameplay/traffic/densities.hpp"

namespace cardo {
namespace {

/// Percents of a usual day's figure, every two hours from midnight.
using DayCurve = std::array<std::uint8_t, 12>;

constexpr DayCurve kDriving{18, 8, 10, 55, 135, 100, 100, 100, 130, 125, 65, 38};
constexpr DayCurve kWalking{12, 4, 3, 25, 100, 95, 120, 105, 110, 120, 70, 35};
/// Shops and works are quieter than homes once they have closed.
constexpr DayCurve kOpening{40, 40, 40, 70, 100, 100, 100, 100, 100, 90, 60, 45};

double share_at(const DayCurve& curve, const SceneSettings& scene) {
  if (!scene.time) return 1;
  const int before = floor_to_int(*scene.time / 2);
  return mix(curve.at(before % 12), curve.at((before + 1) % 12), *scene.time / 2 - before) / 100;
}

double share_open(Zone zone, const SceneSettings& scene) {
  return zone == Zone::Mixed || zone >= Zone::Residential ? 1 : share_at(kOpening, scene);
}

}  // namespace

double vehicles_on(const Street& street, Zone zone, const SceneSettings& scene) {
  constexpr std::array kByClass{13.0, 9.0, 3.0, 12.0, 0.4, 0.0};
  constexpr std::array kByZone{1.4, 1.15, 1.0, 0.7, 0.5, 0.35};
  return kByClass.at(static_cast<int>(street.kind)) * kByZone.at(static_cast<int>(zone)) * share_at(kDriving, scene) *
         share_open(zone, scene);
}

double people_from(const Building& building, Zone zone, const SceneSettings& scene) {
  constexpr std::array kByZone{2.0, 1.0, 2.5, 0.4, 0.15, 0.08};
  return kByZone.at(static_cast<int>(zone)) * std::sqrt(building.floors()) * share_at(kWalking, scene) *
         share_open(zone, scene);
}

}  // namespace cardo
