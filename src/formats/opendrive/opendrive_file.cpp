#include "formats/opendrive/opendrive_file.hpp"

#include <fmt/format.h>

#include "base/cancel.hpp"
#include "base/error.hpp"
#include "base/lists.hpp"
#include "base/sort_by.hpp"
#include "detail/streets/street_furniture.hpp"
#include "formats/opendrive/road_xml.hpp"
#include "gameplay/gameplay.hpp"
#include "gameplay/lanes/right_of_way.hpp"
#include "gameplay/lanes/trajectory.hpp"
#include "geometry/joining_curves.hpp"

namespace cardo {
namespace {

/// Roads are numbered from 1, and then the turns, the junctions, and the pavements round their corners.
class OpenDriveWriter {
 public:
  OpenDriveWriter(const Gameplay& gameplay, OutputFiles::File& file)
      : gameplay_(&gameplay),
        graph_(&gameplay.lanes()),
        city_(&gameplay.detail().city),
        file_(&file),
        roads_(banded_roads_of(*graph_, *city_)),
        places_(graph_->lanes.size()),
        objects_(roads_.size() + graph_->turns.size()),
        junctions_(graph_->junctions.size()),
        last_id_(junction_id(count_of(junctions_))) {
    for (int road = 0; road < count_of(roads_); ++road) {
      for (int band = 0; band < count_of(roads_[road].bands); ++band) {
        if (const int lane = roads_[road].bands[band].lane; lane >= 0) places_[lane] = {road, band};
      }
    }
  }

  void write() {
    write_header();
    for (const Walk& walk : gameplay_->walks()) {
      if (walk.marked) add_crosswalk(walk);
    }
    for (int road = 0; road < count_of(roads_); ++road) write_road(road);
    for (int turn = 0; turn < count_of(graph_->turns); ++turn) write_turn(turn);
    for (int junction = 0; junction < count_of(junctions_); ++junction) write_corners(junction);
    for (JunctionParts& junction : junctions_) write_controllers(junction);
    for (int i = 0; i < count_of(junctions_); ++i) {
      const JunctionParts& junction = junctions_[i];
      file_->write(fmt::format("<junction id=\"{}\" name=\"{}\">\n{}{}{}</junction>\n", junction_id(i),
                               graph_->junctions[i], junction.connections, junction.priorities, junction.controllers));
    }
    file_->write("</OpenDRIVE>\n");
  }

 private:
  struct Place {
    int road = 0;
    int band = 0;
  };
  struct PavementEnd {
    Place place;
    bool is_at_end = false;
    Pose outwards;  ///< From the junction.
    bool is_left = false;
  };
  struct JunctionParts {
    std::string connections, priorities, controllers;
    int connection_count = 0;
    std::vector<std::pair<SignalTiming, std::string>> phases;
    std::vector<PavementEnd> pavements;
  };

  int turn_id(int turn) const { return 1 + count_of(roads_) + turn; }
  int junction_id(int junction) const { return turn_id(count_of(graph_->turns)) + junction; }
  int lane_number(Place place) const { return roads_[place.road].id_of(place.band); }
  const Band& band_at(Place place) const { return roads_[place.road].bands[place.band]; }

  void write_header() {
    const Box& box = city_->bounds();
    const Vec2 origin = city_->on_globe();
    file_->write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<OpenDRIVE>
<header revMajor="1" revMinor="4" name="{}" version="1" north="{}" south="{}" east="{}" west="{}" vendor="Cardo">
<geoReference><![CDATA[+proj=aeqd +lat_0={} +lon_0={} +datum=WGS84 +units=m +no_defs]]></geoReference>
</header>
)",
                             attribute_text(city_->credit()), box.high.y, box.low.y, box.high.x, box.low.x, origin.y,
                             origin.x));
  }

  /// On a turn or a road that passes over it.
  void add_crosswalk(const Walk& walk) {
    constexpr double kHalfDepth = 1.5;
    const Track& track = walk.way.track;
    const std::vector<Touch> touches = graph_->sweeps->touches_of(sweep_round(track, Vec2(0.1)));
    if (touches.empty()) return;
    const int turn = touches[0].owner - count_of(graph_->lanes);
    const int owner = turn < 0 ? places_[touches[0].owner].road : count_of(roads_) + turn;
    const Alignment& axis = turn < 0 ? roads_[owner].axis : graph_->turns[turn].path.line;
    const Vec2 from(track[1]);
    const Vec2 to(track[track.size() - 2]);
    const Vec2 place = place_on(axis, mix(from, to, 0.5));
    const Pose base = pose_at(axis, place.x);
    std::string corners;
    const Convex outline = rectangle({from, unit(to - from)}, 0, distance(from, to), -kHalfDepth, kHalfDepth);
    for (int i = 0; i <= count_of(outline); ++i) {
      const Vec2 way = cyclic(outline, i) - base.offset(0, place.y);
      corners += fmt::format(R"(<cornerLocal u="{:.3f}" v="{:.3f}" z="0" height="0"/>)", dot(base.heading, way),
                             cross(base.heading, way));
    }
    objects_[owner] += fmt::format(
        R"(<object type="crosswalk" name="{}" id="{}" s="{:.3f}" t="{:.3f}" zOffset="0" orientation="none" )"
        R"(length="{}" width="{:.3f}" height="0" hdg="0" pitch="0" roll="0"><outline>{}</outline></object>)"
        "\n",
        walk.id, ++last_id_, place.x, place.y, 2 * kHalfDepth, distance(from, to), corners);
  }

  /// The station nearest to a place, and the metres to its left.
  static Vec2 place_on(const Alignment& axis, Vec2 at) {
    Polyline line;
    for (const Pose& pose : poses_along(axis, steps_along(axis))) line.push_back(pose.at);
    const double station = std::min(nearest_station(line, at), std::max(0.0, length_of(axis) - 1e-3));
    const Pose pose = pose_at(axis, station);
    return {station, cross(pose.heading, at - pose.at)};
  }

  /// With Germany's numbers, as other programs expect.
  std::string signal_xml(Vec2 place, bool faces_start, int type, const std::string& more) {
    constexpr int kLight = 1'000'001;
    return fmt::format(
        R"(<signal s="{:.3f}" t="{:.3f}" id="{}" name="" dynamic="{}" orientation="{}" zOffset="2.2" country="{}" )"
        R"(type="{}" subtype="-1" height="{}" width="{}"{}</signal>)"
        "\n",
        place.x, place.y, ++last_id_, type == kLight ? "yes" : "no", faces_start ? "+" : "-",
        type == kLight ? "OpenDRIVE" : "DE", type, type == kLight ? 1 : 0.62, type == kLight ? 0.32 : 0.62, more);
  }

  /// The lights or the sign at the end of the lanes on one side.
  std::string control_xml(const BandedRoad& road, bool is_right) {
    const Lane* lane = nullptr;
    Interval ids{kInfinity, -kInfinity};
    for (int band = 0; band < count_of(road.bands); ++band) {
      if (road.bands[band].lane < 0 || (road.id_of(band) < 0) != is_right) continue;
      lane = &graph_->lanes[road.bands[band].lane];
      widen(ids, {1.0 * road.id_of(band), 1.0 * road.id_of(band)});
    }
    if (lane == nullptr || lane->control == LaneControl::None) return {};
    const double kerb = city_->network.streets[graph_->roads[road.road].longest.street].section.carriageway / 2 + 0.45;
    const Vec2 place(is_right ? length_of(road.axis) - 0.01 : 0.01,
                     is_right != graph_->roads[road.road].across.keeps_left ? -kerb : kerb);
    const std::string validity = fmt::format(R"(><validity fromLane="{}" toLane="{}"/>)", ids.low, ids.high);
    if (lane->control == LaneControl::GiveWay) return signal_xml(place, is_right, 205, validity);
    std::string text = signal_xml(place, is_right, 1'000'001, validity);
    auto& phases = junctions_[graph_->junction_after(*lane)].phases;
    phases.resize(std::max(count_of(phases), lane->phase + 1));
    phases[lane->phase] = {lane->timing,
                           phases[lane->phase].second + fmt::format(R"(<control signalId="{}" type="0"/>)", last_id_)};
    return text;
  }

  std::string limits_xml(const BandedRoad& road) {
    std::string text;
    for (const Arm arm : graph_->roads[road.road].arms) {
      for (const Prop& prop : furniture_of(arm.street, gameplay_->detail()).props) {
        if (prop.kind != PropKind::Sign || prop.variant != kSpeedLimit) continue;
        const Vec2 place = place_on(road.axis, prop.at.at);
        const Pose pose = pose_at(road.axis, place.x);
        const bool faces_start = dot(pose.heading, prop.at.heading) < 0;
        if (distance(pose.offset(0, place.y), prop.at.at) < 4 &&
            (faces_start || !graph_->roads[road.road].across.keeps_left))
          text += signal_xml(place, faces_start, 274, fmt::format(R"( value="{}" unit="km/h">)", 10 * prop.size));
      }
    }
    return text;
  }

  void write_road_element(int id, const std::string& name, int junction, const std::string& links,
                          const Trajectory& path, const std::string& type, const std::string& lanes,
                          const std::string& signals = {}) {
    check_cancel();
    const bool has_objects = id <= count_of(objects_) && !objects_[id - 1].empty();
    file_->write(fmt::format(
        "<road name=\"{}\" length=\"{:.6f}\" id=\"{}\" junction=\"{}\">\n<link>{}</link>\n{}{}{}{}{}</road>\n",
        attribute_text(name), path.length, id, junction < 0 ? -1 : junction_id(junction), links, type,
        course_xml(path.line, path.track), lanes, has_objects ? "<objects>\n" + objects_[id - 1] + "</objects>\n" : "",
        signals.empty() ? "" : "<signals>\n" + signals + "</signals>\n"));
  }

  static std::string type_xml(std::string_view type, double speed) {
    return fmt::format(R"(<type s="0" type="{}"><speed max="{:.2f}" unit="m/s"/></type>)"
                       "\n",
                       type, speed);
  }

  void write_road(int index) {
    const BandedRoad& road = roads_[index];
    const Road& own = graph_->roads[road.road];
    std::string links;
    for (const bool is_at_end : {false, true}) {
      const int junction = own.junctions.at(is_at_end != road.is_reversed ? 1 : 0);
      if (junction < 0) continue;
      links += fmt::format(R"(<{} elementType="junction" elementId="{}"/>)", is_at_end ? "successor" : "predecessor",
                           junction_id(junction));
      const Pose end = is_at_end ? road.axis.back().end() : road.axis[0].start;
      for (const int band : {0, count_of(road.bands) - 1}) {
        if (road.bands[band].type != "sidewalk") continue;
        junctions_[junction].pavements.push_back(
            {{index, band},
             is_at_end,
             {end.offset(0, road.middle_of_band(band)), is_at_end ? -end.heading : end.heading},
             (band == 0) != is_at_end});
      }
    }
    std::vector<LaneXml> lanes;
    int last_lane = 0;
    for (int band = 0; band < count_of(road.bands); ++band) {
      const int outer = band < road.first_right ? band : band + 1;
      LaneXml& lane = lanes.emplace_back(LaneXml{road.id_of(band), road.bands[band],
                                                 outer < count_of(road.bands) ? road.bands[outer].left_mark : "none"});
      if (lane.band.lane < 0) continue;
      last_lane = lane.band.lane;
      lane.speed = graph_->lanes[last_lane].speed;
    }
    const Lane& any = graph_->lanes[last_lane];
    std::vector<int> streets(own.arms.size());
    std::ranges::transform(own.arms, streets.begin(), &Arm::street);
    const Street& street = city_->network.streets[own.longest.street];
    const std::string_view outside = street.kind == StreetClass::Highway ? "motorway" : "rural";
    const bool is_in_town = any.zone != Zone::Countryside && street.kind != StreetClass::Highway;
    std::string signals = control_xml(road, true);
    signals += control_xml(road, false);
    signals += limits_xml(road);
    write_road_element(index + 1, street.name, -1, links, trajectory_of(road.axis, streets, gameplay_->detail()),
                       type_xml(is_in_town ? "town" : outside, any.speed),
                       lanes_xml(lanes, road.bands[road.first_right].left_mark, road.left_of_band(road.first_right), 0),
                       signals);
  }

  /// A road of one lane, whose middle is its axis.
  void write_connection(int id, int junction, std::array<std::pair<Place, bool>, 2> ends, const Trajectory& path,
                        std::optional<double> speed) {
    const auto& [from, leaves_end] = ends[0];
    const auto& [to, meets_end] = ends[1];
    const double widening = (band_at(to).width - band_at(from).width) / path.length;
    const std::string lane_links =
        fmt::format(R"(<predecessor id="{}"/><successor id="{}"/>)", lane_number(from), lane_number(to));
    write_road_element(
        id, "", junction,
        road_link_xml("predecessor", from.road + 1, leaves_end) + road_link_xml("successor", to.road + 1, meets_end),
        path, speed ? type_xml("town", *speed) : "",
        lanes_xml({{-1, band_at(from), "none", widening, lane_links, speed}}, "none", band_at(from).width / 2,
                  widening / 2));
    JunctionParts& parts = junctions_[junction];
    parts.connections += fmt::format(
        R"(<connection id="{}" incomingRoad="{}" connectingRoad="{}" contactPoint="start"><laneLink from="{}" to="-1"/></connection>)"
        "\n",
        parts.connection_count++, from.road + 1, id, lane_number(from));
  }

  void write_turn(int index) {
    const Turn& turn = graph_->turns[index];
    const Place from = places_[turn.from];
    const Place to = places_[turn.to];
    const int junction = graph_->junction_after(graph_->lanes[turn.from]);
    write_connection(turn_id(index), junction, {{{from, lane_number(from) < 0}, {to, lane_number(to) > 0}}}, turn.path,
                     turn.speed);
    for (const int other : turns_before(turn, *graph_)) {
      if (graph_->junction_after(graph_->lanes[graph_->turns[other].from]) == junction)
        junctions_[junction].priorities += fmt::format(R"(<priority high="{}" low="{}"/>)"
                                                       "\n",
                                                       turn_id(other), turn_id(index));
    }
  }

  /// From each pavement on the left of a road that leaves to the nearest on the right of another, off the carriageway.
  void write_corners(int junction) {
    constexpr double kLongestCorner = 60;
    constexpr double kCornerRadius = 3.2;
    const std::vector<PavementEnd>& ends = junctions_[junction].pavements;
    for (const PavementEnd& from : ends) {
      const Pose start{from.outwards.at, -from.outwards.heading};
      std::vector<PavementEnd> others = from.is_left ? ends : std::vector<PavementEnd>();
      sort_by(others, [&](const PavementEnd& to) { return distance(start.at, to.outwards.at); });
      for (const PavementEnd& to : others) {
        const double widest = widest_corner(start, to.outwards);
        const bool is_inside = cross(start.heading, to.outwards.heading) < 0;
        const Alignment line =
            widest > 0 ? corner_between(start, to.outwards, is_inside ? std::min(widest, kCornerRadius) : widest)
                       : biarc_between(start, to.outwards);
        if (to.is_left || line.empty() || length_of(line) > kLongestCorner ||
            sharpest_curvature(line) * std::max(band_at(from.place).width, band_at(to.place).width) > 2)
          continue;
        const std::array streets{graph_->roads[roads_[from.place.road].road].longest.street,
                                 graph_->roads[roads_[to.place.road].road].longest.street};
        const Trajectory path = trajectory_of(line, streets, gameplay_->detail());
        const auto is_off_paving = [&](const glm::dvec3& at) {
          return gameplay_->detail().ground.distance_to_street(at) > 0.5;
        };
        if (!graph_->sweeps->touches_of(sweep_round(path.track, Vec2(0.1))).empty() ||
            std::ranges::any_of(path.track, is_off_paving))
          continue;
        write_connection(++last_id_, junction, {{{from.place, from.is_at_end}, {to.place, to.is_at_end}}}, path,
                         std::nullopt);
        break;
      }
    }
  }

  void write_controllers(JunctionParts& junction) {
    for (int phase = 0; phase < count_of(junction.phases); ++phase) {
      const auto& [timing, controls] = junction.phases[phase];
      if (controls.empty()) continue;
      file_->write(fmt::format(
          R"(<controller id="{}" name="" sequence="{}">{}<userData code="timing" value="cycle={} green_start={} green={} amber={}"/></controller>)"
          "\n",
          ++last_id_, phase, controls, timing.cycle, timing.start, timing.green, timing.amber));
      junction.controllers += fmt::format(R"(<controller id="{}" type="0" sequence="{}"/>)"
                                          "\n",
                                          last_id_, phase);
    }
  }

  const Gameplay* gameplay_;
  const LaneGraph* graph_;
  const City* city_;
  OutputFiles::File* file_;
  std::vector<BandedRoad> roads_;
  std::vector<Place> places_;         ///< Of each lane.
  std::vector<std::string> objects_;  ///< Of each road, and then of each turn.
  std::vector<JunctionParts> junctions_;
  int last_id_;
};

}  // namespace

void write_opendrive(const City& city, OutputFiles::File& file) {
  const CityDetail detail(city);
  const Gameplay gameplay(detail);
  if (gameplay.lanes().lanes.empty())
    throw InputError("OpenDRIVE needs a road, and this city has no street that can be driven");
  OpenDriveWriter(gameplay, file).write();
}

}  // namespace cardo
