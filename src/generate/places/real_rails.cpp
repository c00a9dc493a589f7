#include "generate/places/real_rails.hpp"

#include <map>
#include <set>

#include "base/cancel.hpp"
#include "base/lists.hpp"
#include "generate/places/map/tag_values.hpp"
#include "generate/places/street_knots.hpp"
#include "generate/transport/railway_tracks.hpp"
#include "geometry/clip.hpp"
#include "model/derived/city_index.hpp"
#include "model/derived/ground.hpp"

namespace cardo {
namespace {

constexpr double kTrackStep = 5;
constexpr double kTrackBed = 3.8;

bool can_share_a_level(const Rail& rail, const Street& street) {
  if (rail.type == RailType::Train) return is_on_plain_ground(street) && rail.storey == Storey::Ground;
  return street.bridge == rail.bridge && (street.storey == Storey::Tunnel) == (rail.storey == Storey::Tunnel);
}

/// The heights of all tracks together, since they share their nodes.
class TrackLevels {
 public:
  explicit TrackLevels(const City& city) : city_(&city), index_(city), ground_(city) {}

  void add(const Rail& rail, int layer) {
    for (int i = 0; i < count_of(rail.points); ++i) {
      const auto [known, is_new] = numbers_.try_emplace(rail.points[i], count_of(joints_));
      if (is_new) joints_.push_back({metres(rail.points[i])});
      constrain(joints_[known->second], rail, layer, i == 0 || i + 1 == count_of(rail.points));
      if (i > 0 && rail.type == RailType::Train) links_.emplace_back(numbers_[rail.points[i - 1]], known->second);
    }
  }

  /// A tram's follow its street. A train's are eased, and then kept to its limits and as near to its grade as those
  /// allow.
  void solve() {
    constexpr int kPasses = 60;
    constexpr double kGrade = 0.036;
    spread([](Joint& own, const Joint& other,
              double climb) { own.limits.low = std::max(own.limits.low, other.limits.low - climb); },
           kGrade);
    spread([](Joint& own, const Joint& other,
              double climb) { own.limits.high = std::min(own.limits.high, other.limits.high + climb); },
           kGrade);
    for (int pass = 0; pass < kPasses; ++pass) {
      for (const auto& [first, second] : links_) {
        const double step = (joints_[second].height - joints_[first].height) / 4;
        joints_[first].height += step;
        joints_[second].height -= step;
      }
    }
    spread(
        [](Joint& own, const Joint& other, double climb) { own.height = std::min(own.height, other.height + climb); },
        kGrade);
    for (Joint& joint : joints_) {
      const Interval range = joint.limits;
      joint.height =
          range.low > range.high ? (range.low + range.high) / 2 : std::clamp(joint.height, range.low, range.high);
    }
  }

  double height_at(Point point) const { return round_to_mm(joints_[numbers_.at(point)].height); }
  bool is_in_street(Point point) const { return joints_[numbers_.at(point)].in_street; }

 private:
  struct Joint {
    Vec2 at;
    double height = 0;
    Interval limits{-kInfinity, kInfinity};
    bool in_street = false;
  };

  /// Goes to and fro along the links until nothing changes.
  void spread(const std::function<void(Joint&, const Joint&, double)>& pass_on, double grade) {
    for (bool changes = true; changes;) {
      check_cancel();
      changes = false;
      for (int i = 0, count = count_of(links_); i < 2 * count; ++i) {
        const auto [first, second] = links_[i < count ? i : 2 * count - 1 - i];
        Joint& own = joints_[i < count ? second : first];
        const Joint& other = joints_[i < count ? first : second];
        const Joint before = own;
        pass_on(own, other, grade * distance(own.at, other.at));
        changes = changes || own.height != before.height || own.limits.low != before.limits.low ||
                  own.limits.high != before.limits.high;
      }
    }
  }

  void constrain(Joint& joint, const Rail& rail, int layer, bool is_end) const {
    const Terrain& terrain = city_->terrain;
    const bool is_tram = rail.type == RailType::Tram;
    const auto hold = [&](double low, double high) {
      joint.limits = {std::max(joint.limits.low, low), std::min(joint.limits.high, high)};
    };
    const double land = ground_.height_at(joint.at);
    joint.height = land + (is_tram ? 0 : 0.4);
    if (terrain.shore.at(joint.at) < 0 && rail.storey != Storey::Tunnel)
      hold(terrain.above_water(joint.at, is_tram ? 1 : 3), kInfinity);
    if (rail.storey == Storey::Tunnel && !is_end && !is_tram) joint.height = land - 8.5 * std::max(1, -layer);
    double nearest_gap = kInfinity;
    for (const Roadbed& bed : index_.roadbeds_near(Box::around(joint.at, kTrackStep))) {
      const Roadbed::Nearest street = bed.nearest_to(joint.at);
      const bool is_level = can_share_a_level(rail, *bed.street());
      if (is_level && street.gap < std::min(nearest_gap, is_tram ? kTrackStep : -0.3)) {
        nearest_gap = street.gap;
        if (!is_on_plain_ground(*bed.street())) joint.height = street.level;
        joint.in_street = true;
      } else if (!is_level && !is_tram && street.gap < kTrackBed / 2 && bed.storey() != Storey::Tunnel) {
        if (!rail.bridge) hold(-kInfinity, street.level - kRailClearance - kGirderDepth);
        if (rail.bridge && !bed.street()->bridge)
          hold(street.level + bed.clearance() + kGirderDepth + Rail::kBallast, kInfinity);
      }
    }
    if (joint.in_street && !is_tram) hold(land, land);
  }

  const City* city_;
  CityIndex index_;
  Ground ground_;
  std::map<Point, int> numbers_;
  std::vector<Joint> joints_;
  std::vector<std::pair<int, int>> links_;
};

/// A bridge that crosses no street lies on the ground, until a track turns out to pass under it.
void raise_bridges_over(const std::vector<MappedLine>& tracks, Network& network) {
  for (Street& street : network.streets) {
    if (!street.bridge || street.storey != Storey::Ground) continue;
    const Box box = bounds_of(street.points).grown(kTrackBed);
    for (const MappedLine& track : tracks) {
      if (track.source->has("bridge") || track.source->has("tunnel") || !bounds_of(track.line).meets(box)) continue;
      const auto is_over = [&](Vec2 at) { return distance_to_line(track.line, at) < kTrackBed / 2; };
      if (track.source->tag("railway") != "tram" && std::ranges::any_of(subdivide(metres(street.points), 2), is_over))
        street.storey = Storey::Raised;
    }
  }
}

/// Its parts end at points that it shares with others, and where it enters or leaves a street.
void add_parts(const Rail& whole, const TrackLevels& levels, const std::map<Point, int>& uses,
               std::vector<Rail>& rails) {
  constexpr int kLongest = 48;
  Rail blank = whole;
  blank.points.clear();
  for (int i = 1; i < count_of(whole.points); ++i) {
    const Point from = whole.points[i - 1];
    const bool in_street =
        whole.type == RailType::Tram || levels.is_in_street(from) || levels.is_in_street(whole.points[i]);
    if (i == 1 || uses.at(from) > 1 || rails.back().in_street != in_street ||
        count_of(rails.back().points) > kLongest) {
      Rail& part = rails.emplace_back(blank);
      part.id = id_at(from, whole.points[i]);
      part.in_street = in_street;
      part.points = {from};
      part.heights = {levels.height_at(from)};
    }
    rails.back().points.push_back(whole.points[i]);
    rails.back().heights.push_back(levels.height_at(whole.points[i]));
  }
}

/// Between the two sides that join its furthest corners. Gives its mean width too.
std::pair<Polyline, double> spine_of(Polyline outline) {
  const double area = std::abs(area_of(snap(outline)));
  outline.pop_back();
  const auto furthest_from = [&](Vec2 from) {
    return std::ranges::max_element(outline, {}, [&](Vec2 at) { return distance(at, from); });
  };
  std::ranges::rotate(outline, furthest_from(outline[0]));
  const auto other_end = furthest_from(outline[0]);
  const Polyline left(outline.begin(), other_end + 1);
  Polyline right(other_end, outline.end());
  right.push_back(outline[0]);
  const int steps = std::max(2, round_to_int(length_of(left) / 12));
  Polyline spine;
  for (int i = 0; i <= steps; ++i) {
    const Vec2 at = pose_at(left, length_of(left) * mix(0.06, 0.97, 1.0 * i / steps)).at;
    spine.push_back(mix(at, pose_at(right, nearest_station(right, at)).at, 0.5));
  }
  return {spine, area / length_of(left)};
}

std::optional<Station> station_of(const MappedLine& mapped, const City& city, const CityIndex& index) {
  const bool is_outline = mapped.line.size() > 3 && mapped.line.front() == mapped.line.back();
  const auto [line, width] = is_outline ? spine_of(mapped.line) : std::pair(subdivide(mapped.line, 12), 2.4);
  if (length_of(line) < 5 || width < 0.5 || mapped.source->has("tunnel") || layer_in(mapped.source->tag("layer")) < 0)
    return std::nullopt;
  Platform platform{round_to_mm(width), snap(line)};
  const Point middle = snap(halfway_along(line).at);
  Station station{
      .id = id_at(middle), .name = std::string(mapped.source->tag("name")), .imported = true, .at = metres(middle)};
  for (const Vec2 at : line) {
    std::pair<double, double> nearest{width / 2 + 6, kInfinity};
    for (const int near : index.rails_near(Box::around(at, nearest.first))) {
      const Rail& rail = city.transport->rails[near];
      const Roadbed::Nearest track = Roadbed(rail).nearest_to(at);
      if (rail.storey == Storey::Tunnel || track.gap >= nearest.first) continue;
      station.type = rail.type;
      nearest = {track.gap, track.level + (rail.in_street ? 0.28 : Rail::kBallast + 0.6)};
    }
    if (nearest.second == kInfinity && platform.heights.empty()) return std::nullopt;
    platform.heights.push_back(nearest.second == kInfinity ? platform.heights.back() : round_to_mm(nearest.second));
  }
  const std::vector<Polygon> outlines = nest_rings(buffer({platform.points}, width / 2));
  if (outlines.empty()) return std::nullopt;
  station.outline = outlines[0][0];
  station.platforms = {std::move(platform)};
  if (station.name.empty()) station.name = halt_name(station.at, city.network.streets);
  return station;
}

}  // namespace

void add_real_rails(Place& place, City& city) {
  if (place.tracks.empty()) return;
  raise_bridges_over(place.tracks, city.network);
  TrackLevels levels(city);
  std::vector<Rail> wholes;
  std::map<Point, int> uses;
  for (const MappedLine& track : place.tracks) {
    const MapFeature& source = *track.source;
    const Storey open = source.has("bridge") ? Storey::Raised : Storey::Ground;
    Rail rail{.type = source.tag("railway") == "tram" ? RailType::Tram : RailType::Train,
              .width = source.tag("railway") == "tram" ? 2.6 : kTrackBed,
              .bridge = source.has("bridge"),
              .storey = source.tag("tunnel") == "yes" && !source.has("bridge") ? Storey::Tunnel : open,
              .siding = source.has("service"),
              .imported = true,
              .points = snap(subdivide(track.line, kTrackStep))};
    rail.points.erase(std::ranges::unique(rail.points).begin(), rail.points.end());
    if (rail.points.size() < 2) continue;
    for (const Point point : rail.points) ++uses[point];
    levels.add(rail, layer_in(source.tag("layer")));
    wholes.push_back(std::move(rail));
  }
  levels.solve();
  std::vector<Rail> rails;
  for (const Rail& whole : wholes) add_parts(whole, levels, uses, rails);
  std::set<Id> ids;
  std::erase_if(rails, [&](const Rail& rail) { return !ids.insert(rail.id).second; });
  city.transport.edit().rails = std::move(rails);
  std::vector<Station> stations;
  const CityIndex index(city);
  for (const MappedLine& platform : place.platforms) {
    std::optional<Station> station = station_of(platform, city, index);
    if (!station) place.mishaps["platform with no open track beside it left out"].push_back(platform.source->name);
    if (station && ids.insert(station->id).second) stations.push_back(std::move(*station));
  }
  city.transport.edit().stations = std::move(stations);
}

}  // namespace cardo
