#include "generate/transport/railway_sites.hpp"

namespace cardo {
namespace {

Polyline beside(const Guideway& way, int first, int last, double left) {
  Polyline line;
  for (int i = std::max(first, 0); i <= std::min(last, way.last()); ++i) line.push_back(way.pose(i).offset(0, left));
  return line;
}

class SiteChooser {
 public:
  SiteChooser(Railway& railway, const ReservedLand& others, const City& city) : railway_(&railway), city_(&city) {
    for (const Vec2 at : railway.way.line) {
      is_free_.push_back(city.terrain->shore.at(at) > 22 && others.clearance_at(at, 45) >= 45 &&
                         city.bounds().depth_of(at) > (city.terrain->province ? Province::kRim : 60));
    }
  }

  /// The free stretch for which `cost` of the middle is least, and finite.
  std::optional<RailSite> take(int half, const std::function<double(Vec2)>& cost) {
    const Polyline& line = railway_->way.line;
    std::optional<RailSite> best;
    double least = kInfinity;
    for (int last = 0, free = 0; last < count_of(line); ++last) {
      free = is_free_[last] ? free + 1 : 0;
      if (free <= 2 * half) continue;
      const RailSite site{last - 2 * half, last};
      const double fall = std::abs(city_->terrain->height.at(line[site.first]) - city_->terrain->height.at(line[last]));
      const double own = cost(line[site.middle()]) + 25 * fall;
      if (own < least) std::tie(least, best) = std::pair(own, site);
    }
    if (best)
      std::fill(is_free_.begin() + std::max(0, best->first - 6),
                is_free_.begin() + std::min(count_of(line), best->last + 7), false);
    return best;
  }

  int side_of(const RailSite& site, Vec2 place) const {
    const Pose middle = railway_->way.pose(site.middle());
    return cross(middle.heading, place - middle.at) > 0 ? 1 : -1;
  }

  /// The side of the centre, unless the other has more room.
  int side_for_hall(const RailSite& site) const {
    const int side = side_of(site, city_->districts->sites.centre);
    const auto room = [&](int own) {
      return std::min(city_->terrain->shore.at(railway_->way.pose(site.middle()).offset(0, own * kStationRoadOffset)),
                      40.0);
    };
    return room(side) >= room(-side) ? side : -side;
  }

 private:
  Railway* railway_;
  const City* city_;
  std::vector<bool> is_free_;
};

}  // namespace

Railway railway_along(Polyline line, bool is_elevated) {
  return {guideway_along(Guideway::Kind::Railway, std::move(line), kRailwayWidth), is_elevated};
}

void choose_sites(Railway& railway, const ReservedLand& others, const City& city, std::vector<std::string>& warnings) {
  constexpr int kHalfStation = 11;
  constexpr int kHalfYard = 19;
  constexpr double kHaltSpacing = 950;
  const Districts& districts = city.districts;
  SiteChooser chooser(railway, others, city);
  std::optional<RailSite> site =
      chooser.take(kHalfStation, [&](Vec2 at) { return distance(at, districts.sites.centre); });
  if (!site) site = chooser.take(kHalfHalt, [&](Vec2 at) { return distance(at, districts.sites.centre); });
  if (!site) {
    warnings.emplace_back("the railway has no station, since there is no room for its platforms");
    return;
  }
  site->side = chooser.side_for_hall(*site);
  railway.has_main_station = true;
  railway.stations.push_back(*site);
  if (const std::optional<Vec2> industry = districts.sites.industry) {
    railway.yard = chooser.take(kHalfYard, [&](Vec2 at) {
      return distance(at, *industry) + (districts.zone_at(at) < Zone::Industrial ? 1500 : 0);
    });
    if (railway.yard) railway.yard->side = chooser.side_of(*railway.yard, *industry);
    if (!railway.yard) warnings.emplace_back("the railway has no sidings, since there is no room for them");
  }
  const auto cost_of_halt = [&](Vec2 at) {
    double gap = kInfinity;
    for (const RailSite& other : railway.stations) gap = std::min(gap, distance(railway.way.line[other.middle()], at));
    return gap < kHaltSpacing || districts.rank.at(at) > 1.05 ? kInfinity : gap;
  };
  while ((site = chooser.take(kHalfHalt, cost_of_halt))) railway.stations.push_back(*site);
  for (const RailSite& station : railway.stations)
    std::fill(railway.way.widths.begin() + station.first, railway.way.widths.begin() + station.last + 1, kStationWidth);
}

Polyline station_road(const Railway& railway) {
  const RailSite& site = railway.stations[0];
  return beside(railway.way, site.first - 4, site.last + 4, site.side * kStationRoadOffset);
}

std::vector<Reserve> line_reserves(const Railway& railway) {
  const double verge = railway.is_elevated ? 6 : 10;
  // Local streets cross a line on the ground only here and there.
  constexpr int kClosed = 21;
  constexpr int kOpen = 13;
  const Guideway& way = railway.way;
  std::vector<Reserve> reserves;
  for (int first = 0, last = 0; first < way.last(); first = last) {
    const bool is_open = railway.is_elevated || reserves.size() % 2 == 1;
    last = std::min(way.last(), first + (is_open ? kOpen : kClosed));
    reserves.push_back({snap(simplify(beside(way, first, last, 0), 0.3)), kRailwayWidth / 2 + verge,
                        is_open ? Reserve::Crossers::All : Reserve::Crossers::MainRoads});
  }
  return reserves;
}

std::vector<Reserve> site_reserves(const Railway& railway) {
  std::vector<Reserve> reserves;
  const auto add = [&](const RailSite& site, double left, double reach) {
    reserves.push_back({snap(simplify(beside(railway.way, site.first, site.last, left), 0.3)), reach});
  };
  for (const RailSite& station : railway.stations) add(station, 0, kStationWidth / 2 + 8);
  constexpr double kYardWidth = kSidings * kSidingSpacing;
  if (railway.yard) add(*railway.yard, railway.yard->side * (kTrackSpread + kYardWidth / 2), kYardWidth / 2 + 9);
  return reserves;
}

}  // namespace cardo
