#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "generate/check.hpp"
#include "geometry/overlap.hpp"
#include "model/derived/bridge_form.hpp"
#include "model/derived/piers.hpp"

namespace cardo {
namespace {

class TransportCheck {
 public:
  explicit TransportCheck(const City& city) : city_(&city), index_(city) {}

  std::vector<Fault> faults() && {
    for (const Street& street : city_->network.streets) {
      if (is_motorway(street)) check_motorway(street);
      if (!street.imported && (is_motorway(street) || street.storey != Storey::Ground)) check_roadbed(Roadbed(street));
    }
    for (const Rail& rail : city_->transport->rails) {
      if (!rail.imported) check_rail(rail);
    }
    return std::move(faults_);
  }

 private:
  /// Each is measured over ten metres or so, since points are rounded to the millimetre.
  void check_curves(const std::vector<Point>& points, double radius, const char* kind) {
    const Polyline line = metres(points);
    for (int first = 0; first + 2 < count_of(line); ++first) {
      const int stride = std::max(1, round_to_int(10 / distance(line[first], line[first + 1]) - 0.2));
      if (first + 2 * stride >= count_of(line)) break;
      const Vec2 at = line[first + stride];
      const Vec2 before = at - line[first];
      const Vec2 after = line[first + 2 * stride] - at;
      if (2 * std::abs(cross(before, after)) * radius <= length(before) * length(after) * length(before + after))
        continue;
      faults_.push_back({kind, at});
      return;
    }
  }

  void check_grade(const std::vector<Point>& points, const std::vector<double>& heights, double grade,
                   const char* kind) {
    for (int i = 1; i < count_of(points); ++i) {
      if (std::abs(heights[i] - heights[i - 1]) <= grade * distance(metres(points[i - 1]), metres(points[i])) + 0.002)
        continue;
      faults_.push_back({kind, metres(points[i])});
      return;
    }
  }

  void check_motorway(const Street& street) {
    constexpr double kMotorwayGrade = 0.06;
    check_curves(street.points, street.ramp ? kSlipRoadRadius : kMotorwayRadius,
                 street.ramp ? "slip road bends too tightly" : "motorway bends too tightly");
    if (street.ramp) return;
    check_grade(street.points, street.heights, kMotorwayGrade, "motorway too steep");
    for (const int node : {street.from, street.to}) {
      for (const Arm arm : city_->network.nodes[node].arms) {
        if (!is_motorway(city_->network.streets[arm.street]))
          faults_.push_back({"junction on a motorway", metres(city_->network.nodes[node].at)});
      }
    }
  }

  void check_rail(const Rail& rail) {
    const double train_radius = rail.siding ? kSidingRadius : kRailwayRadius;
    check_curves(rail.points, rail.type == RailType::Tram ? kTramRadius : train_radius, "track bends too tightly");
    check_grade(rail.points, rail.heights, steepest_grade(rail.type), "track too steep");
    if (!rail.in_street) check_roadbed(Roadbed(rail));
    const Polyline line = subdivide(metres(rail.points), 3);
    for (const Vec2 at : rail.storey == Storey::Ground ? line : Polyline()) {
      const bool is_wet = !rail.bridge && city_->terrain->shore.at(at) < -1;
      if (!is_wet && !index_.is_by_building(at, rail.width / 2 - 0.1)) continue;
      faults_.push_back({is_wet ? "track in water without a bridge" : "building on a track", at});
      break;
    }
  }

  void check_roadbed(const Roadbed& bed) {
    check_cancel();
    const std::vector<Roadbed> near = index_.roadbeds_near(bounds_of(bed.points()).grown(bed.width()));
    for (const Roadbed& other : near) {
      if (other != bed) check_clearance(bed, other);
    }
    if (bed.storey() == Storey::Raised) check_piers(bed, near);
  }

  /// Two that overlap are on one level, or one is well over the other.
  void check_clearance(const Roadbed& bed, const Roadbed& other) {
    const Polyline line = metres(bed.points());
    const bool are_alike =
        (bed.rail() != nullptr && other.rail() != nullptr) || (bed.street() != nullptr && other.street() != nullptr);
    for (const double left : {-0.4, 0.0, 0.4}) {
      const Polyline side = mitred(line, left * bed.width());
      for (int i = 0; i < count_of(side); ++i) {
        const Roadbed::Nearest nearest = other.nearest_to(side[i]);
        const double rise = bed.level(i) - nearest.level;
        if (nearest.gap > -0.5 || std::abs(rise) < (are_alike ? 0.8 : 1.3)) continue;
        const Roadbed& upper = rise > 0 ? bed : other;
        const Roadbed& lower = rise > 0 ? other : bed;
        const bool has_room = std::abs(rise) > lower.clearance() + kGirderDepth - 0.1;
        if (has_room && (upper.storey() == Storey::Raised || lower.storey() == Storey::Tunnel)) continue;
        faults_.push_back({has_room ? "crossing with no bridge or tunnel" : "too little room under a deck", side[i]});
        return;
      }
    }
  }

  void check_piers(const Roadbed& bed, const std::vector<Roadbed>& near) {
    constexpr double kLongestBeam = 130;
    const Polyline line = metres(bed.points());
    const BridgeForm form = bridge_form_of(bed, *city_);
    std::vector<double> stations{0, length_of(line)};
    for (const Pier& pier : piers_of(bed, index_)) {
      stations.push_back(pier.station);
      const Ring footprint = snap(pier.footprint());
      const auto is_under = [&](const Roadbed& other) {
        return other.storey() != Storey::Tunnel && other.nearest_to(pier.at.at).level < pier.level - kGirderDepth &&
               shared_area({footprint}, {snap(strip(metres(other.points()), other.width() / 2))}) > 0.01;
      };
      if (std::ranges::any_of(near, is_under) || index_.is_by_building(pier.at.at, Pier::kHalfThickness))
        faults_.push_back({"pier in a road, track or building", pier.at.at});
    }
    if (form.kind != BridgeForm::Kind::Beam) stations.insert(stations.end(), {form.span.low, form.span.high});
    std::ranges::sort(stations);
    for (int i = 1; i < count_of(stations); ++i) {
      const bool is_hung = form.kind != BridgeForm::Kind::Beam && stations[i - 1] == form.span.low;
      if (!is_hung && stations[i] - stations[i - 1] > kLongestBeam)
        faults_.push_back({"span too long for a beam", pose_at(line, stations[i]).at});
    }
  }

  const City* city_;
  CityIndex index_;
  std::vector<Fault> faults_;
};

}  // namespace

std::vector<Fault> transport_faults(const City& city) {
  const auto is_plain = [](const Street& street) {
    return street.imported || (street.storey == Storey::Ground && !is_motorway(street));
  };
  if (city.transport->rails.empty() && std::ranges::all_of(city.network.streets, is_plain)) return {};
  return TransportCheck(city).faults();
}

}  // namespace cardo
